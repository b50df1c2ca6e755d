//! One update of a thermometer, through the library.

use lcd_glass::{Chip, Lcd, Wiring, glass::Fixed};

use crate::{Thermometer, input, rest};

#[derive(Clone, Copy)]
pub struct Reading {
    pub tenths: i32,
    pub humidity: i32,
    pub celsius: bool,
    pub bars: u8,
}

impl Reading {
    /// Waits for the next reading.
    #[inline(always)]
    pub fn measure() -> Self {
        rest();
        Self { tenths: input(0), humidity: input(1), celsius: input(2) > 0, bars: input(3) as u8 }
    }
}

/// A number that does not fit shows dashes, and the next flush makes up for a failed one.
#[inline(always)]
pub fn update<C: Chip>(lcd: &mut Lcd<C, impl Wiring<C>>, reading: Reading) {
    let mut glass = lcd.glass(Thermometer);
    let _ = glass.number(Thermometer::TEMPERATURE, Fixed::new(reading.tenths, 1));
    let _ = glass.number(Thermometer::HUMIDITY, reading.humidity);
    let _ = glass.icon(Thermometer::CELSIUS, reading.celsius);
    let _ = glass.icon(Thermometer::PERCENT, true);
    let _ = glass.level(Thermometer::BATTERY, reading.bars);
    let _ = lcd.flush();
}
