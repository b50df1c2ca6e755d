//! Each datasheet function, from the driver's call to what the virtual chip does.

use std::error::Error;

use crate::support::{
    rig::poll_once,
    wirings::{parallel, wires},
};
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{delay::DelayNs, digital::InputPin};
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_glass::{
    Blink, Bonded, Buffer, Lcd, Probe, Screen,
    aip31108e::Aip31108e,
    bus::{Backpack, PinMap, Spi, Supply},
    seg_pins,
    sim::{BackpackBoard, Module, Violation, VirtualChip, VirtualModel, Vk1626Model},
    vk2c21::{self, Vk2c21b, Voltage},
    vk1626::{self, Buzzer, Irq, TimeBase, Vk1626},
    vkl144::{self, AllPixels, Inversion, PowerMode, Vkl144c},
};

type Outcome = Result<(), Box<dyn Error>>;

/// Whether SEG0/COM0 is lit, every 250 ms.
fn blinking<M: VirtualModel>(chip: &VirtualChip<M>) -> String {
    let sample = |_| {
        let is_lit = chip.picture().is_lit(0, 0);
        chip.delay().delay_ms(250);
        if is_lit { '#' } else { '.' }
    };
    (0..8).map(sample).collect()
}

const BLINKS: [(Blink, &str); 4] = [
    (Blink::Hz2, "#.#.#.#."),
    (Blink::Hz1, "##..##.."),
    (Blink::HalfHz, "####...."),
    (Blink::Off, "########"),
];

