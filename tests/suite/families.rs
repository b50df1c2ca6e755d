//! The sibling parts pass the same tests as the main chips, and literal bytes pin each one.

use std::{convert::Infallible, error::Error};

use crate::support::{
    faults,
    panels::{Dm8ba10, Lktmzl02, Pdc6x1},
    properties,
    recorder::{NoDelay, Recorder, bits, command_frame, zeros},
    setups::Setup,
    snapshot,
    wirings::wires,
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_glass::{
    Blink, Bonded, Chip, Lcd, Screen, Setting, Wiring,
    glass::Fixed,
    pcf8576::{
        self, Bl55028, Bl55066, Bl55077, Pcf8562, Pcf8566, Pcf8576d, Pcf85162, Pcf85176, Strapped,
    },
    seg_pins,
    sim::VirtualChip,
    vk2c21::{self, *},
    vk1626::{self, *},
    vkl144::{Bu9796, PowerMode, Vkl060, Vkl144a, Vkl144b, Vkl144c},
};

const SMALL_VKL: Bonded<Vkl144c, { seg_pins(&[3..=9, 24..=33]) }> = Bonded(Vkl144c);
const SMALL_VK2C21: Bonded<Vk2c21a, { seg_pins(&[3..=6, 11..=14]) }> = Bonded(Vk2c21a);
const SMALL_VK1621: Bonded<Vk1621, { seg_pins(&[1..=6, 20..=29]) }> = Bonded(Vk1621);
const SMALL_PCF: Bonded<Pcf85176<3>, { seg_pins(&[5..=9, 30..=39]) }> = Bonded(Pcf85176);
const STRAPPED: Strapped<Pcf8576d<2>> = Strapped::new::<0x39, 7>(Pcf8576d);

fn siblings() -> Vec<Setup> {
    macro_rules! on_wires {
        ($($part:expr, $chip:expr, $segs:expr, $coms:literal, $setting:expr;)*) => {
            [$(crate::part!($part, $chip, $segs, $coms, $setting).on_wires()),*]
        };
    }
    macro_rules! on_i2c {
        ($($part:expr, $chip:expr, $segs:expr, $coms:literal, $setting:expr;)*) => {
            [$(crate::part!($part, $chip, $segs, $coms, $setting).on_i2c(|chip| chip.i2c())),*]
        };
    }
    macro_rules! write_only {
        ($($part:expr, $chip:expr, $segs:expr, $coms:literal;)*) => {
            [$(crate::part!($part, $chip, $segs, $coms, pcf8576::Bias::Half).on_write_only_i2c()),*]
        };
    }
    let wired = on_wires! {
        Vk1620::<2>, VirtualChip::vk1620, [0..=31], 2, vk1626::Bias::Half;
        Vk1620::<3>, VirtualChip::vk1620, [0..=31], 3, vk1626::Bias::Half;
        Vk1620::<4>, VirtualChip::vk1620, [0..=31], 4, vk1626::Bias::Half;
        Vk1621::<2>, VirtualChip::vk1621, [0..=31], 2, vk1626::Bias::Half;
        Vk1621::<3>, VirtualChip::vk1621, [0..=31], 3, vk1626::Clock::Crystal;
        Vk1621::<4>, VirtualChip::vk1621, [0..=31], 4, Buzzer::Hz2000;
        Vk1622, VirtualChip::vk1622, [0..=31], 8, Buzzer::Hz4000;
        Vk1623, VirtualChip::vk1623, [0..=47], 8, TimeBase::Hz4;
        Vk1625, VirtualChip::vk1625, [0..=63], 8, vk1626::Clock::External;
        SMALL_VK1621, || VirtualChip::vk1621().with_seg_pins(&[1..=6, 20..=29]), [1..=6, 20..=29], 4, Buzzer::Hz2000;
    };
    let shared = on_i2c! {
        Vk2c21a::<4>, VirtualChip::vk2c21a, [0..=19], 4, FrameRate::Hz160;
        Vk2c21a::<8>, VirtualChip::vk2c21a, [4..=19], 8, vk2c21::Bias::Quarter;
        Vk2c21c::<4>, VirtualChip::vk2c21c, [0..=5, 10..=13, 18..=19], 4, Voltage::Vdd;
        Vk2c21c::<8>, VirtualChip::vk2c21c, [4..=5, 10..=13, 18..=19], 8, Voltage::Step(15);
        Vk2c22, VirtualChip::vk2c22, [0..=43], 4, vk2c21::Bias::Half;
        Vk2c23::<4>, VirtualChip::vk2c23, [0..=55], 4, Voltage::Step(1);
        Vk2c23::<8>, VirtualChip::vk2c23, [4..=55], 8, vk2c21::Bias::Quarter;
        Vk2c24::<4>, VirtualChip::vk2c24, [0..=71], 4, FrameRate::Hz160;
        Vk2c24::<8>, VirtualChip::vk2c24, [4..=71], 8, vk2c21::Bias::Quarter;
        Vk2c24::<16>, VirtualChip::vk2c24, [12..=71], 16, vk2c21::Bias::Fifth;
        SMALL_VK2C21, || VirtualChip::vk2c21a().with_seg_pins(&[3..=6, 11..=14]), [3..=6, 11..=14], 4, Voltage::VlcdResistor;
        Vkl144a, VirtualChip::vkl144c, [0..=35], 4, PowerMode::Low;
        Vkl144b, VirtualChip::vkl144c, [0..=35], 4, PowerMode::High;
        Vkl060, VirtualChip::vkl060, [11..=25], 4, PowerMode::Lowest;
        Bu9796, VirtualChip::bu9796, [0..=19], 4, PowerMode::Low;
        SMALL_VKL, || VirtualChip::vkl144c().with_seg_pins(&[3..=9, 24..=33]), [3..=9, 24..=33], 4, PowerMode::Low;
    };
    // Each size of die meets 1:3, where its end matters most.
    let pcf = write_only! {
        Pcf8562::<3>, VirtualChip::pcf8562, [0..=31], 3;
        Pcf85162::<1>, VirtualChip::pcf8562, [0..=31], 1;
        Pcf8566::<3>, VirtualChip::pcf8566, [0..=23], 3;
        Bl55066::<2>, VirtualChip::pcf8566, [0..=23], 2;
        Bl55077::<4>, VirtualChip::bl55077, [0..=39], 4;
        Bl55028::<1>, VirtualChip::bl55028, [0..=18], 1;
        Bl55028::<3>, VirtualChip::bl55028, [0..=18], 3;
        Bl55028::<4>, VirtualChip::bl55028, [0..=18], 4;
        SMALL_PCF, || VirtualChip::pcf8576d().with_seg_pins(&[5..=9, 30..=39]), [5..=9, 30..=39], 3;
        STRAPPED, || VirtualChip::pcf8576d().with_straps(true, 7), [0..=39], 2;
    };
    wired.into_iter().chain(shared).chain(pcf).flatten().collect()
}

#[test]
fn each_part_has_the_properties() {
    let setups = siblings();
    for setup in &setups {
        properties::shows_the_reference(setup, 40);
        properties::redrawing_is_free(setup, 10);
    }
    assert_eq!(properties::async_matches_blocking(&setups, 20), 36);
}

#[test]
fn each_part_survives_faults() {
    faults::tally("bus faults", &siblings(), faults::survives_bus_faults);
    faults::tally("upsets", &siblings(), faults::survives_upsets);
    siblings().iter().for_each(faults::restores_without_blinking);
}

/// What `init` sends, and then what lighting the last electrode sends.
fn traffic<C: Chip, B: Wiring<C, BusError = Infallible>>(
    part: C,
    bus: fn(&Recorder) -> B,
) -> (Vec<String>, Vec<String>) {
    let tape = Recorder::default();
    let mut lcd = Lcd::new(bus(&tape), part);
    lcd.init(&mut NoDelay).unwrap();
    let init = tape.take();
    let Ok(()) = Pixel(lcd.bounding_box().bottom_right().unwrap(), BinaryColor::On).draw(&mut lcd);
    lcd.flush().unwrap();
    (init, tape.take())
}

#[test]
fn vk162x_bits() {
    let expected = |setup: &[u8], address_bits: usize, nibbles: usize, last: &str| {
        let clear = format!("101{}{}", "0".repeat(address_bits), "0000".repeat(nibbles));
        (vec![command_frame(setup), clear, command_frame(&[0x01, 0x03])], vec![bits(last)])
    };
    let with_bias = |bias| [0x02, 0xE3, 0x18, 0x01, bias, 0xA7, 0x0F, 0x80, 0x04, 0x05, 0x08];
    let fixed_bias = [0x02, 0xE3, 0x18, 0x01, 0xA7, 0x0F, 0x80, 0x04, 0x05, 0x08];
    let wires = Recorder::three_wires;
    assert_eq!(
        traffic(Vk1620::<2>, wires),
        expected(&[0x02, 0x01, 0x21], 6, 32, "101 011111 0100")
    );
    assert_eq!(
        traffic(Vk1620::<3>, wires),
        expected(&[0x02, 0x01, 0x25], 6, 32, "101 011111 0010")
    );
    assert_eq!(
        traffic(Vk1620::<4>, wires),
        expected(&[0x02, 0x01, 0x29], 6, 32, "101 011111 0001")
    );
    assert_eq!(traffic(Vk1621::<2>, wires), expected(&with_bias(0x21), 6, 32, "101 011111 0100"));
    assert_eq!(traffic(Vk1621::<3>, wires), expected(&with_bias(0x25), 6, 32, "101 011111 0010"));
    assert_eq!(traffic(Vk1621::<4>, wires), expected(&with_bias(0x29), 6, 32, "101 011111 0001"));
    assert_eq!(traffic(Vk1622, wires), expected(&fixed_bias, 6, 64, "101 111111 0001"));
    assert_eq!(traffic(Vk1623, wires), expected(&fixed_bias, 7, 96, "101 1011111 0001"));
    assert_eq!(traffic(Vk1625, wires), expected(&fixed_bias, 7, 128, "101 1111111 0001"));

    // The same frames, filled up with the first bits of address 0.
    assert_eq!(traffic(Vk1621::<4>, Recorder::spi).1, ["AF 88"]);
    assert_eq!(traffic(Vk1622, Recorder::spi).1, ["BF 88"]);
    assert_eq!(traffic(Vk1623, Recorder::spi).1, ["B7 C4"]);
    assert_eq!(traffic(Vk1625, Recorder::spi).1, ["BF C4"]);
}

#[test]
fn vk2c2x_bytes() {
    let expected = |address: &str, mode: &str, clears: &[(&str, usize)], last: &str| {
        let clears = clears.iter().map(|(start, bytes)| format!("80 {start}{}", zeros(*bytes)));
        let init = [&format!("82 {mode}"), "8A 30", "86 00", "88 00"]
            .map(String::from)
            .into_iter()
            .chain(clears)
            .chain(["84 03".into()]);
        (
            init.map(|bytes| format!("{address}: {bytes}")).collect(),
            vec![format!("{address}: {last}")],
        )
    };
    let i2c = Recorder::clone;
    assert_eq!(traffic(Vk2c21a::<4>, i2c), expected("38", "00", &[("00", 10)], "80 09 80"));
    assert_eq!(traffic(Vk2c21a::<8>, i2c), expected("38", "02", &[("00", 16)], "80 0F 80"));
    assert_eq!(traffic(Vk2c21c::<4>, i2c), expected("38", "00", &[("00", 10)], "80 09 80"));
    assert_eq!(traffic(Vk2c21c::<8>, i2c), expected("38", "02", &[("00", 16)], "80 0F 80"));
    assert_eq!(traffic(SMALL_VK2C21, i2c), expected("38", "00", &[("01", 7)], "80 07 08"));
    assert_eq!(traffic(Vk2c23::<4>, i2c), expected("3E", "00", &[("00", 28)], "80 1B 80"));
    assert_eq!(
        traffic(Vk2c23::<8>, i2c),
        expected("3E", "02", &[("00", 36), ("24", 16)], "80 33 80")
    );
    assert_eq!(traffic(Vk2c24::<4>, i2c), expected("3D", "00", &[("00", 36)], "80 23 80"));
    assert_eq!(
        traffic(Vk2c24::<8>, i2c),
        expected("3D", "02", &[("00", 36), ("24", 32)], "80 43 80")
    );
    assert_eq!(
        traffic(Vk2c24::<16>, i2c),
        expected("3D", "08", &[("00", 36), ("24", 36), ("48", 36), ("6C", 12)], "80 77 80")
    );

    let (init, last) = traffic(Vk2c22, i2c);
    assert_eq!(init, ["3F: 70", "3F: C0", &format!("3F: 00{}", zeros(22)), "3F: 8C"]);
    assert_eq!(last, ["3F: 15 80"]);
}

#[test]
fn vkl_bytes() {
    let expected = |clears: &[String], last: &str| {
        (
            [&["3E: EA E8 A2 F0 FC".to_owned()], clears, &["3E: C8".to_owned()]].concat(),
            vec![last.to_owned()],
        )
    };
    let whole = expected(&[format!("3E: E8 00{}", zeros(18))], "3E: EC 02 01");
    assert_eq!(traffic(Vkl144a, Recorder::clone), whole);
    assert_eq!(traffic(Vkl144b, Recorder::clone), whole);
    assert_eq!(
        traffic(Bu9796, Recorder::clone),
        expected(&[format!("3E: E8 00{}", zeros(10))], "3E: E8 12 01")
    );
    // Fifteen SEGs are not whole bytes, and nothing is written outside them.
    assert_eq!(
        traffic(Vkl060, Recorder::clone),
        expected(&[format!("3E: E8 0B{}", zeros(7)), "3E: 18 00".into()], "3E: E8 18 01")
    );
}

/// What a setting sends, or why it is refused. A refusal must leave nothing behind.
fn sent<C: Chip, B: Wiring<C, BusError = Infallible>>(
    part: C,
    bus: fn(&Recorder) -> B,
    setting: impl Setting<C> + Copy,
) -> String {
    let tape = Recorder::default();
    let mut lcd = Lcd::new(bus(&tape), part);
    lcd.init(&mut NoDelay).unwrap();
    tape.take();
    let Err(refusal) = lcd.set(setting) else { return tape.take().join(", ") };
    assert_eq!(Lcd::new(bus(&tape), part).with(setting).init(&mut NoDelay), Err(refusal));
    assert_eq!((lcd.flush(), tape.take()), (Ok(()), vec![]));
    assert_eq!(lcd.restore(&mut NoDelay), Ok(()));
    refusal.to_string()
}

#[test]
fn settings_that_differ_between_parts() {
    let (wires, i2c) = (Recorder::three_wires, Recorder::clone);
    assert_eq!(sent(Vk1621::<3>, wires, vk1626::Bias::Half), command_frame(&[0x24]));
    assert_eq!(sent(Vk1621::<4>, wires, vk1626::Clock::Crystal), command_frame(&[0x14]));
    assert_eq!(sent(Vk1621::<4>, wires, Buzzer::Hz2000), command_frame(&[0x60, 0x09]));
    assert_eq!(sent(Vk1621::<4>, wires, Buzzer::Hz4000), command_frame(&[0x40, 0x09]));
    assert_eq!(sent(Vk2c24::<16>, i2c, vk2c21::Bias::Fifth), "3D: 82 0C");
    assert_eq!(sent(Vk2c24::<8>, i2c, vk2c21::Bias::Quarter), "3D: 82 03");
    assert_eq!(sent(Vk2c22, i2c, vk2c21::Bias::Half), "3F: 8D");
    assert_eq!(sent(Vk2c22, i2c, FrameRate::Hz160), "3F: 9C");
    assert_eq!(sent(Vk2c22, i2c, Screen::Off), "3F: 88");
    assert_eq!(sent(Vk2c22, i2c, Blink::Hz2), "3F: C1");
    assert_eq!(sent(Vk2c22, i2c, Voltage::Step(3)), "3F: 73");
}

#[test]
fn a_setting_that_a_part_lacks_is_refused() {
    let (wires, i2c) = (Recorder::three_wires, Recorder::clone);
    let no_bias = "unsupported: this part lacks that bias";
    assert_eq!(sent(Vk1621::<4>, wires, vk1626::Bias::Quarter), no_bias);
    assert_eq!(sent(Vk1626, wires, vk1626::Bias::Quarter), no_bias);
    assert_eq!(sent(Vk2c21b::<4>, i2c, vk2c21::Bias::Fifth), no_bias);
    assert_eq!(sent(Vk2c22, i2c, vk2c21::Bias::Quarter), no_bias);
    assert_eq!(sent(Vk2c24::<4>, i2c, vk2c21::Bias::Half), no_bias);
    assert!(sent(Vk1622, wires, vk1626::Clock::Crystal).contains("cannot use a crystal"));
    assert!(sent(Vk1620::<4>, wires, Buzzer::Hz2000).contains("not known"));
    assert!(sent(Vk2c21b::<4>, i2c, Voltage::Step(16)).contains("0 to 15"));
    assert!(sent(Vk2c21b::<4>, i2c, Voltage::VlcdResistor).contains("leave it out with `Bonded`"));
    use lcd_glass::aip31108e::{Aip31108e, StartLine};
    assert!(sent(Aip31108e::DOTS_128X64, Recorder::parallel, StartLine(64)).contains("0 to 63"));
    let mut lcd = Lcd::new(Recorder::default().three_wires(), Vk1620::<4>);
    assert!(matches!(lcd.feed_watchdog(), Err(lcd_glass::Error::Unsupported(_))));
}

#[test]
fn each_part_pays_only_for_its_own_ram() {
    fn pixel_bytes<C: Chip>(_: C) -> usize {
        size_of::<lcd_glass::Buffer<C>>() / 2
    }
    // A byte for each SEG, or two with 16 COMs, rounded up to whole words.
    assert_eq!([pixel_bytes(Vkl060), pixel_bytes(Vkl144c)], [16, 36]);
    assert_eq!([pixel_bytes(Vk1621::<4>), pixel_bytes(Vk1625), pixel_bytes(Vk1626)], [32, 64, 96]);
    assert_eq!(
        [pixel_bytes(Vk2c21b::<8>), pixel_bytes(Vk2c22), pixel_bytes(Vk2c24::<16>)],
        [16, 44, 120]
    );
}

#[test]
fn real_panels_work_through_their_drivers() -> Result<(), Box<dyn Error>> {
    let chip = VirtualChip::vkl060();
    let mut lcd = Lcd::new(chip.i2c(), Vkl060);
    lcd.init(&mut chip.delay())?;
    let mut glass = lcd.glass(Lktmzl02);
    glass.number(Lktmzl02::TEMPERATURE, -12.5).and(glass.number(Lktmzl02::HUMIDITY, 56))?;
    glass
        .icon(Lktmzl02::CELSIUS, true)
        .and(glass.icon(Lktmzl02::PERCENT, true))
        .and(glass.level(Lktmzl02::BATTERY, 2))?;
    lcd.flush()?;
    snapshot("lktmzl02", &chip.picture_of(Lktmzl02));
    assert_eq!(chip.violations(), []);

    let chip = VirtualChip::vk1621();
    let mut lcd = Lcd::new(wires(&chip), Vk1621::<4>);
    lcd.init(&mut chip.delay())?;
    lcd.glass(Pdc6x1).number(Pdc6x1::VALUE, Fixed::new(-31_416, 4))?;
    lcd.glass(Pdc6x1).level(Pdc6x1::BATTERY, 2)?;
    lcd.flush()?;
    snapshot("pdc6x1", &chip.picture_of(Pdc6x1));
    assert_eq!(chip.violations(), []);

    let chip = VirtualChip::vk1622();
    let mut lcd = Lcd::new(wires(&chip), Vk1622);
    lcd.init(&mut chip.delay())?;
    write!(lcd.glass(Dm8ba10).field(Dm8ba10::TEXT), "MAX {}.{}kW/h", 4, 7)?;
    lcd.flush()?;
    snapshot("dm8ba10", &chip.picture_of(Dm8ba10));
    assert_eq!(chip.violations(), []);
    Ok(())
}
