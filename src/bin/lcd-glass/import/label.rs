//! What the text in a cell can mean. It is in capitals.

/// The number after one of `prefixes`, as in "COM1", "COM 1" or "COM_1".
fn numbered(text: &str, prefixes: &[&str]) -> Option<u32> {
    prefixes.iter().find_map(|prefix| {
        number(text.strip_prefix(prefix)?.trim_start_matches([' ', '_', '-', '.']))
    })
}

fn number(text: &str) -> Option<u32> {
    let digits = text.strip_suffix(".0").unwrap_or(text);
    digits
        .parse()
        .ok()
        .filter(|&number| number < 100_000 && digits.bytes().all(|c| c.is_ascii_digit()))
}

#[derive(Clone, Copy)]
pub struct Common {
    pub number: u32,
    /// The glass's pin, as in "10 - COM1" or "COM1 (10)".
    pub pin: Option<u32>,
}

pub fn common(text: &str) -> Option<Common> {
    let plain = |text: &str| numbered(text.trim(), &["COM", "BP", "COMMON"]);
    if let Some(number) = plain(text) {
        return Some(Common { number, pin: None });
    }
    let (left, right) = text.trim_end_matches(')').split_once(['-', ':', '(', '/'])?;
    [(left, right), (right, left)].into_iter().find_map(|(name, own)| {
        Some(Common { number: plain(name)?, pin: Some(pin(own.trim())?.number) })
    })
}

#[derive(Clone, Copy)]
pub struct Pin {
    pub number: u32,
    /// It is written "SEG7".
    pub is_chips: bool,
}

pub fn pin(text: &str) -> Option<Pin> {
    let chips = numbered(text, &["SEG"]);
    let number = chips.or_else(|| numbered(text, &["PIN", "S", "P"])).or_else(|| number(text))?;
    Some(Pin { number, is_chips: chips.is_some() })
}

pub fn is_pin_heading(text: &str) -> bool {
    ["PIN", "SEG", "脚", "腳"].iter().any(|word| text.contains(word))
}

/// How a table writes a stroke.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Spelling {
    /// "1A", and with a prefix "D1A" or "A0-H".
    NumberFirst(String),
    /// "A1".
    LetterFirst,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct DigitName {
    pub spelling: Spelling,
    pub number: u32,
}

/// A label that may be part of a digit. Only the rest of the table can say if it is.
#[derive(Clone)]
pub struct Part {
    pub digit: DigitName,
    /// "A", "G1", "AD" or "DP".
    pub letters: String,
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
        _ => (Spelling::NumberFirst(prefix.to_owned()), suffix),
    };
    let is_word = |text: &str| text.bytes().all(|c| c.is_ascii_alphanumeric());
    (is_word(prefix) && is_word(letters) && letters.starts_with(|c: char| c.is_ascii_uppercase()))
        .then_some(Part {
            digit: DigitName { spelling, number: number(digits)? },
            letters: letters.to_owned(),
        })
}

/// "1A,1D" and "1A/D" have two. It is empty if any piece is no part of a digit.
pub fn parts(text: &str) -> Vec<Part> {
    let mut parts = Vec::<Part>::new();
    for piece in text.split([',', '/', '+', '&', ';', '、']).map(str::trim) {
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
