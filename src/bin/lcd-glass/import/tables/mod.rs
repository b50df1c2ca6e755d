//! Finds the pin table in a file. Each way to cut the file into cells is read in each layout, and
//! audited; the reading that makes the most whole digits wins.

mod audit;
pub mod by_common;
pub mod by_pin;
mod list;
pub mod print;
pub mod table;

use std::cmp::Reverse;

use self::table::Table;
use super::{
    grid::{Cell, Grid},
    vocabulary::Vocabulary,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    ByPin,
    ByCommon,
    List,
}

/// What says which column a text is in, from the weakest evidence up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// It is near its heading, or as far from one end of its line.
    Guess,
    /// Each line has one word for each heading.
    Count,
    /// It is squarely under its heading.
    Position,
    Separators,
}

/// One way to cut a file into cells.
pub struct Cut {
    pub grid: Grid,
    pub evidence: Evidence,
    /// `None` is any layout, either way round.
    pub layout: Option<Layout>,
    pub fault: Option<String>,
}

impl Cut {
    pub fn separated(grid: Grid) -> Self {
        Self { grid, evidence: Evidence::Separators, layout: None, fault: None }
    }

    fn tables(&self, vocabulary: &Vocabulary) -> Vec<Table> {
        let read = |grid: &Grid, layout| match layout {
            Layout::ByPin => by_pin::read(grid),
            Layout::ByCommon => by_common::read(grid),
            Layout::List => list::read(grid, vocabulary),
        };
        let mut tables: Vec<_> = if let Some(layout) = self.layout {
            read(&self.grid, layout).into_iter().collect()
        } else {
            let grids = [&self.grid, &self.grid.transposed()];
            let layouts = [Layout::ByPin, Layout::ByCommon, Layout::List];
            layouts
                .iter()
                .flat_map(|&layout| grids.map(|grid| read(grid, layout)))
                .flatten()
                .collect()
        };
        for table in &mut tables {
            table.fault = self.fault.clone().or(table.fault.take());
            audit::audit(table, vocabulary);
        }
        tables
    }
}

/// The best reading, which may have a fault.
pub fn find(cuts: &[Cut], vocabulary: &Vocabulary) -> Option<Table> {
    let of_cut = |cut: &Cut| {
        cut.tables(vocabulary).into_iter().map(|table| (table, cut.evidence)).collect::<Vec<_>>()
    };
    let mut readings: Vec<_> = cuts.iter().flat_map(of_cut).collect();
    readings.sort_by_cached_key(|(table, evidence)| {
        let (whole, strokes) = table.wholeness();
        // Without a digit, a reading that has no fault may still have missed the table.
        let is_sound =
            table.fault.is_none() && (whole > 0 || strokes > 0 || !vocabulary.has_digits());
        let is_firm = *evidence >= Evidence::Position;
        Reverse((whole, is_sound, strokes, is_firm, table.labels.len(), *evidence))
    });
    let mut readings = readings.into_iter();
    let (mut best, evidence) = readings.next()?;
    let wholeness = best.wholeness();
    let is_rival = |(other, its): &(Table, Evidence)| {
        let is_as_good = evidence < Evidence::Position
            || (evidence, *its) == (Evidence::Position, Evidence::Count);
        is_as_good
            && other.fault.is_none()
            && other.wholeness() == wholeness
            && !other.agrees_with(&best)
    };
    if let Some((rival, _)) = readings.find(is_rival) {
        let differs = |one: &Table, other: &Table| {
            let is_elsewhere = |(key, cell): &(_, &Cell)| {
                other.labels.get(*key).is_none_or(|twin| twin.text != cell.text)
            };
            one.labels.iter().find(is_elsewhere).map(|(_, cell)| cell.to_string())
        };
        let cell = differs(&best, &rival).or(differs(&rival, &best)).unwrap_or_default();
        best.refuse(|| format!("the columns can be read in two ways, which differ on {cell}; align them, or give each a heading"));
    }
    Some(best)
}
