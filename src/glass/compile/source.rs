//! A description as it was written.

use crate::segment_font::Font;

#[doc(hidden)]
pub struct Source {
    pub name: &'static str,
    pub upside_down: bool,
    pub st_letters: bool,
    /// Empty, or the table of `second_chip`.
    pub second_chip: &'static [&'static str],
    pub rows: &'static [&'static [FieldSource]],
    /// Groups of alternatives.
    pub icons: &'static [&'static [IconSource]],
    /// Those in one group have commas between them.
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
