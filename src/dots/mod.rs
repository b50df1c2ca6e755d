//! Icons and the test image. Nothing here knows a chip.

mod bmp_icon;
mod test_image;

pub use bmp_icon::{BmpError, BmpIcon};
pub use test_image::TestImage;
