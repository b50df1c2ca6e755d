//! A draw target whose colour is an icon or a character.

use core::fmt;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use crate::frame::{Role, Stamp};

/// The pieces of glyphs that stick out past the end of a text, such as the hook of an italic f.
/// Room for two is enough for X11's italic fonts.
type Overhangs = (Option<Pixel<Stamp>>, Option<Pixel<Stamp>>);

type Stamper<D> = fn(&mut D, Point, &Stamp) -> Result<(), <D as DrawTarget>::Error>;

/// The view on which embedded-graphics' `Text` and `Image` draw a [`ColumnFont`](super::ColumnFont)
/// and a [`ColumnIcon`](super::ColumnIcon).
///
/// On a `clipped` view of it, as in embedded-text's `TextBox`, text and icons are cut exactly at
/// the view's edge.
pub struct Columns<'a, D: DrawTarget> {
    target: &'a mut D,
    stamper: Stamper<D>,
    /// The parts of glyphs that reach past the end of the latest text, newest first, so that the
    /// next text's background does not erase them. They are kept here because a `TextBox` draws
    /// each word and space with its own call, and a font has no state.
    overhangs: Overhangs,
}

impl<'a, D: DrawTarget<Color = BinaryColor>> Columns<'a, D> {
    /// Wraps any `DrawTarget`, and draws on it a pixel at a time. On this crate's own drivers and
    /// frames, [`Canvas::columns`](super::Canvas::columns) is many times faster.
    pub fn new(target: &'a mut D) -> Self {
        Self::with(target, Stamp::draw_pixels)
    }

    #[inline]
    pub(super) fn with(target: &'a mut D, stamper: Stamper<D>) -> Self {
        Self { target, stamper, overhangs: (None, None) }
    }
}

/// Redraws the part of `overhang` that the next text's `background` has just erased. If that text
/// is on another row or begins further left, it is meant to replace the old one, so the overhang is
/// forgotten.
#[inline(never)]
fn restore<D: DrawTarget>(
    overhang: Option<Pixel<Stamp>>,
    background: &Rectangle,
    target: &mut D,
    stamper: Stamper<D>,
) -> Result<Option<Pixel<Stamp>>, D::Error> {
    let start = background.top_left;
    let kept = overhang.filter(|Pixel(at, _)| at.y == start.y && at.x <= start.x);
    if let Some(Pixel(at, mut stamp)) = kept
        && let Some(x) = stamp.cut_columns(at.x, background)
    {
        stamper(target, Point::new(x, at.y), &stamp)?;
    }
    Ok(kept)
}

impl<D: DrawTarget> DrawTarget for Columns<'_, D> {
    type Color = Stamp;
    type Error = D::Error;

    // This is inlined so that the compiler sees whether a program ever draws an overhang. If none
    // of its fonts has glyphs that overhang, the code that handles them is then not linked.
    #[inline(always)]
    fn draw_iter<I: IntoIterator<Item = Pixel<Stamp>>>(
        &mut self,
        stamps: I,
    ) -> Result<(), D::Error> {
        for Pixel(at, stamp) in stamps {
            if stamp.role != Role::Overhang {
                (self.stamper)(self.target, at, &stamp)?;
            }
            self.overhangs = match stamp.role {
                Role::Overhang => (Some(Pixel(at, stamp)), self.overhangs.0),
                Role::Background => {
                    let area = Rectangle::new(at, stamp.size());
                    let newer = restore(self.overhangs.0, &area, self.target, self.stamper)?;
                    (newer, restore(self.overhangs.1, &area, self.target, self.stamper)?)
                }
                Role::Picture if stamp.ink.is_transparent() => continue,
                // An opaque icon or glyph may have been drawn over the overhanging ends of earlier
                // text. Forget those, so that they are never drawn again on top of it.
                Role::Picture => (None, None),
            };
        }
        Ok(())
    }

    /// Draws an icon. So that embedded-graphics' clipped views can cut it, an icon arrives as one
    /// tiny stamp for each pixel, which knows its own position in the icon. A view shrinks `area`
    /// and drops the pixels outside it. The first pixel that is left is then the top left of the
    /// visible part, and `area` is its size, so that part is drawn at once.
    #[inline]
    fn fill_contiguous<I: IntoIterator<Item = Stamp>>(
        &mut self,
        area: &Rectangle,
        dots: I,
    ) -> Result<(), D::Error> {
        let Some(first) = dots.into_iter().next() else { return Ok(()) };
        let part =
            Stamp { width: area.size.width as u16, height: area.size.height as u16, ..first };
        self.overhangs = (None, None);
        (self.stamper)(self.target, area.top_left, &part)
    }

    /// Draws `stamp` at every point of `area`.
    fn fill_solid(&mut self, area: &Rectangle, stamp: Stamp) -> Result<(), D::Error> {
        self.draw_iter(area.points().map(|at| Pixel(at, stamp)))
    }
}

impl<D: DrawTarget> Dimensions for Columns<'_, D> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<D: DrawTarget + fmt::Debug> fmt::Debug for Columns<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Columns").field(&self.target).finish()
    }
}
