//! What the benchmark programs share.
#![no_std]

mod board;
pub mod by_hand;
mod inputs;
mod panels;
pub mod screen;
pub mod thermometer;

pub use board::*;
use cortex_m_semihosting::debug;
pub use inputs::{input, rest};
pub use panels::*;

pub fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

/// A whole program's panic handler. It avoids `wfi`, which `emulate` would take for the end of a turn.
#[macro_export]
macro_rules! halt_on_panic {
    () => {
        #[panic_handler]
        fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
            loop {
                cortex_m::asm::wfe();
            }
        }
    };
}

/// A panic handler that calls a function that does not exist. A program that has it links only if the
/// optimiser has removed every path to a panic.
#[macro_export]
macro_rules! refuse_to_link_a_panic {
    () => {
        #[panic_handler]
        fn refuse_to_link(_: &core::panic::PanicInfo<'_>) -> ! {
            unsafe extern "C" {
                safe fn a_panic_can_be_reached() -> !;
            }
            a_panic_can_be_reached()
        }
    };
}
