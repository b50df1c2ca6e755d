//! A whole thermometer, for its size: a VKL144C, a glass, two numbers, icons and a battery.
#![no_std]
#![no_main]

use lcd_glass::{
    Lcd,
    glass::Fixed,
    vkl144::{PowerMode, Vkl144c},
};
use lcd_glass_bench::{Delay, Thermometer, Twi, sensor};

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut lcd = Lcd::new(Twi, Vkl144c).with(PowerMode::Lowest);
    while lcd.init(&mut Delay).is_err() {}
    loop {
        // A number that does not fit shows dashes, and the next flush makes up for a failed one.
        let mut glass = lcd.glass(Thermometer);
        let _ = glass.number(Thermometer::TEMPERATURE, Fixed::new(sensor(), 1));
        let _ = glass.number(Thermometer::HUMIDITY, sensor());
        let _ = glass.icon(Thermometer::CELSIUS, sensor() > 0);
        let _ = glass.icon(Thermometer::PERCENT, true);
        let _ = glass.level(Thermometer::BATTERY, sensor() as u8);
        let _ = lcd.flush();
        cortex_m::asm::wfi();
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        cortex_m::asm::wfi();
    }
}
