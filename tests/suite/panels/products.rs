//! Clocks, a multimeter and a gauge do what their own firmware does. Electrodes are spelled out
//! here from the panels' tables, so that they do not rest on the maps.

use std::{cell::RefCell, collections::BTreeSet, error::Error};

use embedded_graphics::text::Alignment;
use embedded_hal::i2c::I2c;
use embedded_hal_bus::i2c::RefCellDevice;
use lcd_glass::{
    Frame, Lcd, Pair,
    glass::{Field, Fixed, Glass, GlassError, Panel},
    pcf8576::{Pcf8576, Strapped},
    sim::{Layout, LevelShape, Picture, VirtualChip},
    vk1626::Vk1623,
};

use crate::support::{
    products::*,
    random_glass::{Lit, parse_electrodes},
    snapshot,
    wirings::wires,
};

type Outcome = Result<(), Box<dyn Error>>;

fn lit(picture: &Picture) -> Lit {
    let all = (0..96).flat_map(|seg| (0..8).map(move |com| (seg, com)));
    all.filter(|&(seg, com)| picture.is_lit(seg as u32, com as u32)).collect()
}

type Drawing<'a, P> = &'a dyn Fn(&mut Glass<'_, P, Frame<Vk1623>>) -> Result<(), GlassError>;

/// Each call draws on what is there, flushes, and gives the result and the picture.
fn on_a_chip<P: Panel>(
    panel: P,
) -> impl FnMut(Drawing<'_, P>) -> (Result<(), GlassError>, Picture) {
    let chip = VirtualChip::vk1623();
    let mut lcd = Lcd::new(wires(&chip), Vk1623);
    lcd.init(&mut chip.delay()).unwrap();
    move |draw| {
        let result = draw(&mut lcd.glass(panel));
        lcd.flush().unwrap();
        (result, chip.picture_of(panel))
    }
}

#[track_caller]
fn assert_lights((result, picture): &(Result<(), GlassError>, Picture), expected: &[&str]) {
    assert_eq!(
        (*result, lit(picture)),
        (Ok(()), parse_electrodes(&expected.join(" "))),
        "\n{picture}"
    );
}

#[test]
fn the_f91w_blinks_its_colon_and_then_its_minutes() {
    const HOURS: Field<F91w> = F91w::TIME.cells(0..2);
    const MINUTES: Field<F91w> = F91w::TIME.cells(2..4);
    const COLON: &str = "16/1";
    // "7" in the day's units, and the bell.
    const REST: &str = "7/0 7/1 7/2 16/0";
    let mut show = on_a_chip(F91w);
    show(&|glass| glass.number(F91w::DAY, 7).and(glass.icon(F91w::BELL, true))).0.unwrap();
    for (hours, minutes, name, lit_hours, lit_minutes) in [
        (
            9,
            5,
            "f91w-9-05",
            "20/2 21/2 21/1 21/0 17/1 20/1",
            "22/0 23/2 23/0 22/1 22/2 1/2 1/0 0/0 0/2 1/1",
        ),
        (
            12,
            34,
            "f91w-12-34",
            "19/2 19/0 20/2 21/2 21/0 20/0 20/1",
            "22/0 23/2 23/0 23/1 10/2 1/0 0/2 1/1",
        ),
    ] {
        let write_minutes: Drawing<'_, F91w> =
            &|glass| glass.field(MINUTES).zero_padded().number(minutes);
        show(&|glass| glass.colon(F91w::TIME, 1, true).and(glass.number(HOURS, hours))).0.unwrap();
        let whole = show(write_minutes);
        assert_lights(&whole, &[REST, lit_hours, COLON, lit_minutes]);
        snapshot(name, &whole.1);
        assert_lights(
            &show(&|glass| glass.colon(F91w::TIME, 1, false)),
            &[REST, lit_hours, lit_minutes],
        );
        assert_lights(
            &show(&|glass| glass.colon(F91w::TIME, 1, true)),
            &[REST, lit_hours, COLON, lit_minutes],
        );
        assert_lights(&show(&|glass| glass.hide(MINUTES)), &[REST, lit_hours, COLON]);
        assert_lights(&show(write_minutes), &[REST, lit_hours, COLON, lit_minutes]);
    }
}

#[test]
fn tied_strokes_move_neither_a_number_nor_exact_text() {
    let mut show = on_a_chip(F91w);
    let dashes = parse_electrodes("23/1 1/1");
    for (value, error) in [(70, GlassError::Unshowable('7')), (100, GlassError::TooLarge)] {
        let (result, picture) =
            show(&|glass| glass.field(F91w::TIME.cells(2..4)).zero_padded().number(value));
        assert_eq!((result, lit(&picture)), (Err(error), dashes.clone()));
    }
    let exact = show(&|glass| glass.field(F91w::TIME).align(Alignment::Left).exact().text("LAP"));
    assert_eq!(exact.0, Err(GlassError::Unshowable('L')));
    assert_lights(
        &show(&|glass| glass.blank().and(glass.strokes(F91w::SECONDS, 1, "a g"))),
        &["4/2 5/1"],
    );
    assert_eq!(
        show(&|glass| glass.strokes(F91w::SECONDS, 1, "x")).0,
        Err(GlassError::NoSuchStroke)
    );
    assert_eq!(show(&|glass| glass.strokes(F91w::SECONDS, 2, "a")).0, Err(GlassError::NoSuchCell));
}

#[test]
fn the_121gw_has_its_own_minus_an_overload_and_a_bar() {
    let zero = |s: u8| format!("{s}/3 {0}/3 {0}/1 {s}/0 {s}/1 {s}/2", s - 1);
    let mut show = on_a_chip(Gw121);
    let volts = show(&|glass| {
        glass.field(Gw121::MAIN).own_sign().number(Fixed::new(-500, 4))?;
        glass.icon(Gw121::VOLTS, true).and(glass.icon(Gw121::DC, true))
    });
    let five = "34/3 33/1 34/0 34/2 33/2";
    assert_lights(
        &volts,
        &["39/1 37/0 10/2 32/2", &zero(38), &zero(36), five, &zero(15), &zero(13)],
    );
    snapshot("121gw-minus", &volts.1);
    // The sign stays at the far left where a cell is free, too.
    assert_lights(
        &show(&|glass| glass.blank().and(glass.field(Gw121::MAIN).own_sign().number(-1))),
        &["39/1 12/3 12/1"],
    );

    let (result, overload) =
        show(&|glass| glass.field(Gw121::MAIN).number_or(123_456, "OL", "-OL"));
    assert_eq!(
        (result, lit(&overload)),
        (Err(GlassError::TooLarge), parse_electrodes(&(zero(15) + " 13/0 13/1 13/2")))
    );
    snapshot("121gw-overload", &overload);

    // A quarter of 25 bars is six.
    let bar = show(&|glass| {
        glass.hide(Gw121::MAIN).and(glass.level(Gw121::BAR, Gw121::BAR.bars_for(125, 0, 500)))
    });
    assert_lights(&bar, &["1/0 1/1 1/2 1/3 2/3 2/2 2/1"]);
    snapshot("121gw-bar", &show(&|glass| glass.number(Gw121::MAIN, Fixed::new(12_500, 3))).1);
}

/// Reads the Discovery's cells by the shapes that the font gives each character.
fn read_discovery(lit: &Lit, alphabet: &str) -> String {
    lcd_glass::glass! {
        struct Plain;
        row { field CELL { fourteen [0: e d l m, 1: g2 c, 2: b a j i, 3: g1 f k h] } }
    }
    let shape = |character: char| {
        let mut show = on_a_chip(Plain);
        self::lit(&show(&|glass| glass.text(Plain::CELL, &character.to_string())).1)
    };
    let shapes: Vec<_> = alphabet.chars().map(|character| (character, shape(character))).collect();
    let cell = |n: usize| {
        let segs = [2 * n, 2 * n + 1, 22 - 2 * n, 23 - 2 * n];
        let strokes =
            (0..16).map(|index| (index / 4, index % 4)).filter(|&(pin, com)| pin != 1 || com < 2);
        let own: Lit = strokes.filter(|&(pin, com)| lit.contains(&(segs[pin], com))).collect();
        let character =
            shapes.iter().find(|(_, shape)| *shape == own).map_or('.', |(character, _)| *character);
        character.to_string() + if lit.contains(&(2 * n + 1, 3)) { "." } else { "" }
    };
    (0..6).map(cell).collect()
}

#[test]
fn the_discovery_scrolls_a_text_and_loses_nothing() {
    const TEXT: &str = "FW V1.2 OK. HI";
    let (mut show, mut seen) = (on_a_chip(Discovery), BTreeSet::new());
    let padded = format!("     {TEXT}       ");
    let starts =
        padded.char_indices().filter(|&(_, character)| character != '.').map(|(start, _)| start);
    for (step, start) in starts.enumerate().take(18) {
        let (result, picture) = show(&|glass| {
            glass.marquee(Discovery::TEXT, TEXT, step).map(|goes_on| assert_eq!(goes_on, step < 17))
        });
        let reading = read_discovery(&lit(&picture), " FWV12OKHI");
        assert!(
            result.is_ok() && padded[start..].starts_with(&reading),
            "step {step}: {reading:?}\n{picture}"
        );
        seen.insert(reading);
        if step == 7 {
            snapshot("discovery", &picture);
        }
    }
    assert!(
        seen.contains(" V1.2 O") && seen.contains("OK. HI ") && seen.contains("      "),
        "{seen:?}"
    );
    // ST's K, J and M are our j, i and g2.
    assert_lights(&show(&|glass| glass.strokes(Discovery::TEXT, 0, "K J M")), &["22/2 22/3 1/0"]);
}

#[test]
fn the_variometers_needle_crosses_two_chips() -> Outcome {
    let (first, second) = (VirtualChip::pcf8576(), VirtualChip::pcf8576().with_straps(false, 1));
    let bus = RefCell::new(first.i2c().shared_with(&second));
    let mut left = Lcd::new(RefCellDevice::new(&bus), Pcf8576::<4>);
    let mut right = Lcd::new(RefCellDevice::new(&bus), Strapped::new::<0x38, 1>(Pcf8576::<4>));
    left.init(&mut first.delay()).and(right.init(&mut second.delay()))?;
    let layout = Layout::new(Variometer)
        .shape(Variometer::NEEDLE, LevelShape::Dial)
        .shape(Variometer::RING, LevelShape::Ring);
    // The needle snakes along these SEGs, through COM0, COM2 and COM1 and back.
    let segs = [39, 51, 50, 49, 48, 47, 46, 45, 44, 43, 42, 41, 0, 1, 2, 3, 4];
    assert_eq!(Variometer::NEEDLE.step_count(), 51);
    for position in 0..51 {
        let tenths = 50 - 2 * position as i32;
        Pair::new(&mut left, &mut right)
            .glass(Variometer)
            .steps(Variometer::NEEDLE, [Variometer::NEEDLE.step_for(tenths, 50, -50)])?;
        left.flush().and(right.flush())?;
        let (seg, com) = (segs[position / 3], [0, 2, 1, 1, 2, 0][position % 6]);
        let (chip, other) = if seg < 40 { (&first, &second) } else { (&second, &first) };
        assert_eq!(
            (lit(&chip.picture()), lit(&other.picture())),
            ([(seg % 40, com)].into(), Lit::new())
        );
    }

    let mut pair = Pair::new(&mut left, &mut right);
    let mut glass = pair.glass(Variometer);
    glass
        .steps(Variometer::NEEDLE, [Variometer::NEEDLE.step_for(18, 50, -50)])
        .and(glass.steps(Variometer::RING, 3..=6))?;
    glass
        .number(Variometer::UPPER, 2_350)
        .and(glass.number(Variometer::LOWER, 1_789))
        .and(glass.icon(Variometer::ALT, true))?;
    assert_eq!(glass.steps(Variometer::RING, [13]), Err(GlassError::NoSuchStep));
    left.flush().and(right.flush())?;
    // Digit 7 is the second chip's, and shows the 7.
    assert_eq!(lit(&second.picture()), parse_electrodes("16/3 17/1 17/2 7/2 8/3 6/3 5/3 7/3"));
    snapshot("variometer", &first.picture_of_pair(&second, &layout));

    // Its own firmware clears both chips in one write.
    bus.borrow_mut().write(0x38, &[[0xE0].as_slice(), &[0; 41]].concat()).unwrap();
    assert_eq!((lit(&first.picture()), lit(&second.picture())), (Lit::new(), Lit::new()));
    assert_eq!((first.violations(), second.violations()), (vec![], vec![]));
    Ok(())
}

#[test]
fn the_eland_shows_date_time_and_alarm() {
    let mut show = on_a_chip(Eland);
    // A 1 is b and c, and the three joints on the right.
    assert_lights(
        &show(&|glass| glass.text(Eland::TIME, "1:1 ")),
        &["31/1 31/2 31/0 30/2 31/3 32/0 33/0 35/1 35/2 35/0 34/2 35/3"],
    );
    assert_lights(
        &show(&|glass| glass.blank().and(glass.number(Eland::ALARM, 1))),
        &["24/6 24/5 24/7 25/5 24/4"],
    );
    let (result, picture) = show(&|glass| {
        glass.field(Eland::DATE).zero_padded().number(261_219)?;
        glass.text(Eland::TIME, "10:48").and(glass.text(Eland::ALARM, "7:35"))?;
        glass.icon(Eland::AM, true).and(glass.steps(Eland::ALARM_DAYS, 1..=5))
    });
    assert_eq!(result, Ok(()));
    snapshot("eland", &picture);
}

#[test]
fn signs_and_steps_of_several_electrodes() {
    lcd_glass::glass! {
        struct Gauge;
        row { field VALUE { minus [0/0 0/1] plus [0/0 0/1 0/2] seven [1: a b c d e f g] } }
        levels { TANK [2/0+2/1 2/2 3/0+4/0]; }
    }
    let mut show = on_a_chip(Gauge);
    let plus = show(&|glass| {
        glass.field(Gauge::VALUE).with_plus().number(1).and(glass.level(Gauge::TANK, 1))
    });
    assert_lights(&plus, &["0/0 0/1 0/2 1/1 1/2 2/0 2/1"]);
    snapshot("plus", &plus.1);
    assert_lights(
        &show(&|glass| glass.number(Gauge::VALUE, -1).and(glass.steps(Gauge::TANK, [2]))),
        &["0/0 0/1 1/1 1/2 3/0 4/0"],
    );
}
