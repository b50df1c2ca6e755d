//! Finds the pin table in a file. Every way of splitting the file into cells is read in every layout, and checked
//! against the file's text. The attempt that finds the greatest number of complete LCD digits wins.

mod audit;
pub mod by_common;
mod by_electrode;
pub mod by_pin;
mod list;
mod lost_rows;
pub mod print;
pub mod table;

use std::cmp::Reverse;

use self::table::Table;
use super::{grid::Grid, vocabulary::Vocabulary};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    ByPin,
    ByCommon,
    List,
    ByElectrode,
}

/// How the columns of a text were told apart, from the least reliable way to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Evidence {
    /// The words were matched to the headings by a guess: by being roughly below them, or by counting from one end.
    Guess,
    /// The words were matched to the headings in order, since every row of the table has one word for each heading.
    Count,
    /// The words were matched to the headings by position, since each is aligned under one.
    Position,
    /// The columns were split at tabs. The lines have different counts of tabs, so those may be only for alignment.
    Tabs,
    Separators,
}

/// One way of splitting a file into cells, such as at commas or at spaces.
pub struct Cut {
    pub grid: Grid,
    pub evidence: Evidence,
    /// The only table layout to try on this grid. With `None`, every layout is tried on the grid and on its transpose.
    pub layout: Option<Layout>,
    pub fault: Option<String>,
}

impl Cut {
    pub fn new(layout: Layout, evidence: Evidence) -> Self {
        Self { grid: Grid::default(), evidence, layout: Some(layout), fault: None }
    }

    pub fn separated(grid: Grid) -> Self {
        Self { grid, evidence: Evidence::Separators, layout: None, fault: None }
    }

    fn tables(&self, vocabulary: &Vocabulary) -> Vec<Table> {
        let read = |grid: &Grid, layout| match layout {
            Layout::ByPin => by_pin::read(grid),
            Layout::ByCommon => by_common::read(grid),
            Layout::List => list::read(grid, vocabulary),
            Layout::ByElectrode => by_electrode::read(grid, vocabulary),
        };
        let mut tables = Vec::from_iter(self.layout.and_then(|layout| read(&self.grid, layout)));
        if self.layout.is_none() {
            let grids = [&self.grid, &self.grid.transposed()];
            for layout in [Layout::ByPin, Layout::ByCommon, Layout::ByElectrode, Layout::List] {
                tables.extend(grids.into_iter().filter_map(|grid| read(grid, layout)));
            }
        }
        for table in &mut tables {
            table.fault = self.fault.clone().or(table.fault.take());
            audit::audit(table, vocabulary);
        }
        tables
    }
}

/// Tries every way of reading the file, and gives the best table. If its `fault` is set, the import is refused.
pub fn find(cuts: &[Cut], vocabulary: &Vocabulary) -> Option<Table> {
    let of_cut = |cut: &Cut| {
        cut.tables(vocabulary).into_iter().map(|table| (table, cut.evidence)).collect::<Vec<_>>()
    };
    let mut readings: Vec<_> = cuts.iter().flat_map(of_cut).collect();
    readings.sort_by_cached_key(|(table, evidence)| {
        let (whole, strokes) = table.wholeness();
        // If the file has stroke labels such as 1A, and this way of reading it found none, it has missed the table.
        let is_sound =
            table.fault.is_none() && (whole > 0 || strokes > 0 || !vocabulary.has_digits());
        let firmness = (*evidence == Evidence::Separators, *evidence >= Evidence::Position);
        Reverse((whole, is_sound, strokes, firmness, table.labels.len(), *evidence))
    });
    let mut readings = readings.into_iter();
    let (mut best, evidence) = readings.next()?;
    let wholeness = best.wholeness();
    let is_rival = |(other, its): &(Table, Evidence)| {
        let is_as_good = evidence < Evidence::Position
            || evidence == Evidence::Position && [Evidence::Count, Evidence::Tabs].contains(its);
        let is_credible = other.fault.is_none() || *its == Evidence::Position;
        is_as_good && is_credible && other.wholeness() == wholeness
    };
    if let Some(cell) = readings.filter(is_rival).find_map(|(rival, _)| best.difference(&rival)) {
        best.refuse(|| format!("the columns can be read in two ways, which differ on {cell}; align them, or give each a heading"));
    }
    Some(best)
}
