//! Random calls, and the program that makes them on a glass.

use std::ops::Range;

use crate::support::dice::Dice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Number,
    Text,
    Hex,
    Hide,
    Colon,
    Point,
    Sign,
    Marquee,
    LoopingMarquee,
    TextOrMarquee,
}

pub const KINDS: [Kind; 10] = {
    use Kind::*;
    [Number, Text, Hex, Hide, Colon, Point, Sign, Marquee, LoopingMarquee, TextOrMarquee]
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Alignment {
    Left,
    Center,
    Right,
}

/// Each kind of call uses only some of these fields.
#[derive(Debug)]
pub struct Call {
    pub kind: Kind,
    /// A point or a colon is switched after the first of these cells.
    pub cells: Range<usize>,
    pub alignment: Alignment,
    pub own_sign: bool,
    pub zero_padded: bool,
    pub exact: bool,
    pub on: bool,
    pub step: usize,
    /// What the cells must read. For `sign` it is only the sign.
    pub text: String,
}

impl Call {
    pub fn random(dice: &mut Dice, cell_count: usize) -> Self {
        let kind = if dice.one_in(3) { Kind::Number } else { dice.pick(&KINDS) };
        let is_mark = matches!(kind, Kind::Colon | Kind::Point);
        let start = if is_mark || dice.one_in(4) { dice.roll(0..cell_count) } else { 0 };
        let end = cell_count - if dice.one_in(3) { dice.roll(0..cell_count - start) } else { 0 };
        let scrolls = kind >= Kind::Marquee;
        let digits = dice.roll(1..end - start + if scrolls { 4 } else { 1 });
        let units = dice.roll(0..10usize.pow(digits as u32));
        let text = match kind {
            Kind::Hex => format!("{units:X}"),
            Kind::Sign => dice.pick(&["", "-", "+"]).to_owned(),
            Kind::Number => decimal(dice, units, digits, &["", "-"], &['.']),
            _ => decimal(dice, units, digits, &["", "", "", "-", "-", "+"], &['.', ':']),
        };
        Self {
            kind,
            cells: start..end,
            alignment: dice.pick(&[Alignment::Left, Alignment::Center, Alignment::Right]),
            own_sign: dice.one_in(3),
            zero_padded: dice.one_in(3),
            exact: dice.one_in(3),
            on: dice.one_in(2),
            step: dice.roll(0..16),
            text,
        }
    }

    /// The line that [`PROGRAM`] reads.
    pub fn line(&self) -> String {
        let Self { kind, cells, alignment, own_sign, zero_padded, exact, on, step, text } = self;
        let Range { start, end } = cells;
        format!(
            "{kind:?} {start} {end} {alignment:?} {own_sign} {zero_padded} {exact} {on} {step} {text}\n"
        )
    }
}

/// `units` with one of `signs`, and often with one of `marks` before some of its `digits`.
fn decimal(dice: &mut Dice, units: usize, digits: usize, signs: &[&str], marks: &[char]) -> String {
    let decimals = dice.roll(0..digits);
    let mut text = format!("{units:0width$}", width = decimals + 1);
    if decimals != 0 {
        text.insert(text.len() - decimals, dice.pick(marks));
    }
    format!("{}{text}", if units == 0 { "" } else { dice.pick(signs) })
}

/// Its `drive` makes each call of a file, and prints the result and the lit electrodes.
pub const PROGRAM: &str = r#"
use embedded_graphics::text::Alignment;
use lcd_glass::{*, glass::*};

#[derive(Clone, Copy)]
struct Call<'a> { words: &'a [&'a str] }
impl<'a> Call<'a> {
    fn number(self, word: usize) -> usize { self.words[word].parse().unwrap() }
    fn flag(self, word: usize) -> bool { self.words[word] == "true" }
    fn alignment(self) -> Alignment {
        match self.words[3] { "Left" => Alignment::Left, "Center" => Alignment::Center, _ => Alignment::Right }
    }
    fn fixed(self) -> (i32, u8) {
        let decimals = self.words[9].split_once('.').map_or(0, |(_, decimals)| decimals.len());
        (self.words[9].replace('.', "").parse().unwrap(), decimals as u8)
    }
}

type Sheet = Frame<Matrix<12, 8>>;

fn each_call(file: &str, make: &dyn Fn(&mut Sheet, Call) -> Result<bool, GlassError>) {
    let mut frame = Sheet::new();
    for line in std::fs::read_to_string(file).unwrap().lines() {
        let words: Vec<_> = line.split(' ').collect();
        let mut report = format!("{:?}|", make(&mut frame, Call { words: &words }));
        for (seg, word) in frame.seg_words().iter().enumerate() {
            (0..8).filter(|com| word >> com & 1 != 0).for_each(|com| report += &format!(" {seg}/{com}"));
        }
        println!("{report}");
    }
}

fn drive<P: Panel>(panel: P, whole: Field<P>, file: &str) {
    each_call(file, &|frame, call| {
        let (start, on, step, text) = (call.number(1), call.flag(7), call.number(8), call.words[9]);
        let (mut glass, field) = (frame.glass(panel), whole.cells(start..call.number(2)));
        let mut writer = glass.field(field).align(call.alignment());
        if call.flag(4) { writer = writer.own_sign() }
        if call.flag(5) { writer = writer.zero_padded() }
        if call.flag(6) { writer = writer.exact() }
        match call.words[0] {
            "Number" => writer.decimals(call.fixed().1).number(Fixed::new(call.fixed().0, call.fixed().1)),
            "Text" => writer.text(text),
            "Hex" => writer.hex(u32::from_str_radix(text, 16).unwrap()),
            "Hide" => glass.hide(field),
            "Colon" => glass.colon(whole, start, on),
            "Point" => glass.point(whole, start, on),
            "Sign" => glass.sign(field, match text { "-" => Sign::Minus, "+" => Sign::Plus, _ => Sign::Blank }),
            "Marquee" => return glass.marquee(field, text, step),
            "LoopingMarquee" => glass.looping_marquee(field, text, step),
            _ => glass.text_or_marquee(field, text, step),
        }?;
        Ok(true)
    });
}
"#;
