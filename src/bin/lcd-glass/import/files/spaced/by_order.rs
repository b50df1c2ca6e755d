//! Matches a row's words to the headings by counting: first to first, and so on. No row may omit a cell.

use super::{
    columns::{Slot, by_index},
    pieces::{Piece, cells, is_common},
    words::Word,
};
use crate::import::{
    label,
    tables::{Cut, Evidence, Layout},
    vocabulary::Vocabulary,
};

/// The importer tries at most this many guesses at which word of a table's row is its first label.
const MOST_CHOICES: usize = 32;

/// A row need not have as many words as the header, so this lists the ways to choose which of its words are labels.
/// Each choice includes every stroke such as 1A, and leaves out the word that gives the row's pin or common.
fn choices(
    keys: &[usize],
    width: usize,
    is_name: impl Fn(usize) -> bool,
    has_stroke: impl Fn(usize) -> bool,
) -> Vec<Vec<usize>> {
    let names: Vec<_> = (0..width).filter(|&index| is_name(index)).collect();
    let strokes: Vec<_> = (0..width).filter(|&index| has_stroke(index)).collect();
    let is_possible = |labels: &Vec<usize>| {
        let is_label = |index: &usize| labels.binary_search(index).is_ok();
        strokes.iter().all(is_label) && (names.is_empty() || !names.iter().all(is_label))
    };
    let firsts = 0..width.saturating_sub(keys[keys.len() - 1] - keys[0]);
    firsts.take(MOST_CHOICES).map(|first| moved(keys, first)).filter(is_possible).collect()
}

fn moved(keys: &[usize], first: usize) -> Vec<usize> {
    keys.iter().map(|key| key - keys[0] + first).collect()
}

/// Says which heading each word of each row is under. A short or ambiguous row is recorded in `cut.fault`.
pub fn slots(piece: &Piece<'_>, cut: &mut Cut, vocabulary: &Vocabulary) -> Vec<Vec<Slot>> {
    let Piece { header, keys, rows } = piece;
    let is_by_pin = cut.layout == Some(Layout::ByPin);
    // A line such as "10 COM1" only says which pin a common is on, so it need not have a word for every heading.
    let is_of_a_common = |row: &[Word]| is_by_pin && row.iter().any(is_common);
    let full_rows: Vec<&[Word]> = rows.iter().copied().filter(|row| !is_of_a_common(row)).collect();
    let width = full_rows.first().map_or(header.len(), |row| row.len());
    let column = |index: usize| full_rows.iter().filter_map(move |row| row.get(index));
    let is_name =
        |it: &Word| if is_by_pin { label::pin(it.text()).is_some() } else { is_common(it) };
    let has_stroke = |index| column(index).any(|word| vocabulary.has_stroke(word.text()));
    // Whether a column holds each row's pin or common. One row is too few to tell the pin P1 from a point's label.
    let has_names = |index| (!is_by_pin || full_rows.len() > 1) && column(index).all(is_name);
    let choices = choices(keys, width, has_names, has_stroke);
    let matches_header = width == header.len() && full_rows.len() > 1 && choices.contains(keys);
    let labels = if matches_header { Some(keys) } else { choices.last() };
    let labels = labels.cloned().unwrap_or_else(|| moved(keys, keys[0].max(1)));

    // If the rows have fewer words than the header, accept them only if their last label is under the last heading.
    let (last_label, last_key) = (labels[labels.len() - 1], &header[keys[keys.len() - 1]].span);
    let ends_well = |row: &[Word]| row[last_label].is_near(last_key);
    let misprint = cells(header).find(|title| label::is_misprint(&title.text));
    let needed = width.max(last_label + 1);
    let is_whole = |row: &[Word]| row.len() == needed && (width >= header.len() || ends_well(row));
    if let Some(row) = full_rows.iter().find(|row| !is_whole(row)) {
        let (line, count) = (row[0].place.row, row.len());
        let needed = if count == needed { header.len() } else { needed };
        cut.fault.get_or_insert(format!("row {line}, column {count}: the columns are not aligned and this row has {count} cells, not {needed}; write - in each empty cell"));
    } else if let Some(title) = misprint.filter(|_| !matches_header) {
        cut.fault.get_or_insert(format!("{title} looks like a misprinted common or pin"));
    } else if choices.len() > 1 && !matches_header {
        let (line, column) = (rows[0][0].place.row, choices[0][0] + 1);
        cut.fault.get_or_insert(format!("row {line}, column {column}: the labels may begin here or further on; align the columns, or give each a heading of one word"));
    }
    cut.evidence = cut.evidence.min(if matches_header { Evidence::Count } else { Evidence::Guess });
    let slots = |row: &&[Word]| match row.iter().position(is_common) {
        Some(common) if is_of_a_common(row) && row.len() < needed => by_index(row, &[common]),
        _ => by_index(row, &labels),
    };
    rows.iter().map(slots).collect()
}
