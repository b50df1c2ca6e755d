//! Text, numbers and icons on segment glass, whichever chip drives it.
//!
//! Describe the panel once with [`glass!`](crate::glass!), and then draw through a [`Glass`].
//! [The guide](crate::guides::glass) explains the words used here, with pictures.
//!
//! | to show | use |
//! |---|---|
//! | a reading | [`Glass::number`], or [`FieldWriter::hex`] |
//! | a word or a time | [`Glass::text`], or `write!` to [`Glass::field`] |
//! | a long message | [`Glass::marquee`] |
//! | a symbol or a bar graph | [`Glass::icon`], [`Glass::level`] |
//! | several rows at once | embedded-graphics' `Text` with [`SegmentStyle`] |
//!
//! Use `number` for every reading, because it shows dashes when the value does not fit. Text that is
//! clipped can look like another number. Each call that takes a field also takes
//! [some of its cells](Field::cells).

mod error;
mod field;
pub(crate) mod lighting;
pub(crate) mod map;
mod numbers;
mod slot;
pub(crate) mod text;
mod view;

pub use error::GlassError;
pub use field::FieldWriter;
pub use lighting::sign::Sign;
pub use map::{
    Electrode, Panel,
    handles::{Field, Icon, Level},
};
pub use numbers::decimal::{Fixed, Number};
pub use text::{glyph::Glyph, style::SegmentStyle};
pub use view::Glass;

/// The hidden first lines of each doc example in this module. They make the `Meter` panel that the
/// docs of [`Glass`] show.
macro_rules! example {
    () => {
        "# use lcd_glass::{Frame, Matrix, glass::{Fixed, GlassError, Sign}};
# lcd_glass::glass! {
#     struct Meter;
#     row { field VOLTS { minus [8/0] plus [8/0 8/1] seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
#     icons { HOLD [8/2]; AC [9/0] | DC [9/1]; }
#     levels { BATTERY [10/1 10/2 10/3] outline [10/0]; }
# }
# let mut frame = Frame::<Matrix<11, 4>>::new();
# let mut glass = frame.glass(Meter);"
    };
}
use example;
