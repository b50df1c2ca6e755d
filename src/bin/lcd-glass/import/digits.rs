//! Sorts the labels into digits, marks between them, and the rest.

use std::collections::{BTreeMap, BTreeSet};

use lcd_glass::segment_font::{self, Font};

use super::{
    Notes,
    grid::Cell,
    label::{self, DigitName, Part, Spelling},
    options::Letters,
    wiring::{Electrode, Labels},
};
use crate::Outcome;

pub struct Kind {
    pub keyword: &'static str,
    pub strokes: &'static [&'static str],
    /// `None` for a half digit.
    pub font: Option<Font>,
}

/// From the fewest strokes up.
pub static FONTS: [Kind; 5] = [
    Kind { keyword: "half", strokes: &["b", "c"], font: None },
    Kind {
        keyword: "seven",
        strokes: &["a", "b", "c", "d", "e", "f", "g"],
        font: Some(segment_font::SEVEN),
    },
    Kind {
        keyword: "jointed",
        strokes: &["a", "b", "c", "d", "e", "f", "g", "tl", "tr", "ml", "mr", "bl", "br"],
        font: Some(segment_font::JOINTED),
    },
    Kind {
        keyword: "fourteen",
        strokes: &["a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m"],
        font: Some(segment_font::FOURTEEN),
    },
    Kind {
        keyword: "sixteen",
        strokes: &[
            "a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m",
        ],
        font: Some(segment_font::SIXTEEN),
    },
];

const ST: [(&str, &str); 8] = [
    ("G", "g1"),
    ("H", "h"),
    ("J", "i"),
    ("K", "j"),
    ("M", "g2"),
    ("N", "m"),
    ("P", "l"),
    ("Q", "k"),
];
/// Labels with fewer of the strokes a to g are not a digit: S1 and B2 may be anything.
const FEWEST_STROKES: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Point,
    Colon,
}

pub struct Digit {
    pub kind: &'static Kind,
    pub strokes: BTreeMap<&'static str, Electrode>,
    pub marks: BTreeMap<Mark, Vec<Electrode>>,
}

/// What a digit's letters stand for: a stroke, or "dp".
type Alphabet = BTreeMap<String, &'static str>;

