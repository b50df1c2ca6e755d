//! The STM32L476 Discovery, on embassy-stm32's `lcd`. **Built, not run on hardware.**
#![no_std]
#![no_main]

use embassy_stm32::lcd::{Bias, Config, Duty, Lcd, LcdPin};
use lcd_glass_discovery::{count_seconds, screen::L476};

#[cortex_m_rt::entry]
fn main() -> ! {
    // The default also starts the low-speed clock that the controller needs.
    let board = embassy_stm32::init(Default::default());
    let mut config = Config::default();
    config.duty = Duty::Quarter;
    config.bias = Bias::Third;
    let pins = [
        LcdPin::new_com(board.PA8),
        LcdPin::new_com(board.PA9),
        LcdPin::new_com(board.PA10),
        LcdPin::new_com(board.PB9),
        LcdPin::new_seg(board.PA6),
        LcdPin::new_seg(board.PA7),
        LcdPin::new_seg(board.PA15),
        LcdPin::new_seg(board.PB0),
        LcdPin::new_seg(board.PB1),
        LcdPin::new_seg(board.PB4),
        LcdPin::new_seg(board.PB5),
        LcdPin::new_seg(board.PB12),
        LcdPin::new_seg(board.PB13),
        LcdPin::new_seg(board.PB14),
        LcdPin::new_seg(board.PB15),
        LcdPin::new_seg(board.PC4),
        LcdPin::new_seg(board.PC5),
        LcdPin::new_seg(board.PC6),
        LcdPin::new_seg(board.PC7),
        LcdPin::new_seg(board.PC8),
        LcdPin::new_seg(board.PD8),
        LcdPin::new_seg(board.PD9),
        LcdPin::new_seg(board.PD10),
        LcdPin::new_seg(board.PD11),
        LcdPin::new_seg(board.PD12),
        LcdPin::new_seg(board.PD13),
        LcdPin::new_seg(board.PD14),
        LcdPin::new_seg(board.PD15),
    ];
    let mut lcd = Lcd::new(board.LCD, config, board.PC3, pins);

    count_seconds((L476, L476::TEXT, L476::BARS), |words| {
        for (com, segments) in (0..).zip(words) {
            lcd.write_com_segments(com, segments);
        }
        lcd.submit_frame();
    })
}
