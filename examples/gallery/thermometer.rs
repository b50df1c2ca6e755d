//! A room thermometer on a VKL144C.

use embedded_graphics::{prelude::*, text::Text};
use lcd_glass::{
    Frame, bmp_icon,
    glass::{Fixed, Glass, GlassError, SegmentStyle},
    sim::{Layout, LevelShape},
    vkl144::Vkl144c,
};

lcd_glass::glass! {
    pub struct Thermometer;

    row {
        field TEMPERATURE {
            minus [1/3]
            half [3/3]
            seven [0: d e f a, 1: c g b -]
            again [seg +2]
            point [5/3]
            again [seg +2]
        }
    }
    row {
        field TIME {
            again [seg +2 times 2]
            colon [9/3]
            again [seg +2 times 2]
        }
        field HUMIDITY { again [seg +2 times 2] }
    }
    icons {
        CELSIUS [32/0 32/1] | FAHRENHEIT [32/0 32/2];
        PERCENT [17/3];
        COMFORT [32/3];
    }
    levels {
        BATTERY [33/1 33/2 33/3] outline [33/0];
    }
}

pub fn draw(
    glass: &mut Glass<'_, Thermometer, Frame<Vkl144c>>,
    tick: i32,
) -> Result<(), GlassError> {
    glass.number(Thermometer::TEMPERATURE, Fixed::new(234 + tick / 3 % 12, 1))?;
    glass.number(Thermometer::HUMIDITY, 56 - tick / 8 % 4)?;
    let time =
        format!("18{}{:02}", if tick / 2 % 2 == 0 { ":" } else { "" }, (30 + tick / 240) % 60);
    Text::new(&time, Point::new(0, 1), SegmentStyle::new()).draw(glass)?;
    for icon in [Thermometer::CELSIUS, Thermometer::PERCENT, Thermometer::COMFORT] {
        glass.icon(icon, true)?;
    }
    glass.level(Thermometer::BATTERY, 3)
}

pub fn layout() -> Layout<Thermometer> {
    Layout::new(Thermometer)
        .field(Thermometer::TEMPERATURE, Point::new(0, 0), 146)
        .field(Thermometer::TIME, Point::new(0, 183), 72)
        .field(Thermometer::HUMIDITY, Point::new(380, 183), 72)
        .icon(Thermometer::CELSIUS, Point::new(420, 0))
        .caption(Thermometer::CELSIUS, "°C", 2)
        .icon(Thermometer::FAHRENHEIT, Point::new(420, 30))
        .caption(Thermometer::FAHRENHEIT, "°F", 2)
        .icon(Thermometer::PERCENT, Point::new(494, 226))
        .caption(Thermometer::PERCENT, "%", 2)
        .icon(Thermometer::COMFORT, Point::new(446, 82))
        .artwork(Thermometer::COMFORT, bmp_icon!("icons/smile.bmp"), 2)
        .level(Thermometer::BATTERY, Point::new(473, 0))
        .shape(Thermometer::BATTERY, LevelShape::Battery)
}
