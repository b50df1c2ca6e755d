//! Icons, fonts and XOR drawing on dot panels. Nothing here knows a chip.
//!
//! | to draw | use |
//! |---|---|
//! | text, fast | [`column_font!`](crate::column_font!), with `Text` on [`Canvas::columns`] |
//! | an icon, fast and small | [`column_icon!`](crate::column_icon!), with `Image` on [`Canvas::columns`] |
//! | a BMP file that is known only at run time | [`BmpIcon`](crate::BmpIcon) |
//! | a cursor or a menu's highlight | [`Canvas::xor`], [`Canvas::invert`] |

pub(crate) mod bdf;
pub(crate) mod bmp;
pub(crate) mod bmp_icon;
pub(crate) mod canvas;
pub(crate) mod column_font;
pub(crate) mod column_icon;
mod columns;
pub(crate) mod strips;
pub(crate) mod test_image;

pub use canvas::{Canvas, Xor};
pub use column_font::ColumnFont;
pub use column_icon::ColumnIcon;
pub use columns::Columns;

pub use crate::frame::Stamp;
