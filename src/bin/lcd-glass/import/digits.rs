//! Sorts the labels into digits, marks between them, and the rest.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    electrode::{Electrode, Labels},
    grid::Cell,
    kinds::{KINDS, Kind, Mark, SEVEN},
    label::{self, DigitName, Part, Spelling, basic_strokes},
    letters::{self, Alphabet},
    notes::Notes,
    options::{Letters, Options, Placed},
    tables::table::FEWEST_ELECTRODES,
    vocabulary::FEWEST_STROKES,
};
use crate::Outcome;

pub type Marks = BTreeMap<Mark, Vec<Electrode>>;

#[derive(Default)]
pub struct Digit {
    pub kind: Kind,
    pub strokes: BTreeMap<&'static str, Electrode>,
    /// The points and colons numbered like this digit, such as P2 for digit 2. They may be left or right of it.
    pub marks: Marks,
    /// The points and colons that the user put after this digit with `--mark`.
    pub placed: Marks,
}

/// For each possible digit, such as the 1 of 1A and 1B, the letters that it has and the table cell of each.
type Candidates<'a> = BTreeMap<DigitName, BTreeMap<String, &'a Cell>>;

pub struct Sorted {
    pub digits: BTreeMap<DigitName, Digit>,
    pub others: BTreeSet<Electrode>,
}

/// On a glass with only one digit, the labels may be bare letters. This renames A to 1A, B to 1B, and so on.
pub fn number_a_lone_digit(labels: &mut Labels, notes: &mut Notes) {
    let has = |letter: &char| labels.values().any(|cell| cell.text == letter.to_string());
    if ('A'..='G').filter(has).count() == 7 && ('H'..='N').filter(has).count() < FEWEST_STROKES {
        notes.letters.push("the letters A to G are taken as the strokes of digit 1");
        for Cell { text, .. } in labels.values_mut() {
            if matches!(text.as_bytes(), [b'A'..=b'G'] | b"P" | b"DP" | b"DOT") {
                text.insert(0, '1');
            }
        }
    }
}

/// Finds an "icon" that is probably a misread stroke: one of several labels that differ only in a letter from A to G.
fn stroke_among_icons<'a>(mut icons: impl Iterator<Item = &'a Cell>) -> Option<&'a Cell> {
    let mut families = BTreeMap::<_, BTreeSet<_>>::new();
    icons.find(|cell| {
        cell.text.match_indices(|c| ('A'..='G').contains(&c)).any(|(index, letter)| {
            let letters =
                families.entry((&cell.text[..index], &cell.text[index + 1..])).or_default();
            letters.insert(letter) && letters.len() == FEWEST_ELECTRODES
        })
    })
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
    let digits = alphabets.keys().map(|name| (name.clone(), Digit::default())).collect();
    let mut sorted = Sorted { digits, others: BTreeSet::new() };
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
                notes.marks.push(format!(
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
    if let Some(cell) = stroke_among_icons(sorted.others.iter().map(|icon| &labels[icon])) {
        let doubt = format!(
            "{cell} and others look like strokes, but are read as icons; write a digit's strokes as 1A to 1G"
        );
        if sorted.digits.is_empty() && !options.allows_incomplete {
            return Err(format!("{doubt}, or add --incomplete if they are icons"));
        }
        notes.strokes.push(doubt);
    } else if sorted.digits.is_empty() {
        notes.strokes.push("no label is a stroke, such as 1A, so the map has only icons");
    }
    let stroke = candidates.values().flatten().find(|(it, _)| !basic_strokes(it).is_empty());
    let needs_a_digit = !options.allows_incomplete && !sorted.digits.values().any(Digit::is_whole);
    if let Some((_, cell)) = stroke.filter(|_| needs_a_digit) {
        return Err(format!(
            "{cell} looks like a stroke, but no digit has all of A to G, so the table may be misread; if it is right, add --incomplete"
        ));
    }
    Ok(sorted)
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

    /// Records that `electrode` is a stroke or a mark of this digit. If another electrode already is, returns that one.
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
            notes.strokes.push(format!("{name} lacks the strokes {}", lacking.join(" ")));
        }
        Ok(())
    }
}

/// Decides which groups of labels, such as 1A to 1G, are really a digit on the glass, and what each letter means.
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
            note.inspect(|&note| notes.letters.push(note));
        } else if let Some((_, cell)) =
            letters.iter().find(|(letters, _)| !basic_strokes(letters).is_empty())
        {
            notes.strokes.push(format!(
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

/// The strokes or the mark that a label such as 1A or P1 means, or `None` if it belongs to no digit.
fn roles(
    part: &Part,
    alphabets: &BTreeMap<DigitName, Alphabet>,
    candidates: &Candidates<'_>,
) -> Option<Vec<(DigitName, Role)>> {
    let role = |stroke| match stroke {
        "dp" => (part.digit.clone(), Role::Mark(Mark::Point)),
        _ => (part.digit.clone(), Role::Stroke(stroke)),
    };
    let alphabet = alphabets.get(&part.digit);
    if let Some(&stroke) = alphabet.and_then(|alphabet| alphabet.get(&part.letters)) {
        return Some(vec![role(stroke)]);
    }
    if let Some(mark) = part.mark() {
        // DP2 belongs to digit 2, even if its strokes are spelled 2A and not A2.
        let by_number = || alphabets.keys().find(|name| name.number == part.digit.number);
        let digit = alphabet.map(|_| &part.digit).or_else(by_number)?;
        return Some(vec![(digit.clone(), Role::Mark(mark))]);
    }
    // If the table also has A1 or C1, then AC1 is an icon's name, and not strokes A and C of digit 1.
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
