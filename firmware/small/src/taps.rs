//! Buses that only log.

use core::convert::Infallible;

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    i2c::{self, I2c, Operation},
};
use lcd_glass::bus::{DataPort, Parallel, ParallelPins};

/// An I2C bus, or eight data lines.
pub struct Tap(pub fn(u8));

impl i2c::ErrorType for Tap {
    type Error = Infallible;
}

impl I2c for Tap {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Infallible> {
        self.0(address);
        for operation in operations {
            if let Operation::Write(bytes) = operation {
                bytes.iter().copied().for_each(self.0);
            }
        }
        Ok(())
    }
}

impl DataPort for Tap {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        self.0(byte);
        Ok(())
    }
}

/// Logs its number and then its level, as two hexadecimal digits.
pub struct Line(fn(u8), u8);

impl digital::ErrorType for Line {
    type Error = Infallible;
}

impl OutputPin for Line {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0(self.1 << 4);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0(self.1 << 4 | 1);
        Ok(())
    }
}

pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

pub fn parallel(log: fn(u8)) -> Parallel<Tap, Line, NoDelay, 2> {
    let [e, rs, left, right] = [1, 2, 3, 4].map(|number| Line(log, number));
    Parallel::new(ParallelPins { data: Tap(log), e, rs, select: [left, right] }, NoDelay)
}
