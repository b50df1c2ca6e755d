//! Finds the words of a file that look like strokes and marks, without regard to rows and columns. So the result can be
//! used to check that a table reader has not lost any.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    grid::{Cell, MOST_CELLS, Place, plain, too_large},
    label::{self, DigitName, Part, Spelling},
};
use crate::Outcome;

/// A digit needs at least this many of the strokes A to G. With fewer, a label such as B2 is probably an icon.
pub const FEWEST_STROKES: usize = 4;

/// A word of the file that looks like a digit's stroke or mark, such as 1A or P1.
pub struct Mention {
    pub place: Place,
    pub word: String,
    pub part: Part,
}

/// The words of `text` that look like strokes or marks, each with the count of characters before it.
fn find(text: &str) -> Vec<(usize, String, Part)> {
    let text: Vec<char> = plain(text).to_ascii_uppercase().chars().collect();
    let is_digit = |index: usize| text.get(index).is_some_and(char::is_ascii_digit);
    // A dot or a dash can be inside a word, so that the port P1.0 and the stroke A0-H are not split.
    let is_in_word = |index: usize| match text[index] {
        '.' | ':' => index > 0 && is_digit(index - 1),
        '-' => index > 0 && is_digit(index - 1) != is_digit(index + 1) && !is_digit(index + 2),
        c => c.is_ascii_alphanumeric() || c == '_',
    };
    let (mut found, mut start) = (Vec::new(), 0);
    while start < text.len() {
        let end = (start..text.len()).find(|&index| !is_in_word(index)).unwrap_or(text.len());
        let word: String = text[start..end].iter().collect();
        let parts = Some(label::parts(&word))
            .filter(|parts| !parts.is_empty())
            .unwrap_or_else(|| label::parts(word.trim_end_matches(['.', ':', '-'])));
        found.extend(parts.into_iter().map(|part| (start, word.clone(), part)));
        start = end + 1;
    }
    found
}

#[derive(Default)]
pub struct Vocabulary {
    pub mentions: Vec<Mention>,
    /// The words of each row of the file. Rows without any letter or digit are left out.
    pub rows: BTreeMap<usize, Vec<Cell>>,
    /// The stroke letters that the file has for each digit.
    digits: BTreeMap<DigitName, BTreeSet<String>>,
    spellings: BTreeSet<Spelling>,
}

impl Vocabulary {
    /// Collects the words of plain text. Each word's position is its line number, and its character within that line.
    pub fn of_lines(text: &str) -> Outcome<Self> {
        Self::new((1..).zip(text.lines()), |row, before| Place { row, column: before + 1 })
    }

    pub fn of_cells(cells: &[(Place, String)]) -> Outcome<Self> {
        Self::new(cells.iter().map(|(place, text)| (*place, text.as_str())), |place, _| place)
    }

    fn new<'a, Key: Copy>(
        texts: impl Iterator<Item = (Key, &'a str)>,
        place: impl Fn(Key, usize) -> Place,
    ) -> Outcome<Self> {
        let (mut all, mut word_count) = (Self::default(), 0);
        for (key, text) in texts {
            if all.mentions.len().max(word_count) + text.len() / 8 > MOST_CELLS {
                return Err(too_large(place(key, 0)));
            }
            let (words, mut before) = (all.rows.entry(place(key, 0).row).or_default(), 0);
            for word in text.split(|c: char| c.is_whitespace() || ",;|│{}".contains(c)) {
                let cell =
                    Cell::new(place(key, before), word.trim_matches(['/', '*', '`', '(', ')']));
                word_count += usize::from(cell.is_some());
                words.extend(cell);
                before += word.chars().count() + 1;
            }
            for (before, word, part) in find(text) {
                all.digits.entry(part.digit.clone()).or_default().insert(part.letters.clone());
                all.mentions.push(Mention { place: place(key, before), word, part });
            }
        }
        all.rows.retain(|_, row| row.iter().any(|word| word.text.contains(char::is_alphanumeric)));
        all.digits.retain(|_, letters| {
            let strokes: BTreeSet<_> =
                letters.iter().flat_map(|letters| label::basic_strokes(letters)).collect();
            strokes.len() >= FEWEST_STROKES
        });
        all.spellings = all.digits.keys().map(|digit| digit.spelling.clone()).collect();
        Ok(all)
    }

    /// The message for a file in which no table was found, which says what the file lacks.
    pub fn what_is_missing(&self) -> String {
        let words = || self.rows.values().flatten();
        let unnamed = "no row or column names the commons, as in COM0, COM1";
        if let Some(word) = words().find(|word| label::common(&word.text).is_some()) {
            format!("{word} is a common, but no row or column of pin numbers crosses the commons")
        } else if let Some(word) = words().find(|word| label::mentions_a_common(&word.text)) {
            format!("{word} speaks of the commons, but each needs a cell such as COM0 or COM1")
        } else if let Some(Cell { text, place, .. }) = words().next() {
            format!("{unnamed}; the text begins with `{}` at {place}", text.escape_debug())
        } else {
            format!("{unnamed}; it is empty")
        }
    }

    pub fn has_digits(&self) -> bool {
        !self.digits.is_empty()
    }

    /// Whether a label has its number, letter and any prefix in the same order as this file's strokes do.
    pub fn is_stroke(&self, part: &Part) -> bool {
        let (is_basic, letters) = (!part.basic_strokes().is_empty(), self.digits.get(&part.digit));
        let is_beyond_g = |letters: &str| matches!(letters.as_bytes(), [b'H'..=b'N' | b'Q']);
        let is_large = || {
            letters.into_iter().flatten().filter(|letters| is_beyond_g(letters)).count()
                >= FEWEST_STROKES
        };
        match part.digit.spelling {
            _ if letters.is_some()
                && (part.letters == "H" || is_beyond_g(&part.letters) && is_large()) =>
            {
                true
            }
            // A1 is a stroke only if the file has an LCD digit 1. AC1 has two letters, so it is taken for an icon.
            Spelling::LetterFirst => is_basic && letters.is_some() && part.letters.len() == 1,
            Spelling::NumberFirst(_) => is_basic && self.spellings.contains(&part.digit.spelling),
        }
    }

    /// Whether a label is a point or a colon of one of this file's digits.
    pub fn is_mark(&self, part: &Part) -> bool {
        let of_any_family = |spelling: &Spelling| {
            self.digits
                .contains_key(&DigitName { spelling: spelling.clone(), number: part.digit.number })
        };
        part.mark().is_some() && self.spellings.iter().any(of_any_family)
    }

    pub fn has_stroke(&self, text: &str) -> bool {
        find(text).iter().any(|(_, _, part)| self.is_stroke(part))
    }
}
