//! A whole program with text on a 128x64 module, for its size.
#![no_std]
#![no_main]

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use lcd_glass::{
    Lcd,
    aip31108e::Aip31108e,
    bus::{Parallel, ParallelPins},
};
use lcd_glass_bench::{Delay, Pin, sensor};

#[cortex_m_rt::entry]
fn main() -> ! {
    let data = core::array::from_fn(|bit| Pin::output(bit as u8));
    let pins = ParallelPins::<[Pin; 8], _, 2> {
        data,
        e: Pin::output(8),
        rs: Pin::output(9),
        select: [Pin::output(10), Pin::output(11)],
    };
    let mut lcd = Lcd::new(Parallel::new(pins, Delay), Aip31108e::DOTS_128X64);
    while lcd.init(&mut Delay).is_err() {}
    loop {
        let text = if sensor() > 0 { "Boiler 2\nHeating" } else { "Boiler 2\nIdle" };
        let Ok(()) = lcd.clear(BinaryColor::Off);
        let Ok(_) =
            Text::new(text, Point::new(2, 10), MonoTextStyle::new(&FONT_6X10, BinaryColor::On))
                .draw(&mut lcd);
        let _ = lcd.flush();
        cortex_m::asm::wfi();
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
