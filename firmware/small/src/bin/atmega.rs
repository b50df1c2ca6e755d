//! Runs the job that every 16-bit target shares, and then one turn that only waits for 8,000 cycles.
#![no_std]
#![no_main]

use embedded_hal::delay::DelayNs;
use lcd_glass::delay::Spin;
use lcd_glass_small::board::{log, rest};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    lcd_glass_small::run(log);
    loop {
        rest();
        const { Spin::new(16_000_000) }.delay_ns(500_000);
    }
}
