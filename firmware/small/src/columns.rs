//! Every way of reading a column font or icon. On an AVR they are in flash, where a read that is
//! meant for RAM would give junk.

use core::{
    convert::Infallible,
    fmt::{self, Write},
    hint::black_box,
};

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};
use lcd_glass::{
    Lcd, Orientation,
    aip31108e::{Aip31108e, Banded},
    column_font, column_icon,
    dots::{Canvas, ColumnFont, ColumnIcon, Columns, Stamp},
};

use crate::taps::{NoDelay, one_chip};

/// Other targets store these in strips of 16 and 32 rows, and the icon in strips of 8.
const SMALL: ColumnFont = column_font!("../../../tests/fonts/small.bdf", '0'..='2', " .y°中");
const TALL: ColumnFont = column_font!("../../../tests/fonts/tall.bdf", " /io");
const FLAME: ColumnIcon = column_icon!("../../../tests/icons/flame-1.bmp");

/// Logs the measures of some text.
fn measure(log: fn(u8)) {
    for (font, text) in [(SMALL, "1.y°中Z"), (TALL, "/io/")] {
        let metrics = black_box(font).measure_string(text, Point::zero(), Baseline::Alphabetic);
        let Rectangle { top_left, size } = metrics.bounding_box;
        for measure in [top_left.x, top_left.y, size.width as i32, metrics.next_position.x] {
            log(measure as u8);
        }
    }
}

/// Gives `log` every byte that a module is sent, after drawing on a frame in each way.
pub fn on_frame(log: fn(u8)) {
    measure(log);
    let mut lcd = Lcd::new(one_chip(log), Aip31108e::DOTS_64X64);
    log(lcd.init(&mut NoDelay).is_ok().into());
    for way in 0..4 {
        let frame = lcd.frame_mut();
        let Ok(()) = frame.clear(BinaryColor::from(way % 2 == 1));
        let Ok(()) = match way {
            0 | 1 => draw(&mut frame.columns()),
            2 => draw(&mut Columns::new(frame)),
            _ => draw(&mut frame.oriented(Orientation::ROTATE_90).columns()),
        };
        log(lcd.flush().is_ok().into());
    }
}

/// Does the same on bands, and logs an icon's `Debug` form, which lists its columns. One ATmega328P
/// cannot hold both jobs.
pub fn on_bands(log: fn(u8)) {
    let _ = write!(Text(log), "{:?}", black_box(FLAME));
    let mut lcd = Banded::new(one_chip(log), Aip31108e::DOTS_64X64);
    log(lcd.init(&mut NoDelay).is_ok().into());
    for way in 0..3 {
        let shown = lcd.show(|band| {
            band.clear(BinaryColor::from(way == 1))?;
            match way {
                0 | 1 => draw(&mut band.columns()),
                _ => draw(&mut band.oriented(Orientation::ROTATE_270).columns()),
            }
        });
        log(shown.is_ok().into());
    }
}

fn draw(target: &mut impl DrawTarget<Color = Stamp, Error = Infallible>) -> Result<(), Infallible> {
    draw_on(&mut AnyTarget(&mut |Pixel(at, stamp), size| match size {
        Some(size) => target.fill_contiguous(&Rectangle::new(at, size), [stamp]),
        None => target.draw_iter([Pixel(at, stamp)]),
    }))
}

/// Text and icons in each ink, whole, in part and clipped.
#[inline(never)]
fn draw_on(target: &mut AnyTarget<'_>) -> Result<(), Infallible> {
    let lines = [
        (TALL, "o/", 2, -9),
        (TALL.inverted(), "/", 26, -9),
        (SMALL, "1.y°中Z", -2, 3),
        (SMALL.inverted(), "20", 53, 28),
        (SMALL.transparent(), "中2", 3, 58),
        (SMALL.transparent().inverted(), "012", 40, 16),
    ];
    let icons = [FLAME, FLAME.inverted(), FLAME.transparent(), FLAME.transparent().inverted()];
    let mut clipped = target.clipped(&Rectangle::new(Point::new(1, 1), Size::new(60, 61)));
    for (font, text, x, y) in lines {
        let end = font.draw_string(text, Point::new(x, y), Baseline::Top, &mut clipped)?;
        font.draw_whitespace(3, end, Baseline::Top, &mut clipped)?;
    }
    let part = Rectangle::new(Point::new(2, 5), Size::new(13, 14));
    for (index, icon) in (0..).zip(icons) {
        let mut moved = clipped.translated(Point::new(19 * index - 5, 37 + 3 * index));
        if index == 1 { icon.draw_sub_image(&mut moved, &part) } else { icon.draw(&mut moved) }?;
    }
    Ok(())
}

/// Hands each stamp, and the size of any area that it fills, to a function. With this the drawing
/// code exists once for all targets, and so fits an ATmega328P.
struct AnyTarget<'a>(&'a mut dyn FnMut(Pixel<Stamp>, Option<Size>) -> Result<(), Infallible>);

impl DrawTarget for AnyTarget<'_> {
    type Color = Stamp;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Stamp>>>(
        &mut self,
        stamps: I,
    ) -> Result<(), Infallible> {
        stamps.into_iter().try_for_each(|stamp| self.0(stamp, None))
    }

    fn fill_contiguous<I: IntoIterator<Item = Stamp>>(
        &mut self,
        area: &Rectangle,
        dots: I,
    ) -> Result<(), Infallible> {
        dots.into_iter()
            .take(1)
            .try_for_each(|dot| self.0(Pixel(area.top_left, dot), Some(area.size)))
    }
}

impl OriginDimensions for AnyTarget<'_> {
    fn size(&self) -> Size {
        Size::new_equal(64)
    }
}

/// Logs formatted text.
struct Text(fn(u8));

impl Write for Text {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().for_each(self.0);
        Ok(())
    }
}
