//! The virtual VK1626 and its family.

mod commands;
mod follow;
mod spi;
mod wires;

pub use commands::Vk1626State;
pub use spi::VirtualSpi;

use self::{
    commands::{CommandSet, Registers},
    wires::{Line, Wires},
};
use super::{
    chip::{Bench, Model, Ram, SegmentModel, VirtualChip, pin_mask},
    pin::VirtualPin,
    tap::Tap,
    violation::Violation,
};
use crate::sim::picture::Outputs;

/// The inside of a [`VirtualChip`] of the VK162x family.
#[derive(Debug)]
pub struct Vk1626Model {
    segs: u128,
    nibbles_per_seg: usize,
    address_bits: u32,
    /// One nibble for each address, D0 in bit 0.
    ram: Ram,
    /// Addresses that a part-sent nibble may or may not have changed.
    unsettled: Vec<bool>,
    registers: Registers,
    wires: Wires,
}

impl VirtualChip<Vk1626Model> {
    fn of_part(segs: u8, coms: u8, address_bits: u32, commands: CommandSet) -> Self {
        let nibbles_per_seg = usize::from(coms / 4);
        let addresses = usize::from(segs) * nibbles_per_seg;
        Self::new(Vk1626Model {
            segs: pin_mask(&[0..=segs - 1]),
            nibbles_per_seg,
            address_bits,
            ram: Ram::new(addresses, 0x0F),
            unsettled: vec![false; addresses],
            registers: Registers::new(commands, coms),
            wires: Wires::new(),
        })
    }

    /// A VK1620. The driver chooses the duty.
    pub fn vk1620() -> Self {
        Self::of_part(32, 4, 6, CommandSet::DisplayOnly)
    }

    /// A VK1621. The driver chooses the duty.
    pub fn vk1621() -> Self {
        Self::of_part(32, 4, 6, CommandSet::Vk1621)
    }

    /// A VK1622.
    pub fn vk1622() -> Self {
        Self::of_part(32, 8, 6, CommandSet::FixedBias)
    }

    /// A VK1623.
    pub fn vk1623() -> Self {
        Self::of_part(48, 8, 7, CommandSet::FixedBias)
    }

    /// A VK1625.
    pub fn vk1625() -> Self {
        Self::of_part(64, 8, 7, CommandSet::FixedBias)
    }

    /// A VK1626.
    pub fn vk1626() -> Self {
        Self::of_part(48, 16, 8, CommandSet::FixedBias)
    }

    /// Allows the 5 V timing. Without this the chip runs at 3 V.
    #[must_use]
    pub fn at_5_volts(self) -> Self {
        self.with(|model, _| model.wires.half_period_ns = 1_670);
        self
    }

    /// /CS.
    pub fn cs(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Cs)
    }

    /// /WR.
    pub fn wr(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Wr)
    }

    /// /RD.
    pub fn rd(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Rd)
    }

    /// DATA.
    pub fn data(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Data)
    }

    /// /IRQ, with a pull-up, to be read.
    pub fn irq(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Irq)
    }

    /// The chip's registers.
    pub fn state(&self) -> Vk1626State {
        self.with(|model, _| model.registers.state)
    }
}

impl Vk1626Model {
    fn is_bonded(&self, address: usize) -> bool {
        self.segs >> (address / self.nibbles_per_seg) & 1 != 0
    }

    fn execute(&mut self, code: u8, bench: &mut Bench) {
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

impl Model for Vk1626Model {
    fn power_up(&mut self, _: &mut Bench) {
        self.registers.power_up();
        self.wires.drop_frame();
        self.unsettled.fill(false);
    }

    fn ram(&mut self) -> &mut Ram {
        &mut self.ram
    }

    fn tap(&mut self) -> Tap<'_> {
        Tap::Pins(self)
    }

    fn assume_running(&mut self, bench: &Bench) -> bool {
        let before = self.registers.state;
        self.registers.state.oscillator_on |= !bench.oscillator_was_switched;
        self.registers.state.screen_on |= !bench.screen_was_switched;
        self.registers.state != before
    }

    fn outputs(&self, _: u64) -> Outputs {
        Outputs::of_segments(self.segs, self.registers.state.coms.into(), |seg, com| {
            self.registers.shows()
                && self.ram.cells[seg * self.nibbles_per_seg + com / 4] >> (com % 4) & 1 != 0
        })
    }

    fn standing_violation(&self) -> Option<Violation> {
        let mut addresses = 0..self.unsettled.len();
        addresses
            .any(|address| self.unsettled[address] && self.is_bonded(address))
            .then_some(Violation::PartialNibble)
    }
}

impl SegmentModel for Vk1626Model {
    fn seg_pins(&mut self) -> &mut u128 {
        &mut self.segs
    }
}
