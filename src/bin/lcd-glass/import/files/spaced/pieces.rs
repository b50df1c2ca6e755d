//! Finds the headers and the rows of a table among the lines of plain text.

use std::collections::BTreeSet;

use super::words::Word;
use crate::import::{
    grid::Cell,
    label::{common, is_bare_common, pin},
    tables::{by_common, by_pin::distinct_commons},
    vocabulary::Vocabulary,
};

pub struct Piece<'a> {
    pub header: &'a [Word],
    /// The indices of the headings that have labels below them. In a header "Pin COM0 COM1", those are 1 and 2.
    pub keys: Vec<usize>,
    pub rows: Vec<&'a [Word]>,
}

pub fn cells(line: &[Word]) -> impl Iterator<Item = &Cell> {
    line.iter().filter_map(|word| word.cell.as_ref())
}

pub fn is_common(word: &Word) -> bool {
    common(word.text()).is_some() || is_bare_common(word.text())
}

pub fn has_stroke(line: &[Word], vocabulary: &Vocabulary) -> bool {
    line.iter().any(|word| vocabulary.has_stroke(word.text()))
}

/// Where a pin number is in its line, counted in words or in characters, from the left or the right.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum PinPlace {
    WordsBefore(usize),
    WordsFromEnd(usize),
    StartsAt(usize),
    EndsAt(usize),
}

fn pin_places(line: &[Word]) -> BTreeSet<PinPlace> {
    use PinPlace::*;
    let pins = line.iter().enumerate().filter(|(_, word)| pin(word.text()).is_some());
    // A number after words of prose is no pin, like the 2 in "See page 2 of the drawing".
    let is_prose = |words: &[Word]| cells(words).filter(|cell| cell.is_prose()).count() > 1;
    let pins = pins.filter(|&(index, _)| !is_prose(&line[..index]) || index + 1 == line.len());
    pins.flat_map(|(index, Word { span, .. })| {
        [
            WordsBefore(index),
            WordsFromEnd(line.len() - index),
            StartsAt(span.start),
            EndsAt(span.end),
        ]
    })
    .collect()
}

/// Finds each header of commons, and the lines of pins below it.
pub fn by_pin<'a>(lines: &'a [Vec<Word>], vocabulary: &Vocabulary) -> Vec<Piece<'a>> {
    let is_header = |line: &[Word]| distinct_commons(cells(line)) >= 2;
    let blocks = lines.chunk_by(|_, next| !is_header(next)).filter(|block| is_header(&block[0]));
    let piece = |block: &'a [Vec<Word>]| {
        let (header, body) = (block[0].as_slice(), &block[1..]);
        // Find how far along its line the pin number is, in lines with strokes. Lines of icons have theirs there too.
        let sure =
            body.iter().filter(|line| has_stroke(line, vocabulary)).map(|line| pin_places(line));
        let places =
            sure.filter(|places| !places.is_empty() && places.len() <= 4 * (header.len() + 1));
        let places = places.reduce(|common, next| {
            Some(&common & &next).filter(|both| !both.is_empty()).unwrap_or(common)
        });
        let places = places.unwrap_or([PinPlace::WordsBefore(0)].into());
        let is_row = |line: &[Word]| !pin_places(line).is_disjoint(&places);
        let runs = body.split(|line| !is_row(line) && !line.iter().any(is_common)).enumerate();
        let runs = runs.filter(|(index, run)| {
            *index == 0
                || !vocabulary.has_digits()
                || run.iter().any(|line| has_stroke(line, vocabulary))
        });
        let rows =
            runs.flat_map(|(_, run)| run).map(Vec::as_slice).filter(|line| is_row(line)).collect();
        let keys =
            (0..header.len()).filter(|&index| common(header[index].text()).is_some()).collect();
        Piece { header, keys, rows }
    };
    blocks.map(piece).filter(|piece| !piece.rows.is_empty()).collect()
}

/// Finds each header of pins, and the lines of commons below it.
pub fn by_common<'a>(lines: &'a [Vec<Word>]) -> Vec<Piece<'a>> {
    let is_row = |line: &[Word]| distinct_commons(cells(line)) == 1;
    let runs: Vec<_> = lines.chunk_by(|one, next| is_row(one) == is_row(next)).collect();
    let piece = |above: &'a [Vec<Word>], rows: &'a [Vec<Word>]| {
        let header = by_common::header(above, |line| cells(line).collect())?;
        let cells = header.iter().enumerate().filter_map(|(at, it)| Some((at, it.cell.as_ref()?)));
        let keys = by_common::pins(cells).into_keys().collect();
        Some(Piece { header, keys, rows: rows.iter().map(Vec::as_slice).collect() })
    };
    runs.windows(2)
        .filter(|pair| is_row(&pair[1][0]))
        .filter_map(|pair| piece(pair[0], pair[1]))
        .collect()
}
