//! The virtual AiP31108E module.

mod backpack;
mod expander;
mod follow;
mod lines;
mod mcp23017;
mod model;
mod module;
mod wires;

pub use backpack::BackpackBoard;
pub use model::Aip31108eModel;
pub use module::Module;
pub use wires::VirtualPort;

use self::{
    backpack::Expander,
    lines::{Line, Wires},
    model::{CHIP_BYTES, Registers},
};
use super::{bench::Bench, chip::VirtualChip, model::Model, pin::VirtualPin, ram::Ram, tap::Tap};
use crate::sim::picture::Outputs;

impl VirtualChip<Aip31108eModel> {
    /// A dot module. R/W is low and RST is high until a pin drives them.
    pub fn aip31108e(module: Module) -> Self {
        Self::new(Aip31108eModel {
            module,
            chips: vec![Registers::default(); module.chips()],
            selections: (0..module.chips()).map(|chip| module.selection(chip)).collect(),
            ram: Ram::new(module.chips() * CHIP_BYTES, 0xFF),
            wires: Wires::new(),
            expander: Expander::new(),
        })
    }

    /// DB0 to DB7, as single pins.
    pub fn data(&self) -> [VirtualPin<Aip31108eModel>; 8] {
        std::array::from_fn(|bit| self.pin(Line::Data(bit as u8)))
    }

    /// The enable pin, E.
    pub fn e(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::E)
    }

    /// The pin RS, which chooses between commands and data.
    pub fn rs(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::Rs)
    }

    /// The pin R/W, which chooses between reading and writing.
    pub fn rw(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::Rw)
    }

    /// The reset pin, RST.
    pub fn reset(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::Reset)
    }

    /// The chip selects: CS1, CS2 and so on.
    pub fn select<const LINES: usize>(&self) -> [VirtualPin<Aip31108eModel>; LINES] {
        const { assert!(LINES <= 8, "a module has at most 8 select lines") };
        std::array::from_fn(|line| self.pin(Line::Select(line as u8)))
    }
}

impl Model for Aip31108eModel {
    fn power_up(&mut self, bench: &mut Bench) {
        self.chips.fill_with(|| Registers { output_latch: bench.junk(), ..Registers::default() });
        self.reset_expander(bench);
    }

    fn ram(&mut self) -> &mut Ram {
        &mut self.ram
    }

    fn tap(&mut self) -> Tap<'_> {
        if self.expander.is_fitted() { Tap::I2c(self) } else { Tap::Pins(self) }
    }

    fn assume_running(&mut self, bench: &Bench) -> bool {
        let is_assumed = !bench.screen_was_switched && self.chips.iter().any(|chip| !chip.on);
        self.chips.iter_mut().for_each(|chip| chip.on |= is_assumed);
        is_assumed
    }

    fn outputs(&self, _: u64) -> Outputs {
        let column = |x: usize| {
            let (chip, Registers { on, start_line, .. }) = (x / 64, self.chips[x / 64]);
            let address = chip * CHIP_BYTES
                + if self.module.is_reversed(chip) { 63 - x % 64 } else { x % 64 };
            let lines =
                u64::from_le_bytes(std::array::from_fn(|page| self.ram.cells[address + 64 * page]));
            Some(if on {
                lines.rotate_right(start_line.into()) & u64::MAX >> (64 - self.module.rows)
            } else {
                0
            })
        };
        Outputs {
            columns: (0..64 * self.chips.len()).map(column).collect(),
            rows: self.module.rows,
        }
    }
}
