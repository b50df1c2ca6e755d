//! An nRF51's pins and I2C, by their registers.

use core::{convert::Infallible, ptr};

use embedded_hal::{
    delay::DelayNs,
    digital::{self, InputPin, OutputPin},
    i2c::{self, ErrorKind, I2c, Operation},
};
use lcd_glass::{
    bus::{DataPort, Parallel, ParallelPins, ThreeWire, ThreeWirePins},
    delay::Spin,
};

const GPIO_OUT: usize = 0x5000_0504;
const GPIO_OUTSET: usize = 0x5000_0508;
const GPIO_OUTCLR: usize = 0x5000_050C;
const GPIO_IN: usize = 0x5000_0510;
const GPIO_DIRSET: usize = 0x5000_0518;
const TWI: usize = 0x4000_3000;
const ADC_RESULT: usize = 0x4000_7508;

fn store(register: usize, value: u32) {
    // SAFETY: every address in this file is a peripheral register.
    unsafe { ptr::write_volatile(register as *mut u32, value) }
}

fn load(register: usize) -> u32 {
    // SAFETY: as above.
    unsafe { ptr::read_volatile(register as *const u32) }
}

/// A measurement that the compiler cannot predict.
pub fn sensor() -> i32 {
    load(ADC_RESULT) as i32
}

/// A GPIO pin.
pub struct Pin(u8);

impl Pin {
    pub fn output(number: u8) -> Self {
        store(GPIO_DIRSET, 1 << number);
        Self(number)
    }
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        store(GPIO_OUTCLR, 1 << self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        store(GPIO_OUTSET, 1 << self.0);
        Ok(())
    }
}

impl InputPin for Pin {
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(load(GPIO_IN) >> self.0 & 1 != 0)
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}

/// Eight data lines that one store drives.
pub struct Port;

impl DataPort for Port {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        store(GPIO_OUT, byte.into());
        Ok(())
    }
}

/// A 128x64 module's bus, with `data` as its data lines.
pub fn parallel<Data, D>(data: Data, delay: D) -> Parallel<Data, Pin, D, 2> {
    let select = [Pin::output(10), Pin::output(11)];
    Parallel::new(ParallelPins { data, e: Pin::output(8), rs: Pin::output(9), select }, delay)
}

/// A pin that keeps its bit and not its number, so that an edge is one store.
pub struct Wire(u32);

impl digital::ErrorType for Wire {
    type Error = Infallible;
}

impl OutputPin for Wire {
    fn set_low(&mut self) -> Result<(), Infallible> {
        store(GPIO_OUTCLR, self.0);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        store(GPIO_OUTSET, self.0);
        Ok(())
    }
}

pub fn three_wires() -> ThreeWire<Wire, Wire, NoDelay> {
    store(GPIO_DIRSET, 0b111);
    ThreeWire::new(ThreeWirePins { cs: Wire(0b001), wr: Wire(0b010), data: Wire(0b100) }, NoDelay)
}

pub fn data_pins() -> [Pin; 8] {
    core::array::from_fn(|bit| Pin::output(bit as u8))
}

/// For counting the driver's own instructions.
pub struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

/// A busy wait at 16 MHz.
pub const fn delay() -> Spin {
    const { Spin::new(16_000_000) }
}

/// The I2C peripheral.
pub struct Twi;

impl Twi {
    fn wait(event: usize) -> Result<(), ErrorKind> {
        const ERROR: usize = 0x124;
        while load(TWI + event) == 0 {
            if load(TWI + ERROR) != 0 {
                return Err(ErrorKind::Other);
            }
        }
        store(TWI + event, 0);
        Ok(())
    }
}

impl i2c::ErrorType for Twi {
    type Error = ErrorKind;
}

impl I2c for Twi {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        const START_READ: usize = 0x000;
        const START_WRITE: usize = 0x008;
        const STOP: usize = 0x014;
        const STOPPED: usize = 0x104;
        const RECEIVED: usize = 0x108;
        const SENT: usize = 0x11C;
        const RXD: usize = 0x518;
        const TXD: usize = 0x51C;
        const ADDRESS: usize = 0x588;
        store(TWI + ADDRESS, address.into());
        for operation in operations {
            match operation {
                Operation::Write(bytes) => {
                    store(TWI + START_WRITE, 1);
                    for &byte in *bytes {
                        store(TWI + TXD, byte.into());
                        Self::wait(SENT)?;
                    }
                }
                Operation::Read(bytes) => {
                    store(TWI + START_READ, 1);
                    for byte in bytes.iter_mut() {
                        Self::wait(RECEIVED)?;
                        *byte = load(TWI + RXD) as u8;
                    }
                }
            }
        }
        store(TWI + STOP, 1);
        Self::wait(STOPPED)
    }
}
