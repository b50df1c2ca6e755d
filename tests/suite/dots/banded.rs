//! A banded screen equals the buffered one, on every wiring and after every fault.

use std::{convert::Infallible, rc::Rc};

use embedded_graphics::{image::Image, prelude::*, primitives::Rectangle, text::Text};
use lcd_glass::{
    Lcd, Wiring,
    aip31108e::{Aip31108e, Banded},
    bus::{Backpack, PinMap},
    column_font, column_icon,
    dots::Canvas,
    sim::{Aip31108eModel, BackpackBoard, Module, Picture, VirtualChip},
};
use proptest::prelude::*;

use crate::support::{
    drawing::{Shape, orientation, shapes},
    effort::sample,
    for_all,
    setups::parallel as tapped,
    tap::{Fault, Tap, Tapped},
    wirings::parallel,
};

type Chip = VirtualChip<Aip31108eModel>;

fn screen(canvas: &mut impl Canvas, shapes: &[Shape], at: Point) -> Result<(), Infallible> {
    shapes.iter().for_each(|shape| shape.draw(canvas));
    Text::new("21.0° y", at, column_font!("../../fonts/small.bdf", "012 .y°"))
        .draw(&mut canvas.columns())?;
    Text::new("o/i", at + Point::new(50, 9), column_font!("../../fonts/tall.bdf", "/io"))
        .draw(&mut canvas.columns())?;
    Image::new(&column_icon!("../../icons/flame-1.bmp"), at + Point::new(4, 3))
        .draw(&mut canvas.columns())?;
    canvas.invert(&Rectangle::new(at, Size::new(70, 11)));
    Ok(())
}

fn buffered(draw: impl FnOnce(&mut super::Sheet) -> Result<(), Infallible>) -> Picture {
    let chip = Chip::aip31108e(Module::DOTS_128X64);
    let mut lcd = Lcd::new(parallel(&chip), Aip31108e::DOTS_128X64);
    let Ok(()) = draw(lcd.frame_mut());
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
    chip.picture()
}

#[test]
fn random_screens_equal_the_buffered_ones() {
    let inputs = (
        prop::collection::vec(shapes(Size::new(128, 64)), 0..5),
        (-20..130, -10..75),
        (0..4u8, any::<bool>()),
    );
    for_all("banded", 120, inputs, |(shapes, at, turn)| {
        let (chip, at, turn) =
            (Chip::aip31108e(Module::DOTS_128X64), Point::from(at), orientation(turn));
        let mut lcd = Banded::new(parallel(&chip), Aip31108e::DOTS_128X64);
        lcd.init(&mut chip.delay()).and(lcd.show(|band| screen(band, &shapes, at))).unwrap();
        prop_assert!(chip.picture() == buffered(|sheet| screen(sheet, &shapes, at)));
        lcd.show(|band| screen(&mut band.oriented(turn), &shapes, at)).unwrap();
        prop_assert!(
            chip.picture() == buffered(|sheet| screen(&mut sheet.oriented(turn), &shapes, at))
        );
        prop_assert_eq!(chip.violations(), []);
        Ok(())
    });
}

