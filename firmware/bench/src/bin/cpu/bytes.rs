//! Checks, on the Cortex-M0 itself, what each chip is sent. The expected bytes come from the
//! datasheets, and for the VKL144C from the LKTMZL02's own firmware.

use core::{cell::RefCell, convert::Infallible};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{
    digital::{self, OutputPin},
    i2c::{self, I2c, Operation},
};
use lcd_glass::{
    Chip, Lcd, Wiring,
    aip31108e::Aip31108e,
    bus::{Parallel, ParallelPins, ThreeWire, ThreeWirePins},
    glass::Fixed,
    vk2c21::Vk2c21b,
    vk1626::Vk1626,
    vkl144::Vkl144c,
};
use lcd_glass_bench::{Thermometer, delay};

/// The first bytes on a bus, or the levels of a set of pins at each clock.
#[derive(Default)]
struct Recording {
    items: [u16; 32],
    count: usize,
    levels: u16,
}

impl Recording {
    fn push(&mut self, item: u16) {
        if let Some(slot) = self.items.get_mut(self.count) {
            *slot = item;
        }
        self.count += 1;
    }
}

enum Tap<'a> {
    I2c(&'a RefCell<Recording>),
    /// A pin that is this bit of the recorded levels.
    Level(&'a RefCell<Recording>, u8),
    /// A pin whose rise records the levels.
    Clock(&'a RefCell<Recording>),
}

impl digital::ErrorType for Tap<'_> {
    type Error = Infallible;
}

impl OutputPin for Tap<'_> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        if let Self::Level(recording, bit) = self {
            recording.borrow_mut().levels &= !(1 << *bit);
        }
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        match self {
            Self::Level(recording, bit) => recording.borrow_mut().levels |= 1 << *bit,
            Self::Clock(recording) | Self::I2c(recording) => {
                let levels = recording.borrow().levels;
                recording.borrow_mut().push(levels);
            }
        }
        Ok(())
    }
}

impl i2c::ErrorType for Tap<'_> {
    type Error = Infallible;
}

impl I2c for Tap<'_> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Infallible> {
        if let (Self::I2c(recording), [Operation::Write(bytes)]) = (self, operations) {
            [address]
                .iter()
                .chain(*bytes)
                .for_each(|&byte| recording.borrow_mut().push(byte.into()));
        }
        Ok(())
    }
}

#[inline(never)]
fn check<C: Chip, B: Wiring<C>>(
    recording: &RefCell<Recording>,
    mut lcd: Lcd<C, B>,
    draw: impl FnOnce(&mut Lcd<C, B>),
    expected: &[u16],
) {
    assert!(lcd.init(&mut delay()).is_ok());
    recording.borrow_mut().count = 0;
    draw(&mut lcd);
    assert!(lcd.flush().is_ok());
    let recording = recording.borrow();
    assert_eq!(recording.items.get(..recording.count), Some(expected));
}

fn pixel<D: DrawTarget<Color = BinaryColor>>(x: i32, y: i32) -> impl FnOnce(&mut D) {
    move |lcd| assert!(Pixel(Point::new(x, y), BinaryColor::On).draw(lcd).is_ok())
}

#[inline(never)]
pub fn check_all() {
    let tape = &RefCell::new(Recording::default());
    let level = |bit| Tap::Level(tape, bit);

    // DATA in bit 0 and CS in bit 1. ID 101, address 47 * 4 + 3, then D0 to D3.
    let pins = ThreeWirePins { cs: level(1), wr: Tap::Clock(tape), data: level(0) };
    let bits = [1, 0, 1, 1, 0, 1, 1, 1, 1, 1, 1, 0, 1, 0, 0];
    check(tape, Lcd::new(ThreeWire::new(pins, delay()), Vk1626), pixel(47, 13), &bits);

    // The data in the low byte, then RS, CS1 and CS2. Page 2, column 6 and one byte, on chip 2.
    let data = [0, 1, 2, 3, 4, 5, 6, 7].map(level);
    let pins = ParallelPins { data, e: Tap::Clock(tape), rs: level(8), select: [9, 10].map(level) };
    let lcd = Lcd::new(Parallel::new(pins, delay()), Aip31108e::DOTS_128X64);
    check(tape, lcd, pixel(70, 19), &[0x4BA, 0x446, 0x508]);

    check(tape, Lcd::new(Tap::I2c(tape), Vk2c21b::<4>), pixel(19, 2), &[0x38, 0x80, 0x09, 0x40]);

    let reading = |lcd: &mut Lcd<Vkl144c, _>| {
        let mut glass = lcd.glass(Thermometer);
        glass.number(Thermometer::TEMPERATURE, 23.44).unwrap();
        glass.number(Thermometer::HUMIDITY, Fixed::new(555, 1)).unwrap();
        glass.icon(Thermometer::CELSIUS, true).unwrap();
        glass.icon(Thermometer::PERCENT, true).unwrap();
        glass.level(Thermometer::BATTERY, 3).unwrap();
    };
    let bytes = [0x3E, 0xE8, 0x0B, 0xF0, 0xD6, 0x9E, 0xE2, 0xEB, 0xCF, 0xD0];
    check(tape, Lcd::new(Tap::I2c(tape), Vkl144c), reading, &bytes);
}
