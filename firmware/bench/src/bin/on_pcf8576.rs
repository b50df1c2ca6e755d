//! The thermometer, on a PCF8576 at 1:4.
#![no_std]
#![no_main]

use lcd_glass::{Lcd, pcf8576::Pcf8576};
use lcd_glass_bench::{
    Twi, delay,
    thermometer::{Reading, update},
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Twi, Pcf8576::<4>);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        update(&mut lcd, Reading::measure());
    }
}

lcd_glass_bench::halt_on_panic!();