/// A band has a blend of its own. These have strips of each height, one or several.
#[test]
fn columns_in_any_ink_and_place_equal_the_buffered_ones() {
    let icons = [column_icon!("../../icons/arrow-1.bmp"), column_icon!("../../icons/flame-1.bmp")];
    let fonts = [
        column_font!("../../fonts/small.bdf", "012y"),
        column_font!("../../fonts/tall.bdf", "/io"),
    ];
    let part = ((-2..14, -2..20), (0..18u32, 0..24u32))
        .prop_map(|(corner, size)| Rectangle::new(corner.into(), size.into()));
    let stamp = (0..2usize, any::<[bool; 3]>(), part, (-24..132, -24..80));
    for_all("stamps", 150, prop::collection::vec(stamp, 4), |stamps| {
        macro_rules! draw {
            () => {
                |canvas| {
                    Shape::noise(canvas.bounding_box(), 7).draw(canvas);
                    for &(which, [is_icon, inverted, transparent], part, at) in &stamps {
                        let (mut icon, mut font) = (icons[which], fonts[which]);
                        if inverted {
                            (icon, font) = (icon.inverted(), font.inverted());
                        }
                        if transparent {
                            (icon, font) = (icon.transparent(), font.transparent());
                        }
                        let columns = &mut canvas.columns();
                        if is_icon {
                            Image::new(&icon.sub_image(&part), at.into()).draw(columns)?;
                        } else {
                            Text::new(["0y2", "o/i"][which], at.into(), font).draw(columns)?;
                        }
                    }
                    Ok(())
                }
            };
        }
        let chip = Chip::aip31108e(Module::DOTS_128X64);
        let mut lcd = Banded::new(parallel(&chip), Aip31108e::DOTS_128X64);
        lcd.init(&mut chip.delay()).and(lcd.show(draw!())).unwrap();
        prop_assert!(chip.picture() == buffered(draw!()), "{}", chip.picture());
        Ok(())
    });
}

/// Fails each of a show's first and last 60 operations, and 60 spread between. Then cuts the power.
fn survives_faults<B: Wiring<Aip31108e>>(wire: impl Fn(&Chip, &Rc<Tap>) -> B) {
    let (chip, tap) =
        (Chip::aip31108e(Module::DOTS_128X64.with_clock_hz(2_000_000)), Rc::<Tap>::default());
    let mut lcd = Banded::new(wire(&chip, &tap), Aip31108e::DOTS_128X64);
    let places = [Point::new(3, 9), Point::new(20, 40)];
    let expected = places.map(|at| buffered(|sheet| screen(sheet, &[], at)));
    let show =
        |lcd: &mut Banded<B>, which: usize| lcd.show(|band| screen(band, &[], places[which]));
    lcd.init(&mut chip.delay()).and(show(&mut lcd, 0)).unwrap();
    tap.start_log();
    show(&mut lcd, 1).unwrap();
    let log = tap.take_log();
    let is_tried = |operation: &usize| {
        *operation < 60
            || operation + 60 >= log.len()
            || operation.is_multiple_of((log.len() / 60) | 1)
    };
    let mut failed = 0;
    let operations = sample((0..log.len()).filter(is_tried), 8);
    for &operation in &operations {
        for steps in [0, log[operation].steps] {
            tap.arm(Some(Fault { operation, steps, hangs: false }));
            failed += usize::from(show(&mut lcd, 0).is_err());
            tap.arm(None);
            show(&mut lcd, 1).unwrap();
            assert!(chip.picture() == expected[1], "operation {operation}:\n{}", chip.picture());
        }
    }
    assert!(failed > operations.len());
    assert_eq!(chip.violations(), []);

    chip.power_cycle();
    let _ = show(&mut lcd, 1);
    lcd.restore(&mut chip.delay(), |band| screen(band, &[], places[0])).unwrap();
    assert!(chip.picture() == expected[0]);
}

#[test]
fn every_wiring_survives_faults() {
    let pins = |chip: &Chip, tap: &Rc<Tap>| {
        tapped::<_, 2>(chip, tap, chip.data().map(|pin| Tapped(pin, tap.clone())))
    };
    let port =
        |chip: &Chip, tap: &Rc<Tap>| tapped::<_, 2>(chip, tap, Tapped(chip.port(), tap.clone()));
    let backpack = |chip: &Chip, tap: &Rc<Tap>| {
        Backpack::new(
            Tapped(chip.backpack(BackpackBoard::Gammon, 0x20), tap.clone()),
            0x20,
            PinMap::GAMMON,
        )
    };
    survives_faults(pins);
    survives_faults(port);
    survives_faults(|chip, tap| pins(chip, tap).with_rw(Tapped(chip.rw(), tap.clone())));
    survives_faults(|chip, tap| port(chip, tap).with_rw(Tapped(chip.rw(), tap.clone())));
    survives_faults(backpack);
    survives_faults(|chip, tap| backpack(chip, tap).write_only());
}
