//! Reads the layout with a line for each pin and all its labels in one cell, such as `1D/1E/1G/1F`. On a glass with one
//! common, that cell has one label. Several such lists may stand side by side.

use std::collections::{BTreeMap, BTreeSet};

use super::{by_pin::distinct_commons, table::Table};
use crate::import::{
    grid::{Cell, Grid, Line},
    label::{self, Pin},
    vocabulary::Vocabulary,
};

type Namer = fn(&str) -> Option<Pin>;

struct Entry<'a> {
    pin: (Pin, &'a Cell),
    carried: Option<&'a Cell>,
}

pub fn read(grid: &Grid, vocabulary: &Vocabulary) -> Option<Table> {
    let mut lines_with_strokes = BTreeMap::<usize, Vec<&Line>>::new();
    for line in grid.lines.values() {
        for (&column, _) in line.iter().filter(|(_, cell)| vocabulary.has_stroke(&cell.text)) {
            lines_with_strokes.entry(column).or_default().push(line);
        }
    }
    // A column with only one stroke in it is probably a remark.
    lines_with_strokes.retain(|_, lines| lines.len() > 1);
    let (mut entries, mut previous) = (Vec::new(), 0);
    for (&column, lines) in &lines_with_strokes {
        let pins = pin_column(grid, lines, previous..column)?;
        entries.extend(piece(grid, lines, pins, column));
        previous = column + 1;
    }
    let table = (!entries.is_empty()).then(|| tabulate(&entries, grid))?;
    // If a file names several commons but each pin seems to have one label, only one column of its table was read.
    let beside_strokes = lines_with_strokes.values().flatten().flat_map(|line| line.values());
    let has_commons = distinct_commons(beside_strokes) > 1
        || grid.lines.values().any(|line| distinct_commons(line.values()) > 1);
    (table.commons.len() > 1 || !has_commons).then_some(table)
}

/// Chooses which column in `among` has the pin numbers. It must have a different pin on most of `lines`.
fn pin_column(
    grid: &Grid,
    lines: &[&Line],
    among: std::ops::Range<usize>,
) -> Option<(usize, Namer)> {
    let ranked = |namer: Namer| {
        let columns = lines[0].range(among.clone()).filter_map(|(&column, first)| {
            let pins: Vec<_> =
                lines.iter().filter_map(|line| namer(&line.get(&column)?.text)).collect();
            let numbers: BTreeSet<_> = pins.iter().map(|pin| pin.number).collect();
            let titles =
                grid.lines.range(..first.place.row).rev().filter_map(|(_, line)| line.get(&column));
            let is_titled = titles
                .take(1)
                .any(|title| label::is_pin_heading(&title.text) && namer(&title.text).is_none());
            let is_plain = first.text.starts_with(|c: char| c.is_ascii_digit());
            (2 * numbers.len() > lines.len())
                .then(|| ((numbers.len(), pins[0].is_chips, is_plain, is_titled), column))
        });
        columns.max().map(|(_, column)| (column, namer))
    };
    ranked(label::pin).or_else(|| ranked(label::pin_by_any_name))
}

/// Reads the pin and the labels on each line of one column of pins. Blocks with no stroke or common are ignored.
fn piece<'a>(
    grid: &'a Grid,
    with_strokes: &[&Line],
    (pins, namer): (usize, Namer),
    column: usize,
) -> Vec<Entry<'a>> {
    let strokes: BTreeSet<_> = with_strokes.iter().map(|line| line[&column].place).collect();
    // Collect the prefixes of the real pins, such as "SEG", so that a number in a title is not taken for a pin.
    let stems: BTreeSet<_> =
        with_strokes.iter().filter_map(|line| Some(label::stem(&line.get(&pins)?.text))).collect();
    let entry = |line: &'a Line| {
        let cell = line.get(&pins).filter(|cell| stems.contains(label::stem(&cell.text)))?;
        let is_prose = line.range(..pins).filter(|(_, word)| word.is_prose()).count() > 1;
        let entry = Entry { pin: (namer(&cell.text)?, cell), carried: line.get(&column) };
        (!is_prose || entry.carried.is_some_and(|it| strokes.contains(&it.place))).then_some(entry)
    };
    let belongs = |entry: &Entry<'_>| {
        entry.carried.is_some_and(|cell| strokes.contains(&cell.place) || is_common(cell))
    };
    let lines: Vec<_> = grid.lines.values().collect();
    let runs = lines.split(|line| entry(line).is_none());
    let runs = runs.map(|run| run.iter().filter_map(|line| entry(line)).collect::<Vec<_>>());
    runs.filter(|run| run.iter().any(belongs)).flatten().collect()
}

