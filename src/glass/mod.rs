//! Text, numbers and icons on segment glass. Nothing here knows a chip.
//!
//! Describe the panel once with [`glass!`](crate::glass!), then draw through a [`Glass`].
//!
//! | to show | use | if it does not fit |
//! |---|---|---|
//! | a reading | [`Glass::number`], or [`FieldWriter::hex`] | dashes, and an error |
//! | a word or a time | [`Glass::text`], or `write!` to [`Glass::field`] | an error; the field is unchanged |
//! | a long message | [`Glass::marquee`] | it moves through the field |
//! | several rows at once | `Text` with [`SegmentStyle`] | clipped at the edge |
//!
//! Use `number` for every reading: clipped text can look like another number. Each call that takes
//! a field also takes [some of its cells](Field::cells).

mod buffer;
mod cell;
mod cells;
pub(crate) mod compile;
mod decimal;
mod error;
mod field;
mod glyph;
mod guard;
mod handles;
mod hex;
mod icons;
pub(crate) mod light;
pub(crate) mod map;
mod marquee;
mod number;
mod placing;
mod row;
mod slot;
mod strokes;
mod style;
mod target;
mod text;
mod view;

pub use cells::Sign;
pub use decimal::{Fixed, Number};
pub use error::GlassError;
pub use field::FieldWriter;
pub use glyph::Glyph;
pub use handles::{Field, Icon, Level};
pub use map::{Electrode, Panel};
pub use style::SegmentStyle;
pub use view::Glass;
