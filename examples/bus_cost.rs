//! Prints what flushes cost on the bus, counted at the virtual chips, and fails if a figure is
//! over its limit. The reference is a full rewrite.

use std::{error::Error, time::Duration};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::PrimitiveStyle,
    text::Text,
};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_glass::{
    Chip, Frame, Lcd, Wiring,
    aip31108e::Aip31108e,
    bus::{Parallel, ParallelPins, Spi, ThreeWire, ThreeWirePins},
    glass::Fixed,
    sim::{Module, VirtualChip, VirtualModel},
    vk2c21::Vk2c21b,
    vk1626::Vk1626,
    vkl144::Vkl144c,
};

type Outcome<T> = Result<T, Box<dyn Error>>;

const STEPS: u64 = 1_000;

lcd_glass::glass! {
    /// Four digits of two SEGs each, as on most small panels.
    struct Counter;
    row { field READING { seven [0: d e f a, 1: c g b dp] again [seg +2 times 3] } }
}

/// The bus clocks and the time that `work` takes.
fn cost<M: VirtualModel>(
    chip: &VirtualChip<M>,
    work: impl FnOnce() -> Outcome<()>,
) -> Outcome<(u64, Duration)> {
    let (clocks, time) = (chip.clocks(), chip.elapsed());
    work()?;
    match chip.violations().first() {
        Some(violation) => Err(violation.to_string().into()),
        None => Ok((chip.clocks() - clocks, chip.elapsed() - time)),
    }
}

/// A page and a column for each chip's 64 bytes, with our own 15 µs wait after every cycle.
fn plain_rewrite() -> Outcome<(u64, Duration)> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_reset_ms(0));
    let ([mut cs1, mut cs2], mut delay) = (chip.select(), chip.delay());
    cost(&chip, || {
        for (page, is_left) in (0..8).flat_map(|page| [(page, true), (page, false)]) {
            cs1.set_state(is_left.into()).and(cs2.set_state((!is_left).into()))?;
            for (is_data, byte) in
                [(false, 0xB8 | page), (false, 0x40)].into_iter().chain([(true, 0xFF); 64])
            {
                chip.rs().set_state(is_data.into())?;
                chip.port().drive(byte);
                delay.delay_ns(140);
                chip.e().set_high()?;
                delay.delay_ns(450);
                chip.e().set_low()?;
                delay.delay_ns(15_000 - 140);
            }
        }
        Ok(())
    })
}

/// The cost of going from one picture to the next on a 128x64 module with R/W tied low.
fn dots(pictures: [&dyn Fn(Point) -> bool; 2]) -> Outcome<(u64, Duration)> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let pins =
        ParallelPins { data: chip.data(), e: chip.e(), rs: chip.rs(), select: chip.select() };
    let mut lcd = Lcd::new(Parallel::new(pins, chip.delay()), Aip31108e::DOTS_128X64);
    lcd.init(&mut chip.delay())?;
    let [_, second] = pictures.map(|is_lit| {
        let lit = lcd.bounding_box().points().filter(|&point| is_lit(point));
        lcd.clear(Off).and(lcd.draw_iter(lit.map(|point| Pixel(point, On))))?;
        cost(&chip, || Ok(lcd.flush()?))
    });
    second
}

fn clock(time: &str) -> impl Fn(Point) -> bool {
    use embedded_graphics::image::GetPixel;
    let mut frame = Frame::<Aip31108e>::new();
    let Ok(()) =
        frame.bounding_box().into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(&mut frame);
    let Ok(_) =
        Text::new(time, Point::new(40, 35), MonoTextStyle::new(&FONT_6X10, On)).draw(&mut frame);
    move |point| frame.pixel(point) == Some(BinaryColor::On)
}

/// A reading that counts from 0.1 to 100.0: our clocks, and those of rewriting all RAM each time.
fn counting<C: Chip, B: Wiring<C, BusError: std::fmt::Debug + 'static>, M: VirtualModel>(
    chip: &VirtualChip<M>,
    mut lcd: Lcd<C, B>,
    full_rewrite: u64,
) -> Outcome<(u64, u64)> {
    lcd.init(&mut chip.delay())?;
    let mut show = |tenths| {
        lcd.glass(Counter).number(Counter::READING, Fixed::new(tenths, 1))?;
        Ok(lcd.flush()?)
    };
    show(0)?;
    Ok((cost(chip, || (1..=STEPS as i32).try_for_each(show))?.0, STEPS * full_rewrite))
}

fn main() -> Outcome<()> {
    let (rewrite, rewrite_time) = plain_rewrite()?;
    // Every byte is lit somewhere, and no byte of one half is in the other.
    let (full, full_time) =
        dots([&|_| false, &|point| point.y % 8 == point.x % 4 + point.x / 64 * 4])?;
    let (full_us, rewrite_us) = (full_time.as_micros() as u64, rewrite_time.as_micros() as u64);

    // A full rewrite in clocks: the header, the RAM, and on I2C one each for START and STOP.
    let (pins, spi, vk2c21, vkl144) = (
        VirtualChip::vk1626(),
        VirtualChip::vk1626(),
        VirtualChip::vk2c21b(),
        VirtualChip::vkl144c(),
    );
    let wires = ThreeWire::new(
        ThreeWirePins { cs: pins.cs(), wr: pins.wr(), data: pins.data() },
        pins.delay(),
    );
    let device =
        Spi::new(ExclusiveDevice::new(spi.spi(125_000), spi.cs(), spi.delay())?, spi.delay());
    let rows = [
        ("full_frame", (full, rewrite), Some(1_042)),
        ("full_frame_us", (full_us, rewrite_us), Some(rewrite_us * 55 / 100)),
        ("fill", (dots([&|_| false, &|_| true])?.0, rewrite), Some(530)),
        ("clock_digit", (dots([&clock("12:34:56"), &clock("12:34:57")])?.0, rewrite), Some(14)),
        ("count_vk1626", counting(&pins, Lcd::new(wires, Vk1626), 11 + 4 * 192)?, None),
        ("count_vk1626_spi", counting(&spi, Lcd::new(device, Vk1626), 8 * (97 + 2))?, None),
        (
            "count_vk2c21",
            counting(&vk2c21, Lcd::new(vk2c21.i2c(), Vk2c21b::<4>), 2 + 9 * (3 + 10))?,
            None,
        ),
        (
            "count_vkl144",
            counting(&vkl144, Lcd::new(vkl144.i2c(), Vkl144c), 2 + 9 * (3 + 18))?,
            None,
        ),
    ];

    println!("| name | ours | reference | limit |\n|---|---:|---:|---:|");
    for (name, (ours, reference), limit) in rows {
        println!(
            "| {name} | {ours} | {reference} |{} |",
            limit.map_or(String::new(), |limit| format!(" {limit}"))
        );
    }
    match rows.iter().find(|(_, (ours, _), limit)| limit.is_some_and(|limit| *ours > limit)) {
        Some((name, ..)) => Err(format!("{name} is over its limit").into()),
        None => Ok(()),
    }
}
