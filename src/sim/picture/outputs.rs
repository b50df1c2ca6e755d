//! The grid of lit and dark electrodes that a chip drives, before a map says what they mean.

use crate::glass::{Electrode, map::Run};

/// Which electrodes a chip lights at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outputs {
    /// A mask of the lit rows for each column, with row 0 in bit 0. It is `None` where the package
    /// has no pin.
    pub columns: Vec<Option<u64>>,
    pub rows: usize,
}

impl Outputs {
    pub fn of_segments(pins: u128, coms: usize, is_lit: impl Fn(usize, usize) -> bool) -> Self {
        let column =
            |seg| (0..coms).fold(0, |column, com| column | u64::from(is_lit(seg, com)) << com);
        let segs = 0..(128 - pins.leading_zeros()) as usize;
        Self {
            columns: segs.map(|seg| (pins >> seg & 1 != 0).then(|| column(seg))).collect(),
            rows: coms,
        }
    }

    /// Joins two chips' outputs. The columns of `second` start at x = `seam`.
    pub(super) fn beside(&self, second: &Self, seam: usize) -> Self {
        let mut columns = self.columns.clone();
        columns.resize(seam, None);
        columns.extend(&second.columns);
        Self { columns, rows: self.rows.max(second.rows) }
    }

    pub(super) fn lights(&self, electrode: Electrode) -> bool {
        self.is_lit(electrode.seg.into(), electrode.com.into())
    }

    /// Whether the chip drives this electrode at all.
    pub(super) fn has(&self, Electrode { seg, com }: Electrode) -> bool {
        usize::from(com) < self.rows && matches!(self.columns.get(usize::from(seg)), Some(Some(_)))
    }

    pub(super) fn has_all(&self, runs: &[Run]) -> bool {
        runs.iter().flat_map(|run| run.electrodes()).all(|electrode| self.has(electrode))
    }

    pub fn is_blank(&self) -> bool {
        self.columns.iter().flatten().all(|&column| column == 0)
    }

    pub(super) fn is_lit(&self, x: usize, y: usize) -> bool {
        y < self.rows
            && self.columns.get(x).copied().flatten().is_some_and(|column| column >> y & 1 != 0)
    }

    pub(super) fn lit(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.columns.len())
            .flat_map(|x| (0..self.rows).map(move |y| (x, y)))
            .filter(|&(x, y)| self.is_lit(x, y))
    }
}
