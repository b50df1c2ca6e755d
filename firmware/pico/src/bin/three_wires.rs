//! A six-digit HT1621 module on a Raspberry Pi Pico, blocking.
//! **Run on an emulator, not on hardware.**
//!
//! GP2 goes to CS, GP3 to WR and GP4 to DATA. Run the module at 3.3 V.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embassy_rp::gpio::{Level, Output};
use embassy_time::{Duration, block_for};
use lcd_glass::{
    Error, Lcd,
    bus::{ThreeWire, ThreeWirePins},
    delay::Spin,
    glass::Fixed,
    vk1626::Vk1621,
};
use panic_halt as _;

lcd_glass::glass! {
    /// The PDC-6X1. Its SEGs count from the right.
    struct Pdc6x1;

    row {
        field VALUE {
            seven [10: - C B A, 11: D E G F]
            again [seg -2 times 2] point [4/0]
            again [seg -2] point [2/0]
            again [seg -2] point [0/0]
            again [seg -2]
        }
    }
    levels { BATTERY [6/0 8/0 10/0]; }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let Err(_) = run();
    cortex_m::peripheral::SCB::sys_reset()
}

fn run() -> Result<Infallible, Error<Infallible>> {
    let pico = embassy_rp::init(Default::default());
    let pins = ThreeWirePins {
        cs: Output::new(pico.PIN_2, Level::High),
        wr: Output::new(pico.PIN_3, Level::High),
        data: Output::new(pico.PIN_4, Level::High),
    };
    let mut delay = Spin::new(embassy_rp::clocks::clk_sys_freq());
    let mut lcd = Lcd::new(ThreeWire::new(pins, delay), Vk1621::<4>);
    lcd.init(&mut delay)?;

    loop {
        for tenths in -999..=9_999 {
            let mut glass = lcd.glass(Pdc6x1);
            // A number that does not fit shows dashes, so its error needs no handling.
            let _ = glass.number(Pdc6x1::VALUE, Fixed::new(tenths, 1));
            let _ = glass.level(Pdc6x1::BATTERY, 3);
            lcd.flush()?;
            block_for(Duration::from_millis(100));
        }
        // This wiring cannot see a brown-out, so rewrite everything now and then.
        lcd.restore(&mut delay)?;
    }
}
