//! A pin table as it was read. Its pins and commons have the file's numbers, and not yet the chip's.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::{
    grid::Cell,
    label::{self, DigitName, Pin},
    notes::Notes,
};

/// What was read from a pin table. Reading goes on after a fault, so that `--as-csv` can print as much as possible.
#[derive(Default)]
pub struct Table {
    pub segment_pins: BTreeMap<u32, (Pin, Cell)>,
    pub commons: BTreeMap<u32, Cell>,
    /// The numbers of the glass's pins that carry a common, and so have no segments.
    pub common_pins: BTreeSet<u32>,
    /// Each label, by the numbers of its pin and its common.
    pub labels: BTreeMap<(u32, u32), Cell>,
    /// Labels whose pin was not found, each with its common if that is known.
    pub unplaced: Vec<(Option<u32>, Cell)>,
    /// The row and text of each cell that is known to be no label, such as a pin number P1. The audit ignores these.
    pub explained: BTreeSet<(usize, String)>,
    /// The rows of the file that belong to this table.
    pub rows: BTreeSet<usize>,
    /// Whether this is a pin list, with all of a pin's labels in one cell. Such lists may continue in a second column.
    pub is_a_list: bool,
    /// The first reason that was found to refuse the table.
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

    /// Handles a cell outside the columns of labels and pins. It is refused if it may be a label, and otherwise
    /// skipped.
    pub fn leave(
        &mut self,
        (column, cell): (usize, &Cell),
        title: Option<&Cell>,
        is_among_labels: bool,
    ) {
        let is_name = label::common(&cell.text).is_some() || cell.text.parse::<f64>().is_ok();
        let heading = title.map_or("", |title| &title.text);
        let is_port = label::is_port_heading(heading);
        // A label in a column with no common is refused. Here that is done for icons; the audit does it for strokes.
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

    /// Scores this parse of the file: how many digits have all the strokes A to G, and how many labels are strokes.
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

    /// Compares two attempts to read the same file, and finds a label that they put on different pins or commons.
    pub fn difference(&self, other: &Self) -> Option<Cell> {
        let keys = self.labels.keys().chain(other.labels.keys());
        keys.map(|key| [self, other].map(|table| table.labels.get(key)))
            .find(|[ours, theirs]| ours.map(|it| &it.text) != theirs.map(|it| &it.text))
            .and_then(|[ours, theirs]| ours.or(theirs).cloned())
    }
}
