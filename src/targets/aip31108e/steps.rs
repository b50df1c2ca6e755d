//! Lists the writes that bring one page of one chip up to date. No I/O.
//!
//! Each run of changed bytes is sent after a column address, unless the chip's column counter is
//! already there. An address costs one cycle, as a byte does, so it never pays to send an unchanged
//! byte.

use core::ops::Range;

use super::family::{COLUMNS, SET_COLUMN, SET_PAGE, Words};
use crate::{bus::cycles::Register, frame::differences};

/// The most writes for one page: the page instruction, a column address and 64 bytes. A further
/// address is needed only after a byte that is skipped, so it adds nothing.
const MOST_STEPS: usize = 2 + COLUMNS as usize;

/// One write to a chip. The low byte is what is sent, and bit 8 is set if that is an instruction
/// and not pixels.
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

/// Lists one chip's writes, page after page of one flush. It looks for changes a band at a time: a
/// band is the four pages, or 32 rows, that share a word of the frame.
pub struct Lister {
    steps: [Step; MOST_STEPS],
    /// Where the chip's column counter is, stored as the instruction that would set it there. Until
    /// that is known, this is a value that matches no instruction.
    counter: Step,
    /// Where the current band of 32 rows has changed: `rows` has a bit for each changed row, and
    /// `columns` covers every changed column.
    rows: u32,
    columns: Range<u8>,
}

impl Lister {
    pub const NEW: Self =
        Self { steps: [Step(0); MOST_STEPS], counter: Step(0), rows: 0, columns: 0..0 };

    /// Starts on the next band of 32 rows, and gives a mask of its changed rows. `old` is what the
    /// chip holds, if that is known.
    #[inline]
    pub fn enter_band(&mut self, new: &Words, old: Option<&Words>) -> u32 {
        (self.rows, self.columns) = old.map_or((u32::MAX, 0..COLUMNS), |old| differences(new, old));
        self.rows
    }

    /// Lists the writes for one page, or gives `None` if it has not changed. Call `enter_band`
    /// first for the 32 rows that the page is in. If `is_mirrored`, the chip's column address 0 is
    /// on the right, so its bytes are listed from right to left.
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
        // `steps[0]` is kept free for the page instruction. Changes are found from left to right,
        // but a mirrored chip needs them from right to left. So for it, each address is put after
        // its bytes here, and the whole list is reversed at the end.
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
                // Remember where the chip's column counter ends up, wrapping from 63 to 0. If the
                // next page's changes start there, it needs no address.
                self.counter = address(first + run.len());
            }
            (count, columns.start) = (count + 1 + run.len(), run.end);
        }
        let runs = self.steps.get_mut(1..count)?;
        if is_mirrored {
            runs.reverse();
        }
        // The writes begin with a column address in `steps[1]`, and the page instruction goes
        // before it. If the chip's column counter is there already, that address is not needed, so
        // the page instruction replaces it.
        let start = usize::from(*runs.first()? == counter);
        *self.steps.get_mut(start)? = Step::instruction(SET_PAGE | page);
        self.steps.get(start..count)
    }
}

/// Finds the first range of neighbouring columns that differ between the new picture and the old
/// one. It looks only at the given `columns`, and at the rows whose bits are set in `rows`. If
/// there is no old picture, every column counts as changed.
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
