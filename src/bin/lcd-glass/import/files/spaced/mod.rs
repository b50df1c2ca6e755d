//! Reads tables whose columns are separated only by spaces, as in a comment or in text pasted from a PDF.
//!
//! A word can be matched to a heading by its position, or by counting words. This module offers a grid of cells for
//! each way, and the one that gives more complete LCD digits is chosen later.

mod by_order;
mod by_position;
mod columns;
mod pieces;
mod words;

use std::collections::BTreeMap;

use self::{
    columns::{Way, aligned_columns, put},
    words::{Word, words},
};
use crate::import::{
    tables::{Cut, Evidence, Layout},
    vocabulary::Vocabulary,
};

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
                pieces
                    .iter()
                    .for_each(|piece| columns::add_piece(&mut cut, piece, way, vocabulary));
                cuts.push(cut);
            }
        }
    }
    cuts
}

/// Makes a grid with a cell for each word. In a line with words missing, each word goes in the column that it is in.
fn by_word(lines: &[Vec<Word>], vocabulary: &Vocabulary) -> Cut {
    let mut cut = Cut::new(Layout::ByElectrode, Evidence::Position);
    let rows = lines.iter().filter(|line| pieces::has_stroke(line, vocabulary));
    let columns = aligned_columns(&Vec::from_iter(rows.map(Vec::from_iter))).unwrap_or_default();
    for line in lines {
        let mut column = 0;
        for word in line {
            let before = word.column_among(&columns);
            column = 1 + if line.len() < columns.len() { column.max(before) } else { column };
            put(&mut cut, column, word.cell.clone());
        }
    }
    cut
}

/// Makes a grid for a list with a pin and its labels on each line. If a pin has no labels but has a remark further to
/// the right, the remark is kept out of the labels' column.
fn list(lines: &[Vec<Word>], vocabulary: &Vocabulary) -> Cut {
    let mut cut = Cut::new(Layout::List, Evidence::Guess);
    let mut strokes = BTreeMap::<usize, Vec<_>>::new();
    let words = lines.iter().flat_map(|line| line.iter().enumerate());
    for (index, word) in words.filter(|(_, word)| vocabulary.has_stroke(word.text())) {
        strokes.entry(index).or_default().push(&word.span);
    }
    strokes.retain(|_, spans| {
        spans.iter().all(|span| span.start == spans[0].start)
            || spans.iter().all(|span| span.end == spans[0].end)
    });
    let ends = strokes.iter().map(|(&index, spans)| (index, spans.iter().map(|it| it.end).max()));
    let ends: BTreeMap<_, _> = ends.collect();
    for line in lines {
        let mut empty_cells = 0;
        for (index, word) in line.iter().enumerate() {
            let is_beyond = ends.get(&index).is_some_and(|&end| Some(word.span.start) >= end);
            empty_cells |= usize::from(is_beyond && !pieces::is_common(word));
            put(&mut cut, index + empty_cells, word.cell.clone());
        }
    }
    cut
}
