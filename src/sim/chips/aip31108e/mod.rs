//! The virtual AiP31108E module.

mod expander;
mod follow;
mod mcp23017;
mod module;
mod wires;

pub use expander::BackpackBoard;
pub use module::Module;
pub use wires::VirtualPort;

use self::{
    expander::Expander,
    module::Selection,
    wires::{Line, Wires},
};
use super::{
    chip::{Bench, Model, Ram, VirtualChip},
    pin::VirtualPin,
    tap::Tap,
    violation::Violation,
};
use crate::sim::picture::Outputs;

const CHIP_BYTES: usize = 512;

/// One chip's registers.
#[derive(Clone, Copy, Debug, Default)]
struct Registers {
    on: bool,
    start_line: u8,
    page: Option<u8>,
    column: Option<u8>,
    output_latch: u8,
    /// The latch holds a byte that was written, and not junk.
    latch_is_known: bool,
    busy_until: u64,
}

/// The inside of a [`VirtualChip`] that is a module of AiP31108Es.
#[derive(Debug)]
pub struct Aip31108eModel {
    module: Module,
    chips: Vec<Registers>,
    selections: Vec<Selection>,
    ram: Ram,
    wires: Wires,
    expander: Expander,
}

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

    /// E.
    pub fn e(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::E)
    }

    /// RS.
    pub fn rs(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::Rs)
    }

    /// R/W.
    pub fn rw(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::Rw)
    }

    /// RST.
    pub fn reset(&self) -> VirtualPin<Aip31108eModel> {
        self.pin(Line::Reset)
    }

    /// CS1, CS2 and so on.
    pub fn select<const LINES: usize>(&self) -> [VirtualPin<Aip31108eModel>; LINES] {
        const { assert!(LINES <= 8, "a module has at most 8 select lines") };
        std::array::from_fn(|line| self.pin(Line::Select(line as u8)))
    }
}

impl Aip31108eModel {
    #[inline]
    fn in_reset(&self, bench: &Bench) -> bool {
        self.wires.holds_reset()
            || bench.now - bench.powered_at < u64::from(self.module.reset_ms) * 1_000_000
    }

    fn reset(&mut self) {
        for chip in &mut self.chips {
            *chip = Registers { output_latch: chip.output_latch, ..Registers::default() };
        }
    }

    #[inline]
    fn status(&self, chip: usize, bench: &Bench) -> u8 {
        let Registers { busy_until, on, .. } = self.chips[chip];
        u8::from(bench.now < busy_until) << 7
            | u8::from(!on) << 5
            | u8::from(self.in_reset(bench)) << 4
    }

    /// Whether `chip` takes a cycle that began at `began`. If so it becomes busy.
    #[inline]
    fn accepts(&mut self, chip: usize, began: u64, bench: &mut Bench) -> bool {
        let accepted = bench.require(!self.in_reset(bench), Violation::WhileInReset)
            && bench.require(began >= self.chips[chip].busy_until, Violation::WhileBusy);
        if accepted {
            self.chips[chip].busy_until =
                bench.now + u64::from(3_000_000_000 / self.module.clock_hz.max(1));
        }
        accepted
    }

    fn instruct(&mut self, chip: usize, byte: u8, bench: &mut Bench) {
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

    /// The column wraps, and the page stays.
    #[inline]
    fn next_address(&mut self, chip: usize, bench: &mut Bench) -> Option<usize> {
        let registers = &mut self.chips[chip];
        let place = registers.page.zip(registers.column);
        bench.require(place.is_some(), Violation::UndefinedAddress);
        let (page, column) = place?;
        registers.column = Some((column + 1) % 64);
        Some(chip * CHIP_BYTES + usize::from(page) * 64 + usize::from(column))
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
