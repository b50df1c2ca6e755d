//! An electrode is where one of the chip's SEGs crosses one of its COMs.

use std::{collections::BTreeMap, fmt};

use super::grid::Cell;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Electrode {
    pub seg: i64,
    pub com: i64,
}

impl fmt::Display for Electrode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.seg, self.com)
    }
}

pub type Labels = BTreeMap<Electrode, Cell>;
