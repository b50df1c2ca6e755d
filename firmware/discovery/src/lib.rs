//! A counter on the glass of two of ST's Discovery boards, through the microcontroller's own LCD
//! controller. **Run on an emulator, not on hardware.**
#![no_std]

pub mod screen;

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use embassy_stm32::{
    Peri,
    gpio::{AfType, Flex, OutputType, Speed},
    peripherals::RCC,
    rcc,
};
use lcd_glass::glass::{Field, Level, Panel};
use panic_halt as _;

/// Connects pins to the LCD controller. They stay connected until they are dropped.
pub fn connect_to_lcd(pins: &mut [Flex<'_>]) {
    const LCD_FUNCTION: u8 = 11;
    for pin in pins {
        pin.set_as_af_unchecked(LCD_FUNCTION, AfType::output(OutputType::PushPull, Speed::Low));
    }
}

/// Starts the core's SysTick timer, so that it wraps once a second.
pub fn second_timer(rcc: &Peri<'_, RCC>) -> SYST {
    let core_clock = rcc::clocks(rcc).hclk1.to_hertz().expect("the core has a clock");
    let mut timer = cortex_m::Peripherals::take().expect("nothing else takes them").SYST;
    timer.set_clock_source(SystClkSource::Core);
    // The count has 24 bits, which is enough for the HAL's default clock of about 4 MHz.
    timer.set_reload(core_clock.0 - 1);
    timer.clear_current();
    timer.enable_counter();
    timer
}

/// Hands `write` a word for each COM whenever the picture changes. The controller starts blank.
pub fn count_seconds<P: Panel>(
    board: (P, Field<P>, Level<P>),
    mut timer: SYST,
    mut write: impl FnMut([u64; 4]),
) -> ! {
    let mut shown = screen::Ram::new();
    let mut seconds: u32 = 0;
    loop {
        let mut ram = shown.clone();
        // A count that no longer fits shows dashes.
        let _ = screen::draw(board, seconds, &mut ram);
        if ram != shown {
            write(ram.com_words());
            shown = ram;
        }
        // A product would sleep here until its RTC wakes it.
        while !timer.has_wrapped() {}
        seconds = seconds.wrapping_add(1);
    }
}
