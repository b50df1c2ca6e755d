//! Lists the writes that bring one page of one chip up to date. No I/O.
//!
//! A chip gets its changed bytes, each after an address unless its column counter is already there.
//! An address costs one cycle, as a byte does, so it never pays to send an unchanged byte.

use core::ops::Range;

use super::family::{COLUMNS, SET_COLUMN, SET_PAGE, Words};
use crate::{bus::cycles::Register, frame::differences};

/// A page, an address and every byte. Each further address stands for a byte that is left out.
const MOST_STEPS: usize = 2 + COLUMNS as usize;

/// One write to a chip: a byte, and above it a bit that is set for an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Step(u16);

impl Step {
    pub const fn instruction(byte: u8) -> Self {
        Self(0x100 | byte as u16)
    }

    pub const fn byte(self) -> u8 {
        self.0 as u8
    }

    pub const fn register(self) -> Register {
        if self.0 >> 8 == 0 { Register::Ram } else { Register::Control }
    }
}

/// Lists one chip's steps, page after page of one flush. It compares a band at a time: the four pages
/// that share a frame's words.
pub struct Lister {
    steps: [Step; MOST_STEPS],
    /// The instruction that would set the chip's column counter to where it is already. While that is
    /// not known, this equals no instruction.
    counter: Step,
    /// The rows in which the band has changes, as a mask, and columns that hold all of those.
    rows: u32,
    columns: Range<u8>,
}

impl Lister {
    pub const NEW: Self =
        Self { steps: [Step(0); MOST_STEPS], counter: Step(0), rows: 0, columns: 0..0 };

    /// Finds where a band has changed, and gives its changed rows. `old` is what the chip holds, if
    /// that is known.
    #[inline]
    pub fn enter_band(&mut self, new: &Words, old: Option<&Words>) -> u32 {
        (self.rows, self.columns) = old.map_or((u32::MAX, 0..COLUMNS), |old| differences(new, old));
        self.rows
    }

    /// Lists the steps for one page of that band, if it has changed. A mirrored chip has its address 0
    /// on the right.
    #[inline(never)]
    pub fn list(
        &mut self,
        page: u8,
        new: &Words,
        old: Option<&Words>,
        is_mirrored: bool,
    ) -> Option<&[Step]> {
        let shift = 8 * (page % 4);
        let rows = self.rows & 0xFF << shift;
        let address = |column: usize| Step::instruction(SET_COLUMN | (column as u8 % COLUMNS));
        let (mut columns, counter) =
            (self.columns.start.into()..self.columns.end.into(), self.counter);
        // The first place is kept for the page. Runs are found from the left, so a mirrored chip's
        // steps are listed backwards, and then reversed.
        let mut count = 1;
        while rows != 0
            && let Some(run) = next_run(new, old, columns.clone(), rows)
        {
            let places = self.steps.get_mut(count..count + 1 + run.len())?;
            let (first, (place, bytes)) = if is_mirrored {
                (usize::from(COLUMNS) - run.end, places.split_last_mut()?)
            } else {
                (run.start, places.split_first_mut()?)
            };
            *place = address(first);
            for (place, word) in bytes.iter_mut().zip(new.get(run.clone())?) {
                *place = Step(((word >> shift) as u8).into());
            }
            if !is_mirrored || count == 1 {
                // The counter wraps to address 0, which can spare the next page an address.
                self.counter = address(first + run.len());
            }
            (count, columns.start) = (count + 1 + run.len(), run.end);
        }
        let runs = self.steps.get_mut(1..count)?;
        if is_mirrored {
            runs.reverse();
        }
        // If the counter is at the first run already, the page takes the place of that run's address.
        let start = usize::from(*runs.first()? == counter);
        *self.steps.get_mut(start)? = Step::instruction(SET_PAGE | page);
        self.steps.get(start..count)
    }
}

/// The first run of `columns` that have changed in `rows`. If `old` is not known, all have.
#[inline]
fn next_run(
    new: &Words,
    old: Option<&Words>,
    columns: Range<usize>,
    rows: u32,
) -> Option<Range<usize>> {
    let Some(old) = old else { return Some(columns).filter(|columns| !columns.is_empty()) };
    let pairs = new.get(columns.clone())?.iter().zip(old.get(columns.clone())?);
    let mut changes = pairs.map(|(new, old)| (new ^ old) & rows != 0);
    let start = columns.start + changes.position(|has_changed| has_changed)?;
    let more = changes.position(|has_changed| !has_changed);
    Some(start..more.map_or(columns.end, |more| start + 1 + more))
}
