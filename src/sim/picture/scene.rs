//! A panel's fields, icons and levels, with which of their electrodes are lit. Pictures are drawn
//! from this.

use std::collections::BTreeSet;

use super::{outputs::Outputs, words};
use crate::glass::{
    Electrode,
    map::{self, Legend, Map, Run, Span},
};

#[derive(Clone, Debug)]
pub struct Scene {
    pub upside_down: bool,
    pub rows: Vec<Vec<Field>>,
    pub icons: Vec<Icon>,
    pub levels: Vec<Level>,
    /// Electrodes that are lit and that the map does not name.
    pub strays: Vec<Electrode>,
    /// The electrodes in the map that the chip has no pins for.
    pub lacking: Vec<Electrode>,
}

/// Which of a field's strokes, marks and signs are lit. In this file's types, `None` is one that
/// the glass does not have.
#[derive(Clone, Debug)]
pub struct Field {
    pub index: usize,
    /// `minus` is whether the horizontal bar of the field's separate sign is lit, and `plus` is
    /// whether its vertical bar is.
    pub minus: Option<bool>,
    pub plus: Option<bool>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// Each stroke's name in lower case, and whether it is lit, in the font's order. Absent strokes
    /// are left out.
    pub strokes: Vec<(String, bool)>,
    pub point: Option<bool>,
    /// Whether the colon's upper and lower dots are lit.
    pub colon: Option<[bool; 2]>,
}

#[derive(Clone, Debug)]
pub struct Icon {
    pub name: &'static str,
    pub electrodes: Vec<bool>,
    pub showing: bool,
    /// Some of the icon's electrodes are lit, but neither it nor one of its alternatives shows
    /// whole.
    pub partly_lit: bool,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub name: &'static str,
    pub outline: Vec<bool>,
    /// For each of the level's bars, whether each of its electrodes is lit.
    pub steps: Vec<Vec<bool>>,
}

pub fn electrodes(runs: &[Run]) -> impl Iterator<Item = Electrode> {
    runs.iter().flat_map(|run| run.electrodes())
}

/// Whether each of the electrodes is lit.
pub fn states(runs: &[Run], outputs: &Outputs) -> Vec<bool> {
    electrodes(runs).map(|electrode| outputs.lights(electrode)).collect()
}

/// The lit electrodes that the map does not name.
pub fn strays(map: &Map, outputs: &Outputs) -> Vec<Electrode> {
    let lit = outputs.lit().map(|(x, y)| Electrode::new(x as u8, y as u8));
    lit.filter(|&lit| !Run::any_has(map.runs, lit)).collect()
}

/// The electrodes in `map` that the chip has no pins for, in rising order.
pub fn lacking(map: &Map, outputs: &Outputs) -> Vec<Electrode> {
    let lacking: BTreeSet<_> = electrodes(map.runs).filter(|&at| !outputs.has(at)).collect();
    lacking.into_iter().collect()
}

/// Picks the entries of `states` whose bits are set in `mask`.
fn chosen(states: &[bool], mask: u8) -> Vec<bool> {
    states.iter().zip(0..).filter(|(_, bit)| mask >> bit & 1 != 0).map(|(&lit, _)| lit).collect()
}

impl Cell {
    /// Names the lit parts of a cell. `states` says whether each of its electrodes is lit.
    pub fn new(cell: &map::Cell, states: &[bool], map: &Map, legend: &Legend) -> Self {
        let (kind, gap) = (usize::from(cell.kind), &states[cell.stroke_bits.into()..]);
        let names = legend.strokes[kind]
            .split(|character: char| character.is_whitespace() || character == ',');
        let strokes = names.filter(|name| !name.is_empty()).zip(map.letterings[kind].bits);
        let dots = chosen(gap, cell.colon);
        Self {
            strokes: strokes
                .filter_map(|(name, &bit)| {
                    Some((name.to_lowercase(), *states.get(usize::from(bit))?))
                })
                .collect(),
            point: chosen(gap, cell.point).pop(),
            colon: dots.first().zip(dots.last()).map(|(&upper, &lower)| [upper, lower]),
        }
    }
}

impl Icon {
    pub fn new(icon: &map::IconMap, name: &'static str, map: &Map, outputs: &Outputs) -> Self {
        let states_of = |span: Span| states(span.of(map.runs), outputs);
        let showing = |icon: &map::IconMap| {
            icon.is_showing(|span| states_of(span).iter().filter(|&&lit| lit).count())
        };
        let electrodes = states_of(icon.electrodes);
        let partly_lit =
            electrodes.contains(&true) && !icon.alternatives.of(map.icons).iter().any(showing);
        Self { name, electrodes, showing: showing(icon), partly_lit }
    }
}

impl Scene {
    pub fn new(map: &Map, legend: &Legend, outputs: &Outputs, lacking: Vec<Electrode>) -> Self {
        let states = |runs: &[Run]| states(runs, outputs);
        let states_of = |span: Span| states(span.of(map.runs));

        let field = |index: usize| {
            let map::FieldMap { cells, sign } = map.fields[index];
            let all_lit =
                |mask: u8| (mask != 0).then(|| !chosen(&states(sign.runs), mask).contains(&false));
            let plus = all_lit(sign.plus);
            Field {
                index,
                minus: plus.filter(|&lit| lit).or(all_lit(sign.minus)).or(plus),
                plus,
                cells: cells
                    .iter()
                    .map(|cell| Cell::new(cell, &states(cell.runs), map, legend))
                    .collect(),
            }
        };
        let row = |row: &Span| {
            let field_at =
                |cell| map.field_starts.iter().position(|&start| u16::from(start) == cell);
            (row.start..row.end).filter_map(field_at).map(field).collect()
        };
        let icon =
            |(icon, &name): (&map::IconMap, &&'static str)| Icon::new(icon, name, map, outputs);
        let level = |(level, &name): (&map::LevelMap, &&'static str)| {
            let mut parts = level.parts(map.step_ends).map(states_of);
            Level { name, outline: parts.next().unwrap_or_default(), steps: parts.collect() }
        };
        Self {
            upside_down: legend.upside_down,
            rows: map.rows.iter().map(row).collect(),
            icons: map.icons.iter().zip(legend.icons).map(icon).collect(),
            levels: map.levels.iter().zip(legend.levels).map(level).collect(),
            strays: strays(map, outputs),
            lacking,
        }
    }

    /// Lines of warning about a map that does not match the chip: electrodes that are lit but not
    /// in the map, and electrodes in the map that the chip has no pins for.
    pub fn notices(&self) -> impl Iterator<Item = String> {
        const MOST_NAMED: usize = 4;
        let lists = [("Not in the map", &self.strays), ("Not in this picture", &self.lacking)];
        lists.into_iter().filter_map(|(heading, electrodes)| {
            let more = match electrodes.len() {
                0 => return None,
                1..=MOST_NAMED => String::new(),
                count => format!(" and {} more", count - MOST_NAMED),
            };
            let named = words::listed(electrodes.iter().copied().take(MOST_NAMED));
            Some(format!("{heading}: {named}{more}"))
        })
    }
}
