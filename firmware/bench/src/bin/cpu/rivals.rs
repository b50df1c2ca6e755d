//! What we are measured against.

use core::{convert::Infallible, hint::black_box};

use display_interface::{DataFormat, DisplayError, WriteOnlyDataCommand};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// The peers' bus. Only drawing is measured, so nothing reaches it.
pub struct NoBus;

impl WriteOnlyDataCommand for NoBus {
    fn send_commands(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }

    fn send_data(&mut self, _: DataFormat<'_>) -> Result<(), DisplayError> {
        Ok(())
    }
}

/// Only consumes what embedded-graphics yields: no driver can do less.
pub struct Floor;

impl OriginDimensions for Floor {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

impl DrawTarget for Floor {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for pixel in pixels {
            black_box(pixel);
        }
        Ok(())
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        for color in colors.into_iter().take((area.size.width * area.size.height) as usize) {
            black_box(color);
        }
        Ok(())
    }
}
