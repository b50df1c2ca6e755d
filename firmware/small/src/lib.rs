//! Jobs that must send the same bytes whether `usize` has 16 bits or 64.
#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(target_arch = "avr")]
pub mod board;
pub mod columns;
#[path = "../../bench/src/panels.rs"]
mod panels;
#[path = "../../bench/src/screen.rs"]
mod screen;
pub mod taps;

use embedded_graphics::{
    image::Image,
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text, renderer::TextRenderer},
};
use lcd_glass::{
    Lcd,
    aip31108e::{Aip31108e, Banded},
    column_font, column_icon,
    dots::{Canvas, ColumnFont, ColumnIcon},
    glass::{Fixed, SegmentStyle},
    vkl144::Vkl144c,
};
pub use panels::*;
use taps::{NoDelay, Tap, two_chips};

const FONT: ColumnFont = column_font!("../../../tests/fonts/small.bdf", '0'..='2', " .°中");
const SMILE: ColumnIcon = column_icon!("../../../examples/gallery/icons/smile.bmp");

/// A position that is 0 in its low 16 bits.
const FAR: i32 = 65_536;

/// Gives `log` every byte that is sent and every edge of a control line, and each call's result.
pub fn run(log: fn(u8)) {
    on_glass(log);
    on_dots(log);
}

/// Shows the boiler's screen without a frame, once for each input. The input picks one of two readings.
#[inline(always)]
pub fn boiler(log: impl Fn(u8) + Copy, inputs: impl Iterator<Item = i32>) {
    let mut lcd = Banded::new(two_chips(log), Aip31108e::DOTS_128X64);
    while lcd.init(&mut NoDelay).is_err() {}
    for input in inputs {
        let flow = if input > 0 { "Flow 62.5 C" } else { "Flow 62.6 C" };
        let _ = lcd.show(|band| screen::draw(band, flow));
    }
}

#[inline(never)]
fn on_glass(log: fn(u8)) {
    let mut lcd = Lcd::new(Tap(log), Vkl144c);
    log(lcd.init(&mut NoDelay).is_ok().into());
    for (thousandths, bars) in
        [(23_449, 3), (23_450, 2), (-108_749, 1), (99_950, 0), (FAR, 4), (i32::MIN, 3)]
    {
        let mut glass = lcd.glass(Thermometer);
        let results = [
            glass.number(Thermometer::TEMPERATURE, Fixed::new(thousandths, 3)),
            glass.number(Thermometer::HUMIDITY, thousandths / 1_024),
            glass.icon(Thermometer::CELSIUS, bars > 1),
            glass.level(Thermometer::BATTERY, bars),
        ];
        results.iter().for_each(|result| log(result.is_ok().into()));
        log(lcd.flush().is_ok().into());
    }
    for (x, y) in [(1, 0), (FAR, 1), (1 - FAR, 1), (0, FAR + 1), (0, 1)] {
        let (at, mut glass) = (Point::new(x, y), lcd.glass(Thermometer));
        log(SegmentStyle::new().draw_string("Lo", at, Baseline::Top, &mut glass).is_ok().into());
        let Ok(()) = Pixel(at, BinaryColor::On).draw(&mut lcd);
        log(lcd.flush().is_ok().into());
    }
}

#[inline(never)]
fn on_dots(log: fn(u8)) {
    let mut lcd = Banded::new(two_chips(log), Aip31108e::DOTS_128X64);
    log(lcd.init(&mut NoDelay).is_ok().into());
    let shown = lcd.show(|band| {
        for (x, y) in [(50, 27), (-3, 4), (110, 60), (FAR, 40), (4, FAR + 40), (4 - FAR, 40)] {
            let at = Point::new(x, y);
            Image::new(&SMILE, at).draw(&mut band.columns())?;
            // The last is U+14E2D, whose low 16 bits are those of the one before it.
            Text::new("21.0°中\u{14E2D}", at, FONT).draw(&mut band.columns())?;
        }
        Ok(())
    });
    log(shown.is_ok().into());
}
