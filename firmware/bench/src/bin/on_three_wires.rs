//! The thermometer, on a VK1621.
#![no_std]
#![no_main]

use lcd_glass::{Lcd, vk1626::Vk1621};
use lcd_glass_bench::{
    NoDelay,
    thermometer::{Reading, update},
    three_wires,
};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(three_wires(), Vk1621::<4>);
    while lcd.init(&mut NoDelay).is_err() {}
    loop {
        update(&mut lcd, Reading::measure());
    }
}

lcd_glass_bench::halt_on_panic!();
