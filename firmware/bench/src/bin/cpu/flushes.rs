//! Flushes of a 128x64 module, with delays that do nothing.

use core::hint::black_box;

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    primitives::PrimitiveStyle,
    text::Text,
};
use lcd_glass::{Lcd, Wiring, aip31108e::Aip31108e};
use lcd_glass_bench::{NoDelay, Port, data_pins, parallel, screen};

use crate::count::{instructions, row};

fn flush<B: Wiring<Aip31108e>>(lcd: &mut Lcd<Aip31108e, B>) -> u32 {
    instructions(&mut || assert!(black_box(&mut *lcd).flush().is_ok()))
}

/// A whole new frame, one changed digit, and the same picture again.
#[inline(never)]
fn flushes<B: Wiring<Aip31108e>>(bus: B) -> [u32; 3] {
    let mut lcd = Lcd::new(bus, Aip31108e::DOTS_128X64);
    assert!(lcd.init(&mut NoDelay).is_ok());
    // Every byte is lit somewhere, and no byte of one half is in the other.
    let lit = lcd.bounding_box().points().filter(|at| at.y % 8 == at.x % 4 + at.x / 64 * 4);
    let Ok(()) = lcd.draw_iter(lit.map(|point| Pixel(point, On)));
    let full = flush(&mut lcd);
    let [_, digit, idle] = ["12:34:56", "12:34:57", "12:34:57"].map(|time| {
        let border = lcd.bounding_box().into_styled(PrimitiveStyle::with_stroke(On, 1));
        let text = Text::new(time, Point::new(40, 35), MonoTextStyle::new(&FONT_6X10, On));
        let Ok(_) = lcd.clear(Off).and(border.draw(&mut lcd)).and(text.draw(&mut lcd));
        flush(&mut lcd)
    });
    [full, digit, idle]
}

/// The boiler's screen, sent to a blank module.
#[inline(never)]
fn flush_screen() -> u32 {
    let mut lcd = Lcd::new(parallel(Port, NoDelay), Aip31108e::DOTS_128X64);
    assert!(lcd.init(&mut NoDelay).is_ok());
    let Ok(()) = screen::draw(&mut lcd, "Flow 62.5 C");
    flush(&mut lcd)
}

pub fn measure() {
    let [full, digit, idle] = flushes(parallel(data_pins(), NoDelay));
    row("idle_flush", idle, None);
    row("flush_digit_pins", digit, None);
    row("flush_full_pins", full, None);
    row("flush_full_port", flushes(parallel(Port, NoDelay))[0], None);
    row("flush_screen_port", flush_screen(), None);
}
