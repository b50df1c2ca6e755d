//! Works out the text that a field shows from its lit electrodes.

use std::{collections::BTreeSet, ops::Range};

use super::{outputs::Outputs, scene};
use crate::glass::map::{Cell, Legend, Lettering, Map, OwnSign, Run};

/// The character that is read for strokes that form no glyph, and for a cell with an electrode that
/// the chip has no pins for.
pub const NO_GLYPH: char = char::REPLACEMENT_CHARACTER;

/// The shapes of the digits on seven strokes, including the other forms of 6, 7 and 9 that firmware
/// uses.
const DIGITS: [(char, &str); 13] = [
    ('0', "abcdef"),
    ('1', "bc"),
    ('2', "abdeg"),
    ('3', "abcdg"),
    ('4', "bcfg"),
    ('5', "acdfg"),
    ('6', "acdefg"),
    ('6', "cdefg"),
    ('7', "abc"),
    ('7', "abcf"),
    ('8', "abcdefg"),
    ('9', "abcdfg"),
    ('9', "abcfg"),
];
const JOINTS: [&str; 6] = ["tl", "tr", "ml", "mr", "bl", "br"];

/// What a field, or some of its cells, shows in one picture.
pub struct Reading<'a> {
    map: &'a Map,
    legend: &'a Legend,
    outputs: &'a Outputs,
    pub sign: &'static OwnSign,
    /// The cells to read. If they are only a part of the field, the point and colon after the last
    /// are left out.
    pub cells: Vec<Cell>,
}

impl<'a> Reading<'a> {
    /// Prepares to read a field from the lit electrodes in `outputs`. `field` is its index in the
    /// map, and `range` picks some of its cells.
    pub fn new(
        map: &'a Map,
        legend: &'a Legend,
        outputs: &'a Outputs,
        field: usize,
        range: Range<usize>,
    ) -> Self {
        let field = &map.fields[field];
        let sign = if range.start == 0 { &field.sign } else { &OwnSign::NONE };
        let mut cells = field.cells.get(range).unwrap_or_default().to_vec();
        if cells.len() < field.cells.len()
            && let Some(last) = cells.last_mut()
        {
            *last = last.without_gap();
        }
        Self { map, legend, outputs, sign, cells }
    }

    /// A bit for each lit electrode of `runs`, or `None` if the picture lacks one of them.
    pub fn lit(&self, runs: &[Run]) -> Option<u32> {
        let states = self.outputs.has_all(runs).then(|| scene::states(runs, self.outputs))?;
        Some(states.iter().rev().fold(0, |bits, &lit| bits << 1 | u32::from(lit)))
    }

    /// A mask of the lit electrodes in the field's separate plus and minus, or `None` if the
    /// picture does not include them. On some panels the minus is also a digit's middle bar. If no
    /// other electrode of the sign is lit, this gives zero there, and the bar is read as part of
    /// the digit.
    pub fn own_sign(&self) -> Option<u8> {
        let lit = self.lit(self.sign.runs)? as u8;
        Some(if self.sign.covers != 0 && lit & !self.sign.minus == 0 { 0 } else { lit })
    }

    /// Reads the field as a number, without the blanks around it. A 6, 7 or 9 is accepted with or
    /// without its tail, since other firmware may draw either.
    pub fn as_number(&self) -> String {
        let cells = self.cells_as(|cell| self.as_digit(cell).or_else(|| self.glyph(cell)));
        let (mut text, mut sign) = (cells.trim_matches(' '), self.own_sign());
        if self.sign.covers != 0
            && self.lit(self.sign.runs).is_some_and(|lit| lit as u8 & self.sign.minus != 0)
        {
            // On this panel the minus is a cell's middle bar. It counts as a sign only if that cell
            // reads as a dash.
            match text.strip_prefix('-') {
                Some(rest) => (text, sign) = (rest, sign.map(|lit| lit | self.sign.minus)),
                None => sign = sign.map(|lit| lit & !self.sign.minus),
            }
        }
        self.sign_as_text(sign) + text.trim_start_matches(' ')
    }

    /// Reads the field with a character for every cell, blanks included. Only the font's own glyphs
    /// are recognised.
    pub fn exact(&self) -> String {
        self.sign_as_text(self.own_sign()) + &self.cells_as(|cell| self.glyph(cell))
    }

