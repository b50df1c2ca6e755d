//! The layout with a line for each pin, below a header of commons. A long table may be split into
//! pieces, which are below or beside each other.

use std::collections::{BTreeMap, BTreeSet};

use super::table::Table;
use crate::import::{
    grid::{Cell, Grid, Line},
    label::{self, common, is_pin_heading},
};

pub fn distinct_commons<'a>(cells: impl IntoIterator<Item = &'a Cell>) -> usize {
    let numbers = cells.into_iter().filter_map(|cell| Some(common(&cell.text)?.number));
    BTreeSet::from_iter(numbers).len()
}

pub fn read(grid: &Grid) -> Option<Table> {
    let commons = |line: &Line| distinct_commons(line.values());
    let enough = grid.lines.values().map(commons).max()?.clamp(1, 2);
    let lines: Vec<_> = grid.lines.values().collect();
    let first = lines.iter().position(|line| commons(line) >= enough)?;
    let is_header = |line: &Line| {
        commons(line) >= enough
            && (enough > 1 || !line.values().any(|cell| label::pin(&cell.text).is_some()))
    };
    let mut table = Table::default();
    for block in lines[first..].chunk_by(|_, next| !is_header(next)) {
        let (header, body) = (block[0], &block[1..]);
        let pieces = pieces(header, body, &mut table);
        pieces.iter().for_each(|piece| piece.read(header, body, &mut table));
        leave_the_rest(&pieces, header, body, &mut table);
    }
    Some(table)
}

struct Piece {
    pin_column: Option<usize>,
    /// The columns of labels, each with its common's number.
    columns: BTreeMap<usize, u32>,
}

/// For each column that has pin numbers: whether they are written like SEG3, and how many there are.
fn pin_columns(header: &Line, body: &[&Line]) -> BTreeMap<usize, (bool, usize)> {
    let mut columns = BTreeMap::<usize, (bool, usize)>::new();
    for (column, cell) in body.iter().copied().flatten() {
        if let Some(pin) = label::pin(&cell.text)
            && header.get(column).is_none_or(|title| common(&title.text).is_none())
        {
            let (are_chips, count) = columns.entry(*column).or_default();
            (*are_chips, *count) = (*are_chips || pin.is_chips, *count + 1);
        }
    }
    columns
}

/// Finds the tables that stand side by side. A new one begins where a common's heading repeats after a column of pins.
fn pieces(header: &Line, body: &[&Line], table: &mut Table) -> Vec<Piece> {
    let pins = pin_columns(header, body);
    let title = |column: &usize| header.get(column).map_or("", |cell| &cell.text);
    let rank = |&(column, &(are_chips, count)): &(&usize, &(bool, usize))| {
        (are_chips, is_pin_heading(title(column)), count)
    };
    let (mut pieces, mut previous) = (Vec::<Piece>::new(), 0);
    for (&column, cell) in header {
        let Some(number) = common(&cell.text).map(|common| common.number) else { continue };
        let new_piece = |pin_column| Piece { pin_column, columns: [(column, number)].into() };
        let between = std::mem::replace(&mut previous, column)..column;
        let Some(piece) = pieces.last_mut() else {
            let [left, right] =
                [pins.range(..column), pins.range(column..)].map(|it| it.max_by_key(rank));
            pieces.push(new_piece(left.or(right).map(|(&column, _)| column)));
            continue;
        };
        let is_alike = |(other, kind): &(&usize, &(bool, usize))| {
            piece
                .pin_column
                .is_some_and(|first| kind.0 == pins[&first].0 && title(other) == title(&first))
        };
        let twin = piece
            .columns
            .iter()
            .find(|&(_, &other)| other == number)
            .map(|(twin, _)| &header[twin]);
        match (twin, pins.range(between).rfind(is_alike)) {
            (Some(_), Some((&pin_column, _))) => pieces.push(new_piece(Some(pin_column))),
            (Some(twin), None) => {
                table.refuse(|| format!("{cell} doubles {twin}; one of them is a misprint"));
                piece.columns.insert(column, number);
            }
            (None, _) => _ = piece.columns.insert(column, number),
        }
    }
    pieces
}

