//! Writes the lines inside one `field` of a `glass!`, using `again` where a digit repeats the one before it.

use std::collections::{BTreeMap, BTreeSet};

use crate::import::{
    digits::Digit,
    electrode::Electrode,
    kinds::{Kind, Mark},
    options::Side,
};

pub enum Line {
    Cell(Kind, String),
    Again { seg: i64, com: i64, times: u32 },
    Mark(Mark, Vec<Electrode>),
}

/// Gives the lines of a `field` in `glass!`, and counts in `users` how many cells and marks use each electrode.
pub fn lines(digits: &[&Digit], side: Side, users: &mut BTreeMap<Electrode, usize>) -> Vec<Line> {
    let mut lines = Vec::new();
    for (index, digit) in digits.iter().enumerate() {
        let shift = index.checked_sub(1).and_then(|before| shift(digits[before], digit));
        match (shift, lines.last_mut()) {
            (Some(shift), Some(Line::Again { seg, com, times })) if shift == (*seg, *com) => {
                *times += 1
            }
            (Some((seg, com)), _) => lines.push(Line::Again { seg, com, times: 1 }),
            (None, _) => lines.push(Line::Cell(digit.kind, by_stroke(digit))),
        }
        let owner = match side {
            Side::Right => Some(digit),
            Side::Left => digits.get(index + 1),
            Side::None => None,
        };
        let mut marks = digit.placed.clone();
        for (&mark, dots) in owner.into_iter().flat_map(|owner| &owner.marks) {
            marks.entry(mark).or_default().extend(dots);
        }
        lines.extend(marks.iter().map(|(&mark, dots)| Line::Mark(mark, dots.clone())));
        let strokes: BTreeSet<_> = digit.strokes.values().collect();
        for &electrode in strokes.into_iter().chain(marks.values().flatten()) {
            *users.entry(electrode).or_default() += 1;
        }
    }
    lines
}

/// The offset in SEGs and COMs from digit `before` to digit `next`, if every stroke has the same offset.
fn shift(before: &Digit, next: &Digit) -> Option<(i64, i64)> {
    let pairs = before.strokes.values().zip(next.strokes.values());
    let mut shifts = pairs.map(|(from, to)| (to.seg - from.seg, to.com - from.com));
    let first = shifts.next().filter(|&first| first != (0, 0))?;
    (before.strokes.keys().eq(next.strokes.keys()) && shifts.all(|shift| shift == first))
        .then_some(first)
}

fn by_stroke(digit: &Digit) -> String {
    let strokes = digit.kind.strokes();
    let entry = |stroke: &&str| {
        let Some(electrode) = digit.strokes.get(stroke) else { return Some("-".to_owned()) };
        match strokes.iter().find(|first| digit.strokes.get(*first) == Some(electrode)) {
            // A stroke that shares an earlier one's electrode is written as that one's name. A half digit omits it.
            Some(first) if first != stroke => digit.kind.font.map(|_| (*first).to_owned()),
            _ => Some(electrode.to_string()),
        }
    };
    strokes.iter().filter_map(entry).collect::<Vec<_>>().join(" ")
}
