//! A radio alarm clock on a VK1622: a colon that blinks, minutes that are being set, and a marquee.

use lcd_glass::{
    Frame,
    glass::{Field, Glass, GlassError},
    vk1626::Vk1622,
};

lcd_glass::glass! {
    pub struct Clock;

    row {
        field TIME {
            seven [0: a b c d e f g]
            again [seg +1]
            colon [1/7]
            again [seg +1 times 2]
        }
    }
    row {
        field STATION {
            fourteen [4: a b c d e f g1 g2, 5: h i j k l m dp]
            again [seg +2 times 5]
        }
    }
}

const HOURS: Field<Clock> = Clock::TIME.cells(0..2);
const MINUTES: Field<Clock> = Clock::TIME.cells(2..4);

pub fn draw(glass: &mut Glass<'_, Clock, Frame<Vk1622>>, tick: i32) -> Result<(), GlassError> {
    let (is_bright, is_being_set) = (tick / 2 % 2 == 0, tick / 16 % 2 == 1);
    glass.number(HOURS, 7)?;
    glass.colon(Clock::TIME, 1, is_bright || is_being_set)?;
    if is_bright || !is_being_set {
        glass.field(MINUTES).zero_padded().number((5 + tick / 240) % 60)?;
    } else {
        glass.hide(MINUTES)?;
    }
    glass.marquee(Clock::STATION, "FM 98.3 MORNING NEWS", (6 + tick as usize) % 25).map(drop)
}
