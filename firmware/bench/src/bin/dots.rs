//! A whole program with text on a 128x64 module, for its size.
#![no_std]
#![no_main]

use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use lcd_glass::{Lcd, aip31108e::Aip31108e, dots::Canvas};
use lcd_glass_bench::{data_pins, delay, input, parallel, rest, screen::SMILE};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(parallel(data_pins(), delay()), Aip31108e::DOTS_128X64);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        rest();
        let text = if input(0) > 0 { "Boiler 2\nHeating" } else { "Boiler 2\nIdle" };
        let Ok(()) = lcd.clear(BinaryColor::Off);
        let Ok(_) =
            Text::new(text, Point::new(2, 10), MonoTextStyle::new(&FONT_6X10, BinaryColor::On))
                .draw(&mut lcd);
        if cfg!(feature = "more-calls") {
            let Ok(()) =
                Image::new(&SMILE, Point::new(input(1), input(2))).draw(&mut lcd.columns());
        }
        let _ = lcd.flush();
    }
}

lcd_glass_bench::halt_on_panic!();
