//! Users' stored snapshots must keep matching. The files in `tests/format-1` stand for them:
//! **never regenerate them**. If this test fails, the code has broken that promise.

use std::{fs, path::Path};

use crate::support::wirings::wires;
use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
};
use embedded_graphics_simulator::SimulatorDisplay;
use lcd_glass::{
    Lcd,
    sim::{Layout, VirtualChip, Vk1626Model, assert_snapshot},
    vk1626::Vk1626,
};

lcd_glass::segment_font! {
    const ODD { strokes [tl tr ml mr bl br n1 n2 n3 n4 n5 n6 n7 n8 n9] }
}

lcd_glass::glass! {
    struct Everything;
    row {
        field FIRST { minus [0/15] seven [0: a b c d e f g dp] colon [0/8 0/9] half [0/10] }
        field SECOND { fourteen [1: a b c d e f g1 g2 h i j k l m] }
    }
    row { field THIRD { sixteen [2: a1 a2 b c d1 d2 e f g1 g2 h i j k l m] ODD [3: tl tr ml mr bl br n1 n2 n3 n4 n5 n6 n7 n8 n9] } }
    icons {
        ABCDEFGHIJKLM [4/0 4/1] | NOPQRSTUVWXYZ [4/0 4/2];
        X_0123456789 [4/3];
    }
    levels { BARS [5/1 5/2] outline [5/0]; }
}

lcd_glass::glass! {
    struct Turned;
    mounted upside_down;
    row { field ONLY { half [0/10] seven [0: a b c d e f g dp] again [seg +1] } }
}

fn chip_with(is_lit: impl Fn(Point) -> bool) -> VirtualChip<Vk1626Model> {
    let chip = VirtualChip::vk1626();
    let mut lcd = Lcd::new(wires(&chip), Vk1626);
    let lit = lcd.bounding_box().points().filter(|&point| is_lit(point));
    let Ok(()) = lcd.draw_iter(lit.map(|point| Pixel(point, BinaryColor::On)));
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
    chip
}

#[test]
fn stored_files_still_match() {
    let (all, some) =
        (chip_with(|_| true), chip_with(|point| (point.x + point.y) % 2 == 0 && point.x < 9));
    let moved = Layout::new(Everything).field(Everything::FIRST, Point::new(50, 50), 20).caption(
        Everything::X_0123456789,
        "x",
        1,
    );
    let pictures = [
        ("all", all.picture_of(Everything)),
        ("some", some.picture_of(Everything)),
        ("some", some.picture_with(&moved)),
        ("turned", all.picture_of(Turned)),
        ("dots", some.picture()),
    ];
    for (name, picture) in pictures {
        // On a copy, so that accepting snapshots cannot rewrite the stored file.
        let stored = fs::read(format!("tests/format-1/{name}.png")).unwrap();
        let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("format-1-{name}.png"));
        fs::write(&copy, &stored).unwrap();
        assert_snapshot(&copy, &picture);
        assert!(fs::read(&copy).unwrap() == stored, "{name} no longer matches");
    }
}

#[test]
fn the_files_have_the_documented_geometry() {
    let load =
        |name| SimulatorDisplay::<Rgb888>::load_png(format!("tests/format-1/{name}.png")).unwrap();
    let dots = load("dots");
    assert_eq!(dots.size(), Size::new(48, 16) * 4);
    assert_eq!(
        [0, 3, 4, 8].map(|x| dots.get_pixel(Point::new(x, 0))),
        [Rgb888::BLACK, Rgb888::BLACK, Rgb888::WHITE, Rgb888::BLACK]
    );

    // The widest line is two lamps and 13 letters; then two rows, four lines and the box.
    let all = load("all");
    assert_eq!(
        all.size(),
        Size::new(2 + (2 * 6 + 1 + 13 * 4) + 2, 2 + 2 * 19 + 4 * 7 + (16 + 4) + 2) * 4
    );
    let row = |y: i32| {
        (0..26)
            .map(|x| if all.get_pixel(Point::new(x, y) * 4) == Rgb888::BLACK { '#' } else { '.' })
            .collect::<String>()
    };
    assert_eq!(row(2), "..........#########.......");
    assert_eq!(row(2 + 4), ".........#.........#.##...");
    assert_eq!(row(2 + 7), "..#####...#########.......");
    assert_eq!(row(2 + 14), "..........#########..##...");
}
