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
use lcd_glass::{
    Lcd, aip31108e::Aip31108e, bus::ThreeWire, delay::Spin, vk2c21::Vk2c21b, vk1626::Vk1626,
    vkl144::Vkl144c,
};
use lcd_glass_bench::{Pin, Twi, exit};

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

    for (name, bytes, limit) in [
        ("ram_aip31108e", size_of::<Lcd<Aip31108e, ()>>(), 2_112),
        ("ram_vk1626", size_of::<Lcd<Vk1626, ThreeWire<Pin, Pin, Spin>>>(), 256),
        ("ram_vk2c21", size_of::<Lcd<Vk2c21b, Twi>>(), 128),
        ("ram_vkl144", size_of::<Lcd<Vkl144c, Twi>>(), 128),
    ] {
        count::row(name, bytes as u32, limit, None);
    }
    exit(debug::EXIT_SUCCESS)
}

#[panic_handler]
fn report(info: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
