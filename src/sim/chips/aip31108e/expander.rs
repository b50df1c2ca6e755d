//! A virtual MCP23017 in front of the virtual module.

use super::{Aip31108eModel, wires::Line};
use crate::sim::chips::{
    chip::{Bench, VirtualChip},
    i2c::{I2cModel, VirtualI2c},
    pin::PinModel,
    violation::Violation,
};

// Port B's register follows port A's.
const IODIR: usize = 0x00;
const IOCON: usize = 0x0A;
const GPIO: usize = 0x12;
const OLAT: usize = 0x14;
const REGISTERS: usize = 0x16;
const SEQOP: u8 = 0x20;

/// How a virtual backpack's port A is wired. The variants match [`PinMap`](crate::bus::PinMap)'s
/// constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BackpackBoard {
    /// A2 CS1, A3 CS2, A4 RST, A5 RS, A6 R/W, A7 E.
    Gammon,
    /// A1 backlight, A2 RST, A3 CS2, A4 CS1, A5 E, A6 R/W, A7 RS.
    Diymore,
}

impl BackpackBoard {
    /// What A2 to A7 carry.
    const fn lines(self) -> [Line; 6] {
        match self {
            Self::Gammon => {
                [Line::Select(0), Line::Select(1), Line::Reset, Line::Rs, Line::Rw, Line::E]
            }
            Self::Diymore => {
                [Line::Reset, Line::Select(1), Line::Select(0), Line::E, Line::Rw, Line::Rs]
            }
        }
    }
}

#[derive(Debug)]
pub struct Expander {
    board: Option<BackpackBoard>,
    i2c_address: u8,
    registers: [u8; REGISTERS],
    pointer: usize,
    expects_pointer: bool,
}

impl Expander {
    pub fn new() -> Self {
        Self {
            board: None,
            i2c_address: 0,
            registers: [0; REGISTERS],
            pointer: 0,
            expects_pointer: false,
        }
    }

    fn step(&mut self) -> usize {
        let register = self.pointer;
        self.pointer = if self.registers[IOCON] & SEQOP != 0 {
            register ^ 1
        } else {
            (register + 1) % REGISTERS
        };
        register
    }
}

impl VirtualChip<Aip31108eModel> {
    /// Puts an MCP23017 backpack at `address` on the module, and gives the bus that it is on.
    /// [`clocks`](Self::clocks) still counts E cycles.
    pub fn backpack(&self, board: BackpackBoard, address: u8) -> VirtualI2c<Aip31108eModel> {
        self.with(|model, _| {
            (model.expander.board, model.expander.i2c_address) = (Some(board), address)
        });
        VirtualI2c(self.clone())
    }

    /// Whether the backpack has a backlight pin, and drives it high.
    pub fn backlight_is_on(&self) -> bool {
        self.with(|model, _| {
            let Expander { board, registers, .. } = &model.expander;
            *board == Some(BackpackBoard::Diymore)
                && registers[OLAT] & !registers[IODIR] & 0x02 != 0
        })
    }
}

impl Aip31108eModel {
    pub(super) fn reset_expander(&mut self, bench: &mut Bench) {
        self.expander.registers = [0; REGISTERS];
        self.expander.registers[IODIR..IODIR + 2].fill(0xFF);
        self.follow_expander(bench);
    }

    /// Of the pins that are inputs, RST floats high and the others low.
    fn follow_expander(&mut self, bench: &mut Bench) {
        let Expander { board: Some(board), registers, .. } = self.expander else { return };
        for (pin, line) in (2..).zip(board.lines()) {
            let is_input = registers[IODIR] >> pin & 1 != 0;
            self.drive(
                line,
                if is_input {
                    matches!(line, Line::Reset)
                } else {
                    registers[OLAT] >> pin & 1 != 0
                },
                bench,
            );
        }
        self.drive_data(registers[OLAT + 1], !registers[IODIR + 1], bench);
    }
}

impl I2cModel for Aip31108eModel {
    const COUNTS_CLOCKS: bool = false;

    fn i2c_address(&self) -> u8 {
        self.expander.i2c_address
    }

    fn start(&mut self, _: bool, _: &mut Bench) {
        self.expander.expects_pointer = true;
    }

    fn write(&mut self, byte: u8, bench: &mut Bench) {
        let expander = &mut self.expander;
        if std::mem::take(&mut expander.expects_pointer) {
            bench.require(usize::from(byte) < REGISTERS, Violation::AddressOutOfRange);
            expander.pointer = usize::from(byte) % REGISTERS;
            return;
        }
        let register = match expander.step() {
            register if register & !1 == GPIO => register + (OLAT - GPIO),
            register if register & !1 == IOCON => IOCON,
            register => register,
        };
        expander.registers[register] = byte;
        self.follow_expander(bench);
    }

    fn read(&mut self, bench: &mut Bench) -> u8 {
        match self.expander.step() {
            GPIO => self.expander.registers[OLAT],
            register if register == GPIO + 1 => self.sense_data(bench),
            register => self.expander.registers[register],
        }
    }
}
