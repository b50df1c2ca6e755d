//! A pin table as it was read, with the file's numbers for pins and commons and not yet the chip's.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::{
    grid::Cell,
    label::{self, DigitName, Pin},
    notes::Notes,
};

/// A reader goes on after a fault, so that the user gets as much as it can find.
#[derive(Default)]
pub struct Table {
    pub segment_pins: BTreeMap<u32, (Pin, Cell)>,
    pub commons: BTreeMap<u32, Cell>,
    /// The glass's pins that are commons.
    pub common_pins: BTreeSet<u32>,
    /// Each label, by the numbers of its pin and its common.
    pub labels: BTreeMap<(u32, u32), Cell>,
    /// Labels that have no place, and their common if that is known.
    pub unplaced: Vec<(Option<u32>, Cell)>,
    /// The rows and texts of cells that are no labels, whatever they look like.
    pub explained: BTreeSet<(usize, String)>,
    /// The file's rows that it covers.
    pub rows: BTreeSet<usize>,
    /// It has no header of commons, so more pins may stand anywhere beside those that were read.
    pub is_a_list: bool,
    /// The first reason to refuse it.
    pub fault: Option<String>,
    pub notes: Notes,
    pub unread_columns: BTreeSet<usize>,
}

/// A digit whose seven strokes are on fewer electrodes than this has been misread.
pub const FEWEST_ELECTRODES: usize = 5;

impl Table {
    pub fn refuse(&mut self, reason: impl FnOnce() -> String) {
        self.fault.get_or_insert_with(reason);
    }

    pub fn explain(&mut self, cell: &Cell) {
        self.rows.insert(cell.place.row);
        self.explained.insert((cell.place.row, cell.text.clone()));
    }

    pub fn add_common(&mut self, cell: &Cell) {
        let Some(common) = label::common(&cell.text) else { return };
        self.explain(cell);
        self.commons.entry(common.number).or_insert_with(|| cell.clone());
        self.common_pins.extend(common.pin);
    }

    /// Adds a pin and its labels, each with the number of its common.
    pub fn add_pin(&mut self, (pin, pin_cell): (Pin, &Cell), cells: &[(u32, &Cell)]) {
        self.explain(pin_cell);
        self.rows.extend(cells.iter().map(|(_, cell)| cell.place.row));
        let is_common = |cell: &Cell| label::common(&cell.text).is_some();
        if !cells.is_empty()
            && cells.iter().all(|(_, cell)| is_common(cell) || label::is_bare_common(&cell.text))
        {
            self.common_pins.insert(pin.number);
            return;
        }
        self.segment_pins.entry(pin.number).or_insert_with(|| (pin, pin_cell.clone()));
        for &(common, cell) in cells {
            if is_common(cell) {
                self.refuse(|| format!("{cell} is a common, on a pin that has segments too"));
            } else if let Some(first) = self.labels.get(&(pin.number, common)).cloned() {
                self.refuse(|| format!("{cell} is on the same pin and common as {first}"));
                self.unplaced.push((Some(common), cell.clone()));
            } else {
                self.labels.insert((pin.number, common), cell.clone());
            }
        }
    }

    /// Skips a cell whose column has neither labels nor pins, or refuses it if it may be a label.
    pub fn leave(
        &mut self,
        (column, cell): (usize, &Cell),
        title: Option<&Cell>,
        is_among_labels: bool,
    ) {
        let is_name = label::common(&cell.text).is_some() || cell.text.parse::<f64>().is_ok();
        let heading = title.map_or("", |title| &title.text);
        let is_port = label::is_port_heading(heading);
        // A stroke is left for the audit to refuse, since its message is clearer.
        let is_icon = label::parts(&cell.text).iter().all(|part| part.basic_strokes().is_empty());
        let is_misplaced = match title {
            Some(_) => (is_among_labels || label::is_misprint(heading)) && is_icon && !is_port,
            None => is_among_labels,
        };
        if label::is_address_heading(heading) || is_port && label::pin(&cell.text).is_some() {
            self.explain(cell);
        } else if is_misplaced && !is_name {
            self.refuse(|| format!("{cell} is among the labels, but under no common or pin"));
            self.unplaced.push((None, cell.clone()));
        }
        if self.unread_columns.insert(column) {
            self.notes.skipped_columns.push(format!("the column of {cell}"));
        }
    }

    /// How many digits have all the strokes a to g, and how many labels are strokes at all.
    pub fn wholeness(&self) -> (usize, usize) {
        let mut digits = BTreeMap::<DigitName, (BTreeSet<char>, BTreeSet<(u32, u32)>)>::new();
        for (&electrode, cell) in &self.labels {
            for part in
                label::parts(&cell.text).iter().filter(|part| !part.basic_strokes().is_empty())
            {
                let (strokes, electrodes) = digits.entry(part.digit.clone()).or_default();
                strokes.extend(part.basic_strokes());
                electrodes.insert(electrode);
            }
        }
        let whole = digits.values().filter(|(strokes, electrodes)| {
            strokes.len() == 7 && electrodes.len() >= FEWEST_ELECTRODES
        });
        (whole.count(), digits.values().map(|(_, electrodes)| electrodes.len()).sum())
    }

    /// A label that only one of the two readings has in its place.
    pub fn difference(&self, other: &Self) -> Option<Cell> {
        let keys = self.labels.keys().chain(other.labels.keys());
        keys.map(|key| [self, other].map(|table| table.labels.get(key)))
            .find(|[ours, theirs]| ours.map(|it| &it.text) != theirs.map(|it| &it.text))
            .and_then(|[ours, theirs]| ours.or(theirs).cloned())
    }
}
