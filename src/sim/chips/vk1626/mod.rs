//! The virtual VK1626 and its family.

mod commands;
mod follow;
mod lines;
mod model;
mod spi;
mod wires;

pub use commands::Vk1626State;
pub use model::Vk1626Model;
pub use spi::VirtualSpi;

use self::{
    commands::{CommandSet, Registers},
    lines::{Line, Wires},
};
use super::{
    bench::Bench,
    chip::VirtualChip,
    model::{Model, SegmentModel, pin_mask},
    pin::VirtualPin,
    ram::Ram,
    tap::Tap,
    violation::Violation,
};
use crate::sim::picture::Outputs;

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

    /// The chip select, /CS.
    pub fn cs(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Cs)
    }

    /// The clock for writing, /WR.
    pub fn wr(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Wr)
    }

    /// The clock for reading, /RD.
    pub fn rd(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Rd)
    }

    /// The data line, DATA.
    pub fn data(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Data)
    }

    /// The interrupt output /IRQ, as an input pin with a pull-up.
    pub fn irq(&self) -> VirtualPin<Vk1626Model> {
        self.pin(Line::Irq)
    }

    /// The chip's registers.
    pub fn state(&self) -> Vk1626State {
        self.with(|model, _| model.registers.state)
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
