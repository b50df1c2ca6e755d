//! Parses a cell's text as a common, a pin, a heading or a stroke. Every function here takes text in capitals.

use std::collections::BTreeSet;

use super::kinds::Mark;

/// The number after one of `prefixes`, as in "COM1", "COM 1" or "COM_1".
fn numbered(text: &str, prefixes: &[&str]) -> Option<u32> {
    prefixes.iter().find_map(|prefix| {
        number(text.strip_prefix(prefix)?.trim_start_matches([' ', '_', '-', '.']))
    })
}

pub fn number(text: &str) -> Option<u32> {
    // A spreadsheet may show a number as 1.2E+01.
    if text.contains("E+") {
        return number(&text.parse::<f64>().ok()?.to_string());
    }
    let digits = text.strip_suffix(".0").unwrap_or(text);
    digits
        .parse()
        .ok()
        .filter(|&number| number < 100_000 && digits.bytes().all(|c| c.is_ascii_digit()))
}

/// Turns "LCD_SEG3" and "SEG3:" into "SEG3".
fn without_ornament(text: &str) -> &str {
    let text = text.strip_prefix("LCD").map_or(text, |rest| rest.trim_start_matches(['_', ' ']));
    text.strip_suffix(':').unwrap_or(text)
}

#[derive(Clone, Copy)]
pub struct Common {
    pub number: u32,
    /// The glass's pin that this common is on, if the cell says so: 10 in "10 - COM1" or "COM1 (10)".
    pub pin: Option<u32>,
}

pub fn common(text: &str) -> Option<Common> {
    let lettered =
        |text: &str| match text.strip_prefix("COM")?.trim_start_matches(['_', ' ']).as_bytes() {
            &[letter @ b'A'..=b'H'] => Some(u32::from(letter - b'A')),
            _ => None,
        };
    let plain = |text: &str| {
        let text = without_ornament(text.trim());
        numbered(text, &["COM", "BP", "COMMON"]).or_else(|| lettered(text))
    };
    if let Some(number) = plain(text) {
        return Some(Common { number, pin: None });
    }
    let (left, right) = text.trim_end_matches(')').split_once(['-', ':', '(', '/'])?;
    [(left, right), (right, left)].into_iter().find_map(|(name, own)| {
        Some(Common { number: plain(name)?, pin: Some(pin(own.trim())?.number) })
    })
}

/// Whether `text` names a common without a number, as "COM" does on a glass that has only one.
pub fn is_bare_common(text: &str) -> bool {
    ["COM", "BP", "COMMON", "BACKPLANE"].contains(&text)
}

/// Whether `text` has a word for a common in it, such as COM or BP, as "LCD_COM" and "SEG/COM" do.
pub fn mentions_a_common(text: &str) -> bool {
    !text.contains(".COM") && text.split(|c: char| !c.is_ascii_alphabetic()).any(is_bare_common)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Pin {
    pub number: u32,
    /// Whether the number is a SEG of the chip, as in "SEG7", and not a pin number of the glass.
    pub is_chips: bool,
}

pub fn pin(text: &str) -> Option<Pin> {
    // For a cell such as "SEG0(5)" or "5 (SEG0)", use the SEG's number and ignore the glass's pin number.
    let mut names = text.strip_suffix(')').unwrap_or(text).splitn(2, '(');
    let chips = names.find_map(|name| numbered(without_ornament(name.trim()), &["SEG"]));
    let text = text.strip_suffix(':').unwrap_or(text);
    let number = chips.or_else(|| numbered(text, &["PIN", "S", "P"])).or_else(|| number(text))?;
    Some(Pin { number, is_chips: chips.is_some() })
}

/// Reads any letters followed by a number as a pin, such as "D0" or "LCD_P20". Pin lists use such names.
pub fn pin_by_any_name(text: &str) -> Option<Pin> {
    let digits = without_ornament(text).trim_start_matches(|c: char| c.is_ascii_uppercase());
    Some(Pin { number: number(digits)?, is_chips: false })
}

/// The text before the first digit: "SEG" in "SEG 7".
pub fn stem(text: &str) -> &str {
    text.split(|c: char| c.is_ascii_digit()).next().unwrap_or("").trim()
}

/// Whether `text` may be a misprint of a common or a pin, such as "CON3", "SEC2" or "7*".
pub fn is_misprint(text: &str) -> bool {
    let is_sound = common(text).is_some() || pin(text).is_some();
    let resembles = |word: &str| text.chars().take(3).filter(|&c| word.contains(c)).count() >= 2;
    let has_number = text.len() <= 8 && stem(text) != text;
    has_number && !is_sound && (stem(text).is_empty() || resembles("COM") || resembles("SEG"))
}

/// Whether `text` heads a column of RAM addresses, in which "1A" is a hexadecimal number and not a stroke.
pub fn is_address_heading(text: &str) -> bool {
    ["ADDR", "RAM", "地址"].iter().any(|word| text.contains(word))
}

/// Whether `text` heads a column of the microcontroller's ports, in which "P1" is not a decimal point.
pub fn is_port_heading(text: &str) -> bool {
    ["PORT", "GPIO", "MCU", "PIN"].iter().any(|word| text.contains(word))
}

pub fn is_pin_heading(text: &str) -> bool {
    ["PIN", "SEG", "脚", "腳"].iter().any(|word| text.contains(word))
}

/// The order in which a table writes a stroke's label: the digit's number first, or the stroke's letter first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    /// The number comes before the stroke's letter, as in "1A". The string is any prefix, such as the "D" of "D1A".
    NumberFirst(String),
    /// The letter is first, as in "A1".
    LetterFirst,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct DigitName {
    pub spelling: Spelling,
    pub number: u32,
}

impl DigitName {
    /// The prefix before the digit's number, such as the "D" of "D1A". It may be empty.
    pub fn family(&self) -> &str {
        match &self.spelling {
            Spelling::NumberFirst(prefix) => prefix,
            Spelling::LetterFirst => "",
        }
    }
}

/// A label that looks like a stroke or mark of a digit, such as 1A. It is one only if the table has that digit.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    pub digit: DigitName,
    /// The letters that name the stroke or mark, such as "A", "G1", "AD" or "DP".
    pub letters: String,
}

