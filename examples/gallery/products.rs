//! Five products: each a real driver, wired to a virtual chip.

use std::{error::Error, time::Duration};

use lcd_glass::{
    Lcd,
    aip31108e::Aip31108e,
    bus::{Parallel, ParallelPins, ThreeWire, ThreeWirePins},
    sim::{Module, Picture, VirtualChip},
    vk2c21::Vk2c21b,
    vk1626::{Vk1622, Vk1626},
    vkl144::Vkl144c,
};

use super::{boiler, clock, meter, scale, thermometer};

pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// What the chip showed after one flush, and what the flush cost.
pub struct Shot {
    pub picture: Picture,
    pub clocks: u64,
    pub time: Duration,
}

pub struct Product {
    pub name: &'static str,
    pub title: &'static str,
    /// Draws and flushes the screen for a moment, counted in quarter seconds.
    pub show: Box<dyn FnMut(i32) -> Outcome<Shot>>,
}

/// Evaluates to a [`Shot`] of one flush.
macro_rules! flush {
    ($lcd:ident, $chip:ident, $picture:expr) => {{
        let (clocks, time) = ($chip.clocks(), $chip.elapsed());
        $lcd.flush()?;
        match $chip.violations().first() {
            Some(violation) => Err(violation.to_string().into()),
            None => Ok(Shot {
                picture: $picture,
                clocks: $chip.clocks() - clocks,
                time: $chip.elapsed() - time,
            }),
        }
    }};
}

pub fn all() -> Outcome<[Product; 5]> {
    Ok([boiler()?, meter()?, scale()?, thermometer()?, clock()?])
}

fn boiler() -> Outcome<Product> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let pins =
        ParallelPins { data: chip.data(), e: chip.e(), rs: chip.rs(), select: chip.select() };
    let mut lcd = Lcd::new(Parallel::new(pins, chip.delay()), Aip31108e::DOTS_128X64);
    lcd.init(&mut chip.delay())?;
    let show = move |tick| {
        boiler::draw(&mut lcd, tick)?;
        flush!(lcd, chip, chip.picture())
    };
    Ok(Product { name: "aip31108e", title: "AiP31108E: a boiler controller", show: Box::new(show) })
}

fn meter() -> Outcome<Product> {
    let chip = VirtualChip::vk1626();
    let pins = ThreeWirePins { cs: chip.cs(), wr: chip.wr(), data: chip.data() };
    let mut lcd = Lcd::new(ThreeWire::new(pins, chip.delay()), Vk1626);
    lcd.init(&mut chip.delay())?;
    let show = move |tick| {
        meter::draw(&mut lcd.glass(meter::Meter), tick)?;
        flush!(lcd, chip, chip.picture_with(&meter::layout()))
    };
    Ok(Product { name: "vk1626", title: "VK1626: an electricity meter", show: Box::new(show) })
}

fn scale() -> Outcome<Product> {
    let chip = VirtualChip::vk2c21b();
    let mut lcd = Lcd::new(chip.i2c(), Vk2c21b::<4>);
    lcd.init(&mut chip.delay())?;
    let show = move |tick| {
        scale::draw(&mut lcd.glass(scale::Scale), tick)?;
        flush!(lcd, chip, chip.picture_with(&scale::layout()))
    };
    Ok(Product { name: "vk2c21", title: "VK2C21BA: a coffee scale", show: Box::new(show) })
}

fn thermometer() -> Outcome<Product> {
    let chip = VirtualChip::vkl144c();
    let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
    lcd.init(&mut chip.delay())?;
    let show = move |tick| {
        thermometer::draw(&mut lcd.glass(thermometer::Thermometer), tick)?;
        flush!(lcd, chip, chip.picture_with(&thermometer::layout()))
    };
    Ok(Product { name: "vkl144", title: "VKL144C: a room thermometer", show: Box::new(show) })
}

fn clock() -> Outcome<Product> {
    let chip = VirtualChip::vk1622();
    let pins = ThreeWirePins { cs: chip.cs(), wr: chip.wr(), data: chip.data() };
    let mut lcd = Lcd::new(ThreeWire::new(pins, chip.delay()), Vk1622);
    lcd.init(&mut chip.delay())?;
    let show = move |tick| {
        clock::draw(&mut lcd.glass(clock::Clock), tick)?;
        flush!(lcd, chip, chip.picture_of(clock::Clock))
    };
    Ok(Product { name: "vk1622", title: "VK1622: a radio alarm clock", show: Box::new(show) })
}
