//! Text whose columns only spaces mark, as in a comment or when it is pasted from a PDF.
//!
//! A word belongs to the heading above it, or to the one with its place in the order. Which is right
//! shows only in the result, so both are offered.

use std::{collections::BTreeMap, ops::Range};

use super::{
    pieces::{self, Piece, is_common},
    words::{Word, words},
};
use crate::import::{
    grid::Cell,
    label,
    tables::{Cut, Evidence, Layout},
    vocabulary::Vocabulary,
};

/// A word this near a heading that it does not touch may be meant for it.
const NEAR: usize = 2;
/// A line with more words beside its labels than this is no row of a table.
const MOST_CHOICES: usize = 32;
/// Room for the columns between two keys. The last is the key's own.
const COLUMNS_PER_KEY: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Way {
    Position,
    Order,
}

/// Where a word of a line is, by the index of a key.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Before(usize),
    Under(usize),
}

impl Slot {
    /// Slots in order, from the left.
    fn rank(self) -> usize {
        match self {
            Self::Before(key) => 2 * key,
            Self::Under(key) => 2 * key + 1,
        }
    }
}

pub fn cuts(text: &str, vocabulary: &Vocabulary) -> Vec<Cut> {
    let lines = |text: &str, tab_stop| {
        let lines = (1..).zip(text.lines()).map(|(row, line)| words(row, line, tab_stop));
        lines
            .filter(|line| line.iter().any(|word| word.text().contains(char::is_alphanumeric)))
            .collect::<Vec<_>>()
    };
    let joined = text.replace(" / ", "/").replace(", ", ",");
    let mut cuts = vec![list(&lines(&joined, 8), vocabulary), by_word(&lines(text, 8), vocabulary)];
    for tab_stop in [8, 4].into_iter().take(if text.contains('\t') { 2 } else { 1 }) {
        let lines = lines(text, tab_stop);
        for (layout, pieces) in [
            (Layout::ByPin, pieces::by_pin(&lines, vocabulary)),
            (Layout::ByCommon, pieces::by_common(&lines)),
        ] {
            for way in [Way::Position, Way::Order] {
                let mut cut = Cut::new(layout, Evidence::Position);
                pieces.iter().for_each(|piece| add_piece(&mut cut, piece, way, vocabulary));
                cuts.push(cut);
            }
        }
    }
    cuts
}

/// Each word is a cell. A line that has too few words is placed by the columns of the others, if
/// those are aligned.
fn by_word(lines: &[Vec<Word>], vocabulary: &Vocabulary) -> Cut {
    let mut cut = Cut::new(Layout::ByElectrode, Evidence::Count);
    let rows = lines.iter().filter(|line| pieces::has_stroke(line, vocabulary));
    let columns = aligned_columns(&Vec::from_iter(rows.map(Vec::from_iter))).unwrap_or_default();
    for line in lines {
        let mut column = 0;
        for word in line {
            let before = columns.partition_point(|column| column.end <= word.span.start);
            column = 1 + if line.len() < columns.len() { column.max(before) } else { column };
            word.cell.iter().for_each(|cell| put(&mut cut, column, cell.clone()));
        }
    }
    cut
}

fn list(lines: &[Vec<Word>], vocabulary: &Vocabulary) -> Cut {
    let mut cut = Cut::new(Layout::List, Evidence::Guess);
    let mut strokes = BTreeMap::<usize, Vec<&Range<usize>>>::new();
    for (index, word) in lines
        .iter()
        .flat_map(|line| line.iter().enumerate())
        .filter(|(_, word)| vocabulary.has_stroke(word.text()))
    {
        strokes.entry(index).or_default().push(&word.span);
    }
    strokes.retain(|_, spans| {
        spans.iter().all(|span| span.start == spans[0].start)
            || spans.iter().all(|span| span.end == spans[0].end)
    });
    let ends: BTreeMap<_, _> = strokes
        .iter()
        .filter_map(|(&index, spans)| Some((index, spans.iter().map(|span| span.end).max()?)))
        .collect();
    for line in lines {
        // Where the labels are aligned, a word beyond them is a remark on a pin that has none.
        let blank = line.iter().enumerate().position(|(index, word)| {
            ends.get(&index).is_some_and(|&end| word.span.start >= end) && !is_common(word)
        });
        for (index, cell) in
            line.iter().enumerate().filter_map(|(index, word)| Some((index, word.cell.clone()?)))
        {
            put(&mut cut, index + usize::from(blank.is_some_and(|blank| index >= blank)), cell);
        }
    }
    cut
}

fn put(cut: &mut Cut, column: usize, cell: Cell) {
    if let Err(clash) = cut.grid.put(column, cell) {
        cut.fault
            .get_or_insert(format!("{clash}; align the columns, and write a label without spaces"));
    }
}

