//! The cycles that bring a module's RAM up to date. No I/O.
//!
//! An address costs one cycle, the same as a byte, so bridging a gap never pays. Each chip's
//! cheapest plan is then its changed bytes, with an address wherever its counter stands elsewhere.
//! The chips' plans are merged: they take turns, so that one is written while another is busy,
//! and a cycle that several want next goes to all of them at once.

use super::Aip31108e;
use crate::{
    bus::cycles::{Cycle, Register},
    driver::job::Update,
};

pub const PAGES: u8 = 8;
pub const COLUMNS: u8 = 64;
pub const SET_COLUMN: u8 = 0x40;
pub const SET_PAGE: u8 = 0xB8;

const UNKNOWN: u8 = 0xFF;

#[derive(Clone, Copy)]
struct Progress {
    /// The chip's registers.
    page: u8,
    counter: u8,
    /// The next changed address in the plan's page, or [`COLUMNS`], and its new byte.
    address: u8,
    byte: u8,
}

pub struct Plan<'a, const CHIPS: usize, const LINES: usize, const ROWS: u32> {
    module: &'a Aip31108e<CHIPS, LINES, ROWS>,
    update: Update<'a, Aip31108e<CHIPS, LINES, ROWS>>,
    takes_turns: bool,
    chips: [Progress; CHIPS],
    page: u8,
    /// The first chip that may lead the next cycle.
    turn: usize,
}

impl<'a, const CHIPS: usize, const LINES: usize, const ROWS: u32> Plan<'a, CHIPS, LINES, ROWS> {
    pub fn new(
        module: &'a Aip31108e<CHIPS, LINES, ROWS>,
        update: Update<'a, Aip31108e<CHIPS, LINES, ROWS>>,
        takes_turns: bool,
    ) -> Self {
        let chips =
            [Progress { page: UNKNOWN, counter: UNKNOWN, address: COLUMNS, byte: 0 }; CHIPS];
        // The first step finds nothing left to do, and so moves on to page 0.
        Self { module, update, takes_turns, chips, page: u8::MAX, turn: 0 }
    }

    /// Moves `chip` to its first changed address at or after `from`.
    fn seek(&mut self, chip: usize, from: u8) {
        let Update { new, old } = self.update;
        let y = u32::from(self.page) * 8;
        let change = (from..COLUMNS).find_map(|address| {
            let x = self.module.x(chip, address);
            let byte = new.bits(x, y, 8);
            old.is_none_or(|old| old.bits(x, y, 8) != byte).then_some((address, byte))
        });
        if let Some(progress) = self.chips.get_mut(chip) {
            (progress.address, progress.byte) = change.unwrap_or((COLUMNS, 0));
        }
    }

    /// The cycle that `chip` needs next in this page.
    fn wish(&self, chip: usize) -> Option<(Register, u8)> {
        let progress = self.chips.get(chip).filter(|progress| progress.address < COLUMNS)?;
        Some(if progress.page != self.page {
            (Register::Control, SET_PAGE | self.page)
        } else if progress.counter != progress.address {
            (Register::Control, SET_COLUMN | progress.address)
        } else {
            (Register::Ram, progress.byte)
        })
    }

    fn grant(&mut self, chip: usize) {
        let Some(progress) = self.chips.get_mut(chip) else { return };
        if progress.page != self.page {
            progress.page = self.page;
        } else if progress.counter != progress.address {
            progress.counter = progress.address;
        } else {
            let next = progress.address + 1;
            progress.counter = next % COLUMNS;
            self.seek(chip, next);
        }
    }
}

impl<const CHIPS: usize, const LINES: usize, const ROWS: u32> Iterator
    for Plan<'_, CHIPS, LINES, ROWS>
{
    type Item = Cycle;

    fn next(&mut self) -> Option<Cycle> {
        let (leader, wish) = loop {
            let mut in_turn = (self.turn..CHIPS).chain(0..self.turn);
            if let Some(found) = in_turn.find_map(|chip| Some((chip, self.wish(chip)?))) {
                break found;
            }
            if self.page == PAGES - 1 {
                return None;
            }
            self.page = self.page.wrapping_add(1);
            (0..CHIPS).for_each(|chip| self.seek(chip, 0));
        };
        let can_share = self.module.selects.idle.is_some();
        let mut chips = 0;
        for chip in 0..CHIPS {
            if chip == leader || (can_share && self.wish(chip) == Some(wish)) {
                chips |= 1 << chip;
                self.grant(chip);
            }
        }
        self.turn = leader + usize::from(self.takes_turns);
        Some(Cycle { chips, register: wish.0, byte: wish.1 })
    }
}
