//! Works out which characters a `column_font!` asks for.

use crate::{
    table::{List, Message, Token, Tokens, by_width},
    utf8::take_code,
};

/// The most characters that a font may have. Where `usize` has 16 bits the limit is lower, as a
/// file there has at most 32 KB, which is fewer than 512 glyphs.
pub const MOST_CHARACTERS: usize = by_width(4096, 512);
/// The number of code points in one plane of Unicode.
const PLANE: u32 = 0x1_0000;

/// One of the literals that choose the characters in a `column_font!`: a string, a character or a
/// code point.
#[doc(hidden)]
pub enum Literal {
    Text(&'static str),
    /// A code point that was given as an integer, stored as its UTF-8 bytes and their count.
    Code([u8; 4], usize),
}

impl Literal {
    /// Takes one argument of `column_font!`, such as `"abc"` or `0xB0`. `source` is its source
    /// code, from `stringify!`, and `value` is its value as text, from `concat!`.
    pub const fn new(path: &str, source: &str, value: &'static str) -> Self {
        if let [] | [b'"' | b'\'' | b'r', ..] = source.as_bytes() {
            return Self::Text(value);
        }
        let mut tokens = Tokens(value);
        if let (Token::Number(code), Token::End) = (tokens.take(), tokens.take())
            && let Some(character) = char::from_u32(code)
        {
            let mut bytes = [0; 4];
            let length = character.encode_utf8(&mut bytes).len();
            return Self::Code(bytes, length);
        }
        let error = Message::about("font", path).text(": ").quoted(source);
        error.text(" is no string, character or code point").fail()
    }

    pub const fn text(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Code(bytes, length) => match str::from_utf8(bytes.split_at(*length).0) {
                Ok(text) => text,
                Err(_) => "",
            },
        }
    }
}

/// The code points of the characters that a font must have, sorted and without duplicates. Each
/// pair in `lists` is either the two ends of a range, or a string of wanted characters paired with
/// an empty one.
pub const fn codes(path: &str, lists: &[(&str, &str)]) -> List<u32, MOST_CHARACTERS> {
    let (mut codes, mut plane, mut highest) = (List::new(0, "characters"), 0, 0);
    while plane <= highest / PLANE {
        // Marking each code in a bitmap both sorts the codes and removes duplicates.
        let mut is_wanted = [0; (PLANE / 64) as usize];
        highest = mark(path, lists, plane, &mut is_wanted);
        let mut first = plane * PLANE;
        while first / PLANE == plane && first <= highest {
            let mut bits = is_wanted[(first % PLANE / 64) as usize];
            while bits != 0 {
                codes.push(first + bits.trailing_zeros());
                bits &= bits - 1;
            }
            first += 64;
        }
        plane += 1;
    }
    codes
}

/// Sets a bit in `is_wanted` for each listed character that is in the Unicode plane `plane`. Gives
/// the highest code in any plane.
const fn mark(path: &str, mut lists: &[(&str, &str)], plane: u32, is_wanted: &mut [u64]) -> u32 {
    let mut highest = 0;
    while let [(first, last), rest @ ..] = lists {
        let mut text = first.as_bytes();
        while let Some(mut code) = take_code(&mut text) {
            let end = match take_code(&mut last.as_bytes()) {
                Some(end) => end,
                None => code,
            };
            if end < code || end - code >= 4096 {
                Message::about("font", path)
                    .text(": a range runs upwards, over at most 4096 characters")
                    .fail();
            }
            highest = if end > highest { end } else { highest };
            while code <= end {
                if code / PLANE == plane {
                    is_wanted[(code % PLANE / 64) as usize] |= 1 << (code % 64);
                }
                code += 1;
            }
        }
        lists = rest;
    }
    highest
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_and_ranges_are_sorted_and_merged() {
        let codes = super::codes("", &[("温b°😀", ""), ("a", "c"), ("°", "")]);
        assert_eq!(codes.as_slice(), [0x61, 0x62, 0x63, 0xB0, 0x6E29, 0x1F600]);
    }
}
