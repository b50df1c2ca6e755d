//! Finds the table in a grid: its commons, its segment pins, and the labels where they cross.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    Notes,
    grid::{Cell, Grid, Line},
    label::{self, Pin, common, is_pin_heading},
};
use crate::Outcome;

/// By the table's own numbers.
#[derive(Default)]
pub struct Table {
    pub segment_pins: BTreeMap<u32, (Pin, Cell)>,
    pub commons: BTreeMap<u32, Cell>,
    /// The glass's pins that are commons.
    pub common_pins: BTreeSet<u32>,
    /// By pin and common.
    pub labels: BTreeMap<(u32, u32), Cell>,
    pub notes: Notes,
}

fn distinct_commons(line: &Line) -> usize {
    line.values().filter_map(|cell| Some(common(&cell.text)?.number)).collect::<BTreeSet<_>>().len()
}

fn most_commons_in_a_line(grid: &Grid) -> usize {
    grid.lines.values().map(distinct_commons).max().unwrap_or(0)
}

/// How much a grid looks like a pin table: 0 for not at all.
pub fn likeness(grid: &Grid) -> usize {
    most_commons_in_a_line(grid).max(most_commons_in_a_line(&grid.transposed()))
}

pub fn find(grid: &Grid) -> Outcome<Table> {
    let transposed = grid.transposed();
    match (most_commons_in_a_line(grid), most_commons_in_a_line(&transposed)) {
        (0, _) => Err(match grid.cells().next() {
            Some(first) => format!(
                "no row or column names the commons, as in COM0, COM1; the text begins with {first}"
            ),
            None => "row 1, column 1: there is no table".to_owned(),
        }),
        (across, down) if across > down => read(grid),
        (across, down) if across < down => read(&transposed),
        _ => read(grid).or_else(|_| read(&transposed)),
    }
}

/// The commons are across a header, and the pins go down. More pieces may be below or beside it.
fn read(grid: &Grid) -> Outcome<Table> {
    let enough = most_commons_in_a_line(grid).min(2);
    let lines: Vec<_> = grid.lines.values().collect();
    let first = lines.iter().position(|line| distinct_commons(line) >= enough).unwrap_or(0);
    let is_header = |line: &Line| {
        distinct_commons(line) >= enough
            && (enough > 1 || !line.values().any(|cell| label::pin(&cell.text).is_some()))
    };
    let mut table = Table::default();
    for block in lines[first..].chunk_by(|_, next| !is_header(next)) {
        let (header, body) = (block[0], &block[1..]);
        for piece in pieces(header, body)? {
            table.add(&piece, header, body)?;
        }
    }
    match table.commons.values().next() {
        Some(first) if table.labels.is_empty() => Err(format!("there is no label under {first}")),
        _ => Ok(table),
    }
}

struct Piece {
    pin_column: usize,
    /// By the common's number.
    columns: BTreeMap<u32, usize>,
}

/// For each column that has pins in it, whether they are written as SEGs, and how many there are.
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

fn pieces(header: &Line, body: &[&Line]) -> Outcome<Vec<Piece>> {
    let pins = pin_columns(header, body);
    let title = |column: &usize| header.get(column).map_or("", |cell| &cell.text);
    let rank = |&(column, &(are_chips, count)): &(&usize, &(bool, usize))| {
        (are_chips, is_pin_heading(title(column)), count)
    };
    let (mut pieces, mut previous) = (Vec::<Piece>::new(), 0);
    for (&column, cell) in header {
        let Some(number) = common(&cell.text).map(|common| common.number) else { continue };
        match pieces.last_mut() {
            Some(piece) if !piece.columns.contains_key(&number) => {
                piece.columns.extend([(number, column)])
            }
            Some(piece) => {
                let is_alike = |(other, kind): &(&usize, &(bool, usize))| {
                    kind.0 == pins[&piece.pin_column].0 && title(other) == title(&piece.pin_column)
                };
                let (&pin_column, _) =
                    pins.range(previous..column).rfind(is_alike).ok_or_else(|| {
                        format!(
                            "{cell} doubles {}; one of them is a misprint",
                            header[&piece.columns[&number]]
                        )
                    })?;
                pieces.push(Piece { pin_column, columns: [(number, column)].into() });
            }
            None => {
                let (&pin_column, _) = (pins.range(..column).max_by_key(rank))
                    .or_else(|| pins.range(column..).max_by_key(rank))
                    .ok_or_else(|| {
                        format!(
                            "{cell} is a common, but no pin numbers cross it, such as 1 or SEG0"
                        )
                    })?;
                pieces.push(Piece { pin_column, columns: [(number, column)].into() });
            }
        }
        previous = column;
    }
    Ok(pieces)
}

impl Table {
    fn add(&mut self, piece: &Piece, header: &Line, body: &[&Line]) -> Outcome<()> {
        for (&number, column) in &piece.columns {
            self.commons.entry(number).or_insert_with(|| header[column].clone());
            self.common_pins.extend(common(&header[column].text).and_then(|common| common.pin));
        }
        let mut has_begun = false;
        for line in body {
            let labels = piece
                .columns
                .iter()
                .filter_map(|(&number, column)| Some((number, line.get(column)?)));
            let (own_pins, labels): (Vec<_>, Vec<_>) =
                labels.partition(|(_, cell)| common(&cell.text).is_some());
            let pin_cell = line.get(&piece.pin_column);
            let Some((pin, pin_cell)) =
                pin_cell.and_then(|cell| Some((label::pin(&cell.text)?, cell)))
            else {
                // A second header may name the RAM's bits, as D3 D2 D1 D0.
                let is_header = !has_begun
                    && labels
                        .iter()
                        .all(|(_, cell)| cell.text.starts_with('D') && cell.text.len() == 2);
                let is_stroke = |cell: &Cell| {
                    label::parts(&cell.text).iter().any(|part| part.letters.len() == 1)
                };
                if let Some((_, cell)) =
                    labels.iter().find(|(_, cell)| !is_header && is_stroke(cell))
                {
                    return Err(format!("{cell} has no pin number"));
                }
                let skipped = labels
                    .first()
                    .map(|(_, cell)| format!("{cell} has no pin number, so its line is not read"));
                self.notes.extend(skipped);
                continue;
            };
            has_begun = true;
            if labels.is_empty() && !own_pins.is_empty() {
                self.common_pins.insert(pin.number);
                continue;
            }
            if let Some((_, cell)) = own_pins.first() {
                return Err(format!("{cell} is a common, on a pin that has segments too"));
            }
            self.segment_pins.entry(pin.number).or_insert_with(|| (pin, pin_cell.clone()));
            for (number, cell) in labels {
                if let Some(first) = self.labels.insert((pin.number, number), cell.clone()) {
                    return Err(format!("{cell} is on the same pin and common as {first}"));
                }
            }
        }
        Ok(())
    }
}
