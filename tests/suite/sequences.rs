//! After any calls, one that returns `Ok` leaves its cells reading what was asked. The maps are
//! random, with absent, tied and shared electrodes, and the reader knows only their tables.

use std::{fmt::Write, ops::Range};

use crate::support::{
    dice::Dice,
    project::Project,
    random_glass::{Cell, Electrode, Lit, PRELUDE, electrodes, reports, written},
};

struct Field {
    cells: Vec<Cell>,
    colons: Vec<Option<Electrode>>,
    minus: Option<Electrode>,
}

impl Field {
    fn random(dice: &mut Dice, free: &mut Vec<Electrode>) -> Self {
        let cells: Vec<_> = (0..dice.roll(2..6)).map(|_| Cell::random(dice, free)).collect();
        let colons = cells.iter().map(|_| free.pop().filter(|_| dice.one_in(2))).collect();
        let mut field = Self { cells, colons, minus: free.pop().filter(|_| !dice.one_in(3)) };
        for _ in 0..dice.roll(0..3) {
            let [one, other] = [(); 2].map(|()| dice.roll(0..field.cells.len()));
            let stroke = field.cells[other].strokes[dice.roll(0..7)];
            match dice.roll(0..7) {
                0 => field.minus = field.cells[0].strokes[6],
                1 => field.minus = stroke,
                2 => field.cells[one].point = field.cells[other].point,
                3 => field.colons[one] = field.colons[other],
                4 => field.colons[one] = stroke,
                5 => field.minus = field.cells[other].point,
                _ => field.cells[one].strokes[dice.roll(1..7)] = stroke,
            }
        }
        // One electrode that is a gap's point and its colon would be one mark with two names.
        for (cell, colon) in field.cells.iter().zip(&mut field.colons) {
            colon.take_if(|colon| cell.point == Some(*colon));
        }
        field
    }

    fn map(&self) -> String {
        let line =
            |keyword, at: Option<Electrode>| at.map(|at| format!("{keyword} [{}]", written(at)));
        let cells = self.cells.iter().zip(&self.colons);
        let cells = cells.flat_map(|(cell, &colon)| [Some(cell.line()), line("colon", colon)]);
        let lines: Vec<_> =
            [line("minus", self.minus)].into_iter().chain(cells).flatten().collect();
        let all =
            self.cells.iter().flat_map(Cell::all).chain(self.colons.iter().flatten().copied());
        let shared: Vec<_> = all.map(written).collect();
        format!("row {{ field F {{ {} }} }} shared [{}]", lines.join(" "), shared.join(" "))
    }

    fn read(&self, cells: Range<usize>, lit: &Lit) -> String {
        let is_lit = |at: Option<Electrode>| at.is_some_and(|at| lit.contains(&at));
        // A minus that is the first dash of the field is read with its cell.
        let first_dash = self.cells.iter().find_map(|cell| cell.lights('-'));
        let minus = self.minus.filter(|&minus| first_dash != Some([minus].into()));
        let mut text = String::from(if cells.start == 0 && is_lit(minus) { "-" } else { "" });
        for index in cells.clone() {
            let cell = &self.cells[index];
            let own: Lit = cell.strokes.into_iter().filter(|&at| is_lit(at)).flatten().collect();
            let is_shown = |character: &char| cell.lights(*character).as_ref() == Some(&own);
            text.push("0123456789ABCDEF- ".chars().find(is_shown).unwrap_or('?'));
            if cells.len() == self.cells.len() || index + 1 < cells.end {
                text.extend(is_lit(cell.point).then_some('.'));
                text.extend(is_lit(self.colons[index]).then_some(':'));
            }
        }
        text
    }
}

/// Without the blanks around it and after its sign, and without leading zeros.
fn bare(reading: &str) -> String {
    let (sign, rest) =
        reading.trim().strip_prefix('-').map_or(("", reading.trim()), |rest| ("-", rest));
    let digits = rest.trim_start().trim_start_matches('0');
    format!("{sign}{}", if digits.is_empty() && !rest.is_empty() { "0" } else { digits })
}

