//! A line for each common, below a header of pins. The common is named anywhere in its line, so a
//! diagonal of the commons' own pins is enough. More pieces may be below.

use std::collections::{BTreeMap, BTreeSet};

use super::{by_pin::distinct_commons, table::Table};
use crate::import::{
    grid::{Cell, Grid, Line},
    label::{self, Pin},
};

/// A table's pins may have several names, on this many lines.
pub const HEADER_LINES: usize = 3;

/// The pins among `cells`, by their index. If some are written as SEGs, only those are pins.
pub fn pins<'a>(
    cells: impl IntoIterator<Item = (usize, &'a Cell)>,
) -> BTreeMap<usize, (Pin, &'a Cell)> {
    let mut pins: BTreeMap<_, _> = cells
        .into_iter()
        .filter_map(|(index, cell)| Some((index, (label::pin(&cell.text)?, cell))))
        .collect();
    if pins.values().filter(|(pin, _)| pin.is_chips).count() >= 2 {
        pins.retain(|_, (pin, _)| pin.is_chips);
    }
    pins
}

/// How likely a line is the header; `None` if it cannot be.
pub fn rank(cells: &[&Cell]) -> Option<impl Ord + use<>> {
    let pins = pins(cells.iter().copied().enumerate());
    let numbers: BTreeSet<_> = pins.values().map(|(pin, _)| pin.number).collect();
    let is_titled = cells
        .iter()
        .any(|cell| label::is_pin_heading(&cell.text) && label::pin(&cell.text).is_none());
    let are_chips = pins.values().all(|(pin, _)| pin.is_chips);
    (numbers.len() >= 2).then_some((are_chips, numbers.len() == pins.len(), is_titled))
}

pub fn read(grid: &Grid) -> Option<Table> {
    let lines: Vec<_> = grid.lines.values().collect();
    let is_row = |line: &Line| distinct_commons(line.values()) == 1;
    let (mut table, mut above) = (Table::default(), &lines[..0]);
    let mut header = None;
    for run in lines.chunk_by(|one, next| is_row(one) == is_row(next)) {
        if !is_row(run[0]) {
            above = &run[run.len().saturating_sub(HEADER_LINES)..];
            continue;
        }
        let ranked =
            above.iter().filter_map(|&line| Some((rank(&Vec::from_iter(line.values()))?, line)));
        header = ranked.max_by(|one, other| one.0.cmp(&other.0)).map(|(_, line)| line).or(header);
        header.inspect(|header| read_piece(header, run, &mut table));
    }
    Some(table).filter(|table| !table.commons.is_empty())
}

fn read_piece(header: &Line, rows: &[&Line], table: &mut Table) {
    let pins = pins(header.iter().map(|(&column, cell)| (column, cell)));
    let mut carried: BTreeMap<_, Vec<_>> =
        pins.keys().map(|&column| (column, Vec::new())).collect();
    for row in rows {
        let Some((common, name)) =
            row.values().find_map(|cell| Some((label::common(&cell.text)?, cell)))
        else {
            continue;
        };
        table.add_common(name);
        for (&column, cell) in *row {
            match carried.get_mut(&column) {
                Some(cells) => cells.push((common.number, cell)),
                None if label::common(&cell.text).is_some() => {}
                None => {
                    let is_among_labels =
                        pins.range(..column).next().and(pins.range(column..).next()).is_some();
                    table.leave((column, cell), header.get(&column), is_among_labels);
                }
            }
        }
    }
    for (column, cells) in carried {
        let pin @ (_, pin_cell) = pins[&column];
        if distinct_commons(cells.iter().map(|&(_, cell)| cell)) > 1 {
            table.refuse(|| {
                format!(
                    "{pin_cell} heads the commons, so the header has slipped; put `Pin` before it"
                )
            });
        }
        table.add_pin(pin, &cells);
    }
}
