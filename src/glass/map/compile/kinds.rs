//! Works out at compile time what each kind of cell can show. Cells are of one kind if they have
//! the same font and their strokes are wired in the same order.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::limits::MOST_KINDS;
use crate::{
    glass::map::{BLANK, LEADING_ZERO, Lettering, MINUS, SYMBOLS, Span, Symbols, WITH_POINT},
    segment_font::{Font, HALF, MOST_STROKES, compile::stroke_or_halves},
    table::{List, Token, Tokens},
};

/// The stroke patterns that may be shown in place of a character that a cell lacks. The first that
/// the cell can light, and that looks like no digit or minus, is used.
const STAND_INS: [&str; 5] = ["a d g", "a d", "d g", "d", "a"];

#[derive(Clone, Copy)]
pub(super) struct Kind {
    pub font: Font,
    /// The range of `Kinds::bits` that says, for each stroke of this kind's font, which of a cell's
    /// electrodes it is on.
    pub bits: Span,
    /// Which of the characters that numbers use (the digits, the minus and so on) this kind of cell
    /// can show. Bit n is for entry n of `SYMBOLS`.
    pub shows: u16,
}

/// The tables that are stored once for each kind of cell. Cells are of one kind if they have the
/// same font, and their strokes are on their electrodes in the same order.
#[doc(hidden)]
pub struct Kinds {
    pub(super) all: List<Kind, MOST_KINDS>,
    pub symbols: List<Symbols, MOST_KINDS>,
    pub stand_ins: List<u16, MOST_KINDS>,
    pub stroke_names: List<&'static str, MOST_KINDS>,
    pub bits: List<u8, { MOST_KINDS * MOST_STROKES }>,
}

impl Kinds {
    pub(super) const fn new() -> Self {
        Self {
            all: List::new(Kind { font: HALF, bits: Span::EMPTY, shows: 0 }, "kinds of cell"),
            symbols: List::new([0; WITH_POINT as usize], "kinds of cell"),
            stand_ins: List::new(0, "kinds of cell"),
            stroke_names: List::new("", "kinds of cell"),
            bits: List::new(0, "kinds of cell"),
        }
    }

    /// Finds or adds the kind of cell that has this font and this wiring, and returns its index.
    /// `bits` gives each stroke's position in the cell's mask of electrodes.
    pub(super) const fn of(&mut self, font: &Font, bits: &[u8]) -> u8 {
        let mut kind = 0;
        while kind < self.all.len && !self.matches(&self.all.items[kind], font, bits) {
            kind += 1;
        }
        if kind == self.all.len {
            self.add(font, bits);
        }
        kind as u8
    }

    const fn matches(&self, kind: &Kind, font: &Font, bits: &[u8]) -> bool {
        let (known, mut index) = (kind.bits.of(&self.bits.items), 0);
        while index < bits.len() && index < known.len() && bits[index] == known[index] {
            index += 1;
        }
        index == bits.len() && index == known.len() && font.is(&kind.font)
    }

    const fn add(&mut self, font: &Font, bits: &[u8]) {
        let (mut symbols, mut shows, mut symbol) =
            ([0; WITH_POINT as usize], 1 << BLANK | 1 << LEADING_ZERO, 0);
        while symbol < SYMBOLS.len() {
            if let Some(strokes) = font.glyphs.strokes(SYMBOLS[symbol] as u32)
                && let Some(lit) = Lettering::wired(bits, strokes)
            {
                symbols[symbol] = lit as u16;
                shows |= 1 << symbol;
            }
            symbol += 1;
        }
        let start = self.bits.len;
        self.bits.extend(bits);
        self.all.push(Kind { font: *font, bits: Span::between(start, self.bits.len), shows });
        self.stand_ins.push(stand_in(font, bits, &symbols));
        self.symbols.push(symbols);
        self.stroke_names.push(font.strokes);
    }
}

const fn stand_in(font: &Font, bits: &[u8], symbols: &Symbols) -> u16 {
    let mut choice = 0;
    while choice < STAND_INS.len() {
        let (mut names, mut strokes, mut symbol) = (Tokens(STAND_INS[choice]), 0, 0);
        while let Token::Word(name) = names.take() {
            strokes |= stroke_or_halves(font.strokes, name);
        }
        let lit = match Lettering::wired(bits, strokes) {
            Some(lit) => lit as u16,
            None => 0,
        };
        while symbol <= MINUS && symbols[symbol as usize] != lit {
            symbol += 1;
        }
        if lit != 0 && symbol > MINUS {
            return lit;
        }
        choice += 1;
    }
    0
}
