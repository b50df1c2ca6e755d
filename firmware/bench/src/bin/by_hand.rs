//! The same thermometer on a driver that was written for its one panel.
#![no_std]
#![no_main]

use lcd_glass_bench::{Twi, by_hand::ByHand, delay, thermometer::Reading};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = ByHand::new(Twi, &mut delay());
    loop {
        lcd.update(Reading::measure());
    }
}

lcd_glass_bench::halt_on_panic!();
