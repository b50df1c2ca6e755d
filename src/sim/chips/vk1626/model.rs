//! What the virtual VK162x holds.

use super::{commands::Registers, lines::Wires};
use crate::sim::chips::{bench::Bench, ram::Ram, violation::Violation};

/// The inside of a [`VirtualChip`](crate::sim::VirtualChip) of the VK162x family.
#[derive(Debug)]
pub struct Vk1626Model {
    pub(super) segs: u128,
    pub(super) nibbles_per_seg: usize,
    pub(super) address_bits: u32,
    /// The display RAM: a nibble for each address, with D0 in bit 0.
    pub(super) ram: Ram,
    /// For each address, whether a transfer ended in the middle of its nibble. The datasheet does
    /// not say whether that changes the RAM.
    pub(super) unsettled: Vec<bool>,
    pub(super) registers: Registers,
    pub(super) wires: Wires,
}

impl Vk1626Model {
    pub(super) fn is_bonded(&self, address: usize) -> bool {
        self.segs >> (address / self.nibbles_per_seg) & 1 != 0
    }

    pub(super) fn execute(&mut self, code: u8, bench: &mut Bench) {
        self.registers.execute(code, bench);
        bench.oscillator_was_switched |= matches!(code, 0x00 | 0x01);
        bench.screen_was_switched |= matches!(code, 0x00 | 0x02 | 0x03);
        let is_defined = |address| self.ram.written[address] || !self.is_bonded(address);
        bench.require(
            !self.registers.shows() || (0..self.ram.cells.len()).all(is_defined),
            Violation::JunkShown,
        );
    }
}