impl Part {
    /// Which of the strokes A to G the label names. "AD" names two strokes that share an electrode.
    pub fn basic_strokes(&self) -> BTreeSet<char> {
        basic_strokes(&self.letters)
    }

    pub fn mark(&self) -> Option<Mark> {
        match &*self.letters {
            "P" | "DP" | "DOT" => Some(Mark::Point),
            "COL" | "COLON" => Some(Mark::Colon),
            _ => None,
        }
    }
}

pub fn basic_strokes(letters: &str) -> BTreeSet<char> {
    let letters = letters.trim_end_matches(['1', '2']);
    let strokes: BTreeSet<_> = letters.chars().filter(|c| ('A'..='G').contains(c)).collect();
    if strokes.len() == letters.len() { strokes } else { BTreeSet::new() }
}

fn part(text: &str) -> Option<Part> {
    let start = text.find(|c: char| c.is_ascii_digit())?;
    let (prefix, rest) = text.split_at(start);
    let (digits, suffix) =
        rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
    let (prefix, suffix) =
        (prefix.trim_end_matches(['-', '_', ' ']), suffix.trim_start_matches(['-', '_', ' ']));
    let (spelling, letters) = match suffix {
        "" => (Spelling::LetterFirst, prefix),
        "." if prefix.is_empty() => (Spelling::NumberFirst(String::new()), "DP"),
        ":" if prefix.is_empty() => (Spelling::NumberFirst(String::new()), "COL"),
        _ => (Spelling::NumberFirst(prefix.to_owned()), suffix),
    };
    let is_word = |text: &str| text.bytes().all(|c| c.is_ascii_alphanumeric());
    (is_word(prefix) && is_word(letters) && letters.starts_with(|c: char| c.is_ascii_uppercase()))
        .then_some(Part {
            digit: DigitName { spelling, number: number(digits)? },
            letters: letters.to_owned(),
        })
}

/// The strokes or marks that a label names: two for "1A,1D", "1A/D" or "1B.1C", and one for "P1 (colon)". The result is
/// empty if any piece of the label is something else.
pub fn parts(text: &str) -> Vec<Part> {
    let mut parts = Vec::<Part>::new();
    let text = text
        .strip_suffix(')')
        .and_then(|text| text.split_once('('))
        .map_or(text, |(label, _)| label);
    let pieces = text.split([',', '/', '+', '&', ';', '、']).map(str::trim).flat_map(|piece| {
        let is_point = part(piece).is_some();
        piece.split(move |c| c == '.' && !is_point)
    });
    for piece in pieces {
        let continued = parts
            .last()
            .filter(|_| piece.len() == 1 && piece.bytes().all(|c| c.is_ascii_uppercase()));
        match part(piece)
            .or(continued.map(|last| Part { letters: piece.to_owned(), ..last.clone() }))
        {
            Some(part) => parts.push(part),
            None => return Vec::new(),
        }
    }
    parts
}
