//! A view whose colour is a whole icon or character.

use core::fmt;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use crate::frame::Stamp;

type Stamper<D> = fn(&mut D, Point, &Stamp) -> Result<(), <D as DrawTarget>::Error>;

/// The view on which a [`ColumnFont`](super::ColumnFont) and a [`ColumnIcon`](super::ColumnIcon)
/// are drawn, by stock `Text` and `Image`.
///
/// Text on a `clipped` view, as in embedded-text's `TextBox`, is cut at the dot. An icon there is
/// kept or dropped whole, by its top left corner: cut it with `sub_image`, or wrap the clipped
/// target with [`new`](Self::new).
pub struct Columns<'a, D: DrawTarget> {
    target: &'a mut D,
    stamper: Stamper<D>,
}

impl<'a, D: DrawTarget<Color = BinaryColor>> Columns<'a, D> {
    /// Wraps any target, and draws on it a pixel at a time. On this crate's own targets,
    /// [`Canvas::columns`](super::Canvas::columns) is many times faster.
    pub fn new(target: &'a mut D) -> Self {
        Self::with(target, Stamp::draw_pixels)
    }

    #[inline]
    pub(super) fn with(target: &'a mut D, stamper: Stamper<D>) -> Self {
        Self { target, stamper }
    }
}

impl<D: DrawTarget> DrawTarget for Columns<'_, D> {
    type Color = Stamp;
    type Error = D::Error;

    #[inline]
    fn draw_iter<I: IntoIterator<Item = Pixel<Stamp>>>(
        &mut self,
        stamps: I,
    ) -> Result<(), D::Error> {
        for Pixel(at, stamp) in stamps {
            (self.stamper)(self.target, at, &stamp)?;
        }
        Ok(())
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
