//! The thermometer, with a setting.
#![no_std]
#![no_main]

use lcd_glass::{
    Lcd,
    vkl144::{PowerMode, Vkl144c},
};
use lcd_glass_bench::{
    Twi, delay,
    thermometer::{Reading, update},
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Twi, Vkl144c).with(PowerMode::Lowest);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        update(&mut lcd, Reading::measure());
    }
}

lcd_glass_bench::halt_on_panic!();
