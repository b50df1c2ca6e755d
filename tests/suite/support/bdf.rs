//! A plain reader of BDF files, to hold the compiler's against.

use std::collections::BTreeSet;

/// The lit dots of a line of text whose pen starts at (0, 0), on the row above the baseline. Also its width.
pub fn dots(font: &str, text: &str) -> (BTreeSet<(i32, i32)>, i32) {
    let (mut lit, mut pen) = (BTreeSet::new(), 0);
    for character in text.chars() {
        let (_, glyph) =
            font.split_once(&format!("\nENCODING {}\n", u32::from(character))).unwrap();
        let numbers = |key: &str| -> Vec<i32> {
            let line = glyph.lines().find_map(|line| line.strip_prefix(key)).unwrap();
            line.split_whitespace().map(|number| number.parse().unwrap()).collect()
        };
        let [width, height, left, bottom] = numbers("BBX")[..] else { panic!("{character}") };
        for (y, row) in (0..height).zip(glyph.lines().skip_while(|line| *line != "BITMAP").skip(1))
        {
            let is_lit = |x: &i32| {
                char::from(row.as_bytes()[*x as usize / 4]).to_digit(16).unwrap() & 8 >> (x % 4)
                    != 0
            };
            lit.extend(
                (0..width).filter(is_lit).map(|x| (pen + left + x, y + 1 - height - bottom)),
            );
        }
        pen += numbers("DWIDTH")[0];
    }
    (lit, pen)
}
