//! Icons, columns, bands and the other tools for dots.

mod banded;
mod bmp_icons;
pub mod bmp_kinds;
mod clipping;
mod column_text;
mod frames;
mod text_boxes;

use embedded_graphics::{image::GetPixel, prelude::*, primitives::Rectangle};
use lcd_glass::{Frame, aip31108e::Aip31108e};

use crate::support::drawing::Shape;

pub type Sheet = Frame<Aip31108e>;

/// A frame full of noise, so that what should be left alone can be seen to be.
pub fn noisy(seed: u64) -> Sheet {
    let mut sheet = Sheet::new();
    Shape::noise(Rectangle::new(Point::zero(), sheet.size()), seed).draw(&mut sheet);
    sheet
}

pub fn is_lit(sheet: &Sheet, point: Point) -> bool {
    sheet.pixel(point).is_some_and(|color| color.is_on())
}

/// The points at which `sheet` is not as `expected` says. `None` is for either.
pub fn wrong_dots(sheet: &Sheet, expected: impl Fn(Point) -> Option<bool>) -> Vec<Point> {
    let is_wrong = |&point: &Point| expected(point).is_some_and(|lit| lit != is_lit(sheet, point));
    sheet.bounding_box().points().filter(is_wrong).take(8).collect()
}
