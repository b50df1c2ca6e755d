//! Puts the words of a table in plain text into a grid. A key is a heading that has labels under it, such as COM0.

use std::{collections::BTreeMap, ops::Range};

use super::{by_order, by_position, pieces::Piece, words::Word};
use crate::import::{grid::Cell, tables::Cut, vocabulary::Vocabulary};

/// Each heading gets a block of this many grid columns: the last for its labels, the rest for words to their left.
const COLUMNS_PER_KEY: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    Position,
    Order,
}

/// Where a word is in its line: under the heading with this index, or to the left of that heading.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Slot {
    Before(usize),
    Under(usize),
}

/// Says which heading each word of a line is under or left of, given the index of the word under each heading.
pub fn by_index(line: &[Word], keys: &[usize]) -> Vec<Slot> {
    (0..line.len())
        .map(|index| keys.binary_search(&index).map_or_else(Slot::Before, Slot::Under))
        .collect()
}

/// Puts a cell into the grid. If its place is taken, the clash is recorded in `cut.fault`.
pub fn put(cut: &mut Cut, column: usize, cell: Option<Cell>) {
    if let Some(Err(clash)) = cell.map(|cell| cut.grid.put(column, cell)) {
        let cure = "align the columns, and write a label without spaces";
        cut.fault.get_or_insert(format!("{clash}; {cure}"));
    }
}

pub fn add_piece(cut: &mut Cut, piece: &Piece<'_>, way: Way, vocabulary: &Vocabulary) {
    let mut slots = vec![by_index(piece.header, &piece.keys)];
    slots.extend(match way {
        Way::Position => by_position::slots(piece, cut),
        Way::Order => by_order::slots(piece, cut, vocabulary),
    });
    // The words grouped by their place among the headings: first the header's, which may be none, then each row's.
    let mut by_slot = BTreeMap::<Slot, Vec<Vec<&Word>>>::new();
    for (index, (line, slots)) in [piece.header].iter().chain(&piece.rows).zip(&slots).enumerate() {
        let placed: Vec<_> = slots.iter().zip(*line).collect();
        for run in placed.chunk_by(|one, next| one.0 == next.0) {
            let lines = by_slot.entry(*run[0].0).or_insert(vec![Vec::new(); index.min(1)]);
            lines.push(run.iter().map(|&(_, word)| word).collect());
        }
    }
    for (slot, lines) in by_slot {
        match slot {
            Slot::Under(key) => {
                let column = (key + 1) * COLUMNS_PER_KEY - 1;
                lines.iter().flatten().for_each(|word| put(cut, column, word.cell.clone()));
            }
            Slot::Before(key) => add_side(cut, key * COLUMNS_PER_KEY, &lines, way),
        }
    }
}

/// Adds the columns that hold no labels, such as pins, ports and remarks. `lines[0]` has their titles.
fn add_side(cut: &mut Cut, first_column: usize, lines: &[Vec<&Word>], way: Way) {
    let Some(columns) = aligned_columns(&lines[1..]).filter(|_| way == Way::Position) else {
        let words = lines.iter().flat_map(|line| line.iter().enumerate());
        return words.for_each(|(index, word)| put(cut, first_column + index, word.cell.clone()));
    };
    for (index, column) in columns.iter().enumerate() {
        let above = lines[0].iter().filter(|word| word.overlaps(column));
        let title: Vec<_> = above.filter_map(|word| word.cell.as_ref()).collect();
        let text = title.iter().map(|cell| cell.written.as_str()).collect::<Vec<_>>().join(" ");
        put(cut, first_column + index, title.first().and_then(|it| Cell::new(it.place, &text)));
    }
    for word in lines[1..].iter().flatten() {
        put(cut, first_column + word.column_among(&columns), word.cell.clone());
    }
}

/// The character range of each column, if the words of `lines` are aligned so that each is in a column of its own.
pub fn aligned_columns(lines: &[Vec<&Word>]) -> Option<Vec<Range<usize>>> {
    let mut spans: Vec<_> = lines.iter().flatten().map(|word| word.span.clone()).collect();
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, column| {
        let overlaps = next.start < column.end;
        column.end = if overlaps { column.end.max(next.end) } else { column.end };
        overlaps
    });
    let are_apart = |pair: &[&Word]| pair[0].column_among(&spans) != pair[1].column_among(&spans);
    let widest = lines.iter().map(Vec::len).max().unwrap_or(0);
    let is_apart = lines.iter().all(|line| line.windows(2).all(are_apart));
    (spans.len() <= widest + 1 && is_apart).then_some(spans)
}
