//! Text whose columns only spaces mark, as when it is pasted from a PDF.

use std::ops::Range;

use super::{
    grid::{Grid, MOST_CELLS, MOST_LINES, Place},
    label::{common, pin},
};
use crate::Outcome;

struct Word {
    text: String,
    span: Range<usize>,
}

fn words(line: &str) -> Vec<Word> {
    let (mut words, mut x) = (Vec::<Word>::new(), 0);
    for c in line.chars() {
        let end = match c {
            '\t' => x / 8 * 8 + 8,
            '\u{2E80}'..='\u{FF60}' => x + 2,
            _ => x + 1,
        };
        match words.last_mut() {
            _ if c.is_whitespace() => {}
            Some(word) if word.span.end == x => {
                word.text.extend(c.to_uppercase());
                word.span.end = end;
            }
            _ => words.push(Word { text: c.to_uppercase().collect(), span: x..end }),
        }
        x = end;
    }
    joined(words)
}

/// "COM 1", "10 - COM1" and "PIN NO." are one cell each, but "SEG 0 1 2" is four.
fn joined(words: Vec<Word>) -> Vec<Word> {
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let mut cells = Vec::new();
    let mut rest = words.as_slice();
    while let [first, ..] = rest {
        let text = |index: usize| rest.get(index).map_or("", |word| &word.text);
        let count = match text(0) {
            "COM" | "SEG" if is_number(text(1)) && !is_number(text(2)) => 2,
            "PIN" if ["NO", "NO.", "#"].contains(&text(1)) => 2,
            number
                if cells.is_empty()
                    && is_number(number)
                    && text(1) == "-"
                    && is_common(text(2)) =>
            {
                3
            }
            _ => 1,
        };
        let is_tight =
            rest[..count].windows(2).all(|pair| pair[1].span.start == pair[0].span.end + 1);
        let (taken, after) = rest.split_at(if is_tight { count } else { 1 });
        let text = taken.iter().map(|word| &*word.text).collect::<Vec<_>>().join(" ");
        cells.push(Word { text, span: first.span.start..taken[taken.len() - 1].span.end });
        rest = after;
    }
    cells
}

fn is_common(text: &str) -> bool {
    common(text).is_some()
}

fn is_pin(text: &str) -> bool {
    pin(text).is_some()
}

fn count(line: &[Word], test: fn(&str) -> bool) -> usize {
    line.iter().filter(|word| test(&word.text)).count()
}

/// Whether at least two words pass `test`, and at most one, a corner, does not.
fn is_header_of(line: &[Word], test: fn(&str) -> bool) -> bool {
    count(line, test) + 1 >= line.len().max(3)
}

fn starts_with_a_number(line: &[Word]) -> bool {
    line.first().is_some_and(|word| is_pin(&word.text) || is_common(&word.text))
}

/// A title may name a COM or begin with a number too, but most of its words are long.
fn is_in_table(line: &[Word]) -> bool {
    starts_with_a_number(line) && count(line, |text| text.len() > 12) * 2 < line.len()
        || count(line, is_common) >= 2
        || is_header_of(line, is_pin)
}

/// The stretches that the table's lines cover, if no line has two words in one.
fn columns(lines: &[&[Word]]) -> Option<Vec<Range<usize>>> {
    let mut spans: Vec<_> = lines.iter().copied().flatten().map(|word| word.span.clone()).collect();
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, column| {
        let overlaps = next.start < column.end;
        column.end = if overlaps { column.end.max(next.end) } else { column.end };
        overlaps
    });
    let apart = |pair: &[Word]| column_of(&spans, &pair[0]) != column_of(&spans, &pair[1]);
    let widest = lines.iter().map(|line| line.len()).max().unwrap_or(0);
    (spans.len() <= widest + 1 && lines.iter().all(|line| line.windows(2).all(apart)))
        .then_some(spans)
}

fn column_of(columns: &[Range<usize>], word: &Word) -> usize {
    columns.partition_point(|column| column.end <= word.span.start)
}

pub fn grid(text: &str) -> Outcome<Grid> {
    if text.lines().count() > MOST_LINES || text.split_whitespace().count() > MOST_CELLS {
        return Err(format!("a table has at most {MOST_LINES} rows and {MOST_CELLS} cells"));
    }
    let lines: Vec<_> = (1..).zip(text.lines().map(words)).collect();
    let table: Vec<_> = lines.iter().filter(|(_, line)| is_in_table(line)).collect();
    let columns = columns(&table.iter().map(|(_, line)| line.as_slice()).collect::<Vec<_>>());
    let mut grid = Grid::default();
    let (mut width, mut has_header) = (None, false);
    for (row, line) in &lines {
        let mut indent = 0;
        if columns.is_none() && is_in_table(line) {
            // Only their order places the words, so every line of a piece needs all its cells.
            let names_commons = is_header_of(line, is_common);
            let is_header = names_commons
                || is_header_of(line, is_pin) && !is_common(&line[0].text) && !has_header;
            let lacks_corner = is_header && starts_with_a_number(line);
            indent = usize::from(lacks_corner);
            has_header |= names_commons;
            let is_full = is_header || width.is_none_or(|width| line.len() == width);
            if !is_full {
                return Err(format!(
                    "row {row}, column {}: the columns are not aligned and this row has {} cells, not {}; write - in each empty cell",
                    line.len(),
                    line.len(),
                    width.unwrap_or(0),
                ));
            }
            width = Some(line.len() + indent);
        }
        for (index, word) in line.iter().enumerate() {
            let column =
                columns.as_ref().map_or(index + indent, |columns| column_of(columns, word));
            grid.add(Place { row: *row, column: column + 1 }, &word.text)?;
        }
    }
    Ok(grid)
}