fn alphabet(
    kind: &Kind,
    more: impl IntoIterator<Item = (impl ToString, &'static str)>,
) -> Alphabet {
    let ours = kind.strokes.iter().map(|&stroke| (stroke.to_uppercase(), stroke));
    ours.chain(more.into_iter().map(|(letter, stroke)| (letter.to_string(), stroke))).collect()
}

fn mark(letters: &str) -> Option<Mark> {
    match letters {
        "P" | "DP" | "DOT" => Some(Mark::Point),
        "COL" | "COLON" => Some(Mark::Colon),
        _ => None,
    }
}

/// The strokes a to g that these letters may be. "AD" is two that are tied.
fn basic_strokes(letters: &str) -> BTreeSet<char> {
    let letters = letters.trim_end_matches(['1', '2']);
    let strokes: BTreeSet<_> = letters.chars().filter(|c| ('A'..='G').contains(c)).collect();
    if strokes.len() == letters.len() { strokes } else { BTreeSet::new() }
}

/// The letters that each would-be digit has, with a cell for each.
type Candidates<'a> = BTreeMap<DigitName, BTreeMap<String, &'a Cell>>;

fn choose_alphabet(
    letters: &BTreeMap<String, &Cell>,
    name: &DigitName,
    option: Option<&Letters>,
) -> Outcome<(Alphabet, Option<&'static str>)> {
    let has = |letter: &str| letters.contains_key(letter);
    let beyond_seven: Vec<_> = ["H", "I", "J", "K", "L", "M", "N", "Q"]
        .iter()
        .filter_map(|&letter| letters.get(letter))
        .collect();
    let is_large = beyond_seven.len() >= FEWEST_STROKES;
    let [_, seven, _, fourteen, sixteen] = &FONTS;
    let none: [(&str, _); 0] = [];
    Ok(match option {
        Some(Letters::Own(own))
            if is_large
                || own.iter().all(|(_, ours)| *ours == "dp" || seven.strokes.contains(ours)) =>
        {
            let mut alphabet = alphabet(seven, none);
            alphabet.retain(|_, stroke| own.iter().all(|(_, ours)| ours != stroke));
            alphabet.extend(own.iter().cloned());
            (alphabet, None)
        }
        Some(Letters::St) if is_large => (alphabet(seven, ST), None),
        _ if is_large && has("Q") && !has("I") && !has("L") && !has("G1") => (
            alphabet(seven, ST),
            Some(
                "strokes G to Q are taken to be as ST and Silicon Labs letter them; if not, see --letters",
            ),
        ),
        _ if is_large && has("G1") && !has("N") && !has("Q") => (
            alphabet(if has("A1") { sixteen } else { fourteen }, none),
            Some(
                "H, I, J are taken as the upper diagonal, vertical and diagonal from the left, and K, L, M as the lower; if not, see --letters",
            ),
        ),
        _ if is_large => {
            return Err(format!(
                "digit {} has strokes beyond G, such as {}, and makers letter those differently; say how, as in --letters A=a,B=tr,C=b",
                name.number, beyond_seven[0],
            ));
        }
        _ if has("H") && !has("P") && !has("DP") => (
            alphabet(seven, [("H", "dp")]),
            Some("H is taken as the point of a digit of seven strokes"),
        ),
        _ => (alphabet(seven, none), None),
    })
}

pub struct Sorted {
    pub digits: BTreeMap<DigitName, Digit>,
    pub others: BTreeSet<Electrode>,
}

pub fn sort(labels: &Labels, option: Option<&Letters>, notes: &mut Notes) -> Outcome<Sorted> {
    let mut candidates = Candidates::new();
    for cell in labels.values() {
        for Part { digit, letters } in label::parts(&cell.text) {
            candidates.entry(digit).or_default().insert(letters, cell);
        }
    }
    let alphabets = alphabets(&candidates, option, notes)?;
    let mut sorted = Sorted { digits: BTreeMap::new(), others: BTreeSet::new() };
    for name in alphabets.keys() {
        sorted.digits.insert(
            name.clone(),
            Digit { kind: &FONTS[0], strokes: BTreeMap::new(), marks: BTreeMap::new() },
        );
    }
    for (&electrode, cell) in labels {
        let roles: Option<Vec<_>> = label::parts(&cell.text)
            .iter()
            .map(|part| roles(part, &alphabets, &candidates))
            .collect();
        let roles = roles.unwrap_or_default().concat();
        if roles.is_empty() {
            sorted.others.insert(electrode);
        }
        for (name, role) in roles {
            let Some(digit) = sorted.digits.get_mut(&name) else { continue };
            let first = match role {
                Role::Stroke(stroke) => digit.strokes.insert(stroke, electrode),
                Role::Mark(mark) => {
                    // A colon may have an electrode for each dot.
                    let dots = digit.marks.entry(mark).or_default();
                    dots.push(electrode);
                    (dots.len() > 1 + usize::from(mark == Mark::Colon)
                        || dots[1..].contains(&dots[0]))
                    .then(|| dots[0])
                }
            };
            if let Some(first) = first {
                return Err(format!("{cell} is a duplicate of {}", labels[&first]));
            }
        }
    }
    for (name, digit) in &mut sorted.digits {
        let Some(first) = candidates[name].values().min_by_key(|cell| cell.place) else { continue };
        digit.kind = (FONTS
            .iter()
            .find(|kind| digit.strokes.keys().all(|stroke| kind.strokes.contains(stroke))))
        .ok_or_else(|| {
            format!(
                "no built-in font has all the strokes of digit {}, which has {first}",
                name.number
            )
        })?;
        if digit.kind.font.is_none() && digit.strokes.len() < 2 {
            digit.kind = &FONTS[1];
        }
        let lacking: Vec<_> = digit
            .kind
            .strokes
            .iter()
            .copied()
            .filter(|stroke| !digit.strokes.contains_key(stroke))
            .collect();
        if !lacking.is_empty() {
            notes.push(format!(
                "digit {}, which has {first}, lacks the strokes {}",
                name.number,
                lacking.join(" ")
            ));
        }
    }
    Ok(sorted)
}

/// One for each candidate that is a digit.
fn alphabets(
    candidates: &Candidates<'_>,
    option: Option<&Letters>,
    notes: &mut Notes,
) -> Outcome<BTreeMap<DigitName, Alphabet>> {
    let strokes = |name: &DigitName| {
        candidates[name].keys().flat_map(|letters| basic_strokes(letters)).collect::<String>()
    };
    let is_digit = |name: &DigitName| {
        let is_own = |letter: &&String| matches!(option, Some(Letters::Own(own)) if own.iter().any(|pair| pair.0 == **letter));
        let basic = strokes(name).chars().collect::<BTreeSet<_>>().len();
        basic.max(candidates[name].keys().filter(is_own).count()) >= FEWEST_STROKES
    };
    let spellings: BTreeSet<_> =
        candidates.keys().filter(|name| is_digit(name)).map(|name| &name.spelling).collect();
    let mut alphabets = BTreeMap::new();
    for (name, letters) in candidates.iter().filter(|(name, _)| spellings.contains(&name.spelling))
    {
        if is_digit(name) || strokes(name) == "BC" {
            let (alphabet, note) = choose_alphabet(letters, name, option)?;
            alphabets.insert(name.clone(), alphabet);
            notes.extend(note.map(str::to_owned).filter(|note| !notes.contains(note)));
        } else if let Some((_, cell)) =
            letters.iter().find(|(letters, _)| !basic_strokes(letters).is_empty())
        {
            notes.push(format!(
                "digit {} lacks most of its strokes, so {cell} and the like are icons",
                name.number
            ));
        }
    }
    Ok(alphabets)
}

#[derive(Clone, Copy)]
enum Role {
    Stroke(&'static str),
    Mark(Mark),
}

/// `None` if it is no part of a digit after all.
fn roles(
    part: &Part,
    alphabets: &BTreeMap<DigitName, Alphabet>,
    candidates: &Candidates<'_>,
) -> Option<Vec<(DigitName, Role)>> {
    let role = |stroke| {
        (
            part.digit.clone(),
            if stroke == "dp" { Role::Mark(Mark::Point) } else { Role::Stroke(stroke) },
        )
    };
    let alphabet = alphabets.get(&part.digit);
    if let Some(&stroke) = alphabet.and_then(|alphabet| alphabet.get(&part.letters)) {
        return Some(vec![role(stroke)]);
    }
    if let Some(mark) = mark(&part.letters) {
        // DP2 goes with the digit 2A.
        let by_number = || alphabets.keys().find(|name| name.number == part.digit.number);
        return Some(vec![(
            alphabet.map(|_| &part.digit).or_else(by_number)?.clone(),
            Role::Mark(mark),
        )]);
    }
    // Beside A1 and C1, AC1 is a word.
    let is_word = part.digit.spelling == Spelling::LetterFirst
        && part
            .letters
            .chars()
            .any(|letter| candidates[&part.digit].contains_key(&letter.to_string()));
    if is_word || basic_strokes(&part.letters).is_empty() {
        return None;
    }
    part.letters.chars().map(|letter| Some(role(*alphabet?.get(&letter.to_string())?))).collect()
}
