//! Glyphs that overhang, and embedded-text's `TextBox`.

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, Text},
};
use embedded_text::{
    TextBox,
    style::{HeightMode, TextBoxStyleBuilder, VerticalOverdraw},
};
use lcd_glass::{
    __private::FontFile,
    column_font,
    dots::{Canvas, ColumnFont},
};
use proptest::{prelude::*, sample::select};

use super::{Sheet, is_lit, noisy, wrong_dots};
use crate::support::{bdf, for_all};

const SMALL: ColumnFont = column_font!("../../fonts/small.bdf", '0'..='2', " .?y°中");
const TALL: ColumnFont = column_font!("../../fonts/tall.bdf", " /io");
const TALL_FILE: &str = include_str!("../../fonts/tall.bdf");

#[test]
fn the_box_covers_the_ink_and_inverted_text_loses_none() {
    for text in ["/", "i", "/o", "o/", "io/"] {
        let (at, (dots, width)) = (Point::new(20, 51), bdf::dots(TALL_FILE, text));
        let (area, mut sheet) = (Text::new(text, at, TALL).bounding_box(), Sheet::new());
        assert!(dots.iter().all(|&dot| area.contains(at + Point::from(dot))), "{text}");
        let next = Text::new(text, at, TALL.inverted()).draw(&mut sheet.columns());
        assert_eq!(next, Ok(at + Point::new(width, 0)));
        let is_dark = |point: Point| area.contains(point) && !dots.contains(&(point - at).into());
        assert_eq!(wrong_dots(&sheet, |point| Some(is_dark(point))), [], "{text}");
    }
}

#[test]
fn a_text_box_keeps_a_first_letter_that_overhangs() {
    let (dots, _) = bdf::dots(TALL_FILE, "/o");
    let overhang = -dots.iter().map(|&(x, _)| x).min().unwrap();
    let mut sheet = Sheet::new();
    let area = Rectangle::new(Point::new(10, 0), Size::new(100, 64));
    let Ok(_) = TextBox::new("/o", area, TALL).draw(&mut sheet.columns());
    assert!(overhang > 0);
    let is_ink = |point: Point| dots.contains(&(point.x - 10 - overhang, point.y - 51));
    assert_eq!(wrong_dots(&sheet, |point| Some(is_ink(point))), []);
}

/// The slash reaches five columns past its end: across a space, or across all of an `i`.
#[test]
fn a_space_in_a_text_box_leaves_the_overhang_of_the_word_before_it() {
    let (background, area) = (noisy(2), Rectangle::new(Point::new(3, 0), Size::new(125, 64)));
    let words = (select(&["", " ", "  "]), select(&["/", "/i", "o/", "//", "i"]));
    let inputs = (prop::collection::vec(words, 1..4), any::<bool>(), 0..60);
    for_all("words", 150, inputs, |(words, is_inverted, hidden)| {
        let text = words.iter().fold("i".to_owned(), |text, (gap, word)| text + gap + word);
        let font = if is_inverted { TALL.inverted() } else { TALL };
        let view = Rectangle::new(Point::new(hidden, 0), area.size);
        let [mut boxed, mut whole] = [(); 2].map(|()| background.clone());
        let Ok(_) = TextBox::new(&text, area, font).draw(&mut boxed.columns().clipped(&view));
        let line = Text::with_baseline(&text, area.top_left, font, Baseline::Top);
        let Ok(_) = line.draw(&mut whole.columns().clipped(&view));
        prop_assert!(boxed == whole, "{boxed:?}\n{whole:?}");
        Ok(())
    });
}

#[test]
fn text_that_is_drawn_over_an_overhang_erases_it() {
    let [mut twice, mut once] = [(); 2].map(|()| Sheet::new());
    let (columns, at) = (&mut twice.columns(), Point::new(10, 51));
    let Ok(_) =
        Text::new("o/", at, TALL).draw(columns).and(Text::new("ooo", at, TALL).draw(columns));
    let Ok(_) = Text::new("ooo", at, TALL).draw(&mut once.columns());
    assert!(twice == once, "{twice:?}");
}

#[test]
fn a_text_box_scrolls_by_single_rows() {
    let area = Rectangle::new(Point::new(5, 20), Size::new(30, 22));
    let style = TextBoxStyleBuilder::new().height_mode(HeightMode::Exact(VerticalOverdraw::Hidden));
    for offset in -12..4 {
        let mut text = TextBox::with_textbox_style("012\n中y°\n210", area, SMALL, style.build());
        let (mut boxed, mut whole) = (Sheet::new(), Sheet::new());
        let Ok(_) = text.set_vertical_offset(offset).draw(&mut boxed.columns());
        let corner = area.top_left + Point::new(0, offset);
        let Ok(_) =
            Text::with_baseline(text.text, corner, SMALL, Baseline::Top).draw(&mut whole.columns());
        let expected = |point| Some(area.contains(point) && is_lit(&whole, point));
        assert_eq!(wrong_dots(&boxed, expected), [], "{offset}");
    }
}

#[test]
fn clipped_text_is_cut_at_the_dot() {
    let background = noisy(7);
    let inputs = ((-9..90, -9..70), (-5..100, -5..50), (0..60u32, 0..50u32), any::<[bool; 2]>());
    for_all("clipped text", 400, inputs, |(at, corner, size, [is_tall, is_inverted])| {
        let area = Rectangle::new(corner.into(), size.into());
        let (line, font) = if is_tall { ("/i o", TALL) } else { ("0中 y.2", SMALL) };
        let text = Text::new(line, at.into(), if is_inverted { font.inverted() } else { font });
        let [mut clipped, mut whole] = [(); 2].map(|()| background.clone());
        let Ok(_) =
            text.draw(&mut clipped.columns().clipped(&area)).and(text.draw(&mut whole.columns()));
        let expected =
            |point| is_lit(if area.contains(point) { &whole } else { &background }, point);
        prop_assert_eq!(wrong_dots(&clipped, |point| Some(expected(point))), []);
        Ok(())
    });
}

#[test]
fn integers_are_code_points() {
    const BY_CODE: ColumnFont =
        column_font!("../../fonts/small.bdf", "y", 0xB0, 48..=50, 20_013u32);
    let [ours, expected] = [BY_CODE, SMALL].map(|font| {
        let mut sheet = Sheet::new();
        let Ok(_) = Text::new("y°012中", Point::new(2, 20), font).draw(&mut sheet.columns());
        sheet
    });
    assert!(ours == expected);
}

#[test]
fn a_file_may_end_with_its_last_glyph() {
    let whole = include_str!("../../fonts/small.bdf");
    let [with_end, without] =
        [whole, whole.trim_end().strip_suffix("ENDFONT").unwrap()].map(|file| {
            let font = FontFile::read("small.bdf", file.as_bytes(), &[("0", "2"), ("中", "")]);
            let mut words = vec![0; font.shape.words()];
            font.paint(&mut words);
            words
        });
    assert_eq!(with_end, without);
}
