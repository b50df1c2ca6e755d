//! Writes a whole page of a dot module, for `Banded`. It uses much less stack than a flush, because
//! it builds no list of writes first.

use super::{
    family::{COLUMNS, Words},
    module::Aip31108e,
};
use crate::{
    bus::cycles::{Cycle, Cycles, Register},
    error::Error,
};

/// Sends each chip the `instructions`, and then its own 64 of `bytes`, unless `bytes` is empty.
#[inline(never)]
pub fn rewrite<B: Cycles<LINES>, const CHIPS: usize, const LINES: usize, const ROWS: u32>(
    bus: &mut B,
    module: &Aip31108e<CHIPS, LINES, ROWS>,
    instructions: &[u8],
    bytes: &[Words<u8>],
) -> Result<(), Error<B::Error>> {
    let steps = instructions.len() + if bytes.is_empty() { 0 } else { COLUMNS.into() };
    let cycle = |chip: usize, step: usize| {
        let (register, &byte) = match step.checked_sub(instructions.len()) {
            None => (Register::Control, instructions.get(step)?),
            Some(address) => {
                (Register::Ram, bytes.get(chip)?.get(address ^ usize::from(module.mirror(chip)))?)
            }
        };
        Some(Cycle { byte, register, levels: *module.selects.levels.get(chip)?, chips: 1 << chip })
    };
    // To interleave the chips' writes, the inner loop runs over the chips. Otherwise it runs over
    // one chip's bytes.
    let (outer_count, inner_count) = if B::TAKES_TURNS { (steps, CHIPS) } else { (CHIPS, steps) };
    bus.transfer(|bus| {
        for outer in 0..outer_count {
            for inner in 0..inner_count {
                let (chip, step) = if B::TAKES_TURNS { (inner, outer) } else { (outer, inner) };
                if let Some(cycle) = cycle(chip, step) {
                    bus.write::<CHIPS>(&module.selects, cycle)?;
                }
            }
        }
        Ok(())
    })
}
