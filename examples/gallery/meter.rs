//! An electricity meter on a VK1626.

use embedded_graphics::{prelude::*, text::Text};
use lcd_glass::{
    Frame, bmp_icon,
    glass::{Fixed, Glass, GlassError, SegmentStyle},
    sim::{Layout, LevelShape},
    vk1626::Vk1626,
};

lcd_glass::glass! {
    pub struct Meter;

    row {
        field REGISTER {
            sixteen [0: a1 a2 b c d1 d2 e f g1 g2 h i j k l m]
            again [seg +1 times 7]
        }
    }
    row {
        field ENERGY {
            seven [8: a b c d e f g dp]
            again [seg +1 times 6]
        }
    }
    icons {
        KWH [15/0];
        PULSE [15/1];
        L1 [15/2];
        L2 [15/3];
        L3 [15/4];
    }
    levels {
        SIGNAL [16/0 16/1 16/2 16/3];
    }
}

pub fn draw(glass: &mut Glass<'_, Meter, Frame<Vk1626>>, tick: i32) -> Result<(), GlassError> {
    let (register, hundredths) =
        if tick / 12 % 2 == 0 { ("IMPORT 1", 1_842_736 + tick) } else { ("EXPORT 1", 96_410) };
    Text::new(register, Point::zero(), SegmentStyle::new()).draw(glass)?;
    glass.number(Meter::ENERGY, Fixed::new(hundredths, 2))?;
    for icon in [Meter::KWH, Meter::L1, Meter::L2, Meter::L3] {
        glass.icon(icon, true)?;
    }
    glass.icon(Meter::PULSE, tick % 2 == 0)?;
    glass.level(Meter::SIGNAL, 3)
}

pub fn layout() -> Layout<Meter> {
    Layout::new(Meter)
        .field(Meter::REGISTER, Point::new(0, 0), 68)
        .field(Meter::ENERGY, Point::new(0, 104), 84)
        .icon(Meter::KWH, Point::new(456, 162))
        .caption(Meter::KWH, "kWh", 2)
        .icon(Meter::PULSE, Point::new(478, 6))
        .artwork(Meter::PULSE, bmp_icon!("icons/bolt.bmp"), 3)
        .icon(Meter::L1, Point::new(4, 226))
        .caption(Meter::L1, "L1", 2)
        .icon(Meter::L2, Point::new(60, 226))
        .caption(Meter::L2, "L2", 2)
        .icon(Meter::L3, Point::new(116, 226))
        .caption(Meter::L3, "L3", 2)
        .level(Meter::SIGNAL, Point::new(472, 234))
        .shape(Meter::SIGNAL, LevelShape::Signal)
}
