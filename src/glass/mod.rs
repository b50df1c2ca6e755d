//! Text, numbers and icons on segment glass. Nothing here knows a chip.
//!
//! Describe the panel once with [`glass!`](crate::glass!), then draw through a [`Glass`].
//!
//! | to show | use | if it does not fit |
//! |---|---|---|
//! | a reading | [`Glass::number`] | dashes, and an error |
//! | a word or a time | [`Glass::text`], or `write!` to [`Glass::field`] | an error; the field is unchanged |
//! | a marquee, or several rows at once | `Text` with [`SegmentStyle`] | clipped at the edge |
//!
//! Use `number` for every reading: clipped text can look like another number.

mod cell;
pub(crate) mod compile;
mod decimal;
mod error;
mod field;
mod glyph;
mod icons;
pub(crate) mod map;
mod number;
mod style;
mod target;
mod text;

use core::marker::PhantomData;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

pub use decimal::{Fixed, Number};
pub use error::GlassError;
pub use field::FieldWriter;
pub use glyph::Glyph;
pub use map::{Electrode, Field, Icon, Level, Panel};
pub use style::SegmentStyle;

/// The panel `P`, drawn on a target whose x is the SEG and whose y is the COM.
///
/// It is a [`DrawTarget`] itself: x counts cells, y counts rows, and a colour is a [`Glyph`].
/// A glyph that its cell cannot show leaves a dash there, or a blank, and is the target's error;
/// the other cells are still drawn.
///
/// ```
/// use lcd_glass::{Lcd, glass::Fixed, vkl144::Vkl144c};
///
/// lcd_glass::glass! {
///     struct Meter;
///     row { field VOLTS { seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
///     icons { HOLD [8/0]; }
/// }
///
/// # let i2c = ();
/// let mut lcd = Lcd::new(i2c, Vkl144c);
/// let mut glass = lcd.glass(Meter);
/// glass.number(Meter::VOLTS, Fixed::new(12_345, 3))?; // "12.35"
/// write!(glass.field(Meter::VOLTS), "Er{:02}", 7)?;
/// glass.icon(Meter::HOLD, true)?;
/// # Ok::<(), lcd_glass::glass::GlassError>(())
/// ```
#[derive(Debug)]
pub struct Glass<'a, P, D> {
    target: &'a mut D,
    panel: PhantomData<P>,
}

impl<'a, P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'a, P, D> {
    /// Wraps any target. On a driver, prefer [`Lcd::glass`](crate::Lcd::glass), which also checks
    /// that the chip has every electrode.
    pub fn new(target: &'a mut D, _panel: P) -> Self {
        Self { target, panel: PhantomData }
    }

    /// Turns off every electrode: cells, icons and levels.
    pub fn blank(&mut self) -> Result<(), GlassError<D::Error>> {
        self.target.clear(BinaryColor::Off).map_err(GlassError::Target)
    }

    /// Shows a number, right-aligned; see [`FieldWriter::number`].
    pub fn number(
        &mut self,
        field: Field<P>,
        value: impl Number,
    ) -> Result<(), GlassError<D::Error>> {
        self.field(field).number(value)
    }

    /// Shows text, left-aligned; see [`FieldWriter::text`].
    pub fn text(&mut self, field: Field<P>, text: &str) -> Result<(), GlassError<D::Error>> {
        self.field(field).text(text)
    }

    /// One write to a field, with a choice of alignment, padding and decimals, or with `write!`.
    pub fn field(&mut self, field: Field<P>) -> FieldWriter<'_, P, D> {
        FieldWriter::new(Glass { target: self.target, panel: PhantomData }, field)
    }
}
