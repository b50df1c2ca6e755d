//! The cycles that rewrite one page. Nothing is compared, so this needs far less stack than a plan.

use core::marker::PhantomData;

use super::{
    lane::{COLUMNS, Words},
    module::Aip31108e,
};
use crate::bus::cycles::{Cycle, Pace, Register};

/// Each chip gets the instructions, and then its bytes if there are any.
pub struct Rewrite<'a, B, const CHIPS: usize, const LINES: usize, const ROWS: u32> {
    module: &'a Aip31108e<CHIPS, LINES, ROWS>,
    /// The first is in the lowest byte.
    instructions: u32,
    bytes: &'a [Words<u8>],
    chip: usize,
    /// The column address. The instructions' steps count up to zero.
    step: i32,
    first_step: i32,
    wiring: PhantomData<B>,
}

impl<'a, B, const CHIPS: usize, const LINES: usize, const ROWS: u32>
    Rewrite<'a, B, CHIPS, LINES, ROWS>
{
    /// There are one to three `instructions`, and none is zero.
    #[inline]
    pub fn new(
        module: &'a Aip31108e<CHIPS, LINES, ROWS>,
        instructions: u32,
        bytes: &'a [Words<u8>],
    ) -> Self {
        let step = -1 - i32::from(instructions > 0xFF) - i32::from(instructions > 0xFFFF);
        Self { module, instructions, bytes, chip: 0, step, first_step: step, wiring: PhantomData }
    }
}

impl<B: Pace, const CHIPS: usize, const LINES: usize, const ROWS: u32> Iterator
    for Rewrite<'_, B, CHIPS, LINES, ROWS>
{
    type Item = Cycle;

    #[inline(always)]
    fn next(&mut self) -> Option<Cycle> {
        let (chip, step) = (self.chip, self.step);
        let (register, byte) = if step < 0 {
            (
                Register::Control,
                self.instructions.wrapping_shr(8 * (step - self.first_step) as u32) as u8,
            )
        } else {
            (
                Register::Ram,
                *self
                    .bytes
                    .get(chip)?
                    .get((step ^ i32::from(self.module.mirror(chip))) as usize)?,
            )
        };
        let last_step = if self.bytes.is_empty() { -1 } else { i32::from(COLUMNS) - 1 };
        (self.chip, self.step) = match (B::TAKES_TURNS, chip + 1 < CHIPS) {
            (true, true) => (chip + 1, step),
            (true, false) => (0, step + 1),
            (false, true) if step == last_step => (chip + 1, self.first_step),
            (false, _) => (chip, step + 1),
        };
        Some(Cycle {
            byte,
            register,
            levels: *self.module.selects.levels.get(chip)?,
            chips: 1 << chip,
        })
    }
}
