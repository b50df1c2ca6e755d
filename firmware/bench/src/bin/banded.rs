//! A whole program that shows a screen on a 128x64 module without a frame, for its RAM.
#![no_std]
#![no_main]

use lcd_glass::aip31108e::{Aip31108e, Banded};
use lcd_glass_bench::{Port, delay, input, parallel, rest, screen};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Banded::new(parallel(Port, delay()), Aip31108e::DOTS_128X64);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        rest();
        let flow = if input(0) > 0 { "Flow 62.5 C" } else { "Flow 62.6 C" };
        let _ = lcd.show(|band| screen::draw(band, flow));
    }
}

lcd_glass_bench::halt_on_panic!();
