//! The STM32L152 Discovery, on embassy-stm32's LCD registers.
//! **Run on an emulator, not on hardware.**
//!
//! embassy-stm32 0.6's `lcd::Lcd::new` cannot be called on an STM32L1: it wants a GPIO for VLCD,
//! which is a pin of its own there. `l476.rs` shows that driver.
#![no_std]
#![no_main]

use embassy_stm32::{gpio::Flex, pac::LCD, peripherals, rcc};
use lcd_glass_discovery::{connect_to_lcd, count_seconds, screen::L152, second_timer};

const QUARTER_DUTY: u8 = 0b011;
const THIRD_BIAS: u8 = 0b10;

#[cortex_m_rt::entry]
fn main() -> ! {
    // The default also starts the low-speed clock that the controller needs.
    let board = embassy_stm32::init(Default::default());
    // The glass's four COMs, and then its SEGs.
    let mut pins = [
        Flex::new(board.PA8),
        Flex::new(board.PA9),
        Flex::new(board.PA10),
        Flex::new(board.PB9),
        Flex::new(board.PA1),
        Flex::new(board.PA2),
        Flex::new(board.PA3),
        Flex::new(board.PB3),
        Flex::new(board.PB4),
        Flex::new(board.PB5),
        Flex::new(board.PB10),
        Flex::new(board.PB11),
        Flex::new(board.PB12),
        Flex::new(board.PB13),
        Flex::new(board.PB14),
        Flex::new(board.PB15),
        Flex::new(board.PA15),
        Flex::new(board.PB8),
        Flex::new(board.PC0),
        Flex::new(board.PC1),
        Flex::new(board.PC2),
        Flex::new(board.PC3),
        Flex::new(board.PC6),
        Flex::new(board.PC7),
        Flex::new(board.PC8),
        Flex::new(board.PC9),
        Flex::new(board.PC10),
        Flex::new(board.PC11),
    ];
    connect_to_lcd(&mut pins);
    start_controller();

    count_seconds((L152, L152::TEXT, L152::BARS), second_timer(&board.RCC), |words| {
        // The RAM is locked until the last request has been met.
        while LCD.sr().read().udr() {}
        for (com, segments) in words.into_iter().enumerate() {
            LCD.ram_com(com).low().write_value(segments as u32);
            LCD.ram_com(com).high().write_value((segments >> 32) as u32);
        }
        LCD.sr().write(|status| status.set_udr(true));
    })
}

fn start_controller() {
    rcc::enable_and_reset::<peripherals::LCD>();
    LCD.fcr().write(|frame| {
        // 37 kHz over 8, over 19, and over four COMs is 61 frames a second.
        frame.set_ps(3);
        frame.set_div(19 - 16);
        // A middling contrast and drive.
        frame.set_cc(4);
        frame.set_pon(4);
    });
    while !LCD.sr().read().fcrsf() {}
    LCD.cr().write(|control| {
        control.set_duty(QUARTER_DUTY);
        control.set_bias(THIRD_BIAS);
        // ST's driver for this board sets it, with SEG28 and SEG29 on PC10 and PC11.
        control.set_mux_seg(true);
    });
    LCD.cr().modify(|control| control.set_lcden(true));
    while !LCD.sr().read().rdy() {}
}
