//! Text and icons as columns, and whole updates with them.

use core::hint::black_box;

use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use lcd_glass::{
    Frame, Lcd,
    aip31108e::{Aip31108e, Banded},
    dots::Canvas,
};
use lcd_glass_bench::{
    NoDelay, Port, parallel,
    screen::{self, FONT, SMILE},
};

use crate::{
    count::{instructions, row},
    drawing::TEXT,
};

#[inline(never)]
pub fn measure() {
    let mut lcd = Lcd::new(parallel(Port, NoDelay), Aip31108e::DOTS_128X64);
    lcd.init(&mut NoDelay).unwrap();
    let mut same = Frame::<Aip31108e>::new();
    // The second line lies across two words of the frame.
    for (name, y) in [("text_columns", 20), ("text_columns_across", 34)] {
        let count = instructions(&mut || {
            let text = Text::new(black_box(TEXT), black_box(Point::new(2, y)), FONT.transparent());
            let Ok(_) = text.draw(&mut black_box(&mut lcd).columns());
        });
        row(name, count, None);
        let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
        let Ok(_) = Text::new(TEXT, Point::new(2, y), style).draw(&mut same);
        assert!(*lcd.frame() == same);
    }
    let count = instructions(&mut || {
        let icon = Image::new(black_box(&SMILE), black_box(Point::new(40, 13)));
        let Ok(()) = icon.draw(&mut black_box(&mut lcd).columns());
    });
    row("icon_columns", count, None);

    let [_, count] = ["Flow 62.5 C", "Flow 62.6 C"].map(|flow| {
        instructions(&mut || {
            let lcd = black_box(&mut lcd);
            let Ok(()) = lcd.clear(BinaryColor::Off).and(screen::draw(lcd, black_box(flow)));
            assert!(lcd.flush().is_ok());
        })
    });
    row("update_columns", count, None);

    let mut banded = Banded::new(lcd.release(), Aip31108e::DOTS_128X64);
    banded.init(&mut NoDelay).unwrap();
    let count = instructions(&mut || {
        let flow = black_box("Flow 62.6 C");
        assert!(black_box(&mut banded).show(|band| screen::draw(band, flow)).is_ok());
    });
    row("update_banded", count, None);
}
