//! A 128x64 module on a Raspberry Pi Pico, blocking. **Run on an emulator, not on hardware.**
//!
//! GP0 to GP7 go to DB0 to DB7, GP8 to E, GP9 to RS, GP10 to CS1 and GP11 to CS2. Tie R/W low:
//! a 5 V module then never drives the Pico's pins. Tie RST to the module's supply.
#![no_std]
#![no_main]

use core::convert::Infallible;

use embassy_rp::gpio::{Level, Output};
use embassy_time::{Duration, block_for};
use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use lcd_glass::{
    BmpIcon, Buffer, Error, Lcd, TestImage,
    aip31108e::Aip31108e,
    bmp_icon,
    bus::{Parallel, ParallelPins},
    delay::Spin,
};
use panic_halt as _;

const FLAME: BmpIcon = bmp_icon!("../../../../examples/gallery/icons/flame.bmp");

#[cortex_m_rt::entry]
fn main() -> ! {
    // `entry` turns this into a `&'static mut`, so the 2 KB of pixels are never on the stack.
    static mut BUFFER: Buffer<Aip31108e> = Buffer::new();
    let Err(_) = run(BUFFER);
    cortex_m::peripheral::SCB::sys_reset()
}

fn run(buffer: &mut Buffer<Aip31108e>) -> Result<Infallible, Error<Infallible>> {
    let pico = embassy_rp::init(Default::default());
    macro_rules! outputs {
        ($($pin:ident),*) => { [$(Output::new(pico.$pin, Level::Low)),*] };
    }
    let data = outputs!(PIN_0, PIN_1, PIN_2, PIN_3, PIN_4, PIN_5, PIN_6, PIN_7);
    let [e, rs, cs1, cs2] = outputs!(PIN_8, PIN_9, PIN_10, PIN_11);
    let mut delay = Spin::new(embassy_rp::clocks::clk_sys_freq());
    let bus = Parallel::new(ParallelPins { data, e, rs, select: [cs1, cs2] }, delay);
    let mut lcd = Lcd::with_buffer(bus, Aip31108e::DOTS_128X64, buffer);
    lcd.init(&mut delay)?;

    let Ok(()) = TestImage::new().draw(&mut lcd);
    lcd.flush()?;
    block_for(Duration::from_secs(3));

    loop {
        for progress in 0..=100 {
            let Ok(()) = lcd.clear(BinaryColor::Off);
            let Ok(()) = Image::new(&FLAME, Point::new(4, 10)).draw(&mut lcd);
            let Ok(_) = Text::new(
                "Heating",
                Point::new(24, 24),
                MonoTextStyle::new(&FONT_6X10, BinaryColor::On),
            )
            .draw(&mut lcd);
            let Ok(()) = lcd.fill_solid(
                &Rectangle::new(Point::new(24, 32), Size::new(progress, 6)),
                BinaryColor::On,
            );
            lcd.flush()?;
            block_for(Duration::from_millis(100));
        }
        // This wiring cannot see a brown-out, so rewrite everything now and then.
        lcd.restore(&mut delay)?;
    }
}
