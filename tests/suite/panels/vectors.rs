//! The bytes that the panels' own firmware sends.

use std::error::Error;

use crate::support::{
    hex,
    panels::*,
    recorder::{NoDelay, Recorder},
    wirings::wires,
};
use embedded_graphics::{
    prelude::*,
    text::{Alignment, Text},
};
use lcd_glass::{
    Chip, Frame, Lcd,
    glass::{Fixed, Glass, GlassError, Panel, SegmentStyle},
    sim::VirtualChip,
    vk2c21::Vk2c21b,
    vk1626::{Vk1621, Vk1622},
    vkl144::{Vkl060, Vkl144b, Vkl144c},
};

type Outcome = Result<(), Box<dyn Error>>;

/// A panel on its driver, and a way to see its RAM image on the wire.
struct OnI2c<C: Chip>(Lcd<C, Recorder>, Recorder);

impl<C: Chip> OnI2c<C>
where
    Recorder: lcd_glass::Wiring<C, BusError = std::convert::Infallible>,
{
    fn new(chip: C) -> Self {
        let tape = Recorder::default();
        let mut lcd = Lcd::new(tape.clone(), chip);
        lcd.init(&mut NoDelay).unwrap();
        Self(lcd, tape)
    }

    /// The first RAM write of a whole rewrite.
    fn image(&mut self) -> String {
        self.0.flush().unwrap();
        self.1.take();
        self.0.restore(&mut NoDelay).unwrap();
        self.1.take().into_iter().max_by_key(String::len).unwrap()
    }
}

fn right_aligned<P: Panel, C: Chip>(
    glass: &mut Glass<'_, P, Frame<C>>,
    text: &str,
    x: i32,
    y: i32,
) -> Result<Point, GlassError> {
    Text::with_alignment(text, Point::new(x, y), SegmentStyle::new(), Alignment::Right).draw(glass)
}

#[test]
fn lktmzl02_vectors() -> Outcome {
    let mut panel = OnI2c::new(Vkl060);
    let vectors = [
        (234, Lktmzl02::CELSIUS, 56, Some(3), 0, "0B F0 D6 9E E2 EB CF D0"),
        (1047, Lktmzl02::FAHRENHEIT, 80, None, 3, "0B 0F FA 2E B1 AF EF B0"),
        (-125, Lktmzl02::CELSIUS, 99, None, 0, "0B 00 0B D6 EB CB EB F0"),
    ];
    for (tenths, unit, humidity, battery, signal, bytes) in vectors {
        let mut glass = panel.0.glass(Lktmzl02);
        glass.number(Lktmzl02::TEMPERATURE, Fixed::new(tenths, 1))?;
        glass.number(Lktmzl02::HUMIDITY, humidity)?;
        glass.icon(unit, true).and(glass.icon(Lktmzl02::PERCENT, true))?;
        glass.level(Lktmzl02::SIGNAL, signal)?;
        match battery {
            Some(bars) => glass.level(Lktmzl02::BATTERY, bars)?,
            None => glass.hide_level(Lktmzl02::BATTERY)?,
        }
        assert_eq!(panel.image(), format!("3E: E8 {bytes}"));
    }
    Ok(())
}

#[test]
fn tuya_demo_vectors_from_stock_text() -> Outcome {
    let vectors = [
        ("23.45", "67.8", 3, 0, "00 E3 AF 36 BD F5 0F FF F0"),
        ("9.01", "40.0", 1, 4, "00 00 BF D7 0E 36 DF DF 9F"),
    ];
    for (temperature, humidity, battery, network, bytes) in vectors {
        let mut panel = OnI2c::new(Vkl144b);
        let mut glass = panel.0.glass(TuyaDemo);
        right_aligned(&mut glass, temperature, 3, 0)?;
        right_aligned(&mut glass, humidity, 2, 1)?;
        glass.icon(TuyaDemo::UNIT, true).and(glass.icon(TuyaDemo::PERCENT, true))?;
        glass.level(TuyaDemo::BATTERY, battery).and(glass.level(TuyaDemo::NETWORK, network))?;
        assert_eq!(panel.image(), format!("3E: E8 {bytes}{}", " 00".repeat(10)));
    }
    Ok(())
}

/// This one was recorded on the real product's bus.
#[test]
fn cgdk2_vector() -> Outcome {
    let mut panel = OnI2c::new(Vkl144c);
    let mut glass = panel.0.glass(Cgdk2);
    glass
        .number(Cgdk2::TEMPERATURE, 22.8)
        .and(glass.number(Cgdk2::HUMIDITY, Fixed::new(321, 1)))?;
    glass.level(Cgdk2::BATTERY, 5)?;
    glass.icon(Cgdk2::CELSIUS, true).and(glass.icon(Cgdk2::PERCENT, true))?;
    assert_eq!(panel.image(), "3E: E8 00 DF FF EE BF DB FD FA FF BF DF 00 F0 00 00 00 00 00 00");
    Ok(())
}

#[test]
fn wifi_disp_vectors_from_stock_text() -> Outcome {
    for (text, bytes) in [
        ("123.45", "80 00 00 B6 D0 00 00 AC DE 00 00 A9"),
        ("-67.8", "80 00 00 FF E0 00 00 00 86 00 00 0F"),
    ] {
        let mut panel = OnI2c::new(Vk2c21b::<4>);
        right_aligned(&mut panel.0.glass(WifiDisp), text, 4, 0)?;
        assert_eq!(panel.image(), format!("38: {bytes}"));
    }
    Ok(())
}

#[test]
fn ht162x_panels_in_ram() -> Outcome {
    let chip = VirtualChip::vk1622();
    let mut lcd = Lcd::new(wires(&chip), Vk1622);
    lcd.glass(Dm8ba10).text(Dm8ba10::TEXT, "T")?;
    lcd.init(&mut chip.delay()).and(lcd.flush())?;
    assert_eq!(chip.ram(), [&[0; 36][..], &[0x1, 0x2, 0x3, 0x0], &[0; 24]].concat());

    // Worked out from the pin table, which comes with no vector.
    let chip = VirtualChip::vk1621();
    let mut lcd = Lcd::new(wires(&chip), Vk1621::<4>);
    lcd.glass(Pdc6x1)
        .text(Pdc6x1::VALUE, "123.456")
        .and(lcd.glass(Pdc6x1).level(Pdc6x1::BATTERY, 2))?;
    lcd.init(&mut chip.delay()).and(lcd.flush())?;
    assert_eq!(hex(&chip.ram()[..12]), "0A 0F 0A 0D 07 0C 0F 05 0D 07 06 00");
    Ok(())
}

#[test]
fn the_dm8ba10_takes_at_most_25_lines() {
    let source = include_str!("../support/panels.rs");
    let description =
        source.split("lcd_glass::").find(|block| block.contains("struct Dm8ba10")).unwrap();
    assert!(description.trim().lines().count() <= 25);
}
