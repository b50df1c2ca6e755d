//! What the virtual module holds, and its instructions.

use super::{
    backpack::Expander,
    lines::Wires,
    module::{Module, Selection},
};
use crate::sim::chips::{bench::Bench, ram::Ram, violation::Violation};

pub const CHIP_BYTES: usize = 512;

/// One chip's registers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Registers {
    pub(super) on: bool,
    pub(super) start_line: u8,
    pub(super) page: Option<u8>,
    pub(super) column: Option<u8>,
    pub(super) output_latch: u8,
    /// Whether `output_latch` holds a byte that was written to RAM, and not the junk that RAM has
    /// at power-on.
    pub(super) latch_is_known: bool,
    pub(super) busy_until: u64,
}

/// The inside of a [`VirtualChip`](crate::sim::VirtualChip) that is a module of AiP31108Es.
#[derive(Debug)]
pub struct Aip31108eModel {
    pub(super) module: Module,
    pub(super) chips: Vec<Registers>,
    pub(super) selections: Vec<Selection>,
    pub(super) ram: Ram,
    pub(super) wires: Wires,
    pub(super) expander: Expander,
}

impl Aip31108eModel {
    #[inline]
    pub(super) fn in_reset(&self, bench: &Bench) -> bool {
        self.wires.holds_reset()
            || bench.now - bench.powered_at < u64::from(self.module.reset_ms) * 1_000_000
    }

    pub(super) fn reset(&mut self) {
        for chip in &mut self.chips {
            *chip = Registers { output_latch: chip.output_latch, ..Registers::default() };
        }
    }

    #[inline]
    pub(super) fn status(&self, chip: usize, bench: &Bench) -> u8 {
        let Registers { busy_until, on, .. } = self.chips[chip];
        u8::from(bench.now < busy_until) << 7
            | u8::from(!on) << 5
            | u8::from(self.in_reset(bench)) << 4
    }

    /// Whether `chip` accepts an E cycle that began at the time `began`. It does not if it is busy
    /// or in reset; if it does, it becomes busy.
    #[inline]
    pub(super) fn accepts(&mut self, chip: usize, began: u64, bench: &mut Bench) -> bool {
        let accepted = bench.require(!self.in_reset(bench), Violation::WhileInReset)
            && bench.require(
                began + bench.uncertainty >= self.chips[chip].busy_until,
                Violation::WhileBusy,
            );
        if accepted {
            self.chips[chip].busy_until =
                bench.now + u64::from(3_000_000_000 / self.module.clock_hz.max(1));
        }
        accepted
    }

    pub(super) fn instruct(&mut self, chip: usize, byte: u8, bench: &mut Bench) {
        let registers = &mut self.chips[chip];
        bench.screen_was_switched |= byte & 0xFE == 0x3E;
        match byte {
            0x3E => registers.on = false,
            0x3F => {
                registers.on = true;
                let written = &self.ram.written[chip * CHIP_BYTES..][..CHIP_BYTES];
                bench.require(!written.contains(&false), Violation::JunkShown);
            }
            0x40..=0x7F => registers.column = Some(byte & 0x3F),
            0xB8..=0xBF => registers.page = Some(byte & 7),
            0xC0..=0xFF => registers.start_line = byte & 0x3F,
            _ => bench.report(Violation::UnknownCommand),
        }
    }

    /// Gives the RAM address that the chip's page and column point at, and advances the column. The
    /// column wraps to 0 within the same page.
    #[inline]
    pub(super) fn next_address(&mut self, chip: usize, bench: &mut Bench) -> Option<usize> {
        let registers = &mut self.chips[chip];
        let place = registers.page.zip(registers.column);
        bench.require(place.is_some(), Violation::UndefinedAddress);
        let (page, column) = place?;
        registers.column = Some((column + 1) % 64);
        Some(chip * CHIP_BYTES + usize::from(page) * 64 + usize::from(column))
    }
}
