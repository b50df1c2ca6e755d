//! A whole multimeter on a VK2C23: two signed fields, eleven icons and a bar of 40 steps.
#![no_std]
#![no_main]

use lcd_glass::{
    Lcd,
    glass::{Fixed, Icon},
    vk2c21::Vk2c23,
};
use lcd_glass_bench::{Twi, delay, input, rest};

lcd_glass::glass! {
    struct Meter;

    row { field MAIN { minus [20/0] seven [0: a b c d, 1: e f g dp] again [seg +2 times 4] } }
    row { field SECOND { minus [20/1] seven [10: a b c d, 11: e f g dp] again [seg +2 times 4] } }
    icons {
        VOLT [21/0] | AMPERE [21/1] | OHM [21/2] | HERTZ [21/3];
        MILLI [22/0] | KILO [22/1];
        AC [22/2] | DC [22/3];
        HOLD [23/0]; AUTO [23/1]; LOW_BATTERY [23/2];
    }
    levels {
        BAR [24/0 24/1 24/2 24/3 25/0 25/1 25/2 25/3 26/0 26/1 26/2 26/3 27/0 27/1 27/2 27/3 28/0 28/1 28/2 28/3
             29/0 29/1 29/2 29/3 30/0 30/1 30/2 30/3 31/0 31/1 31/2 31/3 32/0 32/1 32/2 32/3 33/0 33/1 33/2 33/3];
    }
}

const UNITS: [Icon<Meter>; 4] = [Meter::VOLT, Meter::AMPERE, Meter::OHM, Meter::HERTZ];

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Twi, Vk2c23::<4>);
    while lcd.init(&mut delay()).is_err() {}
    loop {
        rest();
        let (mut glass, counts, flags) = (lcd.glass(Meter), input(0), input(4));
        let _ = glass.field(Meter::MAIN).number_or(Fixed::new(counts, input(1) as u8), "OL", "-OL");
        let _ = glass.number(Meter::SECOND, Fixed::new(input(2), 2));
        let _ = glass.icon(UNITS[input(3) as usize % 4], true);
        let _ = glass.icon(if flags & 1 != 0 { Meter::MILLI } else { Meter::KILO }, flags & 2 != 0);
        let _ = glass.icon(if flags & 4 != 0 { Meter::AC } else { Meter::DC }, flags & 8 != 0);
        let _ = glass.icon(Meter::HOLD, flags & 16 != 0);
        let _ = glass.icon(Meter::AUTO, flags & 32 != 0);
        let _ = glass.icon(Meter::LOW_BATTERY, flags & 64 != 0);
        let _ = glass.level(Meter::BAR, Meter::BAR.bars_for(counts, 0, 50_000));
        let _ = lcd.flush();
    }
}

lcd_glass_bench::halt_on_panic!();
