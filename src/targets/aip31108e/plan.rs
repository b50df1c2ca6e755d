//! The cycles of one job. No I/O.
//!
//! The chips' own plans are merged: they take turns, so that one is written while another is busy,
//! and a cycle that several want next goes to all of them at once.
//!
//! Here and in `lane`, the common steps are inlined and the rare ones are not. That buys 9% of the
//! instructions of sending a whole frame on pins.

use core::{marker::PhantomData, mem, ops::Range};

use super::{
    family::Instructions,
    lane::{Lane, Rows, Words},
    module::Aip31108e,
};
use crate::bus::cycles::{Cycle, Pace};

pub const PAGES: u8 = 8;

/// RAM to write: the words of each band in turn, by chip.
pub struct Pages<'a, const CHIPS: usize> {
    pub new: &'a [[Words; CHIPS]],
    /// What the module holds, or empty if that is not known.
    pub old: &'a [[Words; CHIPS]],
    pub numbers: Range<u8>,
}

/// Instructions, then RAM, then more instructions, for the wiring `B`.
pub struct Plan<'a, B, const CHIPS: usize> {
    lanes: [Lane<'a>; CHIPS],
    rows: Rows,
    /// The first chip that may lead the next cycle.
    turn: usize,
    /// The levels that select no chip, if several can be selected at once.
    idle: Option<u8>,
    before: Instructions,
    pages: Pages<'a, CHIPS>,
    after: Instructions,
    wiring: PhantomData<B>,
}

impl<'a, B: Pace, const CHIPS: usize> Plan<'a, B, CHIPS> {
    #[inline(always)]
    pub fn new<const LINES: usize, const ROWS: u32>(
        module: &Aip31108e<CHIPS, LINES, ROWS>,
        (before, after): (Instructions, Instructions),
        pages: Pages<'a, CHIPS>,
    ) -> Self {
        let levels = |chip: usize| module.selects.levels.get(chip).copied().unwrap_or(0);
        Self {
            lanes: core::array::from_fn(|chip| Lane::new(chip, levels(chip), module.mirror(chip))),
            rows: Rows {
                shift: 0,
                mask: 0,
                unchanged: if pages.old.is_empty() { u32::MAX } else { 0 },
            },
            turn: 0,
            idle: module.selects.idle,
            before,
            pages,
            after,
            wiring: PhantomData,
        }
    }

    #[inline(always)]
    fn pass_turn(&mut self) {
        let next = self.turn + 1;
        // Only a power of two makes the remainder cheap.
        self.turn = if CHIPS.is_power_of_two() || next == CHIPS { next % CHIPS } else { next };
    }

    /// Moves the turn to a chip that has a wish, if need be on to the next instruction or page.
    #[inline(never)]
    fn find_leader(&mut self) -> Option<()> {
        while self.lanes.iter().all(|lane| lane.is_done()) {
            if self.before == 0 {
                if let Some(page) = self.pages.numbers.next() {
                    self.enter_page(page)?;
                    continue;
                }
                self.before = mem::take(&mut self.after);
            }
            let byte = Some(self.before as u8).filter(|&byte| byte != 0)?;
            self.lanes.iter_mut().for_each(|lane| lane.instruct(byte));
            (self.before, self.turn) = (self.before >> 8, 0);
        }
        while self.lanes.get(self.turn)?.is_done() {
            self.pass_turn();
        }
        Some(())
    }

    fn enter_page(&mut self, page: u8) -> Option<()> {
        self.rows.shift = 8 * u32::from(page) % u32::BITS;
        self.rows.mask = 0xFF << self.rows.shift;
        if self.rows.shift == 0 {
            let (new, old) = (self.pages.new.split_off_first()?, self.pages.old.split_off_first());
            for (chip, (lane, new)) in self.lanes.iter_mut().zip(new).enumerate() {
                lane.enter_band(new, old.and_then(|old| old.get(chip)));
            }
        }
        self.lanes.iter_mut().for_each(|lane| lane.enter_page(page, &self.rows));
        Some(())
    }

    /// A quick test that errs towards yes. It buys 7% of the instructions of a small update, and a
    /// third of a whole frame's.
    #[inline(always)]
    fn may_share(&self) -> bool {
        match self.lanes.as_slice() {
            [left, right] => left.wish.byte == right.wish.byte,
            [a, b, c] => {
                a.wish.byte == b.wish.byte || [a.wish.byte, b.wish.byte].contains(&c.wish.byte)
            }
            _ => CHIPS > 1,
        }
    }

    /// Adds the other chips that wish for the same as `cycle`.
    #[inline(never)]
    fn share(&mut self, mut cycle: Cycle) -> Cycle {
        let Some(idle) = self.idle else { return cycle };
        for lane in &mut self.lanes {
            let Cycle { byte, register, levels, chips } = lane.wish;
            if !lane.is_done()
                && (byte, register) == (cycle.byte, cycle.register)
                && chips & cycle.chips == 0
            {
                cycle.chips |= chips;
                cycle.levels ^= levels ^ idle;
                lane.advance(&self.rows);
            }
        }
        cycle
    }
}

impl<B: Pace, const CHIPS: usize> Iterator for Plan<'_, B, CHIPS> {
    type Item = Cycle;

    #[inline(always)]
    fn next(&mut self) -> Option<Cycle> {
        if self.lanes.get(self.turn)?.is_done() {
            self.find_leader()?;
        }
        let leader = self.turn;
        let mut cycle = self.lanes.get(leader)?.wish;
        if B::TAKES_TURNS {
            self.pass_turn();
        }
        if self.may_share() {
            cycle = self.share(cycle);
        }
        self.lanes.get_mut(leader)?.advance(&self.rows);
        Some(cycle)
    }
}