fn add_piece(cut: &mut Cut, piece: &Piece<'_>, way: Way, vocabulary: &Vocabulary) {
    let mut slots = vec![by_index(piece.header, &piece.keys)];
    slots.extend(match way {
        Way::Position => by_position(piece, cut),
        Way::Order => by_order(piece, cut, vocabulary),
    });
    let mut by_slot = BTreeMap::<Slot, Vec<Vec<&Word>>>::new();
    for (index, (line, slots)) in [piece.header].iter().chain(&piece.rows).zip(&slots).enumerate() {
        let placed: Vec<_> = slots.iter().zip(*line).collect();
        for run in placed.chunk_by(|one, next| one.0 == next.0) {
            let untitled = || if index == 0 { Vec::new() } else { vec![Vec::new()] };
            by_slot
                .entry(*run[0].0)
                .or_insert_with(untitled)
                .push(run.iter().map(|&(_, word)| word).collect());
        }
    }
    for (slot, lines) in by_slot {
        match slot {
            Slot::Under(key) => {
                let cells = lines.iter().flatten().filter_map(|word| word.cell.clone());
                cells.for_each(|cell| put(cut, (key + 1) * COLUMNS_PER_KEY - 1, cell));
            }
            Slot::Before(key) => add_side(cut, key * COLUMNS_PER_KEY, &lines, way),
        }
    }
}

/// The words beside the labels: pins, ports and remarks. The first of `lines` has their titles.
fn add_side(cut: &mut Cut, first_column: usize, lines: &[Vec<&Word>], way: Way) {
    let Some(columns) = aligned_columns(&lines[1..]).filter(|_| way == Way::Position) else {
        for (index, word) in lines.iter().flat_map(|line| line.iter().enumerate()) {
            word.cell.iter().for_each(|cell| put(cut, first_column + index, cell.clone()));
        }
        return;
    };
    for (index, column) in columns.iter().enumerate() {
        let title: Vec<_> = lines[0]
            .iter()
            .filter(|word| word.overlaps(column))
            .filter_map(|word| word.cell.as_ref())
            .collect();
        let text = title.iter().map(|cell| cell.written.as_str()).collect::<Vec<_>>().join(" ");
        title
            .first()
            .and_then(|first| Cell::new(first.place, &text))
            .into_iter()
            .for_each(|title| put(cut, first_column + index, title));
    }
    for word in lines[1..].iter().flatten() {
        let index = columns.partition_point(|column| column.end <= word.span.start);
        word.cell.iter().for_each(|cell| put(cut, first_column + index, cell.clone()));
    }
}

/// The stretches that `lines` cover, if no line has two words in one.
fn aligned_columns(lines: &[Vec<&Word>]) -> Option<Vec<Range<usize>>> {
    let mut spans: Vec<_> = lines.iter().flatten().map(|word| word.span.clone()).collect();
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, column| {
        let overlaps = next.start < column.end;
        column.end = if overlaps { column.end.max(next.end) } else { column.end };
        overlaps
    });
    let column_of = |word: &Word| spans.partition_point(|column| column.end <= word.span.start);
    let widest = lines.iter().map(Vec::len).max().unwrap_or(0);
    let is_apart = lines
        .iter()
        .all(|line| line.windows(2).all(|pair| column_of(pair[0]) != column_of(pair[1])));
    (spans.len() <= widest + 1 && is_apart).then_some(spans)
}

/// `keys` are the indices of the words that are under the keys.
fn by_index(line: &[Word], keys: &[usize]) -> Vec<Slot> {
    (0..line.len())
        .map(|index| keys.binary_search(&index).map_or_else(Slot::Before, Slot::Under))
        .collect()
}

fn by_position(piece: &Piece<'_>, cut: &mut Cut) -> Vec<Vec<Slot>> {
    let keys: Vec<_> = piece.keys.iter().map(|&key| piece.header[key].span.clone()).collect();
    let slot = |word: &Word| {
        let key = keys.partition_point(|key| key.end <= word.span.start);
        if keys.get(key).is_some_and(|key| word.overlaps(key)) {
            Slot::Under(key)
        } else {
            Slot::Before(key)
        }
    };
    let slots: Vec<Vec<_>> = piece.rows.iter().map(|row| row.iter().map(slot).collect()).collect();
    let placed = || {
        piece.rows.iter().zip(&slots).flat_map(|(row, slots)| {
            row.iter().zip(slots).map(move |(word, &slot)| (word, slot, slots))
        })
    };

    let is_inside = |inner: &Range<usize>, outer: &Range<usize>| {
        outer.start <= inner.start && inner.end <= outer.end
    };
    let is_square = placed().all(|(word, slot, _)| match slot {
        Slot::Under(key) => is_inside(&word.span, &keys[key]) || is_inside(&keys[key], &word.span),
        Slot::Before(_) => true,
    });
    let count_in = |row: &[Slot], slot: Slot| {
        row.partition_point(|other| other.rank() <= slot.rank())
            - row.partition_point(|other| other.rank() < slot.rank())
    };
    // What all the words under each key have in common.
    let mut cores = vec![0..usize::MAX; keys.len()];
    let mut is_astray = |word: &Word, slot: Slot, row: &Vec<Slot>| match slot {
        Slot::Under(key) => {
            let core = &mut cores[key];
            *core = core.start.max(word.span.start)..core.end.min(word.span.end + 1);
            let has_company = count_in(row, slot) > 1;
            has_company
                || keys.get(key + 1).is_some_and(|next| word.overlaps(next))
                || !is_square && core.start >= core.end
        }
        Slot::Before(0)
            if !is_square
                && !is_common(word)
                && count_in(row, slot) != count_in(&slots[0], slot) =>
        {
            true
        }
        Slot::Before(_)
            if is_common(word)
                || word.text().parse::<u32>().is_ok()
                || piece.header.iter().any(|title| word.overlaps(&title.span)) =>
        {
            false
        }
        Slot::Before(next) if word.cell.is_none() && (1..keys.len()).contains(&next) => true,
        Slot::Before(next) => [next.wrapping_sub(1), next].into_iter().any(|key| {
            keys.get(key).is_some_and(|span| word.overlaps(&widened(span)))
                && count_in(row, Slot::Under(key)) == 0
        }),
    };
    if let Some((word, ..)) = placed().find(|&(word, slot, row)| is_astray(word, slot, row)) {
        let place = word.place;
        cut.fault.get_or_insert(format!("{place}: this cell is not clearly under one heading; align the columns, or write - in each empty cell"));
    }
    cut.evidence = cut.evidence.min(if is_square { Evidence::Position } else { Evidence::Guess });
    slots
}

