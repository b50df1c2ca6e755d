//! The PCF8576 family against its datasheet's bytes and three real panels, whose firmware
//! `docs/parts.md` credits.

use std::{convert::Infallible, error::Error};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{
    delay::DelayNs,
    i2c::{ErrorKind, I2c, NoAcknowledgeSource},
};
use lcd_glass::{
    Blink, Buffer, Chip, Lcd, Screen, Wiring,
    glass::{Fixed, Glass, GlassError, Panel},
    pcf8576::*,
    sim::{Pcf8576Model, Violation, VirtualChip},
};

use crate::support::{
    dice::Dice,
    drawing::Shape,
    recorder::{NoDelay, Recorder, zeros},
    snapshot,
};

lcd_glass::glass! {
    /// SegLCDLib's thermometer, at 1:4.
    struct Thermometer;

    row { field VALUE {
        seven [0: d e g f, 1: dp c b a]
        again [seg +2 times 2]
        seven [6: d e g f, 7: - c b a]
    } }
    icons { CELSIUS [7/0]; }
}

lcd_glass::glass! {
    /// Tesla's 4DR821B, which is static.
    struct Tesla;

    row { field VALUE {
        minus [1/0]
        seven [8/0  9/0  10/0 11/0 12/0 13/0 14/0] point [15/0]
        seven [16/0 17/0 18/0 19/0 20/0 21/0 22/0] point [23/0] colon [7/0]
        seven [24/0 25/0 26/0 27/0 28/0 29/0 30/0] point [31/0]
        seven [32/0 33/0 34/0 35/0 36/0 37/0 38/0]
    } }
}

lcd_glass::glass! {
    /// A flow meter, at 1:3.
    struct FlowMeter;

    row { field VALUE { seven [15: b c dp, 16: a g d, 17: f e -] again [seg +3 times 7] } }
}

fn running_chip() -> VirtualChip<Pcf8576Model> {
    let chip = VirtualChip::pcf8576d();
    chip.delay().delay_ms(1);
    chip
}

