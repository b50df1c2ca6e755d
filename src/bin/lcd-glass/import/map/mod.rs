//! Lays digits out in rows and fields, and names the icons.

mod cells;
mod output;

use std::collections::{BTreeMap, BTreeSet};

use self::cells::Line;
use super::{
    digits::{self, Digit, Sorted},
    electrode::{Electrode, Labels},
    label::DigitName,
    names::{self, Names},
    notes::Notes,
    options::{Options, Side, Wanted},
};
use crate::Outcome;

const MOST_IN_FIELD: usize = 32;
const MOST_IN_PANEL: usize = 256;

struct Field {
    name: String,
    lines: Vec<Line>,
}

struct Icon {
    name: String,
    electrode: Electrode,
    /// The icon's label as the pin table spells it, escaped for use in a comment.
    label: String,
}

pub struct Map {
    rows: Vec<Vec<Field>>,
    icons: Vec<Icon>,
    shared: Vec<Electrode>,
}

type Rows = Vec<Vec<(String, Vec<DigitName>)>>;

impl Map {
    pub fn new(labels: &Labels, options: &Options, notes: &mut Notes) -> Outcome<Self> {
        let Sorted { digits, others } = digits::sort(labels, options, notes)?;
        let count = digits.len();
        if count > MOST_IN_PANEL {
            return Err(format!("a panel has at most {MOST_IN_PANEL} digits, not {count}"));
        }
        let marks = || digits.values().flat_map(|digit| digit.marks.values().flatten());
        if let (None, Some(mark)) = (options.points, marks().next()) {
            notes.marks.push(format!("points and colons, such as {}, are taken to follow their digits; if not, see --points and --mark", labels[mark]));
        }

        let (mut names, mut users) = (Names::new(), BTreeMap::<Electrode, usize>::new());
        let mut field = |(name, members): &(String, Vec<DigitName>)| {
            let members: Vec<_> = members.iter().map(|name| &digits[name]).collect();
            let lines = cells::lines(&members, options.points.unwrap_or(Side::Right), &mut users);
            Field { name: names.unique(name), lines }
        };
        let rows: Vec<Vec<Field>> = arrange(&digits, options, notes)?
            .iter()
            .map(|row| row.iter().map(&mut field).collect())
            .collect();

        for line in rows.iter().flatten().flat_map(|field| &field.lines) {
            if let Line::Mark(mark, dots) = line
                && let Some(extra) = dots.get(mark.most_dots())
            {
                return Err(format!(
                    "{} and {} are in the same gap; move one with --mark",
                    labels[&dots[0]], labels[extra]
                ));
            }
        }

        let unplaced: BTreeSet<_> =
            marks().filter(|mark| !users.contains_key(mark)).copied().collect();
        for mark in unplaced.iter().filter(|_| options.points != Some(Side::None)) {
            let cell = &labels[mark];
            notes
                .icons
                .push(format!("{cell} has no digit before it in its field, so it is an icon"));
        }
        let icons = icons(&(&others | &unplaced), labels, &mut names, notes)?;
        users.retain(|_, &mut count| count > 1);
        Ok(Self { rows, icons, shared: users.into_keys().collect() })
    }
}

fn arrange(
    digits: &BTreeMap<DigitName, Digit>,
    options: &Options,
    notes: &mut Notes,
) -> Outcome<Rows> {
    let (mut left, mut rows): (Vec<_>, Rows) = (digits.keys().cloned().collect(), Vec::new());
    let mut seen = BTreeSet::new();
    for fields in &options.rows {
        let mut row = Vec::new();
        for (name, numbers) in fields {
            if !seen.insert(name) || numbers.len() > MOST_IN_FIELD {
                return Err(format!(
                    "--row: {name} is named twice, or has more than {MOST_IN_FIELD} digits"
                ));
            }
            let mut take = |wanted: &Wanted| {
                let index = left.iter().position(|digit| wanted.is(digit));
                let digit = left.remove(index.ok_or(format!(
                    "--row: {name} wants digit {wanted}, which is missing or taken"
                ))?);
                if let Some(other) = left.iter().find(|other| wanted.is(other)) {
                    let (ours, theirs) = (digit.family(), other.family());
                    notes.fields.push(format!("--row: {name} takes digit {ours}{wanted}; for the other, write {theirs}{wanted}"));
                }
                Ok(digit)
            };
            row.push((name.clone(), numbers.iter().map(&mut take).collect::<Outcome<_>>()?));
        }
        rows.push(row);
    }
    let belong_together = |one: &DigitName, next: &DigitName| {
        let (kind, next_kind) = (digits[one].kind, digits[next].kind);
        one.spelling == next.spelling && (kind.font.is_none() || kind.keyword == next_kind.keyword)
    };
    for field in left.chunk_by(belong_together).flat_map(|run| run.chunks(MOST_IN_FIELD)) {
        let numbers: Vec<_> =
            field.iter().map(|digit| format!("{}{}", digit.family(), digit.number)).collect();
        notes.fields.push(format!(
            "digits {} are taken as one field, from the left; if not, see --row",
            numbers.join(" ")
        ));
        rows.push(vec![("DIGITS".to_owned(), field.to_vec())]);
    }
    Ok(rows)
}

fn icons(
    electrodes: &BTreeSet<Electrode>,
    labels: &Labels,
    names: &mut Names,
    notes: &mut Notes,
) -> Outcome<Vec<Icon>> {
    if let Some(extra) = electrodes.iter().nth(MOST_IN_PANEL) {
        return Err(format!(
            "{} is one icon more than the {MOST_IN_PANEL} that a panel can have",
            labels[extra]
        ));
    }
    let written: BTreeSet<_> =
        electrodes.iter().map(|electrode| &labels[electrode].written).collect();
    if written.iter().any(|label| *label == "+") && !written.iter().any(|label| *label == "MINUS") {
        notes.icons.push(
            "there is a `+`, but a `-` is read as an empty cell; write a minus sign as MINUS",
        );
    }
    let icon = |&electrode: &Electrode| {
        let cell = &labels[&electrode];
        let name = names::icon(&cell.text, electrode);
        // If both `m` and `M` are labels, `M` is named M and `m` is named SMALL_M.
        let is_small =
            written.iter().any(|other| other.to_uppercase() == cell.text && **other < cell.written);
        let name = if is_small { format!("SMALL_{name}") } else { name };
        Icon { name, electrode, label: cell.escaped() }
    };
    let mut icons: Vec<_> = electrodes.iter().map(icon).collect();
    icons.sort_by_cached_key(|icon| names::natural_order(&icon.name));
    let mut firsts = BTreeMap::new();
    for icon in &mut icons {
        let cell = &labels[&icon.electrode];
        icon.name = names.unique(&icon.name);
        let first = *firsts.entry(&cell.written).or_insert(cell);
        if first.place != cell.place {
            notes
                .icons
                .push(format!("{cell} is a duplicate of {first}, and is called {}", icon.name));
        }
    }
    Ok(icons)
}
