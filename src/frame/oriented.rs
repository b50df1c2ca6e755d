//! Rotation and mirroring, as a view, so that a program without them pays nothing.

use core::convert::Infallible;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{Frame, Geometry, Visible};

/// How a drawing is laid onto the panel: one of four rotations, mirrored or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    // Applied in this order; the flips are along the panel's own axes.
    swap_axes: bool,
    flip_x: bool,
    flip_y: bool,
}

impl Orientation {
    /// The drawing as it is.
    pub const ROTATE_0: Self = Self { swap_axes: false, flip_x: false, flip_y: false };
    /// The drawing turned a quarter clockwise: its top left is the panel's top right.
    pub const ROTATE_90: Self = Self { swap_axes: true, flip_x: true, flip_y: false };
    /// The drawing upside down.
    pub const ROTATE_180: Self = Self { swap_axes: false, flip_x: true, flip_y: true };
    /// The drawing turned a quarter anticlockwise: its top left is the panel's bottom left.
    pub const ROTATE_270: Self = Self { swap_axes: true, flip_x: false, flip_y: true };

    /// The same rotation, with the drawing's left and right exchanged.
    #[must_use]
    pub const fn mirrored(mut self) -> Self {
        if self.swap_axes {
            self.flip_y = !self.flip_y;
        } else {
            self.flip_x = !self.flip_x;
        }
        self
    }
}

/// A rotated or mirrored view of a panel, from [`Lcd::oriented`](crate::Lcd::oriented).
#[derive(Debug)]
pub struct Oriented<'a, C: Geometry> {
    frame: &'a mut Frame<C>,
    orientation: Orientation,
}

impl<'a, C: Geometry> Oriented<'a, C> {
    pub(crate) fn new(frame: &'a mut Frame<C>, orientation: Orientation) -> Self {
        Self { frame, orientation }
    }

    /// A point outside the view lands outside the frame, even where the subtraction wraps.
    #[inline]
    fn on_panel(&self, point: Point) -> Point {
        let Orientation { swap_axes, flip_x, flip_y } = self.orientation;
        let (x, y) = if swap_axes { (point.y, point.x) } else { (point.x, point.y) };
        let flip = |at: i32, length: u32| (length as i32 - 1).wrapping_sub(at);
        Point::new(
            if flip_x { flip(x, C::COLUMNS.end) } else { x },
            if flip_y { flip(y, C::ROWS) } else { y },
        )
    }

    fn visible(&self, area: &Rectangle) -> Option<Visible> {
        let size = self.size();
        Visible::of(area, 0..size.width, size.height)
    }

    #[inline]
    fn set(&mut self, Pixel(point, color): Pixel<BinaryColor>) {
        self.frame.set(self.on_panel(point), color);
    }
}

impl<C: Geometry> DrawTarget for Oriented<'_, C> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        pixels.into_iter().for_each(|pixel| self.set(pixel));
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        if let Some(visible) = self.visible(area) {
            visible.for_each_pixel(area, colors.into_iter(), |pixel| {
                self.set(pixel);
                Some(())
            });
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let Some(Visible { columns, rows }) = self.visible(area) else { return Ok(()) };
        let corner = |x: u32, y: u32| self.on_panel(Point::new(x as i32, y as i32));
        let turned = Rectangle::with_corners(
            corner(columns.start, rows.start),
            corner(columns.end - 1, rows.end - 1),
        );
        self.frame.fill_solid(&turned, color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.frame.clear(color)
    }
}

impl<C: Geometry> OriginDimensions for Oriented<'_, C> {
    fn size(&self) -> Size {
        let size = self.frame.size();
        if self.orientation.swap_axes { Size::new(size.height, size.width) } else { size }
    }
}

impl<C: Geometry> GetPixel for Oriented<'_, C> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.frame.pixel(self.on_panel(point))
    }
}
