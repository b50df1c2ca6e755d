//! Draws on a dark glass, and reads a field back.

use lcd_glass::{
    Frame, Matrix,
    glass::{Field, Glass, GlassError, Panel},
};

pub type Sheet = Frame<Matrix<32, 8>>;
pub type Outcome = Result<(), GlassError>;

/// What `field` reads after `draw`, on a dark glass.
pub fn after<P: Panel>(
    panel: P,
    field: Field<P>,
    draw: impl FnOnce(&mut Glass<'_, P, Sheet>) -> Outcome,
) -> (String, Outcome) {
    let mut sheet = Sheet::new();
    let result = draw(&mut sheet.glass(panel));
    (sheet.picture_of(panel).read(field), result)
}

/// Each line draws on a dark glass, and gives what the field must then read, and any error.
#[macro_export]
macro_rules! assert_reads {
    ($panel:ident::$field:ident, |$glass:ident| $($draw:expr => $text:literal $(, $error:expr)?;)*) => {$(
        let expected: $crate::support::reading::Outcome = Ok(()) $(.and(Err($error)))?;
        assert_eq!($crate::support::reading::after($panel, $panel::$field, |$glass| $draw), ($text.to_owned(), expected), "{}", stringify!($draw));
    )*};
}
