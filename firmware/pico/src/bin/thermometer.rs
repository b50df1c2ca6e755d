//! A VKL144C and an SHT40 sensor sharing one I2C bus on a Raspberry Pi Pico, async.
//! **Run on an emulator, not on hardware.**
//!
//! GP4 is SDA and GP5 is SCL. Replace the glass below with your own.
#![no_std]
#![no_main]

#[path = "../../../sht40.rs"]
mod sht40;

use embassy_embedded_hal::shared_bus::asynch::i2c::I2cDevice;
use embassy_executor::Spawner;
use embassy_rp::{bind_interrupts, i2c, pac, peripherals::I2C0};
use embassy_sync::{blocking_mutex::raw::NoopRawMutex, mutex::Mutex};
use embassy_time::{Delay, TICK_HZ, Timer};
use embedded_hal_async::i2c::{ErrorType, I2c, Operation};
use lcd_glass::{
    Lcd,
    delay::Padded,
    glass::Fixed,
    vkl144::{PowerMode, Vkl144c},
};
use panic_halt as _;

bind_interrupts!(struct Irqs {
    I2C0_IRQ => i2c::InterruptHandler<I2C0>;
});

lcd_glass::glass! {
    struct Room;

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

/// I2C0, made safe to use after a chip has not answered.
///
/// embassy-rp 0.10 reports a failed write before the controller has sent its STOP. The flag of that
/// STOP then stays set, so the next write returns `Ok` at once, and the one after it cuts it off.
struct Recovering(i2c::I2c<'static, I2C0, i2c::Async>);

impl ErrorType for Recovering {
    type Error = i2c::Error;
}

impl I2c for Recovering {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), i2c::Error> {
        let result = self.0.transaction(address, operations).await;
        if result.is_err() {
            // The STOP takes about one bit, which is 10 µs. Reading this register clears its flag.
            Timer::after_millis(1).await;
            pac::I2C0.ic_clr_stop_det().read();
        }
        result
    }
}

/// Returns the temperature in hundredths of a degree.
async fn measure(sensor: &mut impl I2c) -> Option<i32> {
    let mut reply = [0; 3];
    sensor.write(sht40::ADDRESS, &[sht40::MEASURE]).await.ok()?;
    Timer::after_millis(sht40::MEASURING_MS.into()).await;
    sensor.read(sht40::ADDRESS, &mut reply).await.ok()?;
    sht40::hundredths(reply)
}

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pico = embassy_rp::init(Default::default());
    let bus = i2c::I2c::new_async(pico.I2C0, pico.PIN_5, pico.PIN_4, Irqs, i2c::Config::default());
    let bus = Mutex::<NoopRawMutex, _>::new(Recovering(bus));
    let mut sensor = I2cDevice::new(&bus);
    let mut lcd = Lcd::new(I2cDevice::new(&bus), Vkl144c).with(PowerMode::Lowest);
    // embassy-time counts ticks, so its delay can return early.
    let mut delay = Padded::new(Delay, TICK_HZ as u32);
    while lcd.init_async(&mut delay).await.is_err() {}

    loop {
        let temperature = measure(&mut sensor).await;
        // A number that does not fit shows dashes, and the next call makes up for a failed one.
        let mut glass = lcd.glass(Room);
        let _ = match temperature {
            Some(hundredths) => glass.number(Room::TEMPERATURE, Fixed::new(hundredths, 2)),
            None => glass.text(Room::TEMPERATURE, "Err"),
        };
        let _ = glass.icon(Room::CELSIUS, temperature.is_some());
        let _ = lcd.flush_async().await;
        let _ = lcd.repair_async(&mut delay).await;
        Timer::after_secs(2).await;
    }
}
