//! Matches each word of a row to the heading that is directly above it in the text.

use std::ops::Range;

use super::{
    columns::Slot,
    pieces::{Piece, is_common},
    words::Word,
};
use crate::import::tables::{Cut, Evidence};

/// How many words of a row are under one heading, or between two. `row` says that for each word, from the left.
fn count_in(row: &[Slot], slot: Slot) -> usize {
    let rank = |slot: &Slot| match *slot {
        Slot::Before(key) => 2 * key,
        Slot::Under(key) => 2 * key + 1,
    };
    row.partition_point(|it| rank(it) <= rank(&slot))
        - row.partition_point(|it| rank(it) < rank(&slot))
}

/// Whether a word is aligned with the heading `key`: the narrower of the two lies wholly within the wider.
fn is_squarely_under(Word { span, .. }: &Word, key: &Range<usize>) -> bool {
    key.start <= span.start && span.end <= key.end || span.start <= key.start && key.end <= span.end
}

/// Whether a word that is under no heading, to the left of heading `next`, may be a misaligned label.
fn may_have_slipped(word: &Word, next: usize, keys: &[Range<usize>], row: &[Slot]) -> bool {
    let is_dash_between_keys = word.cell.is_none() && (1..keys.len()).contains(&next);
    let is_near_an_empty_cell = |key: usize| {
        keys.get(key).is_some_and(|span| word.is_near(span)) && count_in(row, Slot::Under(key)) == 0
    };
    is_dash_between_keys
        || is_near_an_empty_cell(next.wrapping_sub(1))
        || is_near_an_empty_cell(next)
}

/// Says which heading each word of each row is under. If that is unclear for a word, `cut.fault` is set.
pub fn slots(piece: &Piece<'_>, cut: &mut Cut) -> Vec<Vec<Slot>> {
    let keys: Vec<_> = piece.keys.iter().map(|&key| piece.header[key].span.clone()).collect();
    let slot = |word: &Word| match word.column_among(&keys) {
        key if keys.get(key).is_some_and(|span| word.overlaps(span)) => Slot::Under(key),
        key => Slot::Before(key),
    };
    let slots: Vec<Vec<_>> = piece.rows.iter().map(|row| row.iter().map(slot).collect()).collect();
    let rows = piece.rows.iter().zip(&slots);
    let mut words = rows.flat_map(|(words, row)| words.iter().map(move |word| (word, row)));
    let is_square = words.clone().all(|(word, _)| match slot(word) {
        Slot::Under(key) => is_squarely_under(word, &keys[key]),
        Slot::Before(_) => true,
    });

    // For each heading, the character positions that all the words under it so far have in common.
    let mut shared = vec![0..usize::MAX; keys.len()];
    let astray = words.find(|&(word, row)| match slot(word) {
        slot @ Slot::Under(key) => {
            let shared = &mut shared[key];
            *shared = shared.start.max(word.span.start)..shared.end.min(word.span.end + 1);
            let leaves_its_column = !is_square && shared.start >= shared.end;
            let is_under_two_keys = keys.get(key + 1).is_some_and(|next| word.overlaps(next));
            let shares_its_cell = count_in(row, slot) > 1;
            leaves_its_column || is_under_two_keys || shares_its_cell
        }
        Slot::Before(_) if is_common(word) => false,
        slot @ Slot::Before(next) => {
            // In badly aligned text, a row with more words before the headings than the top row may have a label there.
            let is_extra = next == 0 && count_in(row, slot) != count_in(&slots[0], slot);
            let has_a_title = || piece.header.iter().any(|title| word.overlaps(&title.span));
            let is_in_a_side_column = word.text().parse::<u32>().is_ok() || has_a_title();
            is_extra && !is_square
                || !is_in_a_side_column && may_have_slipped(word, next, &keys, row)
        }
    });
    if let Some((Word { place, .. }, _)) = astray {
        cut.fault.get_or_insert(format!("{place}: this cell is not clearly under one heading; align the columns, or write - in each empty cell"));
    }
    cut.evidence = cut.evidence.min(if is_square { Evidence::Position } else { Evidence::Guess });
    slots
}
