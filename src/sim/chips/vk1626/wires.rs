//! The virtual VK162x's serial interface: its edges, their timing, and the decoding of transfers.

use super::{
    lines::{Line, Phase},
    model::Vk1626Model,
};
use crate::sim::chips::{
    bench::{Bench, Limit},
    pin::PinModel,
    violation::Violation::{self, HoldTooShort, PulseTooShort, SetupTooShort},
};

const CS_HIGH: Limit = Limit::new(PulseTooShort, "CS high", 1_000);
const CS_SETUP: Limit = Limit::new(SetupTooShort, "from the fall of CS to the clock", 1_000);
const CS_HOLD: Limit = Limit::new(HoldTooShort, "from the clock to the rise of CS", 1_000);
const DATA_SETUP: Limit = Limit::new(SetupTooShort, "from DATA to the rise of WR", 120);
const DATA_HOLD: Limit = Limit::new(HoldTooShort, "from the clock's rise to DATA", 1_000);

impl Vk1626Model {
    pub(super) fn known_answer(&self) -> Option<bool> {
        self.wires.output.filter(|_| self.wires.output_is_known)
    }

    fn shift_in(&mut self, bench: &mut Bench) {
        let wires = &mut self.wires;
        wires.shifted = wires.shifted << 1 | u32::from(wires.high[Line::Data as usize]);
        wires.bits_in += 1;
        let (value, addresses) = (wires.shifted, self.ram.cells.len());
        match (wires.phase, wires.bits_in) {
            (Phase::Id, 3) => wires.enter(match value {
                0b100 => Phase::Commands,
                0b101 | 0b110 => Phase::Address { writes: value == 0b101 },
                _ => {
                    bench.report(Violation::UnknownCommand);
                    Phase::Idle
                }
            }),
            (Phase::Commands, 9) => {
                wires.enter(Phase::Commands);
                self.execute((value >> 1) as u8, bench);
            }
            (Phase::Address { writes }, bits) if bits == self.address_bits => {
                let exists =
                    bench.require((value as usize) < addresses, Violation::AddressOutOfRange);
                wires.enter(if exists {
                    Phase::Nibbles { writes, address: value as usize }
                } else {
                    Phase::Idle
                });
            }
            (Phase::Nibbles { writes: true, address }, 4) => {
                if bench.require(address < addresses, Violation::PastEndOfRam) {
                    self.ram.write(address, wires.nibble());
                    self.unsettled[address] = false;
                }
                wires.enter(Phase::Nibbles { writes: true, address: address + 1 });
            }
            (Phase::Idle | Phase::Nibbles { writes: false, .. }, _) => wires.bits_in = 0,
            _ => {}
        }
    }

    fn shift_out(&mut self, bench: &mut Bench) {
        let wires = &mut self.wires;
        let Phase::Nibbles { writes, address } = wires.phase else { return };
        bench.require(wires.high[Line::Data as usize], Violation::Contention);
        let nibble = self.ram.cells.get(address);
        bench.require(nibble.is_some(), Violation::PastEndOfRam);
        wires.output = nibble.map(|nibble| nibble >> (wires.bits_out % 4) & 1 != 0);
        wires.output_is_known = self.ram.written.get(address) == Some(&true);
        wires.bits_out += 1;
        if wires.bits_out == 4 && !writes {
            wires.enter(Phase::Nibbles { writes, address: address + 1 });
        }
    }

    /// Ends a transfer. If it stops within a nibble, the datasheet does not say whether those bits
    /// are stored. So the address is marked as unsettled until it is written again, unless RAM
    /// holds the same bits already.
    fn end_frame(&mut self) {
        if let Phase::Nibbles { writes: true, address } = self.wires.phase {
            let address = address % self.ram.cells.len();
            let sent = (1 << self.wires.bits_in) - 1;
            self.unsettled[address] |= self.ram.cells[address] & sent != self.wires.nibble();
        }
        self.wires.drop_frame();
    }
}

impl PinModel for Vk1626Model {
    type Line = Line;

    fn drive(&mut self, line: Line, high: bool, bench: &mut Bench) {
        let wires = &mut self.wires;
        if wires.high.get(line as usize).is_none_or(|&was_high| was_high == high) {
            return;
        }
        wires.high[line as usize] = high;
        let last_edge = wires.changed_at[line as usize].replace(bench.now);
        match line {
            Line::Cs if high => {
                bench.require_since(wires.last_clock_rise.take(), CS_HOLD);
                self.end_frame();
            }
            Line::Cs => {
                bench.require_power_on_wait();
                bench.require_since(last_edge, CS_HIGH);
                wires.enter(Phase::Id);
            }
            _ if wires.high[Line::Cs as usize] => {}
            Line::Wr | Line::Rd => {
                let is_read = matches!(line, Line::Rd);
                bench.require_since(wires.changed_at[Line::Cs as usize], CS_SETUP);
                let level = [["WR high", "WR low"], ["RD high", "RD low"]][usize::from(is_read)]
                    [usize::from(high)];
                bench.require_since(
                    last_edge,
                    Limit::new(PulseTooShort, level, wires.half_period_ns << u8::from(is_read)),
                );
                if high {
                    bench.clocks += 1;
                    wires.last_clock_rise = Some(bench.now);
                }
                match (is_read, high) {
                    (false, false) => wires.output = None,
                    (false, true) => {
                        bench.require_since(wires.changed_at[Line::Data as usize], DATA_SETUP);
                        self.shift_in(bench);
                    }
                    (true, false) => self.shift_out(bench),
                    (true, true) => {}
                }
            }
            Line::Data | Line::Irq => {
                bench.require_since(wires.last_clock_rise, DATA_HOLD);
                bench.require(high || wires.output.is_none(), Violation::Contention);
            }
        }
    }

    fn sense(&mut self, line: Line, bench: &mut Bench) -> bool {
        let wires = &self.wires;
        match line {
            Line::Irq => !self.registers.pulls_irq_low(bench.now),
            Line::Data => {
                bench.require(
                    wires.output.is_none() || wires.high[Line::Rd as usize],
                    Violation::SampledTooEarly,
                );
                wires.high[line as usize] && wires.output != Some(false)
            }
            _ => wires.high[line as usize],
        }
    }
}
