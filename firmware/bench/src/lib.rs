//! What the benchmark programs share.
#![no_std]

mod board;
mod panels;
pub mod screen;
mod script;
pub mod thermometer;

pub use board::*;
use cortex_m_semihosting::debug;
pub use panels::*;
pub use script::{input, rest};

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
