//! The command-line options, which supply what a pin table does not say, such as the wiring.

use std::fmt;

use clap::{Arg, ArgAction, ArgMatches, value_parser};
use encoding_rs::Encoding;

use super::{
    kinds::{KINDS, Mark},
    label::DigitName,
    names,
};
use crate::Outcome;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
    /// `--points none`: the table's points and colons are imported as icons, and not as marks between the digits.
    None,
}

/// How the glass's pins are wired to the chip's SEGs or COMs.
pub struct Wires {
    pub offset: Option<i64>,
    pub reversed: bool,
    pub list: Option<Vec<u32>>,
}

#[derive(Clone)]
pub enum Letters {
    St,
    /// Pairs of the maker's letter and our name for that stroke.
    Own(Vec<(String, &'static str)>),
}

/// A digit as the user names it in an option: "2", or "D2" if the table has both a digit D2 and a digit C2.
#[derive(Clone, PartialEq, Eq)]
pub struct Wanted {
    family: String,
    number: u32,
}

impl Wanted {
    pub fn is(&self, digit: &DigitName) -> bool {
        digit.number == self.number && (self.family.is_empty() || self.family == digit.family())
    }
}

impl fmt::Display for Wanted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.family, self.number)
    }
}

/// One `--row` option: each field's name, and its digits from the left.
pub type Row = Vec<(String, Vec<Wanted>)>;

/// One `--mark` option, which puts a label after a digit as a point or a colon.
#[derive(Clone)]
pub struct Placed {
    /// The label's text, in capitals.
    pub label: String,
    /// The digit after which `--mark` puts its point or colon. With `None`, the label becomes an icon.
    pub after: Option<Wanted>,
    pub mark: Option<Mark>,
}

pub struct Options {
    pub sheet: Option<String>,
    pub encoding: Option<&'static Encoding>,
    pub segs: Wires,
    pub coms: Wires,
    pub rows: Vec<Row>,
    pub letters: Option<Letters>,
    pub points: Option<Side>,
    pub marks: Vec<Placed>,
    pub allows_incomplete: bool,
}

pub fn options() -> impl Iterator<Item = Arg> {
    let option =
        |name: &'static str, value: &'static str| Arg::new(name).long(name).value_name(value);
    let offset = |name| {
        option(name, "N")
            .allow_negative_numbers(true)
            .value_parser(value_parser!(i64).range(-255..=255))
    };
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    [
        option("sheet", "NAME").help("The workbook's sheet"),
        option("encoding", "NAME").value_parser(encoding).help("The text's encoding, such as gbk, big5, shift_jis or latin1"),
        offset("seg-offset").help("Adds N to every SEG"),
        flag("reverse-segs").help("The highest segment pin is on the lowest SEG"),
        option("segs", "LIST").value_parser(numbers).conflicts_with_all(["seg-offset", "reverse-segs"])
            .help("The SEG of each segment pin, from the lowest, as in 2-5,13-10,18"),
        offset("com-offset").help("Adds N to every COM"),
        flag("reverse-coms").help("The highest common is on the lowest COM"),
        option("coms", "LIST").value_parser(numbers).conflicts_with_all(["com-offset", "reverse-coms"])
            .help("The COM of each common, from the lowest"),
        option("row", "FIELDS").action(ArgAction::Append).value_parser(row)
            .help("One row's fields and their digits, as in \"DATE=1-6 TIME=7-10\", or TOP=D1-4 for the digits of D1A to D4G; repeat it for each row"),
        option("letters", "LETTERS").value_parser(letters)
            .help("The maker's letters for strokes: st, or a list such as A=a,B=tr,C=b"),
        option("points", "SIDE").value_parser(["right", "left", "none"])
            .help("The side of digit 2 that P2 and COL2 are on; none makes them icons"),
        option("mark", "LABEL=DIGIT").action(ArgAction::Append).value_parser(placed)
            .help("Puts one label after a digit, as in COL1=2 or P1=D1; T5=2. makes a point, T5=2: a colon and P4=none an icon"),
        flag("incomplete").help("Allows a table in which no digit has all its strokes"),
    ]
    .into_iter()
    .map(|option| option.help_heading("Reading the table"))
}

