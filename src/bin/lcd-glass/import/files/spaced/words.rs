//! Splits a line of text into words, and keeps the position of each.

use std::ops::Range;

use crate::import::{
    grid::{Cell, Place},
    label::{self, common, pin},
};

pub struct Word {
    /// The word as a table cell, or `None` for a dash that stands for an empty cell.
    pub cell: Option<Cell>,
    /// The characters that the word covers, counted from the start of the line.
    pub span: Range<usize>,
    pub place: Place,
}

impl Word {
    pub fn text(&self) -> &str {
        self.cell.as_ref().map_or("", |cell| &cell.text)
    }

    pub fn overlaps(&self, span: &Range<usize>) -> bool {
        self.span.start < span.end && span.start < self.span.end
    }

    /// Whether the word overlaps `span`, or is within two characters of it.
    pub fn is_near(&self, span: &Range<usize>) -> bool {
        self.overlaps(&(span.start.saturating_sub(2)..span.end + 2))
    }

    /// The index of the column that this word is in, or else of the next column to its right.
    pub fn column_among(&self, columns: &[Range<usize>]) -> usize {
        columns.partition_point(|column| column.end <= self.span.start)
    }
}

type Raw = (String, Range<usize>);

fn split(line: &str, tab_stop: usize) -> Vec<Raw> {
    let (mut words, mut x) = (Vec::<Raw>::new(), 0);
    for c in line.chars() {
        let end = match c {
            '\t' => (x / tab_stop + 1) * tab_stop,
            '\u{2E80}'..='\u{FF60}' => x + 2,
            _ => x + 1,
        };
        match words.last_mut() {
            _ if c.is_whitespace() || matches!(c, '|' | '\u{2500}'..='\u{257F}') => {}
            Some((text, span)) if span.end == x => {
                text.push(c);
                span.end = end;
            }
            _ => words.push((c.to_string(), x..end)),
        }
        x = end;
    }
    let begins_remark = |index: &usize| {
        let (text, span) = &words[*index];
        let stands_apart = span.start > words[index - 1].1.end + 1;
        // A `#` may be an icon's label, so it begins a remark only if a lower-case word follows it.
        let prose_follows = words.get(index + 1).is_some_and(|(next, its)| {
            its.start == span.end + 1 && next.contains(char::is_lowercase)
        });
        match text.as_str() {
            "//" => stands_apart,
            "#" | ";" => stands_apart && prose_follows,
            _ if text.trim_matches('/').is_empty() => false,
            _ => ["//", "/*", "<-"].iter().any(|marker| text.starts_with(marker)),
        }
    };
    words.truncate((1..words.len()).find(begins_remark).unwrap_or(usize::MAX));
    words
}

/// How many of the words at the start of `rest` make one cell. "COM 1", "10 - COM1", "PIN NO.", "1A, 1D" and "(low
/// battery)" are one cell each, but "SEG 0 1 2" is four cells.
fn words_in_cell(rest: &[Raw], is_first: bool) -> usize {
    let tight =
        1 + rest.windows(2).take(8).take_while(|pair| pair[1].1.start == pair[0].1.end + 1).count();
    let text =
        |index: usize| rest.get(index).map_or(String::new(), |(text, _)| text.to_uppercase());
    let is_number = |index| text(index).parse::<u32>().is_ok();
    let count = match text(0).as_str() {
        "COM" | "SEG" if is_number(1) && !is_number(2) => 2,
        "PIN" if ["NO", "NO.", "#"].contains(&&*text(1)) => 2,
        _ if is_first && is_number(0) && text(1) == "-" && common(&text(2)).is_some() => 3,
        first if pin(first).is_some() && text(1) == ":" && text(2).contains(['/', ',']) => 2,
        first if first.starts_with('(') => {
            (0..tight).position(|index| text(index).contains(')')).map_or(1, |last| last + 1)
        }
        first if first.ends_with(',') && !label::parts(first.trim_end_matches(',')).is_empty() => {
            1 + (0..tight - 1).take_while(|&index| text(index).ends_with(',')).count()
        }
        _ => 1,
    };
    if count <= tight { count } else { 1 }
}

pub fn words(row: usize, line: &str, tab_stop: usize) -> Vec<Word> {
    let (raw, mut words) = (split(line, tab_stop), Vec::<Word>::new());
    let mut rest = raw.as_slice();
    while let [(_, first), ..] = rest {
        let (taken, after) = rest.split_at(words_in_cell(rest, words.is_empty()));
        let text =
            Vec::from_iter(taken.iter().map(|(text, _)| &**text)).join(" ").replace(" :", ":");
        let (span, place) =
            (first.start..taken[taken.len() - 1].1.end, Place { row, column: words.len() + 1 });
        let bracketed = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
        let is_carried = |inner: &&str| {
            inner.contains(['/', ','])
                || common(&inner.to_uppercase()).is_some()
                || !label::parts(&inner.to_uppercase()).is_empty()
        };
        let is_annotated = |before: &Word| {
            before.span.end + 1 == span.start
                && (!label::parts(before.text()).is_empty() || common(before.text()).is_some())
        };
        match (bracketed, words.last_mut().filter(|before| is_annotated(before))) {
            (Some(inner), _) if is_carried(&inner) => {
                words.push(Word { cell: Cell::new(place, inner), span, place })
            }
            (Some(remark), _) if remark.contains(' ') => {}
            // "P1 (colon)" and "COM1 (10)" are one cell each, at the position of the first word.
            (Some(_), Some(Word { cell: Some(cell), .. })) => {
                *cell = Cell::new(cell.place, &format!("{} {text}", cell.written))
                    .unwrap_or(cell.clone());
            }
            _ => words.push(Word { cell: Cell::new(place, &text), span, place }),
        }
        rest = after;
    }
    words
}
