//! A picture that shows what is wrong with a dot module's wiring.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

/// Fills a dot panel with a picture in which wiring faults have a look of their own.
///
/// Each chip's 64 columns show, from the top:
///
/// - an **F** at the left, and beside it **one block for the first chip, two for the second** and
///   so on. Blocks out of order mean swapped selects; the same count twice means that a select
///   is stuck; a backwards F means a mirrored chip.
/// - a **diagonal** that falls to the right. Steps in it mean swapped data lines.
/// - a **solid bar**. A gap in it is a missing column.
///
/// A border runs round the whole panel, so a missing edge means a wrong size.
///
/// ```
/// # use embedded_graphics::prelude::*;
/// # let mut lcd = lcd_glass::Lcd::new((), lcd_glass::aip31108e::Aip31108e::DOTS_128X64);
/// lcd_glass::TestImage::new().draw(&mut lcd)?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct TestImage {}

impl TestImage {
    /// The test image. It takes its size from the target.
    pub const fn new() -> Self {
        Self {}
    }
}

impl Drawable for TestImage {
    type Color = BinaryColor;
    type Output = ();

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let Rectangle { top_left, size } = target.bounding_box();
        let (width, height) = (size.width, size.height);
        let mut fill = |x: u32, y: u32, width: u32, height: u32, color: BinaryColor| {
            let corner = Point::new(
                top_left.x.saturating_add_unsigned(x),
                top_left.y.saturating_add_unsigned(y),
            );
            target.fill_solid(&Rectangle::new(corner, Size::new(width, height)), color)
        };
        // Light everything, and then clear the inside. That leaves a border, with a thick bar at
        // the bottom.
        let bar = (height / 8).max(2);
        let inner_height = height.saturating_sub(1 + bar);
        fill(0, 0, width, height, BinaryColor::On)?;
        fill(1, 1, width.saturating_sub(2), inner_height, BinaryColor::Off)?;

        let unit = (height / 16).clamp(1, 3);
        for (chip, left) in (0..width).step_by(64).enumerate() {
            let x = left + 3;
            for (columns, row, rows) in [(1, 0, 5), (4, 0, 1), (3, 2, 1)] {
                fill(x, 3 + row * unit, columns * unit, rows * unit, BinaryColor::On)?;
            }
            for block in 0..=chip as u32 % 4 {
                fill(x + (6 + 3 * block) * unit, 3, 2 * unit, 2 * unit, BinaryColor::On)?;
            }
            let top = 4 + 2 * unit;
            for step in 0..inner_height.saturating_sub(top).min(42) {
                fill(x + 6 * unit + step, top + step, 1, 1, BinaryColor::On)?;
            }
        }
        Ok(())
    }
}
