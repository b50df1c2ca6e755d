//! What real boards do to a driver: brown-outs, deep sleep and delays that return early.

use std::{cell::Cell, rc::Rc};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_hal::{delay::DelayNs, i2c::I2c};
use lcd_glass::{
    Buffer, Lcd,
    aip31108e::Aip31108e,
    bus::{Backpack, Parallel, ParallelPins, PinMap},
    delay::Padded,
    sim::{Aip31108eModel, BackpackBoard, Module, Picture, Violation, VirtualChip},
    vkl144::Vkl144c,
};

use crate::support::{
    dice::Dice,
    drawing::Shape,
    effort::{sample, stride},
    faults::tally,
    rig::{Call, Rig},
    setups::{Setup, main_setups},
};

fn noise(setup: &Setup, seed: usize) -> Shape {
    Shape::noise(Rectangle::new(Point::zero(), setup.blank.size()), seed as u64 + 1)
}

fn showing(setup: &Setup, shape: &Shape) -> Box<dyn Rig> {
    let mut rig = (setup.build)();
    rig.draw(shape, None);
    rig.call(Call::Init).and(rig.call(Call::Flush)).unwrap();
    rig
}

#[track_caller]
fn assert_shows(
    setup: &Setup,
    rig: &dyn Rig,
    shape: &Shape,
    start_line: u32,
    story: impl std::fmt::Debug,
) {
    let mut bitmap = setup.blank.clone();
    bitmap.draw(shape, None);
    assert!(
        bitmap.is_shown_by(&rig.picture(), start_line),
        "{}, {story:?}:\n{}",
        setup.name,
        rig.picture()
    );
}

/// Tries every sequence of up to two calls. They may fail, as the chip has not been set up again.
fn survives_calls_after_a_power_cut(setup: &Setup) -> usize {
    let mut calls =
        vec![None, Some(Call::Flush), Some(Call::Set), Some(Call::Sleep), Some(Call::Wake)];
    calls.extend([Some(Call::Read), Some(Call::Repair)].into_iter().filter(|_| setup.reads));
    let pairs = calls.iter().flat_map(|&first| calls.iter().map(move |&second| [first, second]));
    let stories = sample(pairs, 4);
    for (seed, story) in stories.iter().enumerate() {
        let mut shape = noise(setup, 0);
        let (mut rig, mut healthy) = (showing(setup, &shape), showing(setup, &shape));
        rig.power_cycle();
        for (step, &call) in story.iter().flatten().enumerate() {
            if call == Call::Flush {
                shape = noise(setup, 2 * seed + step);
                rig.draw(&shape, None);
                healthy.draw(&shape, None);
            }
            let _ = rig.call(call);
            healthy.call(call).unwrap();
        }
        // The flush is for a picture whose own flush failed, and the wake for a panel that was put to sleep.
        for call in [Call::Restore, Call::Flush, Call::Wake] {
            rig.call(call)
                .and(healthy.call(call))
                .unwrap_or_else(|error| panic!("{}, {story:?}: {error}", setup.name));
            assert_eq!(rig.registers(), healthy.registers(), "{}, {story:?}", setup.name);
        }
        assert_shows(
            setup,
            &*rig,
            &shape,
            if story.contains(&Some(Call::Set)) { setup.start_line } else { 0 },
            story,
        );
    }
    stories.len()
}

#[test]
fn a_power_cut_then_any_calls_then_restore() {
    tally("calls after a power cut", &main_setups(), survives_calls_after_a_power_cut);
}

fn backpack_chip() -> (VirtualChip<Aip31108eModel>, impl I2c, impl I2c) {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let [ours, meddler] = [(); 2].map(|()| chip.backpack(BackpackBoard::Gammon, 0x20));
    (chip, ours, meddler)
}

#[test]
fn a_backpack_recovers_from_any_state_of_its_registers() {
    let (mut dice, (chip, bus, mut meddler)) = (Dice::new(), backpack_chip());
    let mut lcd = Lcd::new(Backpack::new(bus, 0x20, PinMap::GAMMON), Aip31108e::DOTS_128X64);
    Shape::noise(lcd.bounding_box(), 4).draw(&mut lcd);
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
    let healthy = chip.picture();
    for case in 0..100 {
        (0..40).for_each(|_| {
            meddler.write(0x20, &[dice.roll(0..0x1B) as u8, dice.roll(0..256) as u8]).unwrap()
        });
        chip.flip_bits(case, 0xFF);
        lcd.restore(&mut chip.delay()).unwrap();
        assert!(chip.picture() == healthy, "case {case}");
        assert_eq!(lcd.repair(&mut chip.delay()).unwrap(), 0, "case {case}");
    }
}

#[test]
fn port_b_of_a_write_only_backpack_stays_an_output() {
    const IODIRB: u8 = 0x01;
    const GPPUB: u8 = 0x0D;
    let (chip, bus, mut meddler) = backpack_chip();
    let mut lcd =
        Lcd::new(Backpack::new(bus, 0x20, PinMap::GAMMON).write_only(), Aip31108e::DOTS_128X64);
    let Ok(()) = lcd.clear(BinaryColor::On);
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
    let [inputs, pull_ups] = [IODIRB, GPPUB].map(|register| {
        let mut value = [0];
        meddler.write_read(0x20, &[register], &mut value).unwrap();
        value[0]
    });
    assert_eq!((inputs, pull_ups, chip.violations()), (0x00, 0xFF, vec![]));
    assert!(chip.picture().is_lit(127, 63));
}

