//! What the docs promise of each call and of each error.

use super::{
    calls::{Alignment, Call, Kind},
    panel::{Field, Place, Reading},
};
use crate::support::random_glass::Lit;

/// The error is the promise that was broken.
type Verdict = Result<(), &'static str>;

fn check(holds: bool, promise: &'static str) -> Verdict {
    holds.then_some(()).ok_or(promise)
}

const BLANK: Place = Place { character: ' ', marks: "" };

/// A text's characters, each with the mark that follows it.
fn places(text: &str) -> Vec<Place> {
    let mut places: Vec<Place> = Vec::new();
    for character in text.chars() {
        match character {
            '.' => places.last_mut().unwrap().marks = ".",
            ':' => places.last_mut().unwrap().marks = ":",
            _ => places.push(Place { character, marks: "" }),
        }
    }
    places
}

/// A reading's sign, and its digits without the blanks around them and without leading zeros.
fn sign_and_digits(reading: &str) -> (&str, &str) {
    let reading = reading.trim();
    let (sign, rest) = reading.split_at(reading.starts_with(['-', '+']).into());
    let digits = rest.trim_start().trim_start_matches('0');
    (sign, if digits.is_empty() && !rest.is_empty() { "0" } else { digits })
}

/// One call, with the lit electrodes before and after it.
pub struct Step<'a> {
    pub field: &'a Field,
    pub call: &'a Call,
    pub result: &'a str,
    pub before: &'a Lit,
    pub after: &'a Lit,
}

