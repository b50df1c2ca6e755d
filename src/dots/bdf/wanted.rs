//! The characters that a font keeps.

use crate::{
    table::{List, Message},
    utf8::take_code,
};

pub const MOST_CHARACTERS: usize = 4096;

/// Codes in rising order, each once. A list is a string, or the two ends of a range.
pub const fn codes(path: &str, mut lists: &[(&str, &str)]) -> List<u32, MOST_CHARACTERS> {
    // A bit for each code of Unicode, which sorts them too.
    let (mut is_wanted, mut highest) = ([0u64; 0x11_0000 / 64], 0);
    while let [(first, last), rest @ ..] = lists {
        let mut text = first.as_bytes();
        while let Some(mut code) = take_code(&mut text) {
            let end = match take_code(&mut last.as_bytes()) {
                Some(end) => end,
                None => code,
            };
            if end < code || end - code >= MOST_CHARACTERS as u32 {
                Message::about("font", path)
                    .text(": a range runs upwards, over at most 4096 characters")
                    .fail();
            }
            highest = if end > highest { end } else { highest };
            while code <= end {
                is_wanted[code as usize / 64] |= 1 << (code % 64);
                code += 1;
            }
        }
        lists = rest;
    }
    let (mut codes, mut word) = (List::new(0, "characters"), 0);
    while word <= highest / 64 {
        let mut bits = is_wanted[word as usize];
        while bits != 0 {
            codes.push(64 * word + bits.trailing_zeros());
            bits &= bits - 1;
        }
        word += 1;
    }
    codes
}

#[cfg(test)]
mod tests {
    #[test]
    fn strings_and_ranges_are_sorted_and_merged() {
        let codes = super::codes("", &[("温b°😀", ""), ("a", "c"), ("°", "")]);
        assert_eq!(codes.as_slice(), [0x61, 0x62, 0x63, 0xB0, 0x6E29, 0x1F600]);
    }
}
