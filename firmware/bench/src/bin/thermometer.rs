//! A whole thermometer: a VKL144C, a glass, two numbers, icons and a battery.
#![no_std]
#![no_main]

use core::hint::black_box;

use lcd_glass::{Lcd, vkl144::Vkl144c};
use lcd_glass_bench::{
    Thermometer, Twi, delay, input,
    thermometer::{Reading, update},
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Twi, Vkl144c);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        update(&mut lcd, Reading::measure());
        if cfg!(feature = "more-calls") && input(4) < 0 {
            let _ = lcd.glass(Thermometer).text(Thermometer::TEMPERATURE, black_box("Err"));
        }
    }
}

lcd_glass_bench::halt_on_panic!();
