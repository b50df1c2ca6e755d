//! The text of a `glass!`, as the macro hands it to the `const` code.

use crate::segment_font::Font;

#[doc(hidden)]
pub struct Source {
    pub name: &'static str,
    pub upside_down: bool,
    pub st_letters: bool,
    /// The text between the brackets of `second_chip`, if the map has that line.
    pub second_chip: &'static [&'static str],
    pub rows: &'static [&'static [FieldSource]],
    /// The icons, in groups of alternatives that the map joins with `|`.
    pub icons: &'static [&'static [IconSource]],
    /// The levels. The map may separate them with semicolons or with commas; each inner list is
    /// those between two semicolons.
    pub levels: &'static [&'static [LevelSource]],
    pub shared: &'static [&'static str],
}

#[doc(hidden)]
pub struct FieldSource {
    pub name: &'static str,
    pub lines: &'static [(Line, &'static str)],
}

#[doc(hidden)]
pub enum Line {
    Cell(Font),
    Half,
    Again,
    Point,
    Colon,
    Minus,
    Plus,
}

#[doc(hidden)]
pub struct IconSource {
    pub name: &'static str,
    pub electrodes: &'static str,
}

#[doc(hidden)]
pub struct LevelSource {
    pub name: &'static str,
    pub bars: &'static str,
    pub outline: &'static str,
}