impl Piece {
    fn pin<'a>(&self, line: &'a Line) -> Option<(label::Pin, &'a Cell)> {
        let cell = line.get(&self.pin_column?)?;
        Some((label::pin(&cell.text)?, cell))
    }

    fn read(&self, header: &Line, body: &[&Line], table: &mut Table) {
        self.columns.keys().for_each(|column| table.add_common(&header[column]));
        if let Some((_, corner)) = self.pin(header).filter(|_| self.columns.len() > 1) {
            table.refuse(|| {
                format!("{corner} heads the pins, so the header has slipped; put `Pin` before it")
            });
        }
        if let (None, Some(first)) = (self.pin_column, self.columns.keys().next()) {
            let cell = &header[first];
            table.refuse(|| format!("{cell} is a common, but no pin numbers cross it"));
        }
        let has_pin = |line: &&Line| self.pin(line).is_some();
        let (first, last) = (body.iter().position(has_pin), body.iter().rposition(has_pin));
        for (index, line) in body.iter().enumerate() {
            let cells: Vec<_> = line
                .iter()
                .filter_map(|(column, cell)| Some((*self.columns.get(column)?, cell)))
                .collect();
            match self.pin(line) {
                Some((pin, cell)) if names_only_a_common(line, header) => {
                    table.explain(cell);
                    table.common_pins.insert(pin.number);
                }
                Some(pin) => table.add_pin(pin, &cells),
                None if first > Some(index) && cells.iter().all(|(_, cell)| names_a_bit(cell)) => {
                    cells.iter().for_each(|(_, cell)| table.explain(cell));
                }
                None => {
                    let is_among_pins = first < Some(index) && Some(index) < last;
                    let own = self.pin_column.and_then(|column| line.get(&column));
                    let is_misprint = own.is_some_and(|cell| label::is_misprint(&cell.text));
                    read_without_a_pin(&cells, is_among_pins || is_misprint, table)
                }
            }
        }
    }
}

/// Whether a cell names a bit of the RAM, such as D3. Some tables have a second header line of those.
fn names_a_bit(cell: &Cell) -> bool {
    matches!(cell.text.as_bytes(), [b'D', b'0'..=b'9'] | [b'B', b'I', b'T', ..])
}

/// Whether a line only says which pin a common is on, as "PB4 COM0" does, and has no labels.
fn names_only_a_common(line: &Line, header: &Line) -> bool {
    let has_common = |cell: &Cell| cell.text.split([' ', '/']).any(|word| common(word).is_some());
    let is_beside = |column| header.get(column).is_none_or(|title| common(&title.text).is_none());
    line.keys().all(is_beside) && line.values().any(has_common)
}

/// Handles a line that has no pin number. Among the table's rows it is refused; above or below them it may be a note.
fn read_without_a_pin(cells: &[(u32, &Cell)], is_among_pins: bool, table: &mut Table) {
    let labels = || {
        cells
            .iter()
            .filter(|(_, cell)| common(&cell.text).is_none() && !label::is_bare_common(&cell.text))
    };
    let is_stroke =
        |cell: &Cell| label::parts(&cell.text).iter().any(|part| part.letters.len() == 1);
    if let Some((_, cell)) = labels().find(|(_, cell)| is_among_pins || is_stroke(cell)) {
        table.refuse(|| format!("{cell} has no pin number"));
        table.unplaced.extend(labels().map(|&(number, cell)| (Some(number), cell.clone())));
    } else if let Some((_, cell)) = labels().next() {
        table.notes.skipped_cells.push(cell.to_string());
    }
}

fn leave_the_rest(pieces: &[Piece], header: &Line, body: &[&Line], table: &mut Table) {
    let read: BTreeSet<_> =
        pieces.iter().flat_map(|piece| piece.columns.keys().chain(&piece.pin_column)).collect();
    let is_among_labels = |column: usize| {
        pieces.iter().any(|piece| {
            piece.columns.range(..column).next().and(piece.columns.range(column..).next()).is_some()
        })
    };
    for line in body.iter().filter(|line| pieces.iter().any(|piece| piece.pin(line).is_some())) {
        for (&column, cell) in line.iter().filter(|(column, _)| !read.contains(column)) {
            table.leave((column, cell), header.get(&column), is_among_labels(column));
        }
    }
}