fn lit(picture: &Picture) -> impl Iterator<Item = (u32, u32)> {
    let points = Rectangle::new(Point::zero(), picture.size()).points();
    points.map(|point| (point.x as u32, point.y as u32)).filter(|&(x, y)| picture.is_lit(x, y))
}

#[test]
fn a_second_driver_takes_over_and_nothing_goes_dark() {
    for setup in main_setups() {
        let (old, new) = (noise(&setup, 1), noise(&setup, 2));
        let (mut rig, goal) = (showing(&setup, &old), showing(&setup, &new).picture());
        let in_both: Vec<_> = lit(&rig.picture()).filter(|&(x, y)| goal.is_lit(x, y)).collect();
        assert!(in_both.len() > 4);
        let (camera, looks, name) = (rig.camera(), Rc::new(Cell::new(0)), setup.name.clone());
        let (counted, last) = (looks.clone(), Cell::new(None));
        rig.tap().watch(move || {
            if counted.replace(counted.get() + 1) % stride() != 0 {
                return;
            }
            let picture = Some(camera());
            if last.replace(picture.clone()) != picture {
                assert!(
                    picture
                        .is_some_and(|picture| in_both.iter().all(|&(x, y)| picture.is_lit(x, y))),
                    "{name}"
                );
            }
        });
        rig.take_over();
        rig.draw(&new, None);
        rig.call(Call::Flush).unwrap();
        assert!(looks.get() > 0);
        assert_shows(&setup, &*rig, &new, 0, "taken over");
        assert_eq!(rig.violations(), [], "{}", setup.name);
    }
}

#[test]
fn taking_over_ends_right_if_the_chip_lost_power_or_had_other_settings() {
    for (setup, loses_power) in
        main_setups().iter().flat_map(|setup| [(setup, true), (setup, false)])
    {
        let (mut rig, new) = (showing(setup, &noise(setup, 1)), noise(setup, 2));
        let fresh = rig.registers();
        rig.call(Call::Set).and(rig.call(Call::Sleep)).unwrap();
        if loses_power {
            rig.power_cycle();
            rig.wait_ms(60);
        }
        rig.take_over();
        rig.draw(&new, None);
        rig.call(Call::Flush).unwrap();
        assert_shows(setup, &*rig, &new, 0, loses_power);
        assert_eq!((rig.registers(), rig.violations()), (fresh, vec![]), "{}", setup.name);
    }
}

#[test]
fn with_a_retained_buffer_only_the_change_is_sent() {
    let (chip, mut buffer) = (VirtualChip::vkl144c(), Buffer::new());
    let mut lcd = Lcd::with_buffer(chip.i2c(), Vkl144c, &mut buffer);
    let Ok(()) = Pixel(Point::new(30, 1), BinaryColor::On).draw(&mut lcd);
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();

    let (mut lcd, before) = (Lcd::with_buffer(chip.i2c(), Vkl144c, &mut buffer), chip.clocks());
    lcd.resume();
    let Ok(()) = Pixel(Point::new(2, 0), BinaryColor::On).draw(&mut lcd);
    lcd.flush().unwrap();
    // START, STOP, and four bytes: the chip's address, the bank, the RAM address and two nibbles.
    assert_eq!(chip.clocks() - before, 2 + 4 * 9);
    assert_eq!(lit(&chip.picture()).collect::<Vec<_>>(), [(2, 0), (30, 1)]);
}

/// Waits for a count of tick edges, the first of which may come at once.
struct Ticks(VirtualChip<Aip31108eModel>, u32);

impl DelayNs for Ticks {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.delay().delay_ns((nanoseconds.div_ceil(self.1) * self.1).saturating_sub(self.1));
    }
}

#[test]
fn a_delay_that_returns_a_tick_early_is_safe_when_padded() {
    fn violations(chip: &VirtualChip<Aip31108eModel>, delay: impl DelayNs) -> Vec<Violation> {
        let pins =
            ParallelPins { data: chip.data(), e: chip.e(), rs: chip.rs(), select: chip.select() };
        let mut lcd = Lcd::new(Parallel::new(pins, delay), Aip31108e::DOTS_128X64);
        let Ok(()) = lcd.clear(BinaryColor::On);
        lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
        chip.violations()
    }
    for tick_hz in [32_768, 1_000_000, 4_000_000] {
        let [bare, padded] = [(); 2].map(|()| VirtualChip::aip31108e(Module::DOTS_128X64));
        let ticks = |chip: &VirtualChip<_>| Ticks(chip.clone(), 1_000_000_000 / tick_hz);
        assert!(violations(&bare, ticks(&bare)).contains(&Violation::PulseTooShort));
        assert_eq!(violations(&padded, Padded::new(ticks(&padded), tick_hz)), []);
        assert!(padded.picture().is_lit(127, 63));
    }
}
