//! Rotation and mirroring. They are a separate view of the frame, so that a program without them
//! pays nothing.

use core::convert::Infallible;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{
    clip::{self, Visible},
    geometry::Geometry,
    pixels::Frame,
};

/// How a drawing is laid onto the panel: one of four rotations, mirrored or not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    // The axes are swapped first, and then flipped. So the flips are along the panel's axes, and
    // not the drawing's.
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

/// A rotated or mirrored view of a target whose top left is the origin.
#[derive(Debug)]
pub struct Turned<'a, D> {
    pub target: &'a mut D,
    pub orientation: Orientation,
}

impl Orientation {
    /// Where a point of the drawing is on the panel. A point outside the drawing always lands
    /// outside the panel too, even with coordinates so large that the arithmetic wraps.
    #[inline]
    pub(crate) fn on_panel(self, point: Point, panel: Size) -> Point {
        let (x, y) = if self.swap_axes { (point.y, point.x) } else { (point.x, point.y) };
        let flip = |at: i32, length: u32| (length as i32 - 1).wrapping_sub(at);
        Point::new(
            if self.flip_x { flip(x, panel.width) } else { x },
            if self.flip_y { flip(y, panel.height) } else { y },
        )
    }

    pub(crate) const fn size_of_drawing(self, panel: Size) -> Size {
        if self.swap_axes { Size::new(panel.height, panel.width) } else { panel }
    }
}

impl<D: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions> Turned<'_, D> {
    fn visible(&self, area: &Rectangle) -> Option<Visible> {
        let size = self.size();
        Visible::of(area, 0..size.width, size.height)
    }

    /// Where the visible part of `area` is on the target.
    pub fn on_target(&self, area: &Rectangle) -> Option<Rectangle> {
        let Visible { columns, rows } = self.visible(area)?;
        let corner = |x: u32, y: u32| {
            self.orientation.on_panel(Point::new(x as i32, y as i32), self.target.size())
        };
        Some(Rectangle::with_corners(
            corner(columns.start, rows.start),
            corner(columns.end - 1, rows.end - 1),
        ))
    }

    #[inline]
    fn set(&mut self, Pixel(point, color): Pixel<BinaryColor>) {
        let Ok(()) =
            Pixel(self.orientation.on_panel(point, self.target.size()), color).draw(self.target);
    }
}

impl<D: DrawTarget<Color = BinaryColor, Error = Infallible> + OriginDimensions> DrawTarget
    for Turned<'_, D>
{
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().for_each(|pixel| self.set(pixel));
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let (visible, mut colors) = (self.visible(area), colors.into_iter());
        if let Some(visible) = &visible {
            visible.for_each_pixel(area, &mut colors, |pixel| {
                self.set(pixel);
                Some(())
            });
        }
        clip::finish_row(area, visible.map(|visible| visible.columns.end), &mut colors);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.on_target(area).map_or(Ok(()), |area| self.target.fill_solid(&area, color))
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.target.clear(color)
    }
}

impl<D: OriginDimensions> OriginDimensions for Turned<'_, D> {
    fn size(&self) -> Size {
        self.orientation.size_of_drawing(self.target.size())
    }
}

/// Expands to the body of an `impl DrawTarget` that forwards every call to another target.
macro_rules! draws_on {
    (|$this:ident| $target:expr) => {
        type Color = BinaryColor;
        type Error = Infallible;

        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
        where
            I: IntoIterator<Item = Pixel<BinaryColor>>,
        {
            let $this = self;
            $target.draw_iter(pixels)
        }

        fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
        where
            I: IntoIterator<Item = BinaryColor>,
        {
            let $this = self;
            $target.fill_contiguous(area, colors)
        }

        fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
            let $this = self;
            $target.fill_solid(area, color)
        }

        fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
            let $this = self;
            $target.clear(color)
        }
    };
}

pub(crate) use draws_on;

/// A rotated or mirrored view of a panel, from [`Lcd::oriented`](crate::Lcd::oriented).
#[derive(Debug)]
pub struct Oriented<'a, C: Geometry>(pub(crate) Turned<'a, Frame<C>>);

impl<C: Geometry> Frame<C> {
    /// Gives a rotated or mirrored view to draw on.
    pub fn oriented(&mut self, orientation: Orientation) -> Oriented<'_, C> {
        Oriented(Turned { target: self, orientation })
    }
}

impl<C: Geometry> DrawTarget for Oriented<'_, C> {
    draws_on!(|view| view.0);
}

impl<C: Geometry> OriginDimensions for Oriented<'_, C> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl<C: Geometry> GetPixel for Oriented<'_, C> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let Turned { target, orientation } = &self.0;
        target.pixel(orientation.on_panel(point, target.size()))
    }
}
