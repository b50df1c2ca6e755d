//! A test says in words what the glass shows, and so does a failure.

use std::{
    fs,
    panic::{self, AssertUnwindSafe},
};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Alignment};
use lcd_glass::{
    Lcd, Pair,
    glass::{Fixed, Glass},
    sim::{Layout, Picture, VirtualChip, assert_snapshot},
    vk2c21::Vk2c22,
    vkl144::Vkl144c,
};

use crate::support::{
    panels::Dm8ba10,
    project::scratch,
    reading::{Outcome, Sheet},
    snapshot,
};

lcd_glass::glass! {
    struct Room;
    row { field F { minus [8/0] plus [8/0 8/1] seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
    row { field DASH { minus [11/2] seven [10: a b c d, 11: e f g] again [seg +2 times 2] } }
    icons { CELSIUS [20/0 20/1] | FAHRENHEIT [20/0 20/2]; }
    levels { BATTERY [21/1 21/2+22/2 21/3] outline [21/0]; }
    shared [11/2]
}

fn picture(draw: impl FnOnce(&mut Glass<'_, Room, Sheet>) -> Outcome) -> Picture {
    picture_with(&[], draw)
}

/// The `extra` electrodes are lit after drawing.
fn picture_with(
    extra: &[(i32, i32)],
    draw: impl FnOnce(&mut Glass<'_, Room, Sheet>) -> Outcome,
) -> Picture {
    let mut sheet = Sheet::new();
    draw(&mut sheet.glass(Room)).unwrap();
    let Ok(()) = sheet.draw_iter(extra.iter().map(|&at| Pixel(at.into(), BinaryColor::On)));
    sheet.picture_of(Room)
}

#[track_caller]
fn failure(check: impl FnOnce()) -> String {
    let failure = panic::catch_unwind(AssertUnwindSafe(check)).expect_err("the check passed");
    *failure.downcast().unwrap()
}

#[test]
fn text_is_checked_as_its_font_draws_it() {
    let code = picture(|glass| glass.field(Room::F).hex(0x1B));
    code.assert_text(Room::F, "1B");
    assert_eq!(failure(|| code.assert_text(Room::F, "16")), r#"Room::F shows "  1b", not "16""#);
    for wrong in ["B", "1", "1B.", "1.B", "-1B", "01B", "1 B", "1K", ""] {
        failure(|| code.assert_text(Room::F, wrong));
    }
    picture(|glass| glass.field(Room::F).hex(0xBEEF)).assert_text(Room::F, "BEEF");
    picture(|glass| glass.text(Room::F, "OFF")).assert_text(Room::F, "OFF");
    picture(|glass| glass.text(Room::F, ".5")).assert_text(Room::F, ".5");
    picture(|glass| glass.hide(Room::F)).assert_text(Room::F, "");
    let tailed_seven = picture(|glass| glass.strokes(Room::F, 0, "a b c f"));
    assert!(failure(|| tailed_seven.assert_text(Room::F, "7")).contains("shows \"\u{FFFD}   \""));
}

#[test]
fn spaces_check_the_position() {
    let centred = picture(|glass| glass.field(Room::F).align(Alignment::Center).text("Lo"));
    centred.assert_text(Room::F, " Lo ");
    centred.assert_text(Room::F.cells(1..3), "Lo");
    for wrong in ["Lo  ", "  Lo", " Lo", "Lo ", " Lo  "] {
        let message = failure(|| centred.assert_text(Room::F, wrong));
        assert!(message.contains(&format!("shows \" Lo \", not {wrong:?}")), "{message}");
    }
    assert!(failure(|| centred.assert_text(Room::F.cells(3..9), "")).contains("no such cells"));
}

#[test]
fn a_sign_is_checked_wherever_it_is() {
    for (field, in_cell, own) in [(Room::F, "  -5", "-   5"), (Room::DASH, " -5", "-  5")] {
        let near = picture(|glass| glass.number(field, -5));
        let far = picture(|glass| glass.field(field).own_sign().number(-5));
        for (picture, right, wrong) in [(near, in_cell, own), (far, own, in_cell)] {
            ["-5", right].into_iter().for_each(|text| picture.assert_text(field, text));
            for wrong in ["5", "+5", "--5", wrong] {
                failure(|| picture.assert_text(field, wrong));
            }
        }
    }
    // The 8 lights the bar that is also the minus.
    let eight = picture(|glass| glass.number(Room::DASH, 820));
    eight.assert_text(Room::DASH, "820");
    failure(|| eight.assert_text(Room::DASH, "-820"));
    picture(|glass| glass.field(Room::F).with_plus().number(5)).assert_text(Room::F, "+5");
}

#[test]
fn letters_on_more_than_seven_strokes_are_not_read_as_digits() {
    lcd_glass::glass! {
        struct Word;
        row { field F { fourteen [0: a b c d e f g1, 1: g2 h i j k l m] again [seg +2 times 3] } }
    }
    let mut sheet = Sheet::new();
    for text in ["bar", "q69"] {
        sheet.glass(Word).text(Word::F, text).unwrap();
        assert_eq!(sheet.picture_of(Word).read(Word::F), text);
    }
    // These gaps have no point, so a marquee gives it a cell.
    sheet.glass(Word).marquee(Word::F, "V1.2", 3).unwrap();
    sheet.picture_of(Word).assert_text(Word::F, "V1.2");
    sheet.glass(Dm8ba10).text(Dm8ba10::TEXT, "1.2 bar").unwrap();
    sheet.picture_of(Dm8ba10).assert_text(Dm8ba10::TEXT, "1.2 bar");
}

#[test]
fn icons_and_levels_are_checked_by_name() {
    let shown = picture(|glass| glass.icon(Room::CELSIUS, true).and(glass.level(Room::BATTERY, 2)));
    shown.assert_icon(Room::CELSIUS, true);
    shown.assert_icon(Room::FAHRENHEIT, false);
    shown.assert_level(Room::BATTERY, 2);
    shown.assert_steps(Room::BATTERY, [1, 0]);
    assert_eq!(failure(|| shown.assert_icon(Room::CELSIUS, false)), "Room::CELSIUS is on, not off");
    assert_eq!(
        failure(|| shown.assert_steps(Room::BATTERY, [1])),
        "Room::BATTERY is at 2 of 3 bars, not at the steps [1] of 3"
    );

    let (empty, dark) = (picture(|glass| glass.level(Room::BATTERY, 0)), picture(|_| Ok(())));
    empty.assert_level(Room::BATTERY, 0);
    dark.assert_level(Room::BATTERY, None);
    failure(|| empty.assert_level(Room::BATTERY, None));
    assert!(failure(|| dark.assert_level(Room::BATTERY, 0)).contains("is hidden"));

    let broken = picture_with(&[(20, 0), (21, 2)], |glass| glass.level(Room::BATTERY, 1));
    for (on, bars) in [(true, 1), (false, 2)] {
        assert!(failure(|| broken.assert_icon(Room::CELSIUS, on)).contains("partly lit (20/0)"));
        assert!(failure(|| broken.assert_level(Room::BATTERY, bars)).contains("partly lit"));
    }
}

/// 21.5 °C and a full battery.
fn usual(glass: &mut Glass<'_, Room, Sheet>) -> Outcome {
    glass.number(Room::F, Fixed::new(215, 1))?;
    glass.number(Room::DASH, 16)?;
    glass.icon(Room::CELSIUS, true).and(glass.level(Room::BATTERY, 3))
}

#[test]
fn a_failed_snapshot_says_what_differs() {
    snapshot("room", &picture(usual));
    if std::env::var_os("LCD_GLASS_ACCEPT").is_some() {
        return;
    }
    // The lines between the message's first and its last two. The copy keeps the failures out of
    // the way of anyone who accepts them with the reviewer.
    let copy = scratch("screen-checks").join("room.png");
    fs::copy("tests/snapshots/room.png", &copy).unwrap();
    let differences = |picture: Picture| {
        let message = failure(|| assert_snapshot(&copy, &picture));
        let lines: Vec<_> = message.lines().map(str::to_owned).collect();
        println!("{message}");
        lines[1..lines.len() - 2].to_vec()
    };
    let changed = |change: fn(&mut Glass<'_, Room, Sheet>) -> Outcome| {
        differences(picture(|glass| usual(glass).and(change(glass))))
    };

    assert_eq!(
        changed(|glass| glass.icon(Room::FAHRENHEIT, true).and(glass.level(Room::BATTERY, 1))),
        [
            "CELSIUS is off, and in the snapshot on",
            "FAHRENHEIT is on, and in the snapshot off",
            "BATTERY is at 1 of 3 bars, and in the snapshot at 3 of 3 bars"
        ]
    );
    assert_eq!(
        changed(|glass| glass.text(Room::F, "21.5").and(glass.field(Room::DASH).hex(0x1B))),
        [
            r#"F reads "21.5 ", and in the snapshot " 21.5""#,
            r#"DASH reads " 1b", and in the snapshot " 16""#
        ]
    );
    assert_eq!(
        differences(picture_with(&[(30, 1)], usual)),
        ["Lit outside the map: 30/1, and in the snapshot nothing"]
    );
    let mut swapped = Sheet::new();
    lcd_glass::glass! {
        struct Rewired;
        row { field F { minus [8/0] plus [8/0 8/1] seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
        row { field DASH { minus [11/2] seven [10: a b c d, 11: e f g] again [seg +2 times 2] } }
        icons { CELSIUS [20/0 20/3] | FAHRENHEIT [20/0 20/2]; }
        levels { BATTERY [21/1 21/2+22/2 21/3] outline [21/0]; }
        shared [11/2]
    }
    let mut glass = swapped.glass(Room);
    usual(&mut glass).and(glass.icon(Room::CELSIUS, false)).unwrap();
    swapped.glass(Rewired).icon(Rewired::CELSIUS, true).unwrap();
    assert_eq!(
        differences(swapped.picture_of(Rewired))[0],
        "The snapshot was made with another map. Lit only now: [20/3]. Lit only in the snapshot: [20/1]."
    );
    let junk = changed(|glass| glass.strokes(Room::F, 0, "a d g"));
    assert!(junk[0].starts_with("F reads \"\u{FFFD}21.5\"") && junk[1].contains("dots changed"));
}

#[test]
fn a_picture_of_one_chip_does_not_read_the_other_as_dark() {
    lcd_glass::glass! {
        struct Wide;
        second_chip [seg 40]
        row { field F { seven [34: a b c d, 35: e f g dp] again [seg +2 times 4] } }
        icons { BELL [43/3]; }
        shared [43/3]
    }
    // The first chip has SEG40 to SEG43 too, but the map's are the second chip's.
    let (first, second) = (VirtualChip::vk2c22(), VirtualChip::vkl144c());
    let (mut left, mut right) = (Lcd::new(first.i2c(), Vk2c22), Lcd::new(second.i2c(), Vkl144c));
    Pair::new(&mut left, &mut right).glass(Wide).number(Wide::F, Fixed::new(19_701, 2)).unwrap();
    left.init(&mut first.delay()).and(left.flush()).unwrap();
    right.init(&mut second.delay()).and(right.flush()).unwrap();

    first.picture_of_pair(&second, &Layout::new(Wide)).assert_text(Wide::F, "197.01");
    for half in [first.picture_of(Wide), left.frame().picture_of(Wide)] {
        assert_eq!(half.read(Wide::F), "197.\u{FFFD}\u{FFFD}");
        assert!(failure(|| half.assert_text(Wide::F, "197.")).contains("not in this picture"));
        assert!(failure(|| half.assert_icon(Wide::BELL, false)).contains("not in this picture"));
        assert!(half.to_string().contains("Not in this picture: 40/0"), "{half}");
    }
}
