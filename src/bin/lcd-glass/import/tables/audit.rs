//! Checks a table against the whole text of its file, so that no label is dropped.

use std::collections::BTreeSet;

use super::{lost_rows, table::Table};
use crate::import::{
    grid::Cell,
    label,
    vocabulary::{Mention, Vocabulary},
};

pub fn audit(table: &mut Table, vocabulary: &Vocabulary) {
    let unplaced = table.unplaced.iter().map(|(_, cell)| cell);
    let mut known: BTreeSet<_> =
        table.labels.values().chain(unplaced).flat_map(|cell| label::parts(&cell.text)).collect();
    let explained: BTreeSet<_> = table
        .explained
        .iter()
        .flat_map(|(row, text)| label::parts(text).into_iter().map(move |part| (*row, part)))
        .collect();
    let marks: BTreeSet<_> =
        known.iter().filter_map(|part| Some((part.digit.number, part.mark()?))).collect();
    for Mention { place, word, part } in &vocabulary.mentions {
        // Two things outside the table look like labels of points but are not: a paragraph's "1.", and DOT1 meaning P1.
        let is_prose = || {
            !word.contains(char::is_alphabetic)
                || part.mark().is_some_and(|mark| marks.contains(&(part.digit.number, mark)))
        };
        let is_mark = vocabulary.is_mark(part) && (table.rows.contains(&place.row) || !is_prose());
        if (is_mark || vocabulary.is_stroke(part))
            && !explained.contains(&(place.row, part.clone()))
            && known.insert(part.clone())
        {
            let Some(cell) = Cell::new(*place, word) else { continue };
            let what = if is_mark { "a point or colon" } else { "a stroke" };
            table.refuse(|| format!("{cell} looks like {what}, but it is not a label of its own where a pin and a common cross"));
            table.unplaced.push((None, cell));
        }
    }
    lost_rows::check(table, vocabulary);
    if let (true, Some(first)) = (table.labels.is_empty(), table.commons.values().next().cloned()) {
        table.refuse(|| format!("there is no label under {first}"));
    }
    let others = Vec::from_iter(vocabulary.rows.keys().filter(|row| !table.rows.contains(row)));
    for run in others.chunk_by(|one, next| **one + 1 == **next) {
        let rows = match run {
            [first, .., last] => format!("rows {first} to {last}"),
            _ => format!("row {}", run[0]),
        };
        table.notes.skipped_rows.push(rows);
    }
}
