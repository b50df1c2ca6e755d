//! Runs the job of `firmware/small` on an MSP430, writes its log to a port, and then times `Spin`.
//! **Run on mspdebug's simulator, not on hardware.**
#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

mod arithmetic;

use core::{arch::global_asm, ptr};

use embedded_hal::delay::DelayNs;
use lcd_glass::delay::Spin;

/// P1OUT.
const LOG_PORT: usize = 0x21;
/// P2OUT.
const STOPWATCH_PORT: usize = 0x29;

// The start-up code stops the watchdog and sets the stack pointer. The simulator stops at `halt`.
global_asm!(
    ".text",
    ".global reset, halt",
    ".type halt, @function",
    "reset: mov #0x5A80, &0x0120",
    "mov #stack_top, r1",
    "call #main",
    "halt: jmp halt",
);

fn store(port: usize, value: u8) {
    // SAFETY: both ports are registers that nothing else uses.
    unsafe { ptr::write_volatile(port as *mut u8, value) }
}

#[unsafe(no_mangle)]
extern "C" fn main() {
    lcd_glass_small::run(|byte| store(LOG_PORT, byte));

    store(STOPWATCH_PORT, 1);
    const { Spin::new(16_000_000) }.delay_ns(500_000);
    store(STOPWATCH_PORT, 0);
}

#[panic_handler]
fn stop(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn halt() -> !;
    }
    halt()
}