    fn sign_as_text(&self, lit: Option<u8>) -> String {
        match lit {
            Some(0) => String::new(),
            Some(lit) if lit == self.sign.minus => "-".to_owned(),
            Some(lit) if lit == self.sign.plus => "+".to_owned(),
            _ => NO_GLYPH.to_string(),
        }
    }

    fn cells_as(&self, character: impl Fn(&Cell) -> Option<char>) -> String {
        let as_text = |cell: &Cell| match self.lit(cell.runs) {
            Some(lit) => {
                let gap = (lit >> cell.stroke_bits) as u8;
                character(cell).unwrap_or(NO_GLYPH).to_string() + &marks(cell, gap)
            }
            None => NO_GLYPH.to_string(),
        };
        self.cells.iter().map(as_text).collect()
    }

    /// The character that the cell's font draws with exactly the lit strokes.
    fn glyph(&self, cell: &Cell) -> Option<char> {
        let lit = self.lit(cell.without_gap().runs)?;
        if lit == 0 {
            return Some(' ');
        }
        let Lettering { glyphs, bits } = self.map.letterings[usize::from(cell.kind)];
        let is_shown = |character: &char| {
            glyphs.strokes(*character as u32).and_then(|strokes| Lettering::wired(bits, strokes))
                == Some(lit)
        };
        glyphs.characters().filter(is_shown).min_by_key(|&character| preference(character))
    }

    /// Reads a cell as a digit in another firmware's style, such as a 6 without its tail. Gives
    /// `None` if the strokes form no digit. It also does so if they form a glyph of the cell's
    /// font, except for a 6, 7 or 9 on seven strokes.
    fn as_digit(&self, cell: &Cell) -> Option<char> {
        let states = scene::states(cell.runs, self.outputs);
        let strokes = scene::Cell::new(cell, &states, self.map, self.legend).strokes;
        let strokes: Vec<_> =
            strokes.into_iter().filter(|(name, _)| !JOINTS.contains(&name.as_str())).collect();
        let digit = digit_of(&strokes)?;
        match self.glyph(cell) {
            None => Some(digit),
            // The strokes are both a letter of the font and a digit: b is a 6 without its tail, and
            // q a 9. On seven strokes the digit wins. A cell with more strokes is meant for words,
            // so there the letter wins.
            Some(own) => (!own.is_ascii_digit() && "679".contains(digit) && strokes.len() <= 7)
                .then_some(digit),
        }
    }
}

/// The point and the colon after a cell, as text. `lit` has a bit for each of their electrodes that
/// is lit.
fn marks(cell: &Cell, lit: u8) -> String {
    match lit {
        0 => String::new(),
        _ if lit == cell.point => ".".to_owned(),
        _ if lit == cell.colon => ":".to_owned(),
        _ if lit == cell.point | cell.colon => ".:".to_owned(),
        _ => NO_GLYPH.to_string(),
    }
}

/// A sort key that chooses among characters that a font draws alike. Digits come first, and then
/// letters in the case that the shape resembles.
fn preference(character: char) -> impl Ord {
    let is_makeshift = "KMVWXZ".contains(character.to_ascii_uppercase());
    let looks_small = "bdnqrty".contains(character.to_ascii_lowercase());
    (
        !character.is_ascii_digit(),
        character != '-',
        is_makeshift,
        !character.is_alphabetic(),
        character.is_lowercase() != looks_small,
    )
}

/// The digit in [`DIGITS`] that the lit strokes form. A bar that is split in two counts only if
/// both halves are lit.
fn digit_of(strokes: &[(String, bool)]) -> Option<char> {
    let whole = |name: &str| name.trim_end_matches(['1', '2']).to_owned();
    let lit: BTreeSet<_> =
        strokes.iter().filter(|(_, lit)| *lit).map(|(name, _)| whole(name)).collect();
    let has_a_dark_half =
        strokes.iter().any(|(name, is_lit)| !is_lit && lit.contains(&whole(name)));
    let is_shape = |shape: &str| lit.iter().cloned().eq(shape.chars().map(String::from));
    DIGITS.iter().find(|(_, shape)| !has_a_dark_half && is_shape(shape)).map(|&(digit, _)| digit)
}
