//! A whole program with column text on a 128x64 module.
#![no_std]
#![no_main]

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use lcd_glass::{Lcd, aip31108e::Aip31108e, dots::Canvas};
use lcd_glass_bench::{Port, delay, input, parallel, rest, screen::FONT};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(parallel(Port, delay()), Aip31108e::DOTS_128X64);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        rest();
        let state = if input(0) > 0 { "Heating" } else { "Idle" };
        let Ok(()) = lcd.clear(BinaryColor::Off);
        let Ok(_) =
            Text::new(state, Point::new(2, 10), FONT.transparent()).draw(&mut lcd.columns());
        if cfg!(feature = "more-calls") {
            let Ok(_) = Text::new("Boiler 2", Point::new(2, 40), FONT.transparent())
                .draw(&mut lcd.columns());
        }
        let _ = lcd.flush();
    }
}

lcd_glass_bench::halt_on_panic!();