impl Step<'_> {
    pub fn judge(&self) -> Verdict {
        let error = self
            .result
            .strip_prefix("Err(")
            .map(|rest| rest.split(['(', ' ', ')']).next().unwrap());
        let covered = self.field.covered(&self.call.cells);
        if !matches!(self.call.kind, Kind::Colon | Kind::Point) {
            let is_kept = self.before - &covered == self.after - &covered;
            check(is_kept, "a call leaves the electrodes that it does not cover")?;
        }
        match (self.call.kind, error) {
            (Kind::Number | Kind::Text | Kind::Hex, None) => {
                self.reads_as_asked().and(self.is_in_place())
            }
            (Kind::Hide, None) => {
                check(self.after.is_disjoint(&covered), "`hide` darkens the cells")
            }
            (Kind::Colon, None) => self.switched(':'),
            (Kind::Point, None) => self.switched('.'),
            (Kind::Sign, None) => self.signed(),
            (Kind::TextOrMarquee, None) => self.reads_as_asked().or(self.scrolled()),
            (Kind::Marquee | Kind::LoopingMarquee, None) => self.scrolled(),

            (Kind::Text, Some("TooLong" | "Unshowable"))
            | (Kind::Colon | Kind::Point, Some("Unshowable" | "SharedElectrode"))
            | (Kind::Sign, Some("NoPlaceForSign" | "SharedElectrode")) => {
                check(self.before == self.after, "this error changes nothing")
            }
            (Kind::Number | Kind::Hex, Some(_)) | (_, Some("SharedElectrode")) => {
                let cells = &self.field.cells[self.call.cells.clone()];
                let dashes: Lit =
                    cells.iter().filter_map(|cell| cell.lights('-')).flatten().collect();
                check(self.after & &covered == dashes, "this error leaves dashes")
            }
            (Kind::Marquee | Kind::LoopingMarquee | Kind::TextOrMarquee, Some("Unshowable")) => {
                self.scrolled_with_stand_ins()
            }
            (_, Some(_)) => Err("the call's docs do not name this error"),
        }
    }

    fn shown(&self) -> Reading {
        self.field.read(self.after).of_cells(&self.call.cells)
    }

    /// Whether the cell at `index`, counted in the call's cells, can show `place`.
    fn can_show(&self, index: usize, place: Place) -> bool {
        self.field.cells[self.call.cells.start + index].lights(place.character).is_some()
            && self.has_marks(index, place.marks)
    }

    fn has_marks(&self, index: usize, marks: &str) -> bool {
        let index = self.call.cells.start + index;
        marks.chars().all(|mark| {
            self.field.covers_gap(&self.call.cells, index)
                && !self.field.cells[index].mark(mark).is_empty()
        })
    }

    fn reads_as_asked(&self) -> Verdict {
        let is_right = sign_and_digits(&self.shown().text()) == sign_and_digits(&self.call.text);
        check(is_right, "the cells read what was asked")
    }

    /// No place that can show the content is nearer to its alignment than the one that it has.
    fn is_in_place(&self) -> Verdict {
        let (call, shown, mut content) = (self.call, self.shown(), places(&self.call.text));
        let is_signed = call.text.starts_with(['-', '+']);
        if is_signed && call.kind == Kind::Text && self.field.cells_under_minus() != 0 {
            // This sign looks the same in its cell and on the field's own minus.
            return Ok(());
        }
        // Text is aligned with a sign that has a cell, and a number by its digits alone.
        let is_aligned_without_sign = call.kind == Kind::Number || !shown.own_sign.is_empty();
        let sign = (is_signed && is_aligned_without_sign).then(|| content.remove(0));
        let end = shown.places.iter().rposition(|&place| place != BLANK).unwrap() + 1;
        let (start, spare) = (end - content.len(), shown.places.len() - content.len());
        let aligned = match call.alignment {
            Alignment::Left => 0,
            Alignment::Center => spare / 2,
            Alignment::Right => spare,
        };
        check(!call.exact || start == aligned, "exact content stands at its alignment")?;

        let fits = |start: usize| {
            let has_room_for_sign = call.kind == Kind::Text
                || sign.is_none_or(|sign| start != 0 && self.can_show(start - 1, sign));
            has_room_for_sign
                && (start..).zip(&content).all(|(at, &place)| self.can_show(at, place))
        };
        // A centred number does not go left of the nearest place that has its point.
        let may_go_there = |other: usize| {
            call.kind != Kind::Number || call.alignment != Alignment::Center || other >= aligned
        };
        let is_nearer = |other: &usize| other.abs_diff(aligned) < start.abs_diff(aligned);
        let mut nearer = (0..=spare).filter(is_nearer);
        check(
            !nearer.any(|other| may_go_there(other) && fits(other)),
            "content takes the nearest place",
        )
    }

    fn switched(&self, mark: char) -> Verdict {
        let (before, after) = (self.field.read(self.before), self.field.read(self.after));
        let (named, on) = (self.call.cells.start, self.call.on);
        check(after.places[named].marks.contains(mark) == on, "the named mark is switched")?;
        check(before.own_sign == after.own_sign, "a mark leaves the sign")?;
        let electrodes = self.field.cells[named].mark(mark);
        for ((cell, before), after) in self.field.cells.iter().zip(before.places).zip(after.places)
        {
            check(before.character == after.character, "a mark leaves the digits")?;
            let is_wired_to_it = !cell.mark(mark).is_disjoint(&electrodes);
            let other_mark = |place: Place| place.marks.replace(mark, "");
            let is_kept = if !is_wired_to_it {
                before == after
            } else if on && cell.has_point_in_colon() {
                after.marks.chars().eq([mark])
            } else {
                // One dot of a colon is junk, beside which a point cannot be read.
                before.marks == "?" || after.marks == "?" || other_mark(before) == other_mark(after)
            };
            check(is_kept, "a mark leaves the other marks")?;
        }
        Ok(())
    }

    fn signed(&self) -> Verdict {
        let (before, after) = (self.field.read(self.before), self.field.read(self.after));
        let is_kept = self.call.cells.start == 0 || before.own_sign == after.own_sign;
        check(is_kept, "later cells do not own the field's sign")?;
        for (before, after) in before.places.iter().zip(&after.places) {
            let erased = Place { character: ' ', ..*before };
            let is_kept = after == before || "-+".contains(before.character) && *after == erased;
            check(is_kept, "a sign leaves the digits and the marks")?;
        }
        let [before, after] = [before, after].map(|whole| whole.of_cells(&self.call.cells).text());
        let digits = sign_and_digits(&before).1;
        let is_number = digits.starts_with(|first: char| first.is_ascii_digit());
        let is_right = sign_and_digits(&after) == (&self.call.text, digits);
        check(!is_number || is_right, "a number keeps its digits, and has the sign that was asked")
    }

    /// What each cell is to show at this step, and whether any of the text is left.
    fn window(&self) -> (Vec<Place>, bool) {
        let cells = &self.field.cells[self.call.cells.clone()];
        let is_passed_by = |index: usize| cells[index].is_half() && cells.len() > 1;
        let width = (0..cells.len()).filter(|&index| !is_passed_by(index)).count();
        let mut tape = vec![BLANK; width - 1];
        let text = places(&self.call.text);
        for _ in 0..if self.call.kind == Kind::Marquee { 1 } else { 20 } {
            tape.extend(text.iter().chain([&BLANK]));
        }
        let (mut tape, mut carried) = (tape.into_iter().skip(self.call.step), "");
        let place = |index: usize| {
            if is_passed_by(index) {
                return BLANK;
            } else if let Some(mark) = std::mem::take(&mut carried).chars().next() {
                let lookalike = if mark == '.' { '_' } else { '=' };
                let character = if cells[index].lights(mark).is_some() { mark } else { lookalike };
                return Place { character, marks: "" };
            }
            let mut place = tape.next().unwrap_or(BLANK);
            if !self.has_marks(index, place.marks) {
                carried = std::mem::take(&mut place.marks);
            }
            place
        };
        ((0..cells.len()).map(place).collect(), self.call.step < width - 1 + text.len())
    }

    fn scrolled(&self) -> Verdict {
        let (places, goes_on) = self.window();
        check(self.shown() == Reading { own_sign: "", places }, "a marquee shows this step")?;
        let is_told = self.call.kind != Kind::Marquee || self.result == format!("Ok({goes_on})");
        check(is_told, "a marquee says when its text has left")
    }

    fn scrolled_with_stand_ins(&self) -> Verdict {
        let (shown, (window, _)) = (self.shown(), self.window());
        let is_justified = (0..).zip(&window).any(|(index, &place)| !self.can_show(index, place));
        check(is_justified, "a marquee fails only where a cell lacks its character")?;
        let is_harmless = |(shown, wanted): (&Place, &Place)| {
            shown.character == wanted.character || !shown.character.is_ascii_digit()
        };
        let is_drawn =
            shown.own_sign.is_empty() && shown.places.iter().zip(&window).all(is_harmless);
        check(is_drawn, "a failed step is drawn, and no stand-in is a digit")
    }
}
