//! Sorts the labels into digits, marks between them, and the rest.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    electrode::{Electrode, Labels},
    grid::Cell,
    kinds::{HALF, KINDS, Kind, Mark, SEVEN},
    label::{self, DigitName, Part, Spelling, basic_strokes},
    letters::{self, Alphabet},
    notes::Notes,
    options::{Letters, Options, Placed},
    tables::table::FEWEST_ELECTRODES,
    vocabulary::FEWEST_STROKES,
};
use crate::Outcome;

pub type Marks = BTreeMap<Mark, Vec<Electrode>>;

pub struct Digit {
    pub kind: Kind,
    pub strokes: BTreeMap<&'static str, Electrode>,
    /// Those that have its number. The table does not say on which side they are.
    pub marks: Marks,
    /// Those that the user put after it.
    pub placed: Marks,
}

/// The letters that each would-be digit has, with a cell for each.
type Candidates<'a> = BTreeMap<DigitName, BTreeMap<String, &'a Cell>>;

pub struct Sorted {
    pub digits: BTreeMap<DigitName, Digit>,
    pub others: BTreeSet<Electrode>,
}

pub fn sort(labels: &Labels, options: &Options, notes: &mut Notes) -> Outcome<Sorted> {
    let placed = |cell: &Cell| {
        options.marks.iter().rfind(|placed| {
            placed.label == cell.text
                || label::parts(&cell.text)
                    .first()
                    .is_some_and(|part| label::parts(&placed.label) == [part.clone()])
        })
    };
    if let Some(lost) = options.marks.iter().find(|one| {
        !labels.values().any(|cell| placed(cell).is_some_and(|other| other.label == one.label))
    }) {
        return Err(format!("--mark: there is no label `{}`", lost.label.escape_debug()));
    }
    let mut candidates = Candidates::new();
    for cell in labels.values().filter(|cell| placed(cell).is_none()) {
        for Part { digit, letters } in label::parts(&cell.text) {
            candidates.entry(digit).or_default().insert(letters, cell);
        }
    }
    let alphabets = alphabets(&candidates, options.letters.as_ref(), notes)?;
    let empty = |name: &DigitName| {
        (
            name.clone(),
            Digit {
                kind: HALF,
                strokes: BTreeMap::new(),
                marks: Marks::new(),
                placed: Marks::new(),
            },
        )
    };
    let mut sorted =
        Sorted { digits: alphabets.keys().map(empty).collect(), others: BTreeSet::new() };
    for (&electrode, cell) in labels {
        if let Some(placed) = placed(cell) {
            sorted.place(placed, electrode)?;
            continue;
        }
        let parts = label::parts(&cell.text);
        let roles: Vec<_> =
            parts.iter().filter_map(|part| roles(part, &alphabets, &candidates)).collect();
        if roles.is_empty() {
            sorted.others.insert(electrode);
        } else if roles.len() < parts.len() {
            return Err(format!(
                "{cell} is only partly of a digit; keep that part, and add the rest to the map by hand"
            ));
        }
        for (name, role) in roles.concat() {
            if parts.iter().all(|part| part.digit != name)
                && alphabets.keys().filter(|other| other.number == name.number).count() > 1
            {
                let family = name.family();
                notes.push(format!(
                    "{cell} is taken to be of digit {family}{}; if not, see --mark",
                    name.number
                ));
            }
            if let Some(first) =
                sorted.digits.get_mut(&name).and_then(|digit| digit.add(role, electrode))
            {
                return Err(format!("{cell} is a duplicate of {}", labels[&first]));
            }
        }
    }
    for (name, digit) in &mut sorted.digits {
        let Some(first) = candidates[name].values().min_by_key(|cell| cell.place) else { continue };
        digit.choose_kind(&format!("digit {}, which has {first},", name.number), notes)?;
    }
    let mut strokes =
        candidates.values().flatten().filter(|(letters, _)| !basic_strokes(letters).is_empty());
    match strokes.next() {
        Some((_, cell))
            if !options.allows_incomplete && !sorted.digits.values().any(Digit::is_whole) =>
        {
            Err(format!(
                "{cell} looks like a stroke, but no digit has all of A to G, so the table may be misread; if it is right, add --incomplete"
            ))
        }
        _ => Ok(sorted),
    }
}

impl Sorted {
    fn place(
        &mut self,
        Placed { label, after, mark }: &Placed,
        electrode: Electrode,
    ) -> Outcome<()> {
        let Some(wanted) = after else {
            self.others.insert(electrode);
            return Ok(());
        };
        let (_, digit) = self
            .digits
            .iter_mut()
            .find(|(name, _)| wanted.is(name))
            .ok_or(format!("--mark: there is no digit {wanted}"))?;
        let own =
            if label.contains("COL") || label.contains(':') { Mark::Colon } else { Mark::Point };
        digit.placed.entry(mark.unwrap_or(own)).or_default().push(electrode);
        Ok(())
    }
}

impl Digit {
    fn is_whole(&self) -> bool {
        self.strokes.len() >= 7
            && self.strokes.values().collect::<BTreeSet<_>>().len() >= FEWEST_ELECTRODES
    }

    /// Gives the electrode that has this role already, if there is one.
    fn add(&mut self, role: Role, electrode: Electrode) -> Option<Electrode> {
        match role {
            Role::Stroke(stroke) => self.strokes.insert(stroke, electrode),
            Role::Mark(mark) => {
                let dots = self.marks.entry(mark).or_default();
                dots.push(electrode);
                (dots.len() > mark.most_dots() || dots[1..].contains(&dots[0])).then(|| dots[0])
            }
        }
    }

    fn choose_kind(&mut self, name: &str, notes: &mut Notes) -> Outcome<()> {
        let fits = |kind: &Kind| self.strokes.keys().all(|stroke| kind.strokes().contains(stroke));
        let kind = KINDS
            .into_iter()
            .find(fits)
            .ok_or_else(|| format!("{name} has strokes that no one built-in font has"))?;
        self.kind = if kind.font.is_none() && self.strokes.len() < 2 { SEVEN } else { kind };
        let mut lacking = self.kind.strokes();
        lacking.retain(|stroke| !self.strokes.contains_key(stroke));
        if !lacking.is_empty() {
            notes.push(format!("{name} lacks the strokes {}", lacking.join(" ")));
        }
        Ok(())
    }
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
            let (alphabet, note) = letters::choose(letters, name, option)?;
            alphabets.insert(name.clone(), alphabet);
            note.inspect(|&note| notes.push(note.to_owned()));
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
    if let Some(mark) = part.mark() {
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
