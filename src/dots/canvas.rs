//! What this crate's own draw targets can do beyond `DrawTarget`: draw whole columns, and invert an
//! area.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::columns::Columns;
use crate::frame::{Frame, Geometry, Oriented, Stamp, Turned};

#[diagnostic::on_unimplemented(message = "`{Self}` is not a `Canvas`")]
pub trait Surface:
    DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions + Sized
{
    fn stamp(&mut self, at: Point, stamp: &Stamp) -> Result<(), Infallible> {
        Stamp::draw_pixels(self, at, stamp)
    }

    fn toggle(&mut self, area: &Rectangle);
}

/// A draw target of this crate: a driver, a frame, a band, or a rotated view of one. Drawing on it
/// cannot fail. This trait is sealed.
///
/// Write a screen as a function of `&mut impl Canvas`, and it runs on any of them.
///
/// ```
/// use embedded_graphics::{prelude::*, primitives::Rectangle};
/// use lcd_glass::dots::Canvas;
///
/// fn highlight(canvas: &mut impl Canvas, line: i32) {
///     canvas.invert(&Rectangle::new(Point::new(0, 10 * line), Size::new(128, 10)));
/// }
/// # highlight(&mut lcd_glass::Frame::<lcd_glass::aip31108e::Aip31108e>::new(), 1);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a `Canvas`",
    note = "`Columns::new` takes any other draw target"
)]
pub trait Canvas: Surface {
    /// A view on which column fonts and icons are drawn. Unless the canvas is rotated, they are
    /// copied a whole column at a time, which is fast.
    #[inline]
    fn columns(&mut self) -> Columns<'_, Self> {
        Columns::with(self, Self::stamp)
    }

    /// A view on which `On` flips a pixel and `Off` leaves it, so that drawing twice undoes it.
    fn xor(&mut self) -> Xor<'_, Self> {
        Xor(self)
    }

    /// Flips every pixel of an area.
    fn invert(&mut self, area: &Rectangle) {
        self.toggle(area);
    }
}

#[diagnostic::do_not_recommend]
impl<T: Surface> Canvas for T {}

impl<C: Geometry> Surface for Frame<C> {
    #[inline]
    fn stamp(&mut self, at: Point, stamp: &Stamp) -> Result<(), Infallible> {
        self.blend(at, stamp);
        Ok(())
    }

    fn toggle(&mut self, area: &Rectangle) {
        Frame::toggle(self, area);
    }
}

impl<D: Surface> Surface for Turned<'_, D> {
    fn toggle(&mut self, area: &Rectangle) {
        if let Some(area) = self.on_target(area) {
            self.target.toggle(&area);
        }
    }
}

impl<C: Geometry> Surface for Oriented<'_, C> {
    fn toggle(&mut self, area: &Rectangle) {
        self.0.toggle(area);
    }
}

/// The view that [`Canvas::xor`] gives. A pixel that one shape covers twice, as at a polyline's
/// joints, flips twice.
#[derive(Debug)]
pub struct Xor<'a, D>(&'a mut D);

impl<D: Canvas> DrawTarget for Xor<'_, D> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let dot = |point| Rectangle::new(point, Size::new(1, 1));
        pixels.into_iter().try_for_each(|Pixel(point, color)| self.fill_solid(&dot(point), color))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if color.is_on() {
            self.0.toggle(area);
        }
        Ok(())
    }
}

impl<D: Canvas> OriginDimensions for Xor<'_, D> {
    fn size(&self) -> Size {
        self.0.size()
    }
}
