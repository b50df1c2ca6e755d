//! A table as a clean CSV, which imports to the same map.

use std::collections::BTreeMap;

use super::table::Table;
use crate::import::grid::Cell;

fn field(cell: &Cell) -> String {
    let text: String = cell.written.chars().filter(|c| !c.is_control()).collect();
    // A spreadsheet must not take it for a formula, and the importer takes the quotes off again.
    let text = if text.starts_with(['=', '+', '-', '@']) { format!("'{text}'") } else { text };
    if text.contains([',', '"', ';', '|']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}

/// A label that has no place gets a row of its own at the end, with `?` for its pin.
pub fn csv(table: &Table) -> String {
    let commons: Vec<u32> =
        if table.commons.is_empty() { vec![0] } else { table.commons.keys().copied().collect() };
    let row = |pin: String, cell: &dyn Fn(u32) -> Option<String>| {
        commons.iter().fold(pin, |row, &common| row + "," + &cell(common).unwrap_or_default())
    };
    let mut pins = BTreeMap::new();
    for (&number, (pin, _)) in &table.segment_pins {
        let name = if pin.is_chips { format!("SEG{number}") } else { number.to_string() };
        pins.insert(
            (number, true),
            row(name, &|common| table.labels.get(&(number, common)).map(field)),
        );
    }
    for &number in &table.common_pins {
        pins.insert(
            (number, false),
            row(number.to_string(), &|common| (common == commons[0]).then(|| "COM".to_owned())),
        );
    }
    let unplaced = table.unplaced.iter().map(|(own, cell)| {
        let own = own.filter(|own| commons.contains(own)).unwrap_or(commons[0]);
        let row = row("?".to_owned(), &|common| (common == own).then(|| field(cell)));
        format!("{row},from row {} column {}", cell.place.row, cell.place.column)
    });
    let header = row("Pin".to_owned(), &|common| Some(format!("COM{common}")));
    [header].into_iter().chain(pins.into_values()).chain(unplaced).collect::<Vec<_>>().join("\n")
}
