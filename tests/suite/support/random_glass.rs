//! Random maps, a plain reference for what they light, and a program that shows what they do light.

use std::collections::BTreeSet;

use super::dice::Dice;

pub type Electrode = (usize, usize);
pub type Lit = BTreeSet<Electrode>;

const DIGITS: [&str; 16] = [
    "abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg",
    "abcefg", "cdefg", "adef", "bcdeg", "adefg", "aefg",
];

#[derive(Clone)]
pub struct Cell {
    /// a to g. Tied strokes have the same electrode.
    pub strokes: [Option<Electrode>; 7],
    pub point: Option<Electrode>,
}

pub fn written((seg, com): Electrode) -> String {
    format!("{seg}/{com}")
}

/// Every electrode of a chip, in order or shuffled.
pub fn electrodes(dice: &mut Dice, segs: usize, coms: usize) -> Vec<Electrode> {
    let mut all: Vec<_> =
        (0..segs * coms).rev().map(|index| (index / coms, index % coms)).collect();
    if dice.one_in(2) {
        dice.shuffle(&mut all);
    }
    all
}

impl Cell {
    /// Takes eight electrodes from `free`, whether it uses them or not, so that cells often repeat.
    pub fn random(dice: &mut Dice, free: &mut Vec<Electrode>) -> Self {
        let mut strokes = [(); 7].map(|()| free.pop());
        let (stroke, other) = (dice.roll(1..7), dice.roll(0..7));
        match dice.roll(0..6) {
            0 => strokes[stroke] = None,
            1 => strokes[stroke] = strokes[other],
            _ => {}
        }
        Self { strokes, point: free.pop().filter(|_| dice.one_in(2)) }
    }

    pub fn line(&self) -> String {
        let entry = |(index, stroke): (usize, &Option<Electrode>)| match self
            .strokes
            .iter()
            .position(|first| first == stroke)
        {
            Some(first) if first < index && stroke.is_some() => {
                char::from(b'a' + first as u8).to_string()
            }
            _ => stroke.map_or("-".to_owned(), written),
        };
        let entries: Vec<_> =
            self.strokes.iter().enumerate().map(entry).chain(self.point.map(written)).collect();
        format!("seven [{}]", entries.join(" "))
    }

    pub fn all(&self) -> impl Iterator<Item = Electrode> {
        self.strokes.into_iter().chain([self.point]).flatten()
    }

    /// `None` if a stroke is absent, or is tied to one that must stay dark.
    pub fn lights(&self, character: char) -> Option<Lit> {
        let shape = character
            .to_digit(16)
            .map_or(if character == '-' { "g" } else { "" }, |digit| DIGITS[digit as usize]);
        let (wanted, dark): (Vec<_>, Vec<_>) =
            ('a'..).zip(self.strokes).partition(|(name, _)| shape.contains(*name));
        let lit: Lit = wanted.iter().map(|(_, electrode)| *electrode).collect::<Option<_>>()?;
        dark.iter()
            .all(|(_, electrode)| electrode.is_none_or(|electrode| !lit.contains(&electrode)))
            .then_some(lit)
    }
}

/// For a generated program: `report(result, &frame)` prints the result and the lit electrodes.
pub const PRELUDE: &str = r#"#![allow(unused)]
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*, text::Alignment};
use lcd_glass::{*, glass::*, vk1626::*, vk2c21::*, vkl144::*};
fn report(result: Result<(), GlassError>, frame: &dyn GetPixel<Color = BinaryColor>) {
    print!("{result:?}|");
    for (seg, com) in (0..48).flat_map(|seg| (0..16).map(move |com| (seg, com))) {
        if frame.pixel(Point::new(seg, com)) == Some(BinaryColor::On) {
            print!(" {seg}/{com}");
        }
    }
    println!();
}
"#;

pub fn parse_electrodes(list: &str) -> Lit {
    let parse = |at: &str| {
        at.split_once('/').map(|(seg, com)| (seg.parse().unwrap(), com.parse().unwrap())).unwrap()
    };
    list.split_whitespace().map(parse).collect()
}

pub fn reports(output: &str) -> impl Iterator<Item = (&str, Lit)> {
    output
        .lines()
        .map(|line| line.split_once('|').unwrap())
        .map(|(result, lit)| (result, parse_electrodes(lit)))
}
