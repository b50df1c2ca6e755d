//! Drawing through embedded-graphics, against two peers and against the floor.

use core::hint::black_box;

use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use lcd_glass::{Lcd, Orientation, aip31108e::Aip31108e};
use ssd1306::{Ssd1306, rotation::DisplayRotation, size::DisplaySize128x64};
use st7565::{GraphicsPageBuffer, ST7565, displays::DOGL128_6_EXT12V};
use tinybmp::Bmp;

use crate::{
    count::{instructions, row},
    rivals::{Floor, NoBus},
};

pub const TEXT: &str = "Boiler 2: 62.5 bar";

/// Each workload is compiled on its own for each target, as it would be in a program.
macro_rules! count {
    ($workload:ident, $target:expr) => {{
        let target = $target;
        let _ = target.clear(Off);
        instructions(&mut || {
            black_box($workload(black_box(&mut *target)).is_ok());
        })
    }};
}

fn clear<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    target.clear(Off)
}

fn rect<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(Rectangle::new(Point::new(10, 13), Size::new(100, 30)))
        .into_styled(PrimitiveStyle::with_fill(On))
        .draw(target)
}

/// The same 3,000 pixels of the panel, on a target that is turned a quarter.
fn rect_rotated<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(Rectangle::new(Point::new(13, 18), Size::new(30, 100)))
        .into_styled(PrimitiveStyle::with_fill(On))
        .draw(target)
}

fn border<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(target.bounding_box()).into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(target)
}

fn text<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<Point, D::Error> {
    Text::new(black_box(TEXT), black_box(Point::new(2, 20)), MonoTextStyle::new(&FONT_6X10, On))
        .draw(target)
}

fn text_bg<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<Point, D::Error> {
    let style =
        MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(On).background_color(Off).build();
    Text::new(black_box(TEXT), black_box(Point::new(2, 20)), style).draw(target)
}

fn bmp<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    const SMILE: Bmp<'_, BinaryColor> =
        match Bmp::from_slice(include_bytes!("../../../../../examples/gallery/icons/smile.bmp")) {
            Ok(bmp) => bmp,
            Err(_) => panic!("not a BMP file"),
        };
    Image::new(black_box(&SMILE), black_box(Point::new(40, 13))).draw(target)
}

#[inline(never)]
pub fn measure() {
    let mut ours = Lcd::new((), Aip31108e::DOTS_128X64);
    let mut ssd1306 = Ssd1306::new(NoBus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    let mut pages = GraphicsPageBuffer::new();
    let mut st7565 = ST7565::new(NoBus, DOGL128_6_EXT12V).into_graphics_mode(&mut pages);

    macro_rules! against {
        (peers, $workload:ident) => {
            (count!($workload, &mut ssd1306), "ssd1306")
                .min((count!($workload, &mut st7565), "st7565"))
        };
        (floor, $workload:ident) => {
            (count!($workload, &mut Floor), "floor")
        };
    }
    row("clear", count!(clear, &mut ours), Some(against!(peers, clear)));
    row("rect", count!(rect, &mut ours), Some(against!(peers, rect)));
    let mut turned = ours.oriented(Orientation::ROTATE_90);
    row("rect_rotated", count!(rect_rotated, &mut turned), Some(against!(peers, rect)));
    row("border", count!(border, &mut ours), Some(against!(peers, border)));
    row("text", count!(text, &mut ours), Some(against!(floor, text)));
    row("text_bg", count!(text_bg, &mut ours), Some(against!(floor, text_bg)));
    row("bmp", count!(bmp, &mut ours), Some(against!(floor, bmp)));
}
