//! The STM32L476 Discovery, on embassy-stm32's `lcd`. **Run on an emulator, not on hardware.**
#![no_std]
#![no_main]

use embassy_stm32::{
    gpio::Flex,
    lcd::{Bias, Config, Duty, Lcd, LcdPin},
    peripherals::*,
};
use lcd_glass_discovery::{connect_to_lcd, count_seconds, screen::L476, second_timer};

#[cortex_m_rt::entry]
fn main() -> ! {
    // The default also starts the low-speed clock that the controller needs.
    let board = embassy_stm32::init(Default::default());
    let mut config = Config::default();
    config.duty = Duty::Quarter;
    config.bias = Bias::Third;

    // embassy-stm32 0.6's `Lcd::new` drops its pins, which disconnects them and leaves the glass
    // dark (embassy-rs/embassy#6069). So each pin is taken twice: for that call, and to keep.
    macro_rules! start_lcd {
        (coms: $($com:ident)*; segs: $($seg:ident)*) => {{
            let pins = [$(LcdPin::new_com(board.$com),)* $(LcdPin::new_seg(board.$seg),)*];
            let lcd = Lcd::new(board.LCD, config, board.PC3, pins);
            // SAFETY: `Lcd::new` has dropped the only other handles of these pins.
            let pins = unsafe { [$(Flex::new($com::steal()),)* $(Flex::new($seg::steal()),)*] };
            (lcd, pins)
        }};
    }
    let (mut lcd, mut pins) = start_lcd! {
        coms: PA8 PA9 PA10 PB9;
        segs: PA6 PA7 PA15 PB0 PB1 PB4 PB5 PB12 PB13 PB14 PB15 PC4 PC5 PC6 PC7 PC8
            PD8 PD9 PD10 PD11 PD12 PD13 PD14 PD15
    };
    connect_to_lcd(&mut pins);

    count_seconds((L476, L476::TEXT, L476::BARS), second_timer(&board.RCC), |words| {
        for (com, segments) in (0..).zip(words) {
            lcd.write_com_segments(com, segments);
        }
        lcd.submit_frame();
    })
}
