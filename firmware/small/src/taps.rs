//! Buses that only log.

use core::convert::Infallible;

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    i2c::{self, I2c, Operation},
};
use lcd_glass::bus::{DataPort, Parallel, ParallelPins};

/// An I2C bus, or eight data lines.
pub struct Tap<L>(pub L);

impl<L> i2c::ErrorType for Tap<L> {
    type Error = Infallible;
}

impl<L: Fn(u8)> I2c for Tap<L> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Infallible> {
        self.0(address);
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                bytes.iter().copied().for_each(&self.0);
            }
        }
        Ok(())
    }
}

impl<L: Fn(u8)> DataPort for Tap<L> {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        self.0(byte);
        Ok(())
    }
}

/// Logs its even number, with its level in the lowest bit.
pub struct Line<L>(L, u8);

impl<L> digital::ErrorType for Line<L> {
    type Error = Infallible;
}

impl<L: Fn(u8)> OutputPin for Line<L> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0(self.1);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0(self.1 | 1);
        Ok(())
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

pub fn two_chips<L: Fn(u8) + Copy>(log: L) -> Parallel<Tap<L>, Line<L>, NoDelay, 2> {
    let line = |number| Line(log, number);
    let select = [line(0x30), line(0x40)];
    Parallel::new(ParallelPins { data: Tap(log), e: line(0x10), rs: line(0x20), select }, NoDelay)
}

pub fn one_chip<L: Fn(u8) + Copy>(log: L) -> Parallel<Tap<L>, Line<L>, NoDelay, 1> {
    let line = |number| Line(log, number);
    let select = [line(0x30)];
    Parallel::new(ParallelPins { data: Tap(log), e: line(0x10), rs: line(0x20), select }, NoDelay)
}
