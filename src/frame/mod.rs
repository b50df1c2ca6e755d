//! Pixels in RAM. Nothing here knows a chip.

mod blend;
mod blend_page;
mod clip;
mod draw;
mod geometry;
mod matrix;
mod oriented;
mod pixels;
mod words;

pub use blend::{Bitmap, Ink, Stamp, Strips};
pub(crate) use clip::{Visible, skip_rows};
pub use geometry::Geometry;
pub(crate) use geometry::{Columns, Plain, Word};
pub use matrix::Matrix;
pub use oriented::{Orientation, Oriented};
pub(crate) use oriented::{Turned, draws_on};
pub use pixels::Frame;
pub(crate) use words::{alike_at_start, differences};