fn bytes_of(transfer: &str) -> Vec<u8> {
    transfer.split(' ').skip(1).map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

/// The mode that `init` ends with, and the first write of all RAM. A virtual chip takes the same bytes.
fn show<C: Chip, P: Panel + Copy>(
    name: &str,
    (part, panel): (C, P),
    draw: impl Fn(&mut Glass<'_, P, lcd_glass::Frame<C>>) -> Result<(), GlassError>,
) -> (u8, String)
where
    Recorder: Wiring<C, BusError = Infallible>,
{
    let (tape, chip) = (Recorder::default(), running_chip());
    let mut lcd = Lcd::new(tape.clone(), part);
    draw(&mut lcd.glass(panel)).unwrap();
    lcd.init(&mut NoDelay).and(lcd.flush()).unwrap();
    for transfer in tape.take() {
        chip.i2c().write(0x38, &bytes_of(&transfer)).unwrap();
    }
    assert_eq!(chip.violations(), []);
    snapshot(name, &chip.picture_of(panel));
    lcd.restore(&mut NoDelay).unwrap();
    let restore = tape.take();
    (bytes_of(&restore[0])[0], restore[1].clone())
}

#[test]
fn three_real_panels_give_their_firmwares_bytes() {
    let write =
        |before, bytes: &str, after| format!("38: E0 00{} {bytes}{}", zeros(before), zeros(after));
    let thermometer = show("pcf85176-thermometer", (Pcf85176::<4>, Thermometer), |glass| {
        glass.number(Thermometer::VALUE, Fixed::new(1234, 1))?;
        glass.icon(Thermometer::CELSIUS, true)
    });
    assert_eq!(thermometer, (0xC8, write(0, "06 E3 AF 3E", 16)));
    let tesla =
        show("pcf85176-static", (Pcf85176::<1>, Tesla), |glass| glass.text(Tesla::VALUE, "12.34"));
    assert_eq!(tesla, (0xC9, write(1, "60 DB F2 66", 0)));
    let meter = show("pcf8576-flow-meter", (Pcf8576::<3>, FlowMeter), |glass| {
        glass.number(FlowMeter::VALUE, 12_345_678)
    });
    assert_eq!(meter, (0xCB, write(5, "C0 9D DC CA 5E 5F D0 DF", 0)));
}

fn init<C: Chip>(part: C) -> Vec<String>
where
    Recorder: Wiring<C, BusError = Infallible>,
{
    let tape = Recorder::default();
    Lcd::new(tape.clone(), part).init(&mut NoDelay).unwrap();
    tape.take()
}

#[test]
fn init_clears_all_ram_in_the_dark() {
    let clear = |bytes| format!("E0 00{}", zeros(bytes));
    let at = |address: &str, transfers: &[&str]| -> Vec<String> {
        transfers.iter().map(|bytes| format!("{address}: {bytes}")).collect()
    };
    assert_eq!(init(Pcf8576::<1>), at("38", &["C1 F0 F8 60", &clear(5), "C9 60"]));
    assert_eq!(init(Pcf8562::<2>), at("38", &["C2 F0 F8 60", &clear(8), "CA 60"]));
    let from_1 = format!("E0 01{}", zeros(13));
    assert_eq!(init(Pcf8576::<3>), at("38", &["C3 F0 60", &clear(13), &from_1, "CB 60"]));
    assert_eq!(init(Pcf8566::<4>), at("3E", &["C0 F0 60", &clear(12), "C8 60"]));
    assert_eq!(init(Bl55028::<1>)[0], "3E: C1 F0 60");
    assert_eq!(
        init(Strapped::new::<0x39, 5>(Pcf8576d::<4>)),
        at("39", &["C0 F0 65", &format!("E5 00{}", zeros(20)), "C8 65"])
    );
}

#[test]
fn settings_have_the_datasheets_bits() -> Result<(), Box<dyn Error>> {
    let tape = Recorder::default();
    let mut lcd = Lcd::new(tape.clone(), Pcf8576::<2>);
    lcd.init(&mut NoDelay)?;
    tape.take();
    lcd.set(Bias::Half).and(lcd.set(PowerMode::Saving)).and(lcd.set(Screen::Off))?;
    assert_eq!(tape.take(), ["38: CE 60", "38: DE 60", "38: D6 60"]);
    [Blink::Hz2, Blink::Hz1, Blink::HalfHz, Blink::Off]
        .into_iter()
        .try_for_each(|rate| lcd.set(rate))?;
    assert_eq!(tape.take(), ["38: F1 60", "38: F2 60", "38: F3 60", "38: F0 60"]);
    let refused = Lcd::new(tape, Pcf8576d::<4>).with(PowerMode::Saving).init(&mut NoDelay);
    assert_eq!(refused, Err(lcd_glass::Error::Unsupported("this part has no power-saving mode")));
    Ok(())
}

#[test]
fn the_belling_parts_power_modes_have_the_datasheets_bits() -> Result<(), Box<dyn Error>> {
    let tape = Recorder::default();
    let mut lcd = Lcd::new(tape.clone(), Bl55077::<4>);
    lcd.init(&mut NoDelay)?;
    tape.take();
    lcd.sleep().and(lcd.wake())?;
    assert_eq!(tape.take(), ["38: C0 6C", "38: C8 60"]);

    let chip = VirtualChip::bl55028();
    Lcd::new(chip.i2c(), Bl55028::<4>).with(PowerMode::Saving).init(&mut chip.delay())?;
    assert_eq!((chip.state().saves_power, chip.violations()), (true, vec![]));
    Ok(())
}

#[test]
fn any_command_wakes_a_bl55077_and_the_other_parts_lack_its_sleep() {
    let after = |chip: VirtualChip<Pcf8576Model>, commands: &[u8]| {
        chip.delay().delay_ms(1);
        chip.i2c().write(0x38, &[[0xC8, 0xE0, 0x00].as_slice(), &[0xFF; 20]].concat()).unwrap();
        commands.iter().for_each(|&command| chip.i2c().write(0x38, &[command]).unwrap());
        (chip.state().asleep, chip.picture().is_lit(0, 0), chip.violations())
    };
    assert_eq!(after(VirtualChip::bl55077(), &[0x6C]), (true, false, vec![]));
    for waking in [0x00, 0x60, 0x68, 0x70] {
        assert_eq!(after(VirtualChip::bl55077(), &[0x6C, waking]), (false, true, vec![]));
    }
    for other in [VirtualChip::pcf8576(), VirtualChip::pcf8576d()] {
        assert_eq!(after(other, &[0x6C]), (false, true, vec![Violation::UnknownCommand]));
    }
}

#[test]
fn a_bl55077_sleeps_through_a_flush_a_setting_and_restore() -> Result<(), Box<dyn Error>> {
    // The plain chip has no sleep to keep, but must take the same traffic.
    for (chip, sleeps) in [(VirtualChip::bl55077(), true), (VirtualChip::pcf8576(), false)] {
        let mut lcd = Lcd::new(chip.i2c(), Bl55077::<4>);
        let state = || (chip.state().asleep, chip.picture().read(Thermometer::VALUE));
        let dark = (sleeps, String::new());
        lcd.glass(Thermometer).number(Thermometer::VALUE, 1234)?;
        lcd.init(&mut chip.delay()).and(lcd.flush()).and(lcd.sleep())?;
        assert_eq!(state(), dark);
        lcd.glass(Thermometer).number(Thermometer::VALUE, 5678)?;
        lcd.flush()?;
        assert_eq!(state(), dark);
        lcd.set(Blink::Hz1)?;
        assert_eq!(state(), dark);
        lcd.set(Bias::Half).and(lcd.set(Screen::On))?;
        assert_eq!(state(), dark);
        chip.power_cycle();
        lcd.restore(&mut chip.delay())?;
        assert_eq!(state(), dark);
        lcd.wake()?;
        assert_eq!(state(), (false, "5678".to_owned()));
        assert_eq!((chip.state().bias, chip.state().blink_period_ms), (2, Some(1_000)));
        assert_eq!(chip.violations(), []);
    }
    Ok(())
}

#[test]
fn at_one_to_three_no_other_electrode_changes_on_the_way() {
    let (mut dice, tape, chip) = (Dice::new(), Recorder::default(), running_chip());
    let mut lcd = Lcd::new(tape.clone(), Pcf8576::<3>);
    let send = |bytes: &[u8]| chip.i2c().write(0x38, bytes).unwrap();
    lcd.init(&mut NoDelay).unwrap();
    tape.take().iter().for_each(|transfer| send(&bytes_of(transfer)));
    for case in 0..200 {
        if case % 10 == 0 {
            Shape::noise(lcd.bounding_box(), case).draw(&mut lcd);
        }
        let point = Point::new(dice.roll(0..40) as i32, dice.roll(0..3) as i32);
        let Ok(()) = Pixel(point, BinaryColor::from(case % 3 != 0)).draw(&mut lcd);
        lcd.flush().unwrap();
        let mut stages = vec![chip.ram()];
        for bytes in tape.take().iter().map(|transfer| bytes_of(transfer)) {
            for sent in 3..=bytes.len() {
                send(&bytes[..sent]);
                stages.push(chip.ram());
            }
        }
        let (old, new) = (&stages[0], chip.ram());
        for (stage, seg) in stages.iter().flat_map(|stage| (0..40).map(move |seg| (stage, seg))) {
            assert_eq!(
                (stage[seg] ^ old[seg]) & !(new[seg] ^ old[seg]),
                0,
                "case {case}, SEG{seg}"
            );
        }
    }
    assert_eq!(chip.violations(), []);
}

#[test]
fn a_lone_chip_refuses_what_passes_its_last_seg() {
    let chip = running_chip();
    let refused = Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data));
    assert_eq!(chip.i2c().write(0x38, &[0xE0, 38, 0x84]), Ok(()));
    assert_eq!((&chip.ram()[38..], chip.violations()), ([0b0001, 0b0010].as_slice(), vec![]));
    // That write selected the next chip, and a pointer alone does not bring this one back.
    assert_eq!(chip.i2c().write(0x38, &[0x00, 0xFF]), refused);
    assert_eq!(chip.violations(), [Violation::PastEndOfRam]);
    assert_eq!(chip.i2c().write(0x38, &[0xE0, 0x00, 0xFF]), Ok(()));
}

