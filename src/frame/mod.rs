//! Pixels in RAM. Nothing here knows a chip.

mod blend;
mod blend_page;
mod clip;
mod draw;
mod flash;
mod geometry;
mod matrix;
mod oriented;
mod pixels;
mod stamp;
mod words;

pub(crate) use clip::{Visible, skip_rows};
pub use flash::FlashSlice;
pub use geometry::Geometry;
pub(crate) use geometry::{Columns, Plain, Word};
pub use matrix::Matrix;
pub use oriented::{Orientation, Oriented};
pub(crate) use oriented::{Turned, draws_on};
pub use pixels::Frame;
pub use stamp::{Bitmap, Ink, Role, Stamp, Strips};
pub(crate) use words::{alike_at_start, differences};