impl Options {
    pub fn new(arguments: &ArgMatches) -> Self {
        let wires = |offset, reversed, list| Wires {
            offset: arguments.get_one(offset).copied(),
            reversed: arguments.get_flag(reversed),
            list: arguments.get_one(list).cloned(),
        };
        Self {
            sheet: arguments.get_one("sheet").cloned(),
            encoding: arguments.get_one("encoding").copied(),
            marks: arguments.get_many("mark").into_iter().flatten().cloned().collect(),
            allows_incomplete: arguments.get_flag("incomplete"),
            segs: wires("seg-offset", "reverse-segs", "segs"),
            coms: wires("com-offset", "reverse-coms", "coms"),
            rows: arguments.get_many("row").into_iter().flatten().cloned().collect(),
            letters: arguments.get_one("letters").cloned(),
            points: arguments.get_one::<String>("points").map(|side| match side.as_str() {
                "left" => Side::Left,
                "right" => Side::Right,
                _ => Side::None,
            }),
        }
    }
}

/// Parses a list of numbers and ranges, such as "2-5,13-10,18".
fn numbers(text: &str) -> Outcome<Vec<u32>> {
    let mut all = Vec::new();
    for item in text.split(',') {
        let (first, last) = item.split_once('-').unwrap_or((item, item));
        let [Ok(first @ 0..1_000), Ok(last @ 0..1_000)] =
            [first, last].map(|end| end.trim().parse::<u32>())
        else {
            return Err(format!("`{item}` is not a number below 1000, or a range such as 2-5"));
        };
        for step in 0..=first.abs_diff(last) {
            let number = if first < last { first + step } else { first - step };
            if all.contains(&number) {
                return Err(format!("{number} is listed twice"));
            }
            all.push(number);
        }
    }
    Ok(all)
}

/// Parses a list of digits, such as "1-4", "D1-4" or "D1-D4,C1".
fn digits(text: &str) -> Outcome<Vec<Wanted>> {
    let mut all = Vec::new();
    for item in text.to_ascii_uppercase().split(',') {
        let family =
            &item[..item.len() - item.trim_start_matches(|c: char| c.is_ascii_uppercase()).len()];
        for number in numbers(&item.replace(family, ""))? {
            all.push(Wanted { family: family.to_owned(), number });
        }
    }
    Ok(all)
}

fn encoding(name: &str) -> Outcome<&'static Encoding> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected a name such as gbk, big5, shift_jis or latin1".to_owned())
}

fn placed(text: &str) -> Outcome<Placed> {
    const USAGE: &str = "expected a label and the digit that it follows, such as COL1=2";
    let (label, place) = text.rsplit_once('=').ok_or(USAGE)?;
    let (place, mark) = [('.', Mark::Point), (':', Mark::Colon)]
        .into_iter()
        .find_map(|(sign, mark)| Some((place.strip_suffix(sign)?, Some(mark))))
        .unwrap_or((place, None));
    let after = match (place == "none").then(Vec::new).map_or_else(|| digits(place), Ok)?.as_slice()
    {
        [] => None,
        [digit] => Some(digit.clone()),
        _ => return Err(USAGE.to_owned()),
    };
    Ok(Placed { label: label.to_uppercase(), after, mark })
}

fn row(text: &str) -> Outcome<Row> {
    let field = |field: &str| {
        let (name, members) =
            field.split_once('=').ok_or("expected NAME=DIGITS, such as TIME=7-10")?;
        Ok((names::field(name)?, digits(members)?))
    };
    let row: Row = text.split_whitespace().map(field).collect::<Outcome<_>>()?;
    if row.is_empty() { Err("a row needs a field".to_owned()) } else { Ok(row) }
}

fn letters(text: &str) -> Outcome<Letters> {
    if text.eq_ignore_ascii_case("st") {
        return Ok(Letters::St);
    }
    let pair = |pair: &str| {
        let (theirs, ours) =
            pair.split_once('=').ok_or("expected st, or a list such as A=a,B=tr")?;
        let mut strokes = KINDS.iter().flat_map(|kind| kind.strokes()).chain(["dp"]);
        let ours = strokes
            .find(|stroke| stroke.eq_ignore_ascii_case(ours))
            .ok_or(format!("`{ours}` is no stroke of a built-in font"))?;
        Ok((theirs.to_uppercase(), ours))
    };
    text.split([',', ' '])
        .filter(|pair| !pair.is_empty())
        .map(pair)
        .collect::<Outcome<_>>()
        .map(Letters::Own)
}
