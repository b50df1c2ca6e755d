//! Buses that only write down what they are given, so that literal tests need no virtual chip.

use std::{cell::RefCell, collections::VecDeque, convert::Infallible, rc::Rc};

use embedded_hal::{
    delay::DelayNs,
    digital::{self, InputPin, OutputPin},
    i2c::{self, I2c},
    spi::{self, SpiDevice},
};
use lcd_glass::bus::{Parallel, ParallelPins, Spi, ThreeWire, ThreeWirePins};

use super::hex;

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

#[derive(Default)]
struct Tape {
    transfers: Vec<String>,
    /// What reads return, in order; zeros after that.
    answers: VecDeque<u8>,
    /// The byte or bit that the chip is driving.
    answer: u8,
    data: u8,
    select: Vec<bool>,
    rs: bool,
    rw: bool,
    e: bool,
    selected: bool,
}

#[derive(Clone, Default)]
pub struct Recorder(Rc<RefCell<Tape>>);

impl Recorder {
    /// The transfers since the last call.
    ///
    /// - I2C: `3E: E8 00` for a write, `3E? 18` for a read of 18 bytes.
    /// - SPI: the bytes. Three wires: the bits, with `r` for each RD pulse.
    /// - Parallel: the levels of the selects, then `I` or `D` and the byte, `S?` or `D?`.
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.borrow_mut().transfers)
    }

    pub fn answer(&self, answers: &[u8]) {
        self.0.borrow_mut().answers.extend(answers);
    }

    pub fn pin(&self, line: Line) -> Pin {
        Pin(self.clone(), line)
    }

    pub fn three_wires(&self) -> ThreeWire<Pin, Pin, NoDelay> {
        ThreeWire::new(
            ThreeWirePins {
                cs: self.pin(Line::Cs),
                wr: self.pin(Line::Wr),
                data: self.pin(Line::Data(0)),
            },
            NoDelay,
        )
    }

    pub fn spi(&self) -> Spi<Self, NoDelay> {
        Spi::new(self.clone(), NoDelay)
    }

    pub fn parallel<const LINES: usize>(&self) -> Parallel<[Pin; 8], Pin, NoDelay, LINES> {
        self.0.borrow_mut().select = vec![false; LINES];
        let (data, select) = (
            std::array::from_fn(|bit| self.pin(Line::Data(bit))),
            std::array::from_fn(|line| self.pin(Line::Select(line))),
        );
        Parallel::new(
            ParallelPins { data, e: self.pin(Line::E), rs: self.pin(Line::Rs), select },
            NoDelay,
        )
    }
}

impl i2c::ErrorType for Recorder {
    type Error = Infallible;
}

impl I2c for Recorder {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        let tape = &mut *self.0.borrow_mut();
        let parts = operations.iter_mut().map(|operation| match operation {
            i2c::Operation::Write(bytes) => format!("{address:02X}: {}", hex(bytes)),
            i2c::Operation::Read(bytes) => {
                bytes.fill_with(|| tape.answers.pop_front().unwrap_or(0));
                format!("{address:02X}? {}", bytes.len())
            }
        });
        let transfer = parts.collect::<Vec<_>>().join(" + ");
        tape.transfers.push(transfer);
        Ok(())
    }
}

impl spi::ErrorType for Recorder {
    type Error = Infallible;
}

impl SpiDevice for Recorder {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                self.0.borrow_mut().transfers.push(hex(bytes));
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy)]
pub enum Line {
    Cs,
    Wr,
    Rd,
    Data(usize),
    Select(usize),
    E,
    Rs,
    Rw,
    Reset,
}

pub struct Pin(Recorder, Line);

impl Tape {
    fn drive(&mut self, line: Line, high: bool) {
        match line {
            Line::Data(bit) => self.data = self.data & !(1 << bit) | u8::from(high) << bit,
            Line::Select(line) => self.select[line] = high,
            Line::Rs => self.rs = high,
            Line::Rw => self.rw = high,
            Line::Reset => self.transfers.extend((!high).then(|| "RST".to_owned())),
            Line::Cs => {
                self.selected = !high;
                self.transfers.extend(self.selected.then(String::new));
            }
            Line::Wr if high && self.selected => {
                self.transfers.last_mut().unwrap().push(char::from(b'0' + (self.data & 1)))
            }
            Line::Rd if !high && self.selected => {
                self.answer = self.answers.pop_front().unwrap_or(0);
                self.transfers.last_mut().unwrap().push('r');
            }
            Line::Wr | Line::Rd => {}
            Line::E if high => {
                self.e = true;
                self.answer = if self.rw { self.answers.pop_front().unwrap_or(0) } else { 0 };
            }
            Line::E if std::mem::take(&mut self.e) => {
                let select: String =
                    self.select.iter().map(|&high| if high { '1' } else { '0' }).collect();
                self.transfers.push(match (self.rw, self.rs) {
                    (false, rs) => {
                        format!("{select} {} {:02X}", if rs { 'D' } else { 'I' }, self.data)
                    }
                    (true, rs) => format!("{select} {}?", if rs { 'D' } else { 'S' }),
                });
            }
            Line::E => {}
        }
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().drive(self.1, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().drive(self.1, true);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        let Line::Data(bit) = self.1 else { panic!("only data lines are read") };
        Ok(self.0.0.borrow().answer >> bit & 1 != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// A three-wire command frame: ID 100, then each code and its spare bit.
pub fn command_frame(codes: &[u8]) -> String {
    codes.iter().fold("100".to_owned(), |frame, code| format!("{frame}{code:08b}0"))
}

/// Bits that are written in groups, for the eye.
pub fn bits(grouped: &str) -> String {
    grouped.replace(' ', "")
}

/// `count` zero bytes, each after a space.
pub fn zeros(count: usize) -> String {
    " 00".repeat(count)
}
