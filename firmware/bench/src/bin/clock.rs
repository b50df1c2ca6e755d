//! A whole alarm clock on a VK1621: the time, the date, a temperature and a weekday, in four modes.
#![no_std]
#![no_main]

use lcd_glass::{
    Frame, Lcd,
    glass::{Fixed, Glass, GlassError},
    vk1626::Vk1621,
};
use lcd_glass_bench::{NoDelay, input, rest, three_wires};

lcd_glass::glass! {
    struct Clock;

    row { field TIME {
        seven [0: a b c d, 1: e f g -] again [seg +2] colon [3/3]
        again [seg +2 times 2] colon [7/3] again [seg +2 times 2]
    } }
    row {
        field DATE { again [seg +2 times 2] point [15/3] again [seg +2 times 2] }
        field ROOM { minus [21/3] again [seg +2 times 2] point [23/3] again [seg +2] }
        field DAY { again [seg +2 times 2] }
    }
    icons { PM [1/3]; ALARM [5/3]; SNOOZE [9/3]; CELSIUS [25/3]; }
    levels { BATTERY [30/0 30/1 30/2] outline [30/3]; }
}

const DAYS: [&str; 8] = ["Su", "no", "tu", "UE", "th", "Fr", "SA", "--"];

#[inline(always)]
fn draw(glass: &mut Glass<'_, Clock, Frame<Vk1621>>) -> Result<(), GlassError> {
    let [left, middle, right] =
        [Clock::TIME.cells(0..2), Clock::TIME.cells(2..4), Clock::TIME.cells(4..6)];
    match input(0) {
        0 => {
            glass.number(left, input(1))?;
            glass.field(middle).zero_padded().number(input(2))?;
            glass.field(right).zero_padded().number(input(3))?;
            glass.colon(Clock::TIME, 3, true)?;
        }
        1 => {
            glass.field(left).zero_padded().number(input(4))?;
            glass.field(middle).zero_padded().number(input(5))?;
            glass.text(right, "AL")?;
        }
        2 => {
            glass.field(left).zero_padded().number(input(6))?;
            glass.field(middle).zero_padded().number(input(7))?;
            glass.field(right).zero_padded().number(input(8))?;
        }
        _ => glass.field(Clock::TIME).number(input(9))?,
    }
    if cfg!(feature = "more-calls") && input(0) > 3 {
        glass.number(left, input(4))?;
        glass.number(middle, input(5))?;
        glass.number(right, input(6))?;
        glass.number(Clock::DAY, input(7))?;
    }
    glass.colon(Clock::TIME, 1, input(3) & 1 == 0)?;
    glass.field(Clock::DATE.cells(0..2)).zero_padded().number(input(10))?;
    glass.field(Clock::DATE.cells(2..4)).zero_padded().number(input(11))?;
    glass.point(Clock::DATE, 1, true)?;
    glass.number(Clock::ROOM, Fixed::new(input(12), 1))?;
    glass.text(Clock::DAY, DAYS[input(13) as usize % 8])?;
    let flags = input(14);
    glass.icon(Clock::PM, flags & 1 != 0)?;
    glass.icon(Clock::ALARM, flags & 2 != 0)?;
    glass.icon(Clock::SNOOZE, flags & 4 != 0)?;
    glass.icon(Clock::CELSIUS, true)?;
    glass.level(Clock::BATTERY, (flags >> 3) as u8)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(three_wires(), Vk1621::<4>);
    while lcd.init(&mut NoDelay).is_err() {}
    loop {
        rest();
        let _ = draw(&mut lcd.glass(Clock));
        let _ = lcd.flush();
    }
}

lcd_glass_bench::halt_on_panic!();
