//! A call that switches one mark or sign never leaves a number that was not asked for, and text
//! that cannot stand still scrolls.

use lcd_glass::glass::{Fixed, Glass, GlassError::*, Sign};

use crate::{
    assert_reads,
    support::{
        panels::Lktmzl02,
        reading::{Sheet, after},
    },
};

lcd_glass::glass! {
    struct Timer;
    row {
        field F {
            minus [8/0] plus [8/0 8/1]
            seven [0: a b c d, 1: e f g] again [seg +2] point [3/3] colon [1/3 3/3] again [seg +2 times 2]
        }
    }
    row { field UNSIGNED { fourteen [10: a b c d e f g1, 11: g2 h i j k l m] again [seg +2 times 3] } }
}

#[test]
fn a_gap_whose_point_is_a_dot_of_its_colon_shows_one_mark_at_a_time() {
    let (f, value) = (Timer::F, Fixed::new(1_234, 2));
    assert_reads! { Timer::F, |g|
        g.number(f, value).and(g.colon(f, 1, false)) => "12.34";
        g.number(f, value).and(g.colon(f, 1, true)) => "12:34";
        g.number(f, value).and(g.point(f, 1, false)) => "1234";
        g.text(f, "12:34").and(g.colon(f, 1, false)) => "1234";
        g.text(f, "12:34").and(g.point(f, 1, false)) => "12:34";
        g.text(f, "12:34").and(g.point(f, 1, true)).and(g.colon(f, 1, false)) => "12.34";
        g.text(f, "12:34").and(g.colon(f, 1, false)).and(g.point(f, 1, true)) => "12.34";
    }
}

#[test]
fn a_sign_replaces_one_that_is_in_a_cell() {
    let f = Timer::F;
    assert_reads! { Timer::F, |g|
        g.number(f, -5).and(g.sign(f, Sign::Minus)) => "-5";
        g.number(f, -5).and(g.sign(f, Sign::Plus)) => "+5";
        g.number(f, -5).and(g.sign(f, Sign::Blank)) => "5";
        g.text(f, "-.5").and(g.sign(f, Sign::Plus)) => "+.5";
        g.text(f, "5-5").and(g.sign(f, Sign::Blank)) => "5-5";
        g.number(f, 99_999).or(g.sign(f, Sign::Blank)) => "----";
    }
    let f = Timer::UNSIGNED;
    assert_reads! { Timer::UNSIGNED, |g|
        g.field(f).with_plus().number(5).and(g.sign(f, Sign::Blank)) => "5";
        g.number(f, -5).and(g.sign(f, Sign::Plus)) => "-5", NoPlaceForSign;
    }
}

/// The docs of `colon` and `sign` begin with these two limits.
#[test]
fn a_target_that_cannot_be_read_is_right_with_the_documented_calls() {
    let mut sheet = Sheet::new();
    let mut glass = Glass::new(&mut sheet, Timer);
    glass.text(Timer::F, "12:34").and(glass.colon(Timer::F, 1, false)).unwrap();
    assert_eq!(sheet.picture_of(Timer).read(Timer::F), "1234");
    let mut glass = Glass::new(&mut sheet, Timer);
    glass.field(Timer::F).own_sign().number(-5).and(glass.sign(Timer::F, Sign::Plus)).unwrap();
    assert_eq!(sheet.picture_of(Timer).read(Timer::F), "+5");
}

#[test]
fn a_mark_that_is_wired_to_a_part_of_a_number_is_refused() {
    lcd_glass::glass! {
        struct Wired;
        row {
            field F {
                seven [0: a b c d, 1: e f g] colon [7/2]
                again [seg +2] point [10/0] colon [10/1]
                again [seg +2] colon [10/1]
                again [seg +2]
            }
            field OTHER { again [seg +2] point [10/0] }
        }
        shared [7/2 10/0 10/1]
    }
    let f = Wired::F;
    assert_reads! { Wired::F, |g|
        g.number(f, 1_000).and(g.colon(f, 0, true)) => "1000", SharedElectrode;
        g.number(f, 1_000).and(g.point(f, 1, true)) => "1000", SharedElectrode;
        g.number(f, 1_000).and(g.colon(f, 1, true)) => "10:0:0";
    }
}

#[test]
fn two_fields_over_the_same_digits_switch_their_marks_and_signs() {
    lcd_glass::glass! {
        struct Modes;
        row { field A { minus [4/0] seven [0: a b c d, 1: e f g dp] seven [2: a b c d, 3: e f g] } }
        row { field B { minus [4/0] seven [0: a b c d, 1: e f g dp] seven [2: a b c d, 3: e f g] } }
        shared [0/0 0/1 0/2 0/3 1/0 1/1 1/2 1/3 2/0 2/1 2/2 2/3 3/0 3/1 3/2 4/0]
    }
    assert_reads! { Modes::A, |g|
        g.number(Modes::A, 12).and(g.point(Modes::A, 0, true)).and(g.sign(Modes::A, Sign::Minus)) => "-1.2";
    }
}

#[test]
fn a_marquee_passes_a_half_digit_by() {
    let (field, mut step, mut seen) = (Lktmzl02::TEMPERATURE, 0, Vec::new());
    let mut sheet = Sheet::new();
    while sheet.glass(Lktmzl02).marquee(field, "F1LL", step).unwrap() {
        seen.push(sheet.picture_of(Lktmzl02));
        step += 1;
    }
    assert_eq!(seen.len(), 6);
    for (picture, text) in seen.iter().zip(["   F", "  F1", " F1L", " 1LL", " LL ", " L  "]) {
        picture.assert_text(field, text);
    }
}

#[test]
fn text_that_cannot_stand_still_scrolls() {
    let f = Lktmzl02::TEMPERATURE;
    assert_reads! { Lktmzl02::TEMPERATURE, |g|
        g.number(f, 23.4).and(g.text_or_marquee(f, "FULL", 2)) => "FUL";
        g.number(f, 23.4).and(g.text_or_marquee(f, "FULL", 3)) => "ULL";
        g.number(f, 23.4).and(g.text_or_marquee(f, "LO", 3)) => "L0";
    }
    // The field has no points, so each takes a cell.
    let at = |step| {
        after(Timer, Timer::UNSIGNED, |g| g.text_or_marquee(Timer::UNSIGNED, "V1.2.3", step))
    };
    assert_eq!([3, 4].map(at), ["V1.2", "1.2."].map(|text| (text.to_owned(), Ok(()))));
}
