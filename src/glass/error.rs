//! The error of drawing on a glass.

use core::{convert::Infallible, fmt};

/// Why something could not be shown on a glass.
///
/// What the glass shows afterwards depends on the call: the guide has
/// [a table](crate::guides::glass#after-an-error).
///
/// This type does not convert to the driver's [`Error`](crate::Error), on purpose. A `?` between
/// drawing and `flush` would return before the flush that shows the dashes, and the old reading would
/// stay on the panel. Draw, flush, and only then look at this error.
///
/// `E` is the error of the target under the glass. This crate's drivers cannot fail while drawing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum GlassError<E = Infallible> {
    /// The number has more digits than the field, or is infinite. The field shows dashes.
    TooLarge,
    /// The number is NaN. The field shows dashes.
    NotANumber,
    /// The field has no place for the sign. If the call was to show a number, the field shows
    /// dashes.
    NoPlaceForSign,
    /// The field has no point for that many decimals. The field shows dashes.
    NoPlaceForPoint,
    /// This character is not in the cell's font, or needs a stroke, point or colon that the cell lacks.
    Unshowable(char),
    /// The text has more characters than the field has cells.
    #[non_exhaustive]
    TooLong {
        /// The field's name.
        field: &'static str,
        /// The first character that has no cell.
        character: char,
    },
    /// A `Display` implementation in a `write!` returned an error.
    Format,
    /// The level has fewer bars than were asked for. All of them show.
    TooManyBars,
    /// The target under the glass failed.
    Target(E),
    /// The field has no such cell. Nothing changed.
    NoSuchCell,
    /// The cell lacks one of the named strokes, or cannot light it without also lighting another.
    /// Nothing changed.
    NoSuchStroke,
    /// The level has no such step. Nothing changed.
    NoSuchStep,
    /// A shared electrode would have to be both lit and dark. After a number or a text, the field
    /// shows dashes, and after `level` or `steps`, the level is dark. After `point`, `colon` or
    /// `sign`, nothing has changed.
    SharedElectrode,
    /// An electrode is outside the target of [`Glass::new`](super::Glass::new). A field shows dashes.
    OutsideTarget,
}

impl<E: fmt::Debug> fmt::Display for GlassError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge => f.write_str("the number is too large for the field"),
            Self::NotANumber => f.write_str("the number is NaN"),
            Self::NoPlaceForSign => f.write_str("the field has no place for the number's sign"),
            Self::NoPlaceForPoint => f.write_str("the field has no point for that many decimals"),
            Self::Unshowable(character) => write!(f, "the glass cannot show {character:?} there"),
            Self::TooLong { field, character } => {
                write!(f, "the text is too long for {field}, from {character:?} on")
            }
            Self::Format => f.write_str("a value could not be formatted"),
            Self::TooManyBars => f.write_str("the level does not have that many bars"),
            Self::NoSuchCell => f.write_str("the field has no such cell"),
            Self::NoSuchStroke => f.write_str("the cell cannot light exactly those strokes"),
            Self::NoSuchStep => f.write_str("the level has no such step"),
            Self::SharedElectrode => f.write_str("a shared electrode cannot be both lit and dark"),
            Self::OutsideTarget => f.write_str("an electrode of the glass is outside the target"),
            Self::Target(cause) => write!(f, "the target under the glass failed: {cause:?}"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for GlassError<E> {}
