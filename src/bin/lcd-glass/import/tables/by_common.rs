//! Reads the layout with a line for each common, below a header of pin numbers. The common's name may be in any column
//! of its line. A wide table may continue in more pieces below.

use std::collections::{BTreeMap, BTreeSet};

use super::{by_pin::distinct_commons, table::Table};
use crate::import::{
    grid::{Cell, Grid, Line},
    label::{self, Pin},
};

/// How many lines above the first row may be the header. A table may have several lines of pin names there.
const HEADER_LINES: usize = 3;

/// The cells that are pin numbers, by their index. If some are written like SEG3, only those count as pins.
pub fn pins<'a>(
    cells: impl IntoIterator<Item = (usize, &'a Cell)>,
) -> BTreeMap<usize, (Pin, &'a Cell)> {
    let pins =
        cells.into_iter().filter_map(|(at, cell)| Some((at, (label::pin(&cell.text)?, cell))));
    let mut pins = BTreeMap::from_iter(pins);
    if pins.values().filter(|(pin, _)| pin.is_chips).count() >= 2 {
        pins.retain(|_, (pin, _)| pin.is_chips);
    }
    pins
}

/// Chooses the header: of the lines just above the rows, the one that looks most like a list of pin numbers.
pub fn header<L>(above: &[L], cells: impl Fn(&L) -> Vec<&Cell>) -> Option<&L> {
    let lines = &above[above.len().saturating_sub(HEADER_LINES)..];
    let ranked = lines.iter().filter_map(|line| Some((rank(&cells(line))?, line)));
    ranked.max_by_key(|&(rank, _)| rank).map(|(_, line)| line)
}

/// Scores a line as a header of pins: are its pins SEGs, are they all different, and is there a title like "Pin"?
fn rank(cells: &[&Cell]) -> Option<(bool, bool, bool)> {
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
    let (mut table, mut pins) = (Table::default(), None);
    for run in lines.chunk_by(|one, next| is_row(one) == is_row(next)) {
        if is_row(run[0]) {
            pins.inspect(|pins: &&&Line| read_piece(pins, run, &mut table));
        } else {
            pins = header(run, |line| line.values().collect()).or(pins);
            for (title, line) in run.iter().filter_map(|line| Some((line.values().next()?, line))) {
                let cells = line.iter().skip(1).filter(|_| label::is_misprint(&title.text));
                cells.for_each(|(&column, cell)| table.leave((column, cell), Some(title), false));
            }
        }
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
            let cure = "the header has slipped; put `Pin` before it";
            table.refuse(|| format!("{pin_cell} heads the commons, so {cure}"));
        }
        table.add_pin(pin, &cells);
    }
}
