//! Finds rows of the file that the table reader missed. A row of icons has no stroke for the audit to find, so this
//! looks for its key: its pin number, or its common if the pins are across the top.

use std::collections::BTreeSet;

use super::table::Table;
use crate::import::{grid::Cell, label, vocabulary::Vocabulary};

/// How many words at a line's start are searched for a pin number or a common.
const MOST_WORDS: usize = 80;

/// The number in a word that may name a pin or a common, even a misprinted one such as "CON3".
fn number(word: &Cell) -> Option<u32> {
    let pin = || label::pin(&word.text).or_else(|| label::pin_by_any_name(&word.text));
    let number = label::common(&word.text).map(|it| it.number).or_else(|| Some(pin()?.number));
    number.filter(|&number| number < 256)
}

/// Counts the lower-case words among `words`. A table's row has few before its pin number, and a sentence has many.
fn prose_in(words: &[Cell]) -> usize {
    words.iter().filter(|word| word.is_prose()).count()
}

pub fn check(table: &mut Table, vocabulary: &Vocabulary) {
    let rows: BTreeSet<_> = table.labels.values().map(|cell| cell.place.row).collect();
    let (Some(&first_row), Some(&last_row)) = (rows.first(), rows.last()) else { return };
    let top = table.rows.first().copied().unwrap_or(first_row);
    let pins = Vec::from_iter(table.segment_pins.values().map(|(_, cell)| cell.clone()));
    let stems = BTreeSet::from_iter(pins.iter().flat_map(|it| it.text.split(' ')).map(label::stem));
    let is_across = pins.iter().all(|pin| !rows.contains(&pin.place.row));
    let mut keys: BTreeSet<_> = match is_across {
        true => table.commons.keys().copied().collect(),
        false => table.segment_pins.keys().chain(&table.common_pins).copied().collect(),
    };
    let is_alike = |word: &Cell| match is_across {
        true => label::common(&word.text).is_some(),
        false => number(word).is_some() && stems.contains(label::stem(&word.text)),
    };
    let key_in = |words: &[Cell]| words.iter().position(is_alike);
    let lines = rows.iter().filter_map(|row| vocabulary.rows.get(row));
    let usual_prose = lines.filter_map(|it| Some(prose_in(&it[..key_in(it)?]))).min().unwrap_or(0);

    // To find rows that were not read, visit the lines above the table, nearest first, and then all from its top down.
    let (upwards, mut rows_since_table) = (vocabulary.rows.range(..first_row).rev(), 0);
    for (&row, words) in upwards.chain(vocabulary.rows.range(first_row..)) {
        let is_read = table.rows.contains(&row);
        rows_since_table = if is_read { 0 } else { rows_since_table + 1 };
        let is_lost_key = |&index: &usize| {
            let word = &words[index];
            let is_a_key = is_alike(word) || !is_read && label::is_misprint(&word.text);
            let Some(number) = number(word).filter(|_| is_a_key) else { return false };
            // A number above the header is probably part of a title, as in "4 digits", and not a pin.
            let is_title = row < top && top < first_row && label::stem(&word.text).is_empty();
            let is_new = !keys.contains(&number);
            let is_in_range = keys.first() <= Some(&(number + 1))
                && keys.last().is_some_and(|last| number <= last + 1);
            let continues_the_keys = is_new && is_in_range && !is_title;
            let follows_a_row = rows_since_table == 1 && (is_new || row < last_row);
            let follows_another_header = rows_since_table == 2 && is_across;
            let is_among_rows = row > top && (follows_a_row || follows_another_header);
            let most_prose =
                usual_prose + usize::from(continues_the_keys && index + 1 < words.len());
            (continues_the_keys || is_among_rows) && prose_in(&words[..index]) <= most_prose
        };
        let is_a_commons_pin =
            !is_across && words.iter().any(|it| label::common(&it.text).is_some());
        // Look for a missed pin in a line that is not in the table, or after the first pin of a pin list's line.
        let first = if is_read { key_in(words).filter(|_| table.is_a_list) } else { Some(0) };
        let Some(first) = first.filter(|_| words.len() > 1 && !is_a_commons_pin) else { continue };
        let Some(index) = (first..words.len().min(MOST_WORDS)).find(is_lost_key) else { continue };
        let (key, labels) = (&words[index], &words[if is_read { index } else { 0 }..]);
        table.refuse(|| format!("{key} looks like a pin or a common, but the labels beside it are not read; write its line like the others, or delete it"));
        table
            .unplaced
            .extend(labels.iter().filter(|it| it.text != key.text).map(|it| (None, it.clone())));
        keys.extend(number(key));
        rows_since_table = 0;
    }
}
