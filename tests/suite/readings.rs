//! Calls in pairs, shared electrodes and other crates' widgets never leave a wrong reading with
//! `Ok`, and a picture reads a field back.

use std::panic;

use embedded_graphics::{
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Alignment, Text},
};
use embedded_text::TextBox;
use lcd_glass::{
    Frame, Matrix,
    glass::{
        Glass,
        GlassError::{self, *},
        SegmentStyle, Sign,
    },
    sim::assert_snapshot,
};

use crate::{
    assert_reads,
    support::{
        panels::{Cgdk2, Dm8ba10, Lktmzl02},
        reading::{Outcome, Sheet, after},
    },
};

lcd_glass::glass! {
    struct Meter;
    row { field F { minus [8/0] plus [8/0 8/1] seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
    row { field BARE { seven [10: a b c d, 11: e f g] again [seg +2] point [13/3] again [seg +2 times 2] } }
    icons { BELL [20/0]; }
    levels { BARS [21/0 21/1+21/2 21/3] outline [22/0]; }
}

#[test]
fn cells_that_begin_a_field_own_its_sign() {
    let (f, head) = (Meter::F, Meter::F.cells(0..3));
    assert_reads! { Meter::F, |g|
        g.text(f, "-12.5C").and(g.number(head, 21.5)) => "21.5C";
        g.text(f, "-12.5C").and(g.text(head, "21.5")) => "21.5C";
        g.text(f, "12.5C").and(g.number(head, -21.5)) => "-21.5C";
        g.text(f, "-12.5C").and(g.hide(head)) => "C";
        g.text(f, "-12.5C").and(g.text(f.cells(3..4), "F")) => "-12.5F";
        g.number(f, 125).and(g.sign(f, Sign::Minus)) => "-125";
        g.number(f, -1_250).and(g.sign(f, Sign::Plus)) => "+1250";
        g.number(f, -1_250).and(g.sign(f, Sign::Blank)) => "1250";
        g.sign(Meter::BARE, Sign::Minus) => "", NoPlaceForSign;
    }
}

#[test]
fn a_minus_that_is_the_first_digits_dash() {
    lcd_glass::glass! {
        struct Dash;
        row { field F { minus [1/2] seven [0: a b c d, 1: e f g dp] again [seg +2 times 2] } }
        shared [1/2]
    }
    let f = Dash::F;
    assert_reads! { Dash::F, |g|
        g.number(f, 820) => "820";
        g.number(f, -15) => "-15";
        g.number(f, -15).and(g.number(f, 20)) => "20";
        g.field(f).own_sign().number(-5) => "-5";
        g.field(f).zero_padded().number(-5) => "-05";
        g.field(f).align(Alignment::Left).number(-5) => "-5";
        g.field(f).own_sign().text("-5") => "-5";
        g.marquee(f, "820", 2).map(drop) => "820";
        g.number(f, -820) => "---", NoPlaceForSign;
        g.number(f, 20).and(g.sign(f, Sign::Minus)) => "20", SharedElectrode;
    }
}

#[test]
fn one_write_that_needs_an_electrode_lit_and_dark() {
    lcd_glass::glass! {
        struct Tied;
        row {
            field F {
                seven [0: a b c d, 1: e f g] point [12/1]
                again [seg +2] colon [12/0]
                again [seg +2] point [12/1]
                again [seg +2] colon [12/0]
                again [seg +2 times 2]
            }
        }
        levels { BARS [13/0 13/1 13/0]; }
        shared [12/0 12/1 13/0]
    }
    let f = Tied::F;
    let stock = |text| Text::new(text, Point::zero(), SegmentStyle::new());
    assert_reads! { Tied::F, |g|
        g.text(f, "12:34:56") => "12:34:56";
        g.text(f, "12:34") => "------", SharedElectrode;
        g.text(f.cells(0..4), "12:34") => "12:34:";
        g.field(f).decimals(3).number(1.234) => "------", SharedElectrode;
        g.number(f, 1_234) => "1234";
        g.marquee(f, "12:3456", 5).map(drop) => "------", SharedElectrode;
        stock("12:34:56").draw(g).map(drop) => "12:34:56";
        stock("12:3456").draw(g).map(drop) => "------", SharedElectrode;
        g.level(Tied::BARS, 1) => "", SharedElectrode;
        g.steps(Tied::BARS, [0, 2]) => "";
    }
}

#[test]
fn hi_and_lo_are_only_for_numbers_out_of_range() {
    let f = Meter::BARE;
    assert_reads! { Meter::BARE, |g|
        g.field(f).with_plus().number_or(5, "Hi", "Lo") => "----", NoPlaceForSign;
        g.field(f).exact().decimals(1).number_or(5, "Hi", "Lo") => "----", TooLarge;
        g.field(f).with_plus().number_or(12_345, "Hi", "Lo") => "Hi", TooLarge;
        g.field(f).number_or(-1_234, "Hi", "Lo") => "Lo", NoPlaceForSign;
    }
    assert!(!GlassError::<()>::NoPlaceForSign.to_string().contains("minus"));
}

#[test]
fn an_electrode_outside_the_target_is_an_error() {
    type Narrow = Frame<Matrix<16, 4>>;
    let narrow = |draw: &dyn Fn(&mut Glass<'_, Meter, Narrow>) -> Outcome| {
        let mut frame = Frame::new();
        let result = draw(&mut Glass::new(&mut frame, Meter));
        (frame.picture_of(Meter).read(Meter::BARE.cells(0..3)), result)
    };
    let outside = |text: &str| (text.to_owned(), Err(OutsideTarget));
    assert_eq!(narrow(&|g| g.number(Meter::BARE, 1_234)), outside("---"));
    assert_eq!(narrow(&|g| g.text(Meter::BARE, "1234")), outside("---"));
    assert_eq!(narrow(&|g| g.field(Meter::BARE).hex(0x1234)), outside("---"));
    assert_eq!(narrow(&|g| g.marquee(Meter::BARE, "1234", 3).map(drop)), outside("---"));
    let stock = Text::new("1234", Point::new(0, 1), SegmentStyle::new());
    assert_eq!(narrow(&|g| stock.draw(g).map(drop)), outside("\u{FFFD}\u{FFFD}\u{FFFD}"));
    assert_eq!(narrow(&|g| g.strokes(Meter::BARE, 3, "a")), outside(""));
    assert_eq!(narrow(&|g| g.icon(Meter::BELL, true)), outside(""));
    assert_eq!(narrow(&|g| g.level(Meter::BARS, 1)), outside(""));
    assert_eq!(narrow(&|g| g.step(Meter::BARS, 1, true)), outside(""));
    assert_eq!(narrow(&|g| g.number(Meter::BARE.cells(0..3), 123)), ("123".to_owned(), Ok(())));
}

#[test]
fn a_text_box_keeps_a_leading_point() {
    let area = |x, width| Rectangle::new(Point::new(x, 0), Size::new(width, 1));
    let boxed = |text, x, width| TextBox::new(text, area(x, width), SegmentStyle::new());
    let stock = Text::new(".5", Point::new(1, 0), SegmentStyle::new());
    assert_reads! { Meter::F, |g|
        boxed(".5", 0, 4).draw(g).map(drop) => ".5";
        boxed(".5", 2, 2).draw(g).map(drop) => ".5";
        boxed("1 .5", 0, 4).draw(g).map(drop) => "1 .5";
        stock.draw(&mut g.clipped(&area(1, 3))).map(drop) => "\u{FFFD}", Unshowable('.');
    }
}

#[test]
fn hexadecimal_is_right_or_dashes() {
    let f = Meter::F;
    assert_reads! { Meter::F, |g|
        g.number(f, -1_234).and(g.field(f).hex(0xFACE)) => "FACE";
        g.field(f).zero_padded().hex(0xD) => "000d";
        g.field(f).hex(0) => "0";
        g.field(f).hex(0xFACE).and(g.field(f).hex(0x1_0000)) => "----", TooLarge;
    }
    let f = Lktmzl02::TEMPERATURE;
    assert_reads! { Lktmzl02::TEMPERATURE, |g|
        g.field(f).hex(0x1FFF) => "1FFF";
        g.field(f).align(Alignment::Left).zero_padded().hex(0xA) => "A";
        g.field(f).hex(0x2000) => "---", TooLarge;
    }
}

#[test]
fn marquees_that_loop_and_that_stand_still() {
    let steps = |draw: &dyn Fn(&mut Glass<'_, Meter, Sheet>, usize) -> Outcome,
                 steps: [usize; 4]| {
        steps.map(|step| after(Meter, Meter::F, |glass| draw(glass, step)).0)
    };
    let looping =
        |glass: &mut Glass<'_, _, _>, step| glass.looping_marquee(Meter::F, "12.345", step);
    assert_eq!(steps(&looping, [0, 3, 6, 9]), ["1", "12.34", "45 1", "12.34"]);
    assert_eq!(steps(&looping, [7, 13, 6_000_007, 8]), ["5 12.", "5 12.", "5 12.", "12.3"]);
    let short = steps(&|glass, step| glass.text_or_marquee(Meter::F, "12.34", step), [0, 1, 5, 9]);
    assert_eq!(short, ["12.34"; 4]);
    let long = steps(&|glass, step| glass.text_or_marquee(Meter::F, "12345", step), [0, 1, 5, 9]);
    assert_eq!(long, ["1", "12", "345", "1234"]);
}

#[test]
fn one_step_is_switched_alone() -> Outcome {
    let mut sheet = Sheet::new();
    let mut glass = sheet.glass(Meter);
    glass.level(Meter::BARS, 1).and(glass.step(Meter::BARS, 1, true))?;
    glass.step(Meter::BARS, 0, false)?;
    assert_eq!(glass.step(Meter::BARS, 3, true), Err(NoSuchStep));
    assert_eq!(sheet.seg_words()[21..23], [0b0110, 0b0001]);
    Ok(())
}

#[test]
fn other_firmwares_digits_are_read_and_junk_is_not() {
    for (strokes, reading) in [
        ("c d e f g", "6"),
        ("a c d e f g", "6"),
        ("a b c f", "7"),
        ("a b c f g", "9"),
        ("a c d f g", "5"),
        ("e g", "r"),
        ("a d g", "\u{FFFD}"),
    ] {
        assert_eq!(after(Meter, Meter::F, |glass| glass.strokes(Meter::F, 1, strokes)).0, reading);
    }
    assert_reads! { Cgdk2::HUMIDITY, |g|
        g.strokes(Cgdk2::HUMIDITY, 0, "a b c f tl tr ml mr br") => "7";
    }
    assert_reads! { Dm8ba10::TEXT, |g|
        g.text(Dm8ba10::TEXT, "HELLO 10.5") => "HELLO 10.5";
        g.strokes(Dm8ba10::TEXT, 0, "a b c d g") => "3";
        g.strokes(Dm8ba10::TEXT, 0, "a1 b c") => "\u{FFFD}";
    }
}

#[test]
fn a_failed_snapshot_names_the_fields_that_differ() {
    use crate::support::products::F91w;
    let mut frame = Frame::<lcd_glass::vk1626::Vk1623>::new();
    let mut glass = frame.glass(F91w);
    glass.number(F91w::DAY, 7).and(glass.text(F91w::TIME, "12:35")).unwrap();
    // A copy, in case new pictures are being accepted.
    let path = crate::support::project::scratch("named-fields").join("watch.png");
    std::fs::copy("tests/snapshots/f91w-12-34.png", &path).unwrap();
    let Err(failure) = panic::catch_unwind(|| assert_snapshot(&path, &frame.picture_of(F91w)))
    else {
        return assert!(std::env::var_os("LCD_GLASS_ACCEPT").is_some());
    };
    let message: &String = failure.downcast_ref().unwrap();
    assert!(message.contains(r#"TIME reads "12:35", and in the snapshot "12:34""#), "{message}");
    assert!(!message.contains("DAY reads"), "{message}");

    // A frame's picture is a chip's.
    let mut glass = frame.glass(F91w);
    glass.text(F91w::TIME, "12:34").and(glass.icon(F91w::BELL, true)).unwrap();
    assert_snapshot(&path, &frame.picture_of(F91w));
    let Ok(()) = frame.clear(BinaryColor::On);
    assert_eq!(frame.picture().read(F91w::SECONDS), "88");
}
