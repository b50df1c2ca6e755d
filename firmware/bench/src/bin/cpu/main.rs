//! The instruction counts, and the checks that run on the Cortex-M0 itself.
#![no_std]
#![no_main]

mod bytes;
mod columns;
mod count;
mod delay;
mod drawing;
mod flushes;
mod glass;
mod rivals;

use cortex_m_semihosting::{debug, hprintln};
use lcd_glass_bench::exit;

#[cortex_m_rt::entry]
fn main() -> ! {
    count::start(cortex_m::Peripherals::take().unwrap().SYST);
    glass::measure();
    flushes::measure();
    columns::measure();
    drawing::measure();
    delay::check();
    bytes::check_all();
    glass::check_the_reference();
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn report(info: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
