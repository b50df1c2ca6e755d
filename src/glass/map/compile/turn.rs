//! Rewrites the map of a panel that is mounted upside down. This happens at compile time, so
//! firmware pays nothing for it.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{
    cells::{FieldCells, Rows},
    parse::{POINT, Pattern},
};
use crate::{
    glass::map::Span,
    segment_font::{HALF, HALF_TURNED},
    table::{Message, Token, Tokens, same_word},
};

/// Pairs of strokes that change places when the panel is upside down.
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

pub const fn turn(panel: &mut Rows, glass: &str) {
    let count = panel.cells.len;
    reverse(&mut panel.cells.items, count);
    reverse(&mut panel.rows.items, panel.rows.len);
    let mut index = 0;
    while index < panel.fields.len {
        panel.fields.items[index] =
            FieldCells::unsigned(mirrored(panel.fields.items[index].cells, count));
        index += 1;
    }
    let mut row = 0;
    while row < panel.rows.len {
        let cells = mirrored(panel.rows.items[row], count);
        panel.rows.items[row] = cells;
        let mut cell = cells.start as usize;
        while cell < cells.end as usize {
            // Upside down, the point and colon that followed a cell are on its left. So each cell
            // takes over those of its new right neighbour.
            let next = if cell + 1 < cells.end as usize {
                panel.cells.items[cell + 1]
            } else {
                Pattern::empty(HALF)
            };
            let turned = &mut panel.cells.items[cell];
            turn_strokes(turned, glass);
            turned
                .electrodes
                .split_at_mut(POINT)
                .1
                .copy_from_slice(next.electrodes.split_at(POINT).1);
            cell += 1;
        }
        row += 1;
    }
}

const fn mirrored(cells: Span, count: usize) -> Span {
    Span::between(count - cells.end as usize, count - cells.start as usize)
}

const fn turn_strokes(cell: &mut Pattern, glass: &str) {
    let names = cell.font.strokes;
    if same_word(names, HALF.strokes) {
        cell.font = HALF_TURNED;
        return;
    }
    let (before, mut tokens, mut index) = (cell.electrodes, Tokens(names), 0);
    while let Token::Word(name) = tokens.take() {
        let Some(source) = opposite(name, names) else {
            Message::about("glass", glass)
                .text(" cannot be turned: stroke ")
                .quoted(name)
                .text(" has no known opposite; describe the panel as it is mounted instead")
                .fail()
        };
        cell.electrodes[index] = before[source];
        index += 1;
    }
}