fn is_common(cell: &Cell) -> bool {
    label::common(&cell.text).is_some() || label::is_bare_common(&cell.text)
}

fn split(cell: &Cell) -> Vec<&str> {
    let separator =
        ['/', ',', ';', '、'].into_iter().find(|&separator| cell.written.contains(separator));
    cell.written.split(separator.unwrap_or('/')).collect()
}

/// Says which common each of a line's labels is on. A heading such as `COM3/COM2/COM1/COM0` gives the order; without
/// one, the lowest common is first.
fn commons(entries: &[Entry<'_>], grid: &Grid, table: &mut Table) -> Vec<u32> {
    let (own, lists): (Vec<&Cell>, Vec<&Cell>) =
        entries.iter().filter_map(|entry| entry.carried).partition(|cell| is_common(cell));
    let heading = grid.cells().find_map(|cell| {
        let names = split(cell).into_iter().map(|name| Cell::new(cell.place, name));
        let names =
            names.map(|name| name.and_then(|name| Some((label::common(&name.text)?.number, name))));
        names.collect::<Option<Vec<_>>>().filter(|names| names.len() > 1)
    });
    if let Some(names) = heading {
        names.iter().for_each(|(_, name)| table.add_common(name));
        return names.into_iter().map(|(number, _)| number).collect();
    }
    own.iter().for_each(|cell| table.add_common(cell));
    if let (true, Some(first)) = (table.commons.is_empty(), lists.first()) {
        let longest = lists.iter().map(|cell| split(cell).len()).max().unwrap_or(1);
        let is_static = own.len() == 1
            || lists.iter().filter(|cell| split(cell).len() == longest).count() * 2 < lists.len();
        for number in 0..if is_static { 1 } else { longest.min(64) } {
            Cell::new(first.place, &format!("COM{number}")).inspect(|name| table.add_common(name));
        }
    }
    if table.commons.len() > 1 {
        table.notes.wiring.push("each pin's labels are taken to be in the order of the commons, from the lowest; if not, see --reverse-coms");
    }
    table.commons.keys().copied().collect()
}

fn tabulate(entries: &[Entry<'_>], grid: &Grid) -> Table {
    let mut table = Table { is_a_list: true, ..Table::default() };
    let commons = commons(entries, grid, &mut table);
    for &Entry { pin, carried } in entries {
        let texts = match carried {
            // On a glass with one common, "1A/1D" is one electrode with two strokes, so it is not split.
            Some(cell) if is_common(cell) || commons.len() == 1 => vec![cell.written.as_str()],
            Some(cell) => {
                let (texts, wanted) = (split(cell), commons.len());
                if texts.len() != wanted {
                    table.refuse(|| format!("{cell} has {} labels for {wanted} commons; write - for each empty place", texts.len()));
                }
                texts
            }
            None => Vec::new(),
        };
        let cells: Vec<_> = texts.iter().map(|text| Cell::new(carried?.place, text)).collect();
        let placed: Vec<_> = commons
            .iter()
            .zip(&cells)
            .filter_map(|(&common, cell)| Some((common, cell.as_ref()?)))
            .collect();
        table.add_pin(pin, &placed);
    }
    table
}
