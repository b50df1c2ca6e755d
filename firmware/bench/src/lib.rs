//! What the benchmark programs share.
#![no_std]

mod board;
mod panels;
pub mod screen;
pub mod thermometer;

use core::fmt::Write;

pub use board::*;
use cortex_m_semihosting::{debug, hio};
pub use panels::*;

/// Ends one turn of a whole program's loop. With the feature `report-ram` it prints the bytes of
/// static data and of the stack that has been used, and ends the program.
#[inline(always)]
pub fn rest() {
    if cfg!(feature = "report-ram") {
        report_ram();
    }
    cortex_m::asm::wfi();
}

/// It seems to return. Otherwise the compiler takes the whole loop for cold, and builds it otherwise.
#[inline(never)]
fn report_ram() {
    const RAM_BYTES: usize = 16 * 1024;
    const PAINT: u32 = 0xCCCC_CCCC;
    let free = cortex_m_rt::heap_start();
    // SAFETY: cortex-m-rt painted the RAM from there up, and the stack ends the paint.
    let untouched = (0..).take_while(|&word| unsafe { free.add(word).read_volatile() } == PAINT);
    let bytes = RAM_BYTES - 4 * untouched.count();
    if core::hint::black_box(true) {
        print_and_exit(bytes);
    }
}

/// Apart, so that its stack is not counted.
#[inline(never)]
fn print_and_exit(bytes: usize) -> ! {
    let printed = hio::hstdout().is_ok_and(|mut out| writeln!(out, "{bytes}").is_ok());
    exit(if printed { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE })
}

pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

/// A whole program's panic handler.
#[macro_export]
macro_rules! halt_on_panic {
    () => {
        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {
                cortex_m::asm::wfi();
            }
        }
    };
}
