//! Cells in rows and columns, whatever file they came from.

use std::{collections::BTreeMap, fmt};

use crate::Outcome;

pub const MOST_LINES: usize = 16_384;
pub const MOST_CELLS: usize = 200_000;
/// Text with more characters than this cannot be a label, so it is cut short.
const LONGEST_LABEL: usize = 80;

/// A position in the file, counted from 1. A column is a cell in a CSV or sheet, and a word or character in plain text.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub row: usize,
    pub column: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "row {}, column {}", self.row, self.column)
    }
}

pub fn too_large(place: Place) -> String {
    format!("{place}: a table has at most {MOST_LINES} rows and columns, and {MOST_CELLS} cells")
}

/// Drops invisible characters, and turns full-width characters and typographic dashes into ASCII.
pub fn plain(text: &str) -> String {
    let narrow = |c: char| match c {
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        _ => c,
    };
    let is_visible =
        |c: &char| !matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}' | '\u{AD}' | '\u{1A}');
    text.chars().filter(is_visible).map(narrow).collect()
}

#[derive(Clone)]
pub struct Cell {
    /// The cell's text in capitals. It is never empty.
    pub text: String,
    /// The text in its original case, which keeps units such as `mΩ` and `MΩ` apart.
    pub written: String,
    pub place: Place,
}

impl Cell {
    /// Gives `None` for text that means an empty cell, such as "-" or "NC".
    pub fn new(place: Place, text: &str) -> Option<Self> {
        let text = plain(text).split_whitespace().collect::<Vec<_>>().join(" ");
        let mut text = text.as_str();
        while let Some(inner) =
            ['\'', '"'].iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote))
        {
            text = inner.trim();
        }
        let written: String = text.chars().take(LONGEST_LABEL).collect();
        let text = written.to_uppercase();
        // "NA" means not available, but "nA" is nanoamperes.
        let is_empty = text.chars().all(|c| "-_/\\ ".contains(c))
            || ["NC", "N/C", "N.C.", "N/A"].contains(&&*text)
            || ["na", "NA"].contains(&&*written);
        (!is_empty).then_some(Self { text, written, place })
    }

    /// Whether the cell is a word of prose: it has lower-case letters and no digits. Most labels are in capitals.
    pub fn is_prose(&self) -> bool {
        self.written != self.text && self.text.chars().all(char::is_alphabetic)
    }

    /// The text, escaped so that it cannot end a comment or control a terminal.
    pub fn escaped(&self) -> String {
        self.written.escape_debug().to_string()
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` at {}", self.escaped(), self.place)
    }
}

pub type Line = BTreeMap<usize, Cell>;

/// A table's cells that are not empty, indexed by line and then by column.
#[derive(Default)]
pub struct Grid {
    pub lines: BTreeMap<usize, Line>,
    count: usize,
}

impl Grid {
    pub fn add(&mut self, place: Place, text: &str) -> Outcome<()> {
        let Some(cell) = Cell::new(place, text) else { return Ok(()) };
        if place.row.max(place.column) > MOST_LINES || self.count == MOST_CELLS {
            return Err(too_large(place));
        }
        self.put(place.column, cell)
    }

    /// Puts a cell into the grid's `column`, which need not be its column in the file. Fails if a cell is there.
    pub fn put(&mut self, column: usize, cell: Cell) -> Outcome<()> {
        let line = self.lines.entry(cell.place.row).or_default();
        if let Some(first) = line.get(&column) {
            return Err(format!("{cell} is in the same column as {first}"));
        }
        line.insert(column, cell);
        self.count += 1;
        Ok(())
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.lines.values().flat_map(Line::values)
    }

    pub fn transposed(&self) -> Self {
        let mut lines = BTreeMap::<usize, Line>::new();
        for (&row, line) in &self.lines {
            for (&column, cell) in line {
                lines.entry(column).or_default().insert(row, cell.clone());
            }
        }
        Self { lines, count: self.count }
    }
}
