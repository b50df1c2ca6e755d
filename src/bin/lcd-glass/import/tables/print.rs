//! `--as-csv`: prints the table as it was read, as a clean CSV that imports to the same map.

use std::collections::{BTreeMap, BTreeSet};

use super::{Cut, Evidence, Layout, table::Table};
use crate::import::{files::Sheet, grid::Cell, label};

fn field(cell: &Cell) -> String {
    let text: String = cell.written.chars().filter(|c| !c.is_control()).collect();
    // Quote text that a spreadsheet would take for a formula. The importer removes these quotes again.
    let text = if text.starts_with(['=', '+', '-', '@']) { format!("'{text}'") } else { text };
    if text.contains([',', '"', ';', '|']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// Prints a file's cells as CSV in their own rows and columns, for when no pin table was found in it.
fn cells_as_found(sheet: &Sheet) -> String {
    // Prefer cells that were split at separators, because only separators show for certain where a cell is empty.
    let merit = |cut: &&Cut| {
        let names = cut.grid.cells().filter(|cell| !label::parts(&cell.text).is_empty()).count();
        (names << usize::from(cut.evidence >= Evidence::Tabs), cut.grid.cells().count())
    };
    let is_plain = |cut: &&Cut| matches!(cut.layout, None | Some(Layout::ByElectrode));
    let best = sheet.cuts.iter().filter(is_plain).max_by_key(merit);
    let lines = sheet.vocabulary.rows.iter().map(|(row, words)| {
        let Some(line) = best.and_then(|cut| cut.grid.lines.get(row)) else {
            return Vec::from_iter(words.iter().map(field)).join(",");
        };
        let columns = 1..=line.keys().max().copied().unwrap_or(0);
        Vec::from_iter(columns.map(|at| line.get(&at).map_or(String::new(), field))).join(",")
    });
    Vec::from_iter(lines).join("\n")
}

/// Prints the table as CSV. A label whose pin is unknown gets a row at the end, with `?` as its pin.
pub fn csv(sheet: &Sheet, table: &Table) -> String {
    if table.labels.is_empty() || table.commons.is_empty() {
        return cells_as_found(sheet);
    }
    let commons: Vec<u32> = table.commons.keys().copied().collect();
    let row = |pin: String, cell: &dyn Fn(u32) -> Option<String>| {
        commons.iter().fold(pin, |row, &common| row + "," + &cell(common).unwrap_or_default())
    };
    let mut pins = BTreeMap::new();
    for (&number, (pin, _)) in &table.segment_pins {
        let name = if pin.is_chips { format!("SEG{number}") } else { number.to_string() };
        let label = |common| table.labels.get(&(number, common)).map(field);
        pins.insert((number, true), row(name, &label));
    }
    for &number in &table.common_pins {
        let label = |common| (common == commons[0]).then(|| "COM".to_owned());
        pins.insert((number, false), row(number.to_string(), &label));
    }
    let unplaced = table.unplaced.iter().map(|(own, cell)| {
        let own = own.filter(|own| commons.contains(own)).unwrap_or(commons[0]);
        let row = row("?".to_owned(), &|common| (common == own).then(|| field(cell)));
        format!("{row},from row {} column {}", cell.place.row, cell.place.column)
    });
    let header = row("Pin".to_owned(), &|common| Some(format!("COM{common}")));
    let csv =
        Vec::from_iter([header].into_iter().chain(pins.into_values()).chain(unplaced)).join("\n");
    // A refused table may have been misread. So after its CSV, list the words of its lines that the CSV does not have.
    let printed: BTreeSet<_> = csv.split([',', '\n', ' ', '"', '\'', '/', '(', ')']).collect();
    let rows = BTreeSet::from_iter(table.labels.values().map(|cell| cell.place.row));
    let words = rows.iter().filter_map(|row| sheet.vocabulary.rows.get(row)).flatten();
    let words = words.filter(|it| !table.explained.contains(&(it.place.row, it.text.clone())));
    let left = words
        .filter(|it| !it.written.split('/').all(|part| printed.contains(part.trim_matches('-'))));
    match Vec::from_iter(left.map(Cell::escaped)).join(" ") {
        left if left.is_empty() || table.fault.is_none() => csv,
        left => format!("{csv}\nnot read: {left}"),
    }
}
