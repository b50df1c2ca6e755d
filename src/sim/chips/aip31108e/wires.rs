//! The virtual module's parallel interface: edges and their timing.

use super::{
    lines::{Address, Line, Wires},
    model::Aip31108eModel,
};
use crate::sim::chips::{
    bench::{Bench, Limit},
    chip::VirtualChip,
    pin::PinModel,
    violation::Violation::{self, HoldTooShort, PulseTooShort, SampledTooEarly, SetupTooShort},
};

const E_CYCLE: Limit = Limit::new(PulseTooShort, "E's cycle", 1_000);
const E_HIGH: Limit = Limit::new(PulseTooShort, "E high", 450);
const E_LOW: Limit = Limit::new(PulseTooShort, "E low", 450);
const RESET_LOW: Limit = Limit::new(PulseTooShort, "RST low", 1_000);
const ADDRESS_SETUP: Limit = Limit::new(SetupTooShort, "from RS, RW or a CS to the rise of E", 140);
const ADDRESS_HOLD: Limit = Limit::new(HoldTooShort, "from the fall of E to RS, RW or a CS", 10);
const DATA_SETUP: Limit = Limit::new(SetupTooShort, "from DB0 to DB7 to the fall of E", 200);
const DATA_HOLD: Limit = Limit::new(HoldTooShort, "from the fall of E to DB0 to DB7", 10);
const DATA_DELAY: Limit = Limit::new(SampledTooEarly, "from the rise of E to the read", 320);

#[inline]
const fn with_bit(byte: u8, bit: u8, high: bool) -> u8 {
    byte & !(1 << bit) | (high as u8) << bit
}

impl Aip31108eModel {
    /// The microcontroller drives the data lines that are set in `driven` to `levels`. The others
    /// are pulled up.
    #[inline]
    pub(super) fn drive_data(&mut self, levels: u8, driven: u8, bench: &mut Bench) {
        let (wires, levels) = (&mut self.wires, levels | !driven);
        wires.driven = driven;
        bench.require(driven == 0 || wires.output.is_none(), Violation::Contention);
        if wires.data != levels {
            (wires.data, wires.data_changed) = (levels, Some(bench.now));
            bench.require_since(wires.e_fell, DATA_HOLD);
        }
    }

    #[inline]
    pub(super) fn sense_data(&self, bench: &mut Bench) -> u8 {
        let wires = &self.wires;
        if wires.address.rw {
            bench.require(wires.e, SampledTooEarly);
            bench.require_since(wires.e_rose, DATA_DELAY);
        }
        wires.data_levels()
    }

    #[inline]
    fn set_address(&mut self, address: Address, bench: &mut Bench) {
        let wires = &mut self.wires;
        if wires.address != address {
            (wires.address, wires.address_changed) = (address, Some(bench.now));
            bench.require(!wires.e, HoldTooShort);
            bench.require_since(wires.e_fell, ADDRESS_HOLD);
        }
    }

    #[inline(always)]
    fn drive_data_line(&mut self, bit: u8, high: bool, bench: &mut Bench) {
        let Wires { data, driven, .. } = self.wires;
        self.drive_data(with_bit(data, bit, high), with_bit(driven, bit, !high), bench);
    }

    fn drive_line(&mut self, line: Line, high: bool, bench: &mut Bench) {
        let address = self.wires.address;
        match line {
            Line::Data(bit) => self.drive_data_line(bit, high, bench),
            Line::Select(line) => self.set_address(
                Address { select: with_bit(address.select, line, high), ..address },
                bench,
            ),
            Line::Rs => self.set_address(Address { rs: high, ..address }, bench),
            Line::Rw => self.set_address(Address { rw: high, ..address }, bench),
            Line::E => match (std::mem::replace(&mut self.wires.e, high), high) {
                (false, true) => self.raise_e(bench),
                (true, false) => self.lower_e(bench),
                _ => {}
            },
            Line::Reset if high => bench.require_since(self.wires.reset_fell.take(), RESET_LOW),
            Line::Reset => {
                self.wires.reset_fell.get_or_insert(bench.now);
                self.reset();
            }
        }
    }

