//! No update is lost: not to a bus error, a dropped future, a brown-out or interference.

use std::{convert::Infallible, time::Duration};

use crate::support::{
    faults,
    rig::Call,
    setups::{Setup, main_setups, setups_with},
    wirings::{DotBus, parallel},
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::{ErrorKind, ErrorType, I2c, Operation},
};
use lcd_glass::{
    Error, Lcd, Screen,
    aip31108e::Aip31108e,
    bus::{Backpack, PinMap},
    sim::{Aip31108eModel, BackpackBoard, Module, VirtualChip},
    vk2c21::Vk2c21b,
    vkl144::Vkl144c,
};

fn is_polled(setup: &Setup) -> bool {
    setup.name.contains("polled")
}

/// Trying every fault takes the square of a call's operations. So the polled wirings get a module
/// that is ready at the first poll, and waiting for a busy one has a test of its own.
fn setups() -> Vec<Setup> {
    let quick =
        setups_with(|| VirtualChip::aip31108e(Module::DOTS_128X64.with_clock_hz(10_000_000)));
    main_setups()
        .into_iter()
        .zip(quick)
        .map(|(usual, quick)| if is_polled(&usual) { quick } else { usual })
        .collect()
}

#[test]
fn each_failed_poll_of_a_busy_chip_is_made_up_for() {
    let polled: Vec<_> = main_setups().into_iter().filter(is_polled).collect();
    faults::tally("faults while polling", &polled, faults::survives_a_failed_setting);
}

#[test]
fn each_failed_or_dropped_operation_is_made_up_for() {
    faults::tally("bus faults", &setups(), faults::survives_bus_faults);
}

#[test]
fn power_cycles_and_flipped_bits_are_healed() {
    faults::tally("upsets", &setups(), faults::survives_upsets);
}

#[test]
fn restoring_a_healthy_panel_never_changes_it() {
    setups().iter().for_each(faults::restores_without_blinking);
}

#[test]
fn calls_before_init_send_nothing() {
    for setup in main_setups() {
        let mut rig = (setup.build)();
        rig.tap().start_log();
        for call in [Call::Flush, Call::Set, Call::Sleep, Call::Wake, Call::Restore] {
            assert_eq!(rig.call(call), Err("NotInitialized".to_owned()), "{}", setup.name);
        }
        assert_eq!(rig.tap().take_log(), []);
    }
}

fn polled(chip: &VirtualChip<Aip31108eModel>) -> Lcd<Aip31108e, DotBus<true>> {
    Lcd::new(parallel(chip).with_rw(chip.rw()), Aip31108e::DOTS_128X64)
}

#[test]
fn a_chip_that_stays_busy_times_out() {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_clock_hz(1));
    assert_eq!(polled(&chip).init(&mut chip.delay()), Err(Error::Timeout));
    assert!(chip.elapsed() < Duration::from_millis(60));
    assert_eq!(chip.violations(), []);
}

#[test]
fn a_chip_that_stays_in_reset_times_out_and_recovers() -> Result<(), Error<Infallible>> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let (mut lcd, mut reset, mut delay) = (polled(&chip), chip.reset(), chip.delay());
    let Ok(()) = reset.set_low();
    assert_eq!(lcd.init(&mut delay), Err(Error::Timeout));
    assert!(lcd.status()?.iter().all(|status| status.in_reset && !status.screen_on));
    let Ok(()) = reset.set_high();
    lcd.init(&mut delay)?;

    let Ok(()) = lcd.clear(BinaryColor::On).and(reset.set_low());
    assert_eq!(lcd.flush(), Err(Error::Timeout));
    delay.delay_us(1);
    let Ok(()) = reset.set_high();
    lcd.flush()?;
    assert!(chip.picture().is_lit(127, 63));
    assert_eq!(chip.violations(), []);
    Ok(())
}

#[test]
fn a_backpack_times_out_on_a_chip_in_reset() {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_reset_ms(10_000));
    let bus = Backpack::new(chip.backpack(BackpackBoard::Gammon, 0x20), 0x20, PinMap::GAMMON);
    assert_eq!(Lcd::new(bus, Aip31108e::DOTS_128X64).init(&mut chip.delay()), Err(Error::Timeout));
}

#[test]
fn an_error_keeps_the_hals_own() {
    let chip = VirtualChip::vk2c21b();
    let error = Lcd::new(chip.i2c(), Vkl144c).init(&mut chip.delay()).unwrap_err();
    assert!(matches!(error, Error::Bus(ErrorKind::NoAcknowledge(_))));
    assert_eq!(
        (&error as &dyn std::error::Error).to_string(),
        "the bus to the LCD failed: NoAcknowledge(Address)"
    );
}

/// Two devices on one pair of wires.
struct Both<A, B>(A, B);

impl<A, B> ErrorType for Both<A, B> {
    type Error = ErrorKind;
}

impl<A: I2c<Error = ErrorKind>, B: I2c<Error = ErrorKind>> I2c for Both<A, B> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        self.0.transaction(address, operations).or_else(|_| self.1.transaction(address, operations))
    }
}

#[test]
fn two_chips_share_a_bus() -> Result<(), Error<ErrorKind>> {
    use embedded_hal_bus::i2c::RefCellDevice;
    let (first, second) = (VirtualChip::vkl144c(), VirtualChip::vk2c21b());
    let bus = std::cell::RefCell::new(Both(first.i2c(), second.i2c()));
    let mut vkl = Lcd::new(RefCellDevice::new(&bus), Vkl144c);
    let mut vk2c = Lcd::new(RefCellDevice::new(&bus), Vk2c21b::<4>).with(Screen::Off);
    vkl.init(&mut first.delay())?;
    vk2c.init(&mut second.delay())?;
    let Ok(()) =
        Pixel(Point::new(35, 3), BinaryColor::On).draw(&mut vkl).and(vk2c.clear(BinaryColor::On));
    vk2c.flush()?;
    vkl.flush()?;
    assert!(first.picture().is_lit(35, 3) && !second.picture().is_lit(19, 3));
    vk2c.set(Screen::On)?;
    assert!(second.picture().is_lit(19, 3));
    assert_eq!((first.violations(), second.violations()), (vec![], vec![]));
    Ok(())
}
