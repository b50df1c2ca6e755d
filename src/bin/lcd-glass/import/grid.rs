//! Cells in rows and columns, whatever file they came from.

use std::{collections::BTreeMap, fmt};

use crate::Outcome;

pub const MOST_LINES: usize = 16_384;
pub const MOST_CELLS: usize = 200_000;
/// Longer text is cut: it is no label.
const LONGEST_LABEL: usize = 80;

/// In the file, from 1.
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

#[derive(Clone)]
pub struct Cell {
    /// In capitals, and never empty.
    pub text: String,
    pub place: Place,
}

impl Cell {
    /// With nothing that could end a comment or steer a terminal.
    pub fn escaped(&self) -> String {
        self.text.escape_debug().to_string()
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` at {}", self.escaped(), self.place)
    }
}

pub type Line = BTreeMap<usize, Cell>;

/// The cells that are not empty, by line and by their place in it.
#[derive(Default)]
pub struct Grid {
    pub lines: BTreeMap<usize, Line>,
    count: usize,
}

impl Grid {
    pub fn add(&mut self, place: Place, text: &str) -> Outcome<()> {
        let narrow = |c: char| match c {
            '\u{FF01}'..='\u{FF5E}' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
            '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
            _ => c,
        };
        let is_visible =
            |c: &char| !matches!(c, '\u{200B}'..='\u{200F}' | '\u{FEFF}' | '\u{AD}' | '\u{1A}');
        let text: String =
            text.chars().filter(is_visible).map(narrow).flat_map(char::to_uppercase).collect();
        let text: String = text
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .chars()
            .take(LONGEST_LABEL)
            .collect();
        if text.chars().all(|c| "-_/\\ ".contains(c))
            || ["NC", "N/C", "N.C.", "N/A"].contains(&&*text)
        {
            return Ok(());
        }
        self.count += 1;
        if place.row.max(place.column) > MOST_LINES || self.count > MOST_CELLS {
            return Err(format!(
                "{place}: a table has at most {MOST_LINES} rows and columns, and {MOST_CELLS} cells"
            ));
        }
        self.lines.entry(place.row).or_default().insert(place.column, Cell { text, place });
        Ok(())
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.lines.values().flat_map(Line::values)
    }

    pub fn transposed(&self) -> Self {
        let mut lines = BTreeMap::<usize, Line>::new();
        for cell in self.cells() {
            lines.entry(cell.place.column).or_default().insert(cell.place.row, cell.clone());
        }
        Self { lines, count: self.count }
    }
}
