//! Text in column fonts.

use std::panic;

use embedded_graphics::{
    image::ImageRaw,
    mono_font::{DecorationDimensions, MonoFont, MonoTextStyleBuilder, mapping::StrGlyphMapping},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use lcd_glass::{
    __private::FontFile,
    column_font,
    dots::{Canvas, ColumnFont, Columns},
};
use proptest::{prelude::*, sample::select};

use super::{is_lit, noisy, wrong_dots};
use crate::support::{bdf, dice::Dice, drawing::orientation, for_all};

const SMALL: ColumnFont = column_font!("../../fonts/small.bdf", '0'..='2', " .?y°中");
const SMALL_FILE: &str = include_str!("../../fonts/small.bdf");
const TALL: ColumnFont = column_font!("../../fonts/tall.bdf", " /io");

fn text(characters: &str) -> impl Strategy<Value = String> + use<> {
    prop::collection::vec(select(characters.chars().collect::<Vec<_>>()), 0..14)
        .prop_map(String::from_iter)
}

#[test]
fn column_text_equals_mono_text() {
    const KEPT: &str = "?012 .y°中";
    let mut image = [0; 9 * 7];
    for (x, y) in bdf::dots(SMALL_FILE, KEPT).0 {
        image[(7 * (y + 6) + x / 8) as usize] |= 0x80 >> (x % 8);
    }
    let mono = MonoFont {
        image: ImageRaw::new(&image, 54),
        glyph_mapping: &StrGlyphMapping::new(KEPT, 0),
        character_size: Size::new(6, 9),
        character_spacing: 0,
        baseline: 6,
        underline: DecorationDimensions::new(8, 1),
        strikethrough: DecorationDimensions::new(4, 1),
    };
    let layouts = (
        select(&[Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom]),
        select(&[Alignment::Left, Alignment::Center, Alignment::Right]),
    );
    let inputs = (
        text("012 .y°中Z\n"),
        (-40..150, -15..80),
        layouts,
        any::<[bool; 2]>(),
        (0..4u8, any::<bool>()),
    );
    for_all(
        "column text",
        1_500,
        inputs,
        |(text, at, (baseline, alignment), [is_clear, is_inverted], turn)| {
            let layout = TextStyleBuilder::new().baseline(baseline).alignment(alignment).build();
            let (ink, font) = if is_inverted { (Off, SMALL.inverted()) } else { (On, SMALL) };
            let style = MonoTextStyleBuilder::new().font(&mono).text_color(ink);
            let (style, font) = if is_clear {
                (style, font.transparent())
            } else {
                (style.background_color(ink.invert()), font)
            };
            let stock = Text::with_text_style(&text, at.into(), style.build(), layout);
            let ours = Text::with_text_style(&text, at.into(), font, layout);
            prop_assert_eq!(ours.bounding_box(), stock.bounding_box());

            let background = noisy(3);
            let [mut expected, mut fast, mut slow] = [(); 3].map(|()| background.clone());
            prop_assert_eq!(ours.draw(&mut fast.columns()), stock.draw(&mut expected));
            let Ok(_) = ours.draw(&mut Columns::new(&mut slow));
            prop_assert!(fast == expected && slow == expected);

            let Ok(_) = stock.draw(&mut expected.oriented(orientation(turn)));
            let Ok(_) = ours.draw(&mut fast.oriented(orientation(turn)).columns());
            prop_assert!(fast == expected);
            Ok(())
        },
    );
}

#[test]
fn a_proportional_font_of_64_rows_whose_glyphs_overhang() {
    let background = noisy(5);
    for_all(
        "tall text",
        300,
        (text(" /io"), (-40..130, -15..120), any::<bool>()),
        |(text, at, is_clear)| {
            let ((lit, width), at) =
                (bdf::dots(include_str!("../../fonts/tall.bdf"), &text), Point::from(at));
            let (mut sheet, font) =
                (background.clone(), if is_clear { TALL.transparent() } else { TALL });
            prop_assert_eq!(
                Text::new(&text, at, font).draw(&mut sheet.columns()),
                Ok(at + Point::new(width, 0))
            );
            let wrong = wrong_dots(&sheet, |point| {
                let Point { x, y } = point - at;
                let is_wiped = !is_clear && (0..width).contains(&x) && (-51..=12).contains(&y);
                Some(lit.contains(&(x, y)) || !is_wiped && is_lit(&background, point))
            });
            prop_assert_eq!(wrong, []);
            Ok(())
        },
    );
}

/// This runs what the compiler runs. There, a panic with our own message is the build error.
#[test]
fn a_mutated_font_is_read_or_refused_by_name() {
    let (mut dice, mut refused) = (Dice::new(), 0);
    for _ in 0..1_500 {
        let file = dice.mutated(SMALL_FILE.as_bytes());
        let outcome = panic::catch_unwind(|| {
            let font = FontFile::read("small.bdf", &file, &[("0", "2"), (" .y°中", "")]);
            assert!(font.shape.words() < 1 << 18);
            font.paint(&mut vec![0; font.shape.words()]);
        });
        if let Err(payload) = outcome {
            let message = payload.downcast_ref::<String>().map_or("another panic", String::as_str);
            assert!(
                message.starts_with("font `small.bdf`"),
                "{message}\n{}",
                String::from_utf8_lossy(&file)
            );
            refused += 1;
        }
    }
    assert!((150..1_400).contains(&refused), "{refused}");
}