/// The kind and the options are `DRIVE`'s. Also gives what the cells must then read.
fn random_call(dice: &mut Dice, cells: usize) -> (String, Option<String>) {
    let (kind, options, digits) = (dice.roll(0..10), dice.roll(0..32), dice.roll(1..cells + 1));
    let (units, decimals) = (dice.roll(0..10usize.pow(digits as u32)), dice.roll(0..digits));
    let sign = if units != 0 && dice.one_in(2) { "-" } else { "" };
    let mut text = format!("{units:0width$}", width = decimals + 1);
    if decimals != 0 {
        text.insert(text.len() - decimals, if kind >= 3 && dice.one_in(2) { ':' } else { '.' });
    }
    let text = format!("{sign}{text}");
    let reading = match kind {
        0..=4 => Some(text.clone()),
        5 => Some(format!("{units:X}")),
        6 => Some(String::new()),
        _ => None,
    };
    (format!("{kind}, {options}, {sign}{units}, {decimals}, {text:?}"), reading)
}

const DRIVE: &str = r#"
fn drive<P: Panel>(panel: P, whole: Field<P>, calls: &[(std::ops::Range<usize>, u8, usize, i32, u8, &str)]) {
    let mut lcd = Lcd::new((), Vk1626);
    for (cells, kind, options, units, decimals, text) in calls.iter().cloned() {
        let (mut glass, field) = (lcd.glass(panel), whole.cells(cells.clone()));
        let result = match kind {
            0..=5 => {
                let alignments = [Alignment::Left, Alignment::Center, Alignment::Right, Alignment::Right];
                let mut writer = glass.field(field).align(alignments[options % 4]);
                writer = if options & 4 != 0 { writer.own_sign() } else { writer };
                writer = if options & 8 != 0 { writer.zero_padded() } else { writer };
                writer = if options & 16 != 0 { writer.exact() } else { writer };
                match kind {
                    0..=2 => writer.decimals(decimals).number(Fixed::new(units, decimals)),
                    3 | 4 => writer.text(text),
                    _ => writer.hex(units.unsigned_abs()),
                }
            }
            6 => glass.hide(field),
            7 => glass.colon(whole, cells.start, true).and(glass.point(whole, cells.start, true)),
            8 => glass.sign(whole, Sign::Minus),
            _ => glass.marquee(field, text, options).map(drop),
        };
        report(result, lcd.frame());
    }
}
fn main() {
"#;

#[test]
#[ignore = "calls the compiler"]
fn a_call_that_succeeds_reads_as_what_was_asked() {
    let (mut dice, mut source, mut panels) = (Dice::new(), PRELUDE.to_owned() + DRIVE, Vec::new());
    for _ in 0..30 {
        let mut free = electrodes(&mut dice, 12, 8);
        let field = Field::random(&mut dice, &mut free);
        writeln!(source, "{{ glass! {{ struct G; {} }} drive(G, G::F, &[", field.map()).unwrap();
        let mut calls = Vec::new();
        for _ in 0..300 {
            let start = if dice.one_in(4) { dice.roll(0..field.cells.len()) } else { 0 };
            let end = field.cells.len()
                - if dice.one_in(3) { dice.roll(0..field.cells.len() - start) } else { 0 };
            let (call, reading) = random_call(&mut dice, end - start);
            write!(source, "({start}..{end}, {call}),").unwrap();
            calls.push((start..end, call, reading));
        }
        source += "]); }\n";
        panels.push((field, calls));
    }

    let output = Project::new("sequences").run(&(source + "}"));
    let (mut reports, mut read) = (reports(&output), 0);
    for (field, calls) in &panels {
        for ((cells, call, asked), (result, lit)) in calls.iter().zip(reports.by_ref()) {
            if let (Some(asked), "Ok(())") = (asked, result) {
                let shown = field.read(cells.clone(), &lit);
                assert_eq!(bare(&shown), bare(asked), "{call} to {cells:?} of {}", field.map());
                read += 1;
            }
        }
    }
    assert!(read > 2_000 && output.matches("SharedElectrode").count() > 100, "{read}");
}
