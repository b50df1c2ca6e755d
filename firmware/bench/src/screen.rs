//! A boiler's screen on 128x64, drawn with columns.

use core::convert::Infallible;

use embedded_graphics::{
    image::Image, pixelcolor::BinaryColor, prelude::*, primitives::PrimitiveStyle, text::Text,
};
use lcd_glass::{
    column_font, column_icon,
    dots::{Canvas, ColumnFont, ColumnIcon},
};

pub const FONT: ColumnFont = column_font!(concat!(env!("OUT_DIR"), "/6x10.bdf"), ' '..='~');
pub const SMILE: ColumnIcon = column_icon!("../../../examples/gallery/icons/smile.bmp");

/// A border, four lines of up to 13 characters, and a 32x32 icon.
pub fn draw(canvas: &mut impl Canvas, flow: &str) -> Result<(), Infallible> {
    canvas
        .bounding_box()
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
        .draw(canvas)?;
    let mut y = 12;
    for &line in &["Boiler 2", flow, "Return 48.0 C", "Pump 1.8 bar"] {
        Text::new(line, Point::new(4, y), FONT.transparent()).draw(&mut canvas.columns())?;
        y += 14;
    }
    Image::new(&SMILE, Point::new(92, 13)).draw(&mut canvas.columns())
}
