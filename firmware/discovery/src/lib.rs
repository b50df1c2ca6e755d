//! A counter on the glass of two of ST's Discovery boards, through the microcontroller's own LCD
//! controller. **Built, not run on hardware.**
#![no_std]

pub mod screen;

use embedded_hal::delay::DelayNs;
use lcd_glass::{
    delay::Spin,
    glass::{Field, Level, Panel},
};
use panic_halt as _;

/// The HAL's default clock is the MSI at about 4 MHz, which may run a tenth fast.
const FASTEST_CPU_HZ: u32 = 4_700_000;

/// Hands `write` a word for each COM whenever the picture changes. The controller starts blank.
pub fn count_seconds<P: Panel>(
    board: (P, Field<P>, Level<P>),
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
        // A product would sleep here, and count a real clock's seconds.
        Spin::new(FASTEST_CPU_HZ).delay_ms(1_000);
        seconds = seconds.wrapping_add(1);
    }
}
