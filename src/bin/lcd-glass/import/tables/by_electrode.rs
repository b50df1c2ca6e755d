//! Reads the layout with a line for each electrode: its label, its pin and its common, in any order. Bare numbers need
//! a header, such as `Label,SEG,COM`.

use std::collections::BTreeMap;

use super::table::Table;
use crate::import::{
    grid::{Cell, Grid, Line},
    label::{self, Pin},
    vocabulary::Vocabulary,
};

fn is_header(line: &Line) -> bool {
    let titles = || line.values().map(|cell| &*cell.text).filter(|text| label::stem(text) == *text);
    // A single cell "SEG/COM" is the top left corner of a grid of pins by commons, which is another layout.
    let heads_pins = |title: &str| label::is_pin_heading(title) && !label::mentions_a_common(title);
    titles().any(label::mentions_a_common) && titles().any(heads_pins)
}

/// Finds the cell of a line that names its common, and gives that cell with its column.
fn common(line: &Line, header: &Line) -> Option<(usize, Cell)> {
    let spelled = line.iter().find(|(_, cell)| label::common(&cell.text).is_some());
    let numbered = || {
        let (&column, _) =
            header.iter().find(|(_, title)| label::mentions_a_common(&title.text))?;
        let cell = line.get(&column)?;
        let number = label::number(&cell.text)?;
        Some((column, Cell::new(cell.place, &format!("COM{number}"))?))
    };
    spelled.map(|(&column, cell)| (column, cell.clone())).or_else(numbered)
}

/// Finds the cell of a line that gives its pin, and that cell's column. It must be written like SEG2, or be under a
/// heading such as "Pin", or be a bare number in a table with no header. Otherwise a label P1 could pass for a pin.
fn pin(line: &Line, header: &Line, label_column: Option<usize>) -> Option<(usize, Pin)> {
    let pins = line.iter().filter_map(|(&column, cell)| {
        let pin = label::pin(&cell.text)?;
        let title = header.get(&column).filter(|_| Some(column) != label_column);
        let title = title.map_or("", |title| &title.text);
        let is_number =
            header.is_empty() && line.len() <= 3 && ["", "PIN"].contains(&label::stem(&cell.text));
        let is_chips = pin.is_chips || title.contains("SEG");
        (pin.is_chips || is_number || label::is_pin_heading(title))
            .then_some((column, Pin { is_chips, ..pin }))
    });
    pins.max_by_key(|(_, pin)| pin.is_chips)
}

pub fn read(grid: &Grid, vocabulary: &Vocabulary) -> Option<Table> {
    let mut strokes_by_column = BTreeMap::<usize, usize>::new();
    for (&column, cell) in grid.lines.values().flatten() {
        *strokes_by_column.entry(column).or_default() +=
            usize::from(vocabulary.has_stroke(&cell.text));
    }
    let most_strokes = strokes_by_column.into_iter().max_by_key(|&(_, strokes)| strokes);
    let label_column = most_strokes.filter(|&(_, strokes)| strokes > 0).map(|(column, _)| column);

    let (mut table, mut header) = (Table::default(), &Line::new());
    for line in grid.lines.values() {
        let (pin, common) = (pin(line, header, label_column), common(line, header));
        if pin.is_none() && common.is_none() && is_header(line) {
            line.values().for_each(|title| table.explain(title));
            header = line;
        }
        // A short line with a pin but no common, or the reverse, is refused. A longer one is taken for prose.
        let is_short = (2..=header.len().max(3)).contains(&line.len());
        let is_an_entry = is_short || line.values().any(|cell| label::is_misprint(&cell.text));
        if is_an_entry && pin.is_some() != common.is_some() {
            let first = line.values().next()?;
            table.refuse(|| format!("the line of {first} lacks a SEG or a COM"));
            table.unplaced.extend(line.values().map(|cell| (None, cell.clone())));
        }
        let Some(((pin_column, pin), (common_column, common))) = pin.zip(common) else { continue };
        let is_free = |column: &usize| ![pin_column, common_column].contains(column);
        let own_column = label_column.filter(is_free).or(line.keys().copied().find(is_free));
        let label = own_column.and_then(|column| line.get(&column));
        table.add_common(&common);
        let number = label::common(&common.text)?.number;
        table.add_pin((pin, &line[&pin_column]), &Vec::from_iter(label.map(|cell| (number, cell))));
        for (&column, cell) in line.iter().filter(|(column, _)| is_free(column)) {
            let title = header.get(&column);
            if Some(column) != own_column {
                table.leave((column, cell), title, label.is_none() && title.is_none());
            }
        }
    }
    // Any text may have a line like "COM1 5" by chance, so require stroke labels, or such lines in most of the file.
    let (_, strokes) = table.wholeness();
    let is_real = strokes > 0 || 2 * table.rows.len() > vocabulary.rows.len();
    (is_real && !table.labels.is_empty()).then_some(table)
}
