//! A coffee scale with a timer on a VK2C21BA.

use embedded_graphics::{prelude::*, text::Text};
use lcd_glass::{
    Frame, bmp_icon,
    glass::{Fixed, Glass, GlassError, SegmentStyle},
    sim::{Layout, LevelShape},
    vk2c21::Vk2c21b,
};

lcd_glass::glass! {
    pub struct Scale;

    row {
        field WEIGHT {
            minus [1/3]
            seven [0: d e f a, 1: c g b -]
            again [seg +2 times 2]
            point [5/3]
            again [seg +2]
        }
    }
    row {
        // The package has no SEG8 or SEG9.
        field TIMER {
            again [seg +4]
            colon [11/3]
            again [seg +2 times 2]
        }
    }
    icons {
        GRAMS [3/3] | OUNCES [7/3];
        BREWING [13/3];
        TARE [15/3];
    }
    levels {
        BATTERY [19/1 19/2 19/3] outline [19/0];
    }
}

pub fn draw(glass: &mut Glass<'_, Scale, Frame<Vk2c21b>>, tick: i32) -> Result<(), GlassError> {
    let seconds = (155 + tick / 4) % 600;
    glass.number(Scale::WEIGHT, Fixed::new((2_486 + 7 * tick) % 10_000, 1))?;
    Text::new(
        &format!("{}:{:02}", seconds / 60, seconds % 60),
        Point::new(0, 1),
        SegmentStyle::new(),
    )
    .draw(glass)?;
    for icon in [Scale::GRAMS, Scale::BREWING, Scale::TARE] {
        glass.icon(icon, true)?;
    }
    glass.level(Scale::BATTERY, 2)
}

pub fn layout() -> Layout<Scale> {
    Layout::new(Scale)
        .field(Scale::WEIGHT, Point::new(0, 0), 140)
        .field(Scale::TIMER, Point::new(84, 183), 72)
        .icon(Scale::OUNCES, Point::new(472, 78))
        .caption(Scale::OUNCES, "oz", 2)
        .icon(Scale::GRAMS, Point::new(472, 108))
        .caption(Scale::GRAMS, "g", 2)
        .icon(Scale::BREWING, Point::new(0, 203))
        .artwork(Scale::BREWING, bmp_icon!("icons/cup.bmp"), 4)
        .icon(Scale::TARE, Point::new(370, 226))
        .caption(Scale::TARE, "TARE", 2)
        .level(Scale::BATTERY, Point::new(473, 234))
        .shape(Scale::BATTERY, LevelShape::Battery)
}
