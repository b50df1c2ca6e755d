//! A boiler controller on a 128x64 AiP31108E module.

use embedded_graphics::{
    image::Image,
    mono_font::{
        MonoTextStyle,
        iso_8859_1::{FONT_6X10, FONT_10X20},
    },
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Line, Polyline, PrimitiveStyle, Rectangle},
    text::{Alignment, Text},
};
use lcd_glass::{BmpIcon, bmp_icon};

const FLAME: BmpIcon = bmp_icon!("icons/flame.bmp");
const DROP: BmpIcon = bmp_icon!("icons/drop.bmp");

/// The flow temperature, in tenths of a degree.
fn flow(tick: i32) -> i32 {
    const CYCLE: [i32; 16] =
        [625, 633, 640, 646, 650, 648, 641, 632, 622, 612, 603, 597, 596, 601, 608, 616];
    CYCLE[tick.rem_euclid(16) as usize]
}

pub fn draw<D: DrawTarget<Color = BinaryColor>>(lcd: &mut D, tick: i32) -> Result<(), D::Error> {
    let (small, inverse) =
        (MonoTextStyle::new(&FONT_6X10, On), MonoTextStyle::new(&FONT_6X10, Off));
    let thin = PrimitiveStyle::with_stroke(On, 1);
    lcd.clear(Off)?;

    lcd.fill_solid(&Rectangle::new(Point::zero(), Size::new(128, 11)), On)?;
    Text::new("Boiler 2", Point::new(3, 8), inverse).draw(lcd)?;
    let time = format!("06:{:02}", (45 + tick / 16) % 60);
    Text::with_alignment(&time, Point::new(125, 8), inverse, Alignment::Right).draw(lcd)?;

    let is_heating = flow(tick) > flow(tick - 1);
    if is_heating {
        Image::new(&FLAME, Point::new(2, 20)).draw(lcd)?;
    }
    let reading = format!("{}.{}°C", flow(tick) / 10, flow(tick) % 10);
    Text::new(&reading, Point::new(22, 31), MonoTextStyle::new(&FONT_10X20, On)).draw(lcd)?;
    Text::new(if is_heating { "Heating" } else { "Idle" }, Point::new(23, 43), small).draw(lcd)?;

    let history: Vec<_> = (0..20)
        .map(|step| Point::new(88 + 2 * step, 41 - (flow(tick - 19 + step) - 596) * 2 / 5))
        .collect();
    Polyline::new(&history).into_styled(thin).draw(lcd)?;
    Polyline::new(&[Point::new(86, 16), Point::new(86, 45), Point::new(126, 45)])
        .into_styled(thin)
        .draw(lcd)?;

    Line::new(Point::new(0, 50), Point::new(127, 50)).into_styled(thin).draw(lcd)?;
    Text::new("Set 65°C", Point::new(3, 60), small).draw(lcd)?;
    Image::new(&DROP, Point::new(73, 53)).draw(lcd)?;
    Text::with_alignment("1.8 bar", Point::new(125, 60), small, Alignment::Right).draw(lcd)?;
    Ok(())
}
