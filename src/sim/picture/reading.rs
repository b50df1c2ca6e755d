//! From a field's lit electrodes to the text that a person reads there.

use std::{collections::BTreeSet, ops::Range};

use super::{outputs::Outputs, scene};
use crate::glass::map::{Cell, Legend, Lettering, Map, OwnSign, Run};

/// Stands for strokes that are no glyph, and for a cell that the picture lacks.
pub const NO_GLYPH: char = char::REPLACEMENT_CHARACTER;

/// The digits by their seven main strokes, as any firmware draws them.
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
    /// The last cell has no gap here unless these are all of the field's cells.
    pub cells: Vec<Cell>,
}

impl<'a> Reading<'a> {
    /// `field` is an index into the map's fields, and `range` picks some of its cells.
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

    /// The own sign's lit electrodes. A minus that is only a cell's middle bar is left to that cell.
    pub fn own_sign(&self) -> Option<u8> {
        let lit = self.lit(self.sign.runs)? as u8;
        Some(if self.sign.covers != 0 && lit & !self.sign.minus == 0 { 0 } else { lit })
    }

    /// The text as a number is read: without blanks, and with the digits of any firmware.
    pub fn as_number(&self) -> String {
        let cells = self.cells_as(|cell| self.as_digit(cell).or_else(|| self.glyph(cell)));
        let (mut text, mut sign) = (cells.trim_matches(' '), self.own_sign());
        if self.sign.covers != 0
            && self.lit(self.sign.runs).is_some_and(|lit| lit as u8 & self.sign.minus != 0)
        {
            // The minus is a cell's middle bar, so it is a sign if that cell shows nothing else.
            match text.strip_prefix('-') {
                Some(rest) => (text, sign) = (rest, sign.map(|lit| lit | self.sign.minus)),
                None => sign = sign.map(|lit| lit & !self.sign.minus),
            }
        }
        self.sign_as_text(sign) + text.trim_start_matches(' ')
    }

    /// The text with a character for every cell, in which only the font's own glyphs are read.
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

    /// The digit that other firmware would mean by the lit strokes, unless the font's own glyph is
    /// the better reading.
    fn as_digit(&self, cell: &Cell) -> Option<char> {
        let states = scene::states(cell.runs, self.outputs);
        let strokes = scene::Cell::new(cell, &states, self.map, self.legend).strokes;
        let strokes: Vec<_> =
            strokes.into_iter().filter(|(name, _)| !JOINTS.contains(&name.as_str())).collect();
        let digit = digit_of(&strokes)?;
        match self.glyph(cell) {
            None => Some(digit),
            // On seven strokes, a b is also a 6 without its tail, and a q is a 9. A cell with more
            // strokes is there to show words, so its letters win.
            Some(own) => (!own.is_ascii_digit() && "679".contains(digit) && strokes.len() <= 7)
                .then_some(digit),
        }
    }
}

/// The point and the colon as text. `lit` has a bit for each lit electrode of the gap.
fn marks(cell: &Cell, lit: u8) -> String {
    match lit {
        0 => String::new(),
        _ if lit == cell.point => ".".to_owned(),
        _ if lit == cell.colon => ":".to_owned(),
        _ if lit == cell.point | cell.colon => ".:".to_owned(),
        _ => NO_GLYPH.to_string(),
    }
}

/// Orders characters that have the same shape: digits, then letters in the case that the shape has.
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

/// The entry of [`DIGITS`] that the lit strokes form. A split bar counts only if both halves are lit.
fn digit_of(strokes: &[(String, bool)]) -> Option<char> {
    let whole = |name: &str| name.trim_end_matches(['1', '2']).to_owned();
    let lit: BTreeSet<_> =
        strokes.iter().filter(|(_, lit)| *lit).map(|(name, _)| whole(name)).collect();
    let has_a_dark_half =
        strokes.iter().any(|(name, is_lit)| !is_lit && lit.contains(&whole(name)));
    let is_shape = |shape: &str| lit.iter().cloned().eq(shape.chars().map(String::from));
    DIGITS.iter().find(|(_, shape)| !has_a_dark_half && is_shape(shape)).map(|&(digit, _)| digit)
}