/// Only their order places the words, so every row needs all its cells. The header may have more or
/// fewer words than a row, so the labels are where the strokes leave no choice.
fn by_order(piece: &Piece<'_>, cut: &mut Cut, vocabulary: &Vocabulary) -> Vec<Vec<Slot>> {
    let Piece { header, keys, rows } = piece;
    let is_by_pin = cut.layout == Some(Layout::ByPin);
    // The pin of a common may have nothing else on its line.
    let is_of_a_common = |row: &[Word]| is_by_pin && row.iter().any(is_common);
    let full_rows: Vec<&[Word]> = rows.iter().copied().filter(|row| !is_of_a_common(row)).collect();
    let width = full_rows.first().map_or(header.len(), |row| row.len());
    let in_column = |index: usize| full_rows.iter().filter_map(move |row| row.get(index));
    let is_name =
        |word: &Word| if is_by_pin { label::pin(word.text()).is_some() } else { is_common(word) };
    let names: Vec<_> = (0..width).filter(|&index| in_column(index).all(is_name)).collect();
    let strokes: Vec<_> = (0..width)
        .filter(|&index| in_column(index).any(|word| vocabulary.has_stroke(word.text())))
        .collect();

    let from = |first: usize| keys.iter().map(|key| key - keys[0] + first).collect::<Vec<_>>();
    let is_possible = |labels: &Vec<usize>| {
        let is_label = |index: &usize| labels.binary_search(index).is_ok();
        strokes.iter().all(is_label) && (names.is_empty() || !names.iter().all(is_label))
    };
    let firsts = 0..width.saturating_sub(keys[keys.len() - 1] - keys[0]);
    let possible: Vec<_> = firsts.take(MOST_CHOICES).map(from).filter(is_possible).collect();
    let is_counted = width == header.len() && full_rows.len() > 1 && possible.contains(keys);
    let labels = if is_counted {
        keys.clone()
    } else {
        possible.last().cloned().unwrap_or_else(|| from(keys[0].max(1)))
    };

    let last_label = labels[labels.len() - 1];
    // Rows that are shorter than the header may each lack a cell, unless they end below its last key.
    let ends_well = |row: &[Word]| {
        let key = &header[keys[keys.len() - 1]].span;
        width >= header.len()
            || !header.iter().any(|title| label::is_misprint(title.text()))
                && row.get(last_label).is_some_and(|word| word.overlaps(&widened(key)))
    };
    let needed = width.max(last_label + 1);
    let fault = match full_rows.iter().find(|row| row.len() != needed || !ends_well(row)) {
        Some(row) => {
            let (count, needed) =
                (row.len(), if row.len() == needed { header.len() } else { needed });
            Some(format!(
                "row {}, column {count}: the columns are not aligned and this row has {count} cells, not {needed}; write - in each empty cell",
                row[0].place.row
            ))
        }
        None if possible.len() > 1 && !is_counted => Some(format!(
            "row {}, column {}: the labels may begin here or further on; align the columns, or give each a heading of one word",
            rows[0][0].place.row,
            possible[0][0] + 1
        )),
        None => None,
    };
    let slots = |row: &&[Word]| match row.iter().position(is_common) {
        Some(common) if is_of_a_common(row) && row.len() < needed => by_index(row, &[common]),
        _ => by_index(row, &labels),
    };
    cut.fault = cut.fault.take().or(fault);
    cut.evidence = cut.evidence.min(if is_counted { Evidence::Count } else { Evidence::Guess });
    rows.iter().map(slots).collect()
}

fn widened(span: &Range<usize>) -> Range<usize> {
    span.start.saturating_sub(NEAR)..span.end + NEAR
}
