//! Decides which stroke each letter means, as makers letter the strokes beyond G differently.

use std::collections::BTreeMap;

use lcd_glass::__private::from_st_letter;

use super::{
    grid::Cell,
    kinds::{FOURTEEN, Kind, SEVEN, SIXTEEN},
    label::DigitName,
    options::Letters,
    vocabulary::FEWEST_STROKES,
};
use crate::Outcome;

/// Maps each letter in a digit's labels to this crate's name for that stroke, or to "dp" for the decimal point.
pub type Alphabet = BTreeMap<String, &'static str>;

fn alphabet(kind: Kind, more: impl IntoIterator<Item = (impl ToString, &'static str)>) -> Alphabet {
    let ours = kind.strokes().into_iter().map(|stroke| (stroke.to_uppercase(), stroke));
    ours.chain(more.into_iter().map(|(letter, stroke)| (letter.to_string(), stroke))).collect()
}

/// Chooses which stroke each of a digit's letters means. If that is a guess, it also gives a note for the user.
pub fn choose(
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
    let st = || {
        ('G'..='Q')
            .filter_map(|letter| Some((letter, from_st_letter(letter as u8)?)))
            .chain([('H', "h")])
    };
    let none: [(&str, _); 0] = [];
    Ok(match option {
        Some(Letters::Own(own))
            if is_large
                || own.iter().all(|(_, ours)| *ours == "dp" || SEVEN.strokes().contains(ours)) =>
        {
            let mut alphabet = alphabet(SEVEN, none);
            alphabet.retain(|_, stroke| own.iter().all(|(_, ours)| ours != stroke));
            alphabet.extend(own.iter().cloned());
            (alphabet, None)
        }
        Some(Letters::St) if is_large => (alphabet(SEVEN, st()), None),
        _ if is_large && has("Q") && !has("I") && !has("L") && !has("G1") => (
            alphabet(SEVEN, st()),
            Some(
                "strokes G to Q are taken to be as ST and Silicon Labs letter them; if not, see --letters",
            ),
        ),
        _ if is_large && has("G1") && !has("N") && !has("Q") => (
            alphabet(if has("A1") { SIXTEEN } else { FOURTEEN }, none),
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
            alphabet(SEVEN, [("H", "dp")]),
            Some("H is taken as the point of a digit of seven strokes"),
        ),
        _ => (alphabet(SEVEN, none), None),
    })
}
