//! Turns a panel's tables upside down, in the compiler, so that firmware pays nothing for it.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::draft::Draft;
use crate::{
    glass::map::{Electrode, Gap, Span},
    segment_font::{HALF, HALF_TURNED, MOST_STROKES},
    table::{Message, Token, Tokens, same_word},
};

/// Pairs of strokes that half a turn exchanges.
const OPPOSITES: [&str; 26] = [
    "a", "d", "b", "e", "c", "f", "g", "g", "a1", "d2", "a2", "d1", "g1", "g2", "h", "m", "i", "l",
    "j", "k", "tl", "br", "tr", "bl", "ml", "mr",
];

const fn opposite(name: &str, among: &str) -> Option<usize> {
    let mut index = 0;
    while index < OPPOSITES.len() {
        if same_word(OPPOSITES[index], name) {
            return Tokens(among).position(OPPOSITES[index ^ 1]);
        }
        index += 1;
    }
    None
}

const fn reverse<T>(items: &mut [T], len: usize) {
    let mut index = 0;
    while index < len / 2 {
        items.swap(index, len - 1 - index);
        index += 1;
    }
}

impl Draft {
    pub(super) const fn turn(&mut self, glass: &str) {
        reverse(&mut self.cells.items, self.cells.len);
        reverse(&mut self.stroke_names.items, self.cells.len);
        reverse(&mut self.rows.items, self.rows.len);
        let mut index = 0;
        while index < self.fields.len {
            self.fields.items[index].cells = self.mirrored(self.fields.items[index].cells);
            self.fields.items[index].minus = Electrode::ABSENT;
            index += 1;
        }
        let mut row = 0;
        while row < self.rows.len {
            let cells = self.mirrored(self.rows.items[row]);
            self.rows.items[row] = cells;
            let mut cell = cells.start as usize;
            while cell < cells.end() {
                // The gap that followed a cell now comes before it.
                self.cells.items[cell].gap = if cell + 1 < cells.end() {
                    self.cells.items[cell + 1].gap
                } else {
                    Gap::EMPTY
                };
                self.turn_strokes(cell, glass);
                cell += 1;
            }
            row += 1;
        }
    }

    const fn mirrored(&self, cells: Span) -> Span {
        Span::between(self.cells.len - cells.end(), self.cells.len - cells.start as usize)
    }

    const fn turn_strokes(&mut self, cell: usize, glass: &str) {
        let names = self.stroke_names.items[cell];
        if same_word(names, HALF.strokes) {
            self.cells.items[cell].glyphs = HALF_TURNED.glyphs;
            self.stroke_names.items[cell] = HALF_TURNED.strokes;
            return;
        }
        let start = self.cells.items[cell].strokes.start as usize;
        let (mut turned, mut tokens, mut count) =
            ([Electrode::ABSENT; MOST_STROKES], Tokens(names), 0);
        while let Token::Word(name) = tokens.take() {
            let Some(source) = opposite(name, names) else {
                Message::about("glass", glass)
                    .text(" cannot be turned: stroke ")
                    .quoted(name)
                    .text(" has no known opposite; describe the panel as it is mounted instead")
                    .fail()
            };
            turned[count] = self.electrodes.items[start + source];
            count += 1;
        }
        while count > 0 {
            count -= 1;
            self.electrodes.items[start + count] = turned[count];
        }
    }
}
