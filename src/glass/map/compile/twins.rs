//! Finds the twins at compile time. A twin is an electrode that is used twice by things that one
//! call can draw, such as two digits, so that the call might need it both lit and dark.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{
    cells::position,
    draft::{Draft, PackedField},
};
use crate::glass::map::{Electrode, MINUS, Run};

/// A set of electrodes. The index is the SEG, and the bit is the COM.
type Seen = [u64; 256];

impl Draft {
    /// Lists the electrodes that one call might draw twice. One call can draw any cells and signs,
    /// so those are searched together. A level is drawn alone, so each is searched on its own.
    pub(super) const fn find_twins(&mut self) {
        let seen = &mut [0; 256];
        let mut index = 0;
        while index < self.cells.len {
            let runs = self.cells.items[index].runs;
            self.note_uses(runs.start, runs.end, seen);
            index += 1;
        }
        index = 0;
        while index < self.fields.len {
            let field = self.fields.items[index];
            let covers = self.cells_under_minus(&field);
            self.fields.items[index].covers = covers;
            self.has_covering_signs |= covers != 0;
            // If the minus is a digit's middle bar, it shares that electrode on purpose, and
            // drawing handles it separately. In that case leave its electrodes out of the search
            // for twins. They are stored before those of the plus.
            let skipped = if covers == 0 { 0 } else { field.minus.count_ones() as u16 };
            self.note_uses(field.sign.start + skipped, field.sign.end, seen);
            index += 1;
        }
        index = 0;
        while index < self.levels.len {
            let runs = self.levels.items[index].electrodes;
            self.note_uses(runs.start, runs.end, &mut [0; 256]);
            index += 1;
        }
    }

    const fn note_uses(&mut self, mut run: u16, end: u16, seen: &mut Seen) {
        while run < end {
            let Run { seg, com, mask, .. } = self.runs.items[run as usize];
            let coms = (mask as u64) << (com & !7);
            let mut again = seen[seg as usize] & coms;
            seen[seg as usize] |= coms;
            while again != 0 {
                let twin = Electrode::new(seg, again.trailing_zeros() as u8);
                if position(self.twins.as_slice(), twin).is_none() {
                    self.twins.push(twin);
                }
                again &= again - 1;
            }
            run += 1;
        }
    }

    /// Checks whether the field's minus is the middle bar of its leftmost digit that has such a
    /// bar. If so, returns the count of cells up to and including that digit, and otherwise zero.
    const fn cells_under_minus(&self, field: &PackedField) -> u8 {
        let (cells, mut index) = (field.cells.of(&self.cells.items), 0);
        while field.minus != 0 && index < cells.len() {
            let dash = self.kinds.symbols.items[cells[index].kind as usize][MINUS as usize];
            if dash != 0 {
                let (mut signs, mut bits) = (field.minus.count_ones() as usize, 0u32);
                while signs != 0 {
                    signs -= 1;
                    let Run { seg, com, .. } = self.runs.items[field.sign.start as usize + signs];
                    match self.position(cells[index].runs, Electrode::new(seg, com)) {
                        Some(bit) => bits |= 1 << bit,
                        None => return 0,
                    }
                }
                return if bits == dash as u32 { index as u8 + 1 } else { 0 };
            }
            index += 1;
        }
        0
    }
}
