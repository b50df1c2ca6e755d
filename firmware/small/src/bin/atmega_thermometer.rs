//! The thermometer of `../bench`, on an ATmega328P.
#![no_std]
#![no_main]

#[path = "../../../bench/src/thermometer.rs"]
mod thermometer;

use lcd_glass::{Lcd, vkl144::Vkl144c};
use lcd_glass_small::{
    Thermometer,
    board::{Twi, input, rest},
    taps::NoDelay,
};
use thermometer::{Reading, update};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut lcd = Lcd::new(Twi, Vkl144c);
    while lcd.init(&mut NoDelay).is_err() {}
    loop {
        update(&mut lcd, Reading::measure());
    }
}