#[test]
fn vkl144c() -> Outcome {
    let chip = VirtualChip::vkl144c();
    let mut lcd =
        Lcd::new(chip.i2c(), Vkl144c).with(vkl144::Bias::Half).with(vkl144::FrameRate::Hz64);
    lcd.init(&mut chip.delay())?;
    lcd.set(Inversion::Frame).and(lcd.set(PowerMode::Low)).and(lcd.set(vkl144::Clock::External))?;
    Pixel(Point::zero(), BinaryColor::On).draw(&mut lcd)?;
    lcd.flush()?;
    let state = chip.state();
    assert_eq!((state.bias, state.frame_hz, state.current_percent), (2, 64, 67));
    assert!(state.frame_inversion && state.external_clock && state.screen_on);

    lcd.soft_reset()?;
    poll_once(lcd.soft_reset_async()).unwrap()?;
    assert_eq!(chip.state(), state);
    for (setting, expected) in [
        (AllPixels::On, [true, true]),
        (AllPixels::Off, [false, false]),
        (AllPixels::Normal, [true, false]),
    ] {
        lcd.set(setting)?;
        assert_eq!([0, 35].map(|seg| chip.picture().is_lit(seg, 0)), expected);
    }
    for (blink, pattern) in BLINKS {
        lcd.set(blink)?;
        assert_eq!(blinking(&chip), pattern);
    }
    lcd.sleep()?;
    assert!(!chip.state().screen_on);
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn vk2c21ba() -> Outcome {
    let chip = VirtualChip::vk2c21b();
    let mut lcd = Lcd::new(chip.i2c(), Bonded::<_, { seg_pins(&[0..=7, 18..=18]) }>(Vk2c21b::<4>));
    lcd.init(&mut chip.delay())?;
    lcd.set(vk2c21::Bias::Quarter)
        .and(lcd.set(vk2c21::FrameRate::Hz160))
        .and(lcd.set(Voltage::VlcdOutput(9)))?;
    lcd.clear(BinaryColor::On)?;
    lcd.flush()?;
    let state = chip.state();
    assert_eq!((state.coms, state.bias, state.frame_hz, state.voltage_step), (4, 4, 160, 9));
    assert!(state.vlcd_pin && state.divider_on);
    assert_eq!(chip.picture().size().width, 19);
    for (blink, pattern) in BLINKS {
        lcd.set(blink)?;
        assert_eq!(blinking(&chip), pattern);
    }
    lcd.set(Screen::Off)?;
    assert!(chip.state().oscillator_on && !chip.state().screen_on);
    lcd.sleep()?;
    assert!(!chip.state().oscillator_on);
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn vk1626_buzzer_clock_and_sleep() -> Outcome {
    let chip = VirtualChip::vk1626();
    let mut lcd = Lcd::new(wires(&chip), Vk1626).with(vk1626::Clock::External).with(Buzzer::Hz4000);
    lcd.init(&mut chip.delay())?;
    assert_eq!((chip.state().buzzer_hz, chip.state().external_clock), (Some(4_000), true));
    lcd.sleep()?;
    assert_eq!((chip.state().buzzer_hz, chip.state().oscillator_on), (None, false));
    // A low pin would draw current through the chip's pull-up.
    assert!([chip.cs(), chip.wr(), chip.data()].iter_mut().all(|pin| pin.is_high() == Ok(true)));
    lcd.restore(&mut chip.delay())?;
    assert!(!chip.state().oscillator_on);
    lcd.wake().and(lcd.set(Buzzer::Hz2000))?;
    assert_eq!(chip.state().buzzer_hz, Some(2_000));
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn vk1626_time_base_and_watchdog() -> Outcome {
    let chip = VirtualChip::vk1626();
    let mut lcd = Lcd::new(
        Spi::new(ExclusiveDevice::new(chip.spi(125_000), chip.cs(), chip.delay())?, chip.delay()),
        Vk1626,
    );
    let irq_after = |milliseconds| {
        chip.delay().delay_ms(milliseconds);
        chip.irq().is_low() == Ok(true)
    };
    lcd.init(&mut chip.delay())?;
    lcd.set(TimeBase::Hz2).and(lcd.set(Irq::TimeBase))?;
    assert_eq!([100, 250, 250, 250].map(irq_after), [false, true, false, true]);
    lcd.restart_time_base()?;
    assert_eq!([240, 20].map(irq_after), [false, true]);
    poll_once(lcd.restart_time_base_async()).unwrap()?;
    assert!(!irq_after(0));

    lcd.set(Irq::Watchdog)?;
    assert!(!irq_after(1_900));
    lcd.feed_watchdog()?;
    assert_eq!([1_900, 200, 5_000].map(irq_after), [false, true, true]);
    poll_once(lcd.feed_watchdog_async()).unwrap()?;
    assert!(!irq_after(1_900));
    lcd.set(Irq::Off)?;
    assert!(!irq_after(5_000));
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn vk1626_at_5_volts_is_twice_as_fast_and_too_fast_for_3() -> Outcome {
    let repair = |chip: VirtualChip<Vk1626Model>, supply| {
        let mut lcd = Lcd::new(wires(&chip).with_rd(chip.rd()).with_supply(supply), Vk1626);
        lcd.init(&mut chip.delay()).and_then(|()| lcd.repair(&mut chip.delay())).unwrap();
        (chip.elapsed().as_micros() - 2_000, chip.violations())
    };
    let (slow, fast) = (
        repair(VirtualChip::vk1626(), Supply::Volts3),
        repair(VirtualChip::vk1626().at_5_volts(), Supply::Volts5),
    );
    assert_eq!((slow.0 * 10 / fast.0, slow.1, fast.1), (19, vec![], vec![]));
    assert_eq!(repair(VirtualChip::vk1626(), Supply::Volts5).1, [Violation::PulseTooShort]);
    Ok(())
}

#[test]
fn vk1626_read_modify_write_keeps_unflushed_drawing() -> Outcome {
    let chip = VirtualChip::vk1626();
    let mut lcd = Lcd::new(wires(&chip).with_rd(chip.rd()), Vk1626);
    lcd.init(&mut chip.delay())?;
    Pixel(Point::new(47, 15), BinaryColor::On).draw(&mut lcd)?;
    lcd.flush()?;
    Pixel(Point::new(47, 8), BinaryColor::On).draw(&mut lcd)?;
    lcd.read_modify_write(190..192, |_, nibble| nibble ^ 0b1010)?;
    assert_eq!(chip.ram()[190..], [0b1010, 0b0010]);
    assert_eq!(lcd.pixel(Point::new(47, 15)), Some(BinaryColor::Off));
    lcd.flush()?;
    assert_eq!(chip.ram()[190..], [0b1011, 0b0010]);
    assert!(matches!(
        lcd.read_modify_write(190..193, |_, nibble| nibble),
        Err(lcd_glass::Error::Unsupported(_))
    ));
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn a_slow_module_needs_a_longer_busy_time() {
    let violations = |busy_us| {
        let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_clock_hz(50_000));
        let mut lcd = Lcd::new(parallel(&chip).with_busy_time_us(busy_us), Aip31108e::DOTS_128X64);
        lcd.init(&mut chip.delay()).unwrap();
        chip.violations()
    };
    assert!(violations(59).contains(&Violation::WhileBusy));
    assert_eq!(violations(60), []);
}

#[test]
fn a_borrowed_buffer_a_lent_bus_and_a_backlight() -> Outcome {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let buffer: &'static mut Buffer<Aip31108e> = Box::leak(Box::new(const { Buffer::new() }));
    let bus = Backpack::new(chip.backpack(BackpackBoard::Diymore, 0x20), 0x20, PinMap::DIYMORE);
    let mut lcd = Lcd::with_buffer(bus, Aip31108e::DOTS_128X64, buffer);
    assert!(size_of_val(&lcd) < 128);
    lcd.init(&mut chip.delay())?;
    assert!(chip.backlight_is_on() && lcd.status()?.iter().all(|status| status.screen_on));

    let (mut lcd, bus) = lcd.replace_bus(());
    Pixel(Point::new(100, 50), BinaryColor::On).draw(&mut lcd)?;
    let ((mut lcd, ()), before) = (lcd.replace_bus(bus), chip.clocks());
    lcd.flush()?;
    assert_eq!(chip.clocks() - before, 3);

    let mut bus = lcd.release();
    bus.set_backlight(false)?;
    assert!(chip.picture().is_lit(100, 50) && !chip.backlight_is_on());
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn the_probe_lights_and_names_each_electrode_in_turn() -> Outcome {
    let chip = VirtualChip::vk2c21b();
    let (mut lcd, mut probe, mut names) =
        (Lcd::new(chip.i2c(), Vk2c21b::<8>), Probe::new(), Vec::new());
    lcd.init(&mut chip.delay())?;
    while let Some(electrode) = probe.advance(&mut lcd) {
        lcd.flush()?;
        assert!(chip.picture().is_lit(electrode.seg().into(), electrode.com().into()));
        assert_eq!(chip.ram().iter().map(|byte| byte.count_ones()).sum::<u32>(), 1);
        names.push(electrode.to_string());
    }
    let expected = [4, 5, 6, 7, 10, 11, 12, 13, 14, 15, 18, 19]
        .map(|seg| (0..8).map(move |com| format!("{seg}/{com}")));
    assert_eq!(names, expected.into_iter().flatten().collect::<Vec<_>>());
    assert_eq!(probe.advance(&mut lcd), None);
    lcd.flush()?;
    assert_eq!(chip.ram(), [0; 16]);
    Ok(())
}

/// Holtek asks for CLR TIMER when the output goes from the watchdog to the time base.
#[test]
fn leaving_the_watchdog_clears_the_timer() -> Outcome {
    use crate::support::recorder::{NoDelay, Recorder, command_frame};
    let tape = Recorder::default();
    let mut lcd = Lcd::new(tape.three_wires(), Vk1626).with(Irq::Watchdog);
    lcd.init(&mut NoDelay)?;
    tape.take();
    lcd.set(Irq::TimeBase)?;
    assert_eq!(tape.take(), [command_frame(&[0x0F, 0x05, 0x0D, 0x06, 0x88])]);
    Ok(())
}