#[test]
fn a_byte_is_split_across_a_cascade() {
    let (first, second) = (running_chip(), running_chip().with_straps(false, 1));
    let mut bus = first.i2c().shared_with(&second);
    bus.write(0x38, &[0xC1, 0xE0, 37, 0b1011_0010]).unwrap();
    let row_0 = |ram: &[u8]| ram.iter().map(|cell| cell & 1).collect::<Vec<_>>();
    assert_eq!(row_0(&first.ram()[37..]), [1, 0, 1]);
    assert_eq!(row_0(&second.ram()[..5]), [1, 0, 0, 1, 0]);
    assert_eq!((first.violations(), second.violations()), (vec![], vec![]));
}

#[test]
fn resume_sends_only_the_change() -> Result<(), Box<dyn Error>> {
    let (tape, mut buffer) = (Recorder::default(), Buffer::new());
    let mut lcd = Lcd::with_buffer(tape.clone(), Pcf85176::<1>, &mut buffer);
    lcd.glass(Tesla).text(Tesla::VALUE, "12.33")?;
    lcd.init(&mut NoDelay).and(lcd.flush())?;
    tape.take();
    let mut lcd = Lcd::with_buffer(tape.clone(), Pcf85176::<1>, &mut buffer);
    lcd.resume();
    lcd.glass(Tesla).text(Tesla::VALUE, "12.34")?;
    lcd.flush()?;
    // Stroke a goes out, and the write starts with it.
    assert_eq!(tape.take(), ["38: E0 20 66"]);
    Ok(())
}
