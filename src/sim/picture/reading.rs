//! From a field's lit electrodes to the text that a person reads there.

use std::{collections::BTreeSet, ops::Range};

use super::{outputs::Outputs, scene};
use crate::glass::map::{Cell, Legend, Lettering, Map, OwnSign};

const NO_GLYPH: char = char::REPLACEMENT_CHARACTER;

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

/// Reads the `cells` of the map's field number `field`.
pub fn read(
    map: &Map,
    legend: &Legend,
    field: usize,
    cells: Range<usize>,
    outputs: &Outputs,
) -> String {
    let Some(field) = map.fields.get(field) else { return String::new() };
    let sign = if cells.start == 0 { &field.sign } else { &OwnSign::NONE };
    let is_whole = cells.len() == field.cells.len();
    let cells = field.cells.get(cells).unwrap_or_default();
    let mut text = String::new();
    for (index, cell) in cells.iter().enumerate() {
        let states = scene::states(cell.runs, outputs);
        text.push(character(cell, &states, map, legend));
        if is_whole || index + 1 < cells.len() {
            text += &marks(cell, as_bits(&states[cell.stroke_bits.into()..]) as u8);
        }
    }
    signed(sign, as_bits(&scene::states(sign.runs, outputs)) as u8, text.trim_matches(' '))
}

fn as_bits(states: &[bool]) -> u32 {
    states.iter().rev().fold(0, |bits, &lit| bits << 1 | u32::from(lit))
}

/// Puts the own sign, of which the electrodes `lit` are lit, before the cells' `text`.
fn signed(sign: &OwnSign, mut lit: u8, mut text: &str) -> String {
    if sign.covers != 0 && lit & sign.minus != 0 {
        // The minus is a cell's dash: a sign if that cell shows nothing else.
        match text.strip_prefix('-') {
            Some(rest) => text = rest,
            None => lit &= !sign.minus,
        }
    }
    let text = text.trim_start_matches(' ');
    match lit {
        0 => text.to_owned(),
        _ if lit == sign.minus => format!("-{text}"),
        _ if lit == sign.plus => format!("+{text}"),
        _ => format!("{NO_GLYPH}{text}"),
    }
}

/// `lit` are the electrodes of the gap.
fn marks(cell: &Cell, lit: u8) -> String {
    match lit {
        0 => String::new(),
        _ if lit == cell.point => ".".to_owned(),
        _ if lit == cell.colon => ":".to_owned(),
        _ if lit == cell.point | cell.colon => ".:".to_owned(),
        _ => NO_GLYPH.to_string(),
    }
}

fn character(cell: &Cell, states: &[bool], map: &Map, legend: &Legend) -> char {
    let lit = as_bits(&states[..cell.stroke_bits.into()]);
    if lit == 0 {
        return ' ';
    }
    let Lettering { glyphs, bits } = map.letterings[usize::from(cell.kind)];
    let is_shown = |character: &char| {
        glyphs.strokes(*character as u32).and_then(|strokes| Lettering::wired(bits, strokes))
            == Some(lit)
    };
    let alike: Vec<_> = glyphs.characters().filter(is_shown).collect();
    let own = alike.iter().copied().min_by_key(|&character| preference(character));
    let foreign = foreign_digit(&scene::Cell::new(cell, states, map, legend));
    match (own, foreign) {
        (Some(own), _) if own.is_ascii_digit() => own,
        // Fourteen strokes tell an O from a zero, but nothing tells a b from a 6 without its tail.
        (_, Some(digit @ ('6' | '7' | '9'))) => digit,
        _ => own.or(foreign).unwrap_or(NO_GLYPH),
    }
}

/// Among characters of one shape: digits, then letters in the case that the shape has.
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

fn foreign_digit(cell: &scene::Cell) -> Option<char> {
    let strokes = || cell.strokes.iter().filter(|(name, _)| !JOINTS.contains(&name.as_str()));
    let whole = |name: &str| name.trim_end_matches(['1', '2']).to_owned();
    let lit: BTreeSet<_> = strokes().filter(|(_, lit)| *lit).map(|(name, _)| whole(name)).collect();
    let has_a_dark_half = strokes().any(|(name, is_lit)| !is_lit && lit.contains(&whole(name)));
    let is_shape = |shape: &str| lit.iter().cloned().eq(shape.chars().map(String::from));
    DIGITS.iter().find(|(_, shape)| !has_a_dark_half && is_shape(shape)).map(|&(digit, _)| digit)
}
