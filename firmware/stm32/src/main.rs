//! A battery thermometer: an STM32L031, a VKL144C and an SHT40 on one I2C bus.
//! **Run on an emulator, not on hardware.**
//!
//! Between readings the microcontroller is in Standby, which loses its RAM, and the LCD chip goes
//! on showing the last one. PB6 is SCL and PB7 is SDA; they float in Standby, so fit pull-ups.
#![no_std]
#![no_main]

#[path = "../../sht40.rs"]
mod sht40;

use embassy_stm32::{i2c, pac, rcc, wdg::IndependentWatchdog};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_glass::{
    Lcd,
    delay::Spin,
    glass::Fixed,
    vkl144::{PowerMode, Vkl144c},
};
use panic_halt as _;

/// The HAL's default clock is the MSI at 4.2 MHz, which may run a tenth fast.
const FASTEST_CPU_HZ: u32 = 4_700_000;
const READING_EVERY_US: u64 = 20_000_000;
/// The watchdog's clock, the LSI, typically runs at this on an STM32L0. The HAL takes it for 32 kHz.
/// It differs widely from chip to chip, so use the RTC and a crystal if the period matters.
const LSI_HZ: u64 = 37_000;
const WATCHDOG_US: u32 = (READING_EVERY_US * LSI_HZ / rcc::LSI_FREQ.0 as u64) as u32;

lcd_glass::glass! {
    struct Fridge;

    row {
        field TEMPERATURE {
            minus [1/3]
            seven [0: d e f a, 1: c g b -]
            again [seg +2]
            point [3/3]
            again [seg +2]
        }
    }
    icons { CELSIUS [5/3]; }
}

/// Returns the temperature in hundredths of a degree.
fn measure(bus: &mut impl I2c, delay: &mut impl DelayNs) -> Option<i32> {
    let mut reply = [0; 3];
    bus.write(sht40::ADDRESS, &[sht40::MEASURE]).ok()?;
    delay.delay_ms(sht40::MEASURING_MS);
    bus.read(sht40::ADDRESS, &mut reply).ok()?;
    sht40::hundredths(reply)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // Read the Standby flag before the HAL's `init` resets the power controller.
    pac::RCC.apb1enr().modify(|clocks| clocks.set_pwren(true));
    while !pac::RCC.apb1enr().read().pwren() {}
    let has_slept = pac::PWR.csr().read().sbf();
    let mut config = embassy_stm32::Config::default();
    // The default keeps clocks running in Standby for a debugger, which drains the battery. Without
    // it, a probe must connect under reset.
    config.enable_debug_during_sleep = false;
    let board = embassy_stm32::init(config);

    // The watchdog runs in Standby, and its reset is what wakes us. It starts from its longest
    // count. Once our settings have reached it, `pet` makes it start again from our count.
    let mut watchdog = IndependentWatchdog::new(board.IWDG, WATCHDOG_US);
    watchdog.unleash();
    while pac::IWDG.sr().read().pvu() || pac::IWDG.sr().read().rvu() {}
    watchdog.pet();

    let mut delay = Spin::new(FASTEST_CPU_HZ);
    let bus = i2c::I2c::new_blocking(board.I2C1, board.PB6, board.PB7, i2c::Config::default());
    let mut lcd = Lcd::new(bus, Vkl144c).with(PowerMode::Lowest);
    // After any failure the next wake sends everything again.
    if has_slept || lcd.init(&mut delay).is_err() {
        lcd.take_over();
    }

    let temperature = measure(lcd.bus_mut(), &mut delay);
    let mut glass = lcd.glass(Fridge);
    let _ = match temperature {
        Some(hundredths) => {
            glass.field(Fridge::TEMPERATURE).number_or(Fixed::new(hundredths, 2), "Hi", "Lo")
        }
        None => glass.text(Fridge::TEMPERATURE, "Err"),
    };
    let _ = glass.icon(Fridge::CELSIUS, temperature.is_some());
    let _ = lcd.flush();
    stand_by()
}

fn stand_by() -> ! {
    pac::PWR.cr().modify(|register| {
        register.set_cwuf(true);
        register.set_ulp(true);
        register.set_pdds(pac::pwr::vals::Pdds::STANDBY_MODE);
    });
    if let Some(mut core) = cortex_m::Peripherals::take() {
        core.SCB.set_sleepdeep();
    }
    loop {
        cortex_m::asm::wfi();
    }
}