    #[inline(never)]
    fn raise_e(&mut self, bench: &mut Bench) {
        let Wires { address, e_fell, address_changed, driven, .. } = self.wires;
        bench.require_since(self.wires.e_rose.replace(bench.now), E_CYCLE);
        bench.require_since(e_fell, E_LOW);
        bench.require_since(address_changed, ADDRESS_SETUP);
        for chip in 0..self.chips.len() {
            if address.rw && self.selections[chip].is_met_by(address.select) {
                let answer = if address.rs {
                    self.chips[chip].output_latch
                } else {
                    self.status(chip, bench)
                };
                bench.require(
                    self.wires.output.replace(answer).is_none() && driven == 0,
                    Violation::Contention,
                );
            }
        }
    }

    #[inline(never)]
    fn lower_e(&mut self, bench: &mut Bench) {
        let Wires { address: Address { select, rs, rw }, data, e_rose, data_changed, .. } =
            self.wires;
        (self.wires.e_fell, self.wires.output) = (Some(bench.now), None);
        bench.clocks += 1;
        bench.require_since(e_rose, E_HIGH);
        if !rw {
            bench.require_since(data_changed, DATA_SETUP);
        } else if !rs {
            return;
        }
        for chip in 0..self.chips.len() {
            if !self.selections[chip].is_met_by(select)
                || !self.accepts(chip, e_rose.unwrap_or(0), bench)
            {
                continue;
            }
            if !rs {
                self.instruct(chip, data, bench);
            } else if let Some(address) = self.next_address(chip, bench) {
                if rw {
                    self.chips[chip].output_latch = self.ram.cells[address];
                    self.chips[chip].latch_is_known = self.ram.written[address];
                } else {
                    self.ram.write(address, data);
                }
            }
        }
    }
}

impl PinModel for Aip31108eModel {
    type Line = Line;

    /// This is inlined because tests spend most of their time here, mainly on the data lines.
    #[inline(always)]
    fn drive(&mut self, line: Line, high: bool, bench: &mut Bench) {
        match line {
            Line::Data(bit) => self.drive_data_line(bit, high, bench),
            _ => self.drive_line(line, high, bench),
        }
    }

    #[inline(always)]
    fn sense(&mut self, line: Line, bench: &mut Bench) -> bool {
        match line {
            Line::Data(bit) => self.sense_data(bench) >> bit & 1 != 0,
            Line::Select(line) => self.wires.address.select >> line & 1 != 0,
            Line::Rs => self.wires.address.rs,
            Line::Rw => self.wires.address.rw,
            Line::E => self.wires.e,
            Line::Reset => !self.wires.holds_reset(),
        }
    }
}

/// DB0 to DB7 as one push-pull GPIO port, to put under a [`DataPort`](crate::bus::DataPort) of
/// your own.
#[derive(Debug)]
pub struct VirtualPort(VirtualChip<Aip31108eModel>);

impl VirtualChip<Aip31108eModel> {
    /// DB0 to DB7, as a whole port.
    pub fn port(&self) -> VirtualPort {
        VirtualPort(self.clone())
    }
}

impl VirtualPort {
    /// Makes the data lines DB0 to DB7 outputs, with these levels.
    pub fn drive(&mut self, levels: u8) {
        self.0.with(|model, bench| model.drive_data(levels, 0xFF, bench));
    }

    /// Makes the data lines DB0 to DB7 inputs.
    pub fn float(&mut self) {
        self.0.with(|model, bench| model.drive_data(0, 0, bench));
    }

    /// Reads the levels on the data lines DB0 to DB7.
    pub fn sample(&mut self) -> u8 {
        self.0.with(|model, bench| model.sense_data(bench))
    }
}
