//! Pictures of a virtual chip's outputs: plain for snapshots, pretty for people, and text.

mod canvas;
#[cfg(feature = "cli")]
pub mod described;
mod layout;
mod lettering;
mod levels;
mod plain;
mod pretty;
mod scene;
mod strokes;
mod text;

use std::{io, path::Path};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
};
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};

pub use layout::{Layout, LevelShape};

use self::{layout::Placements, scene::Scene};
use crate::glass::Panel;

/// Which electrodes a chip lights at one moment.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Outputs {
    /// Row 0 in bit 0. `None` where the package has no pin.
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

    pub fn is_blank(&self) -> bool {
        self.columns.iter().flatten().all(|&column| column == 0)
    }

    fn is_lit(&self, x: usize, y: usize) -> bool {
        y < self.rows
            && self.columns.get(x).copied().flatten().is_some_and(|column| column >> y & 1 != 0)
    }

    fn lit(&self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.columns.len())
            .flat_map(|x| (0..self.rows).map(move |y| (x, y)))
            .filter(|&(x, y)| self.is_lit(x, y))
    }
}

/// What a virtual chip showed at one moment, as dots or on a segment panel.
///
/// It prints as text art. Two pictures are equal if the same electrodes are lit.
#[derive(Clone, Debug)]
pub struct Picture {
    outputs: Outputs,
    /// The same, chip by chip.
    chips: Vec<Outputs>,
    glass: Option<(Scene, Placements)>,
}

impl Picture {
    pub(super) fn of_dots(outputs: Outputs) -> Self {
        Self { chips: vec![outputs.clone()], outputs, glass: None }
    }

    /// `seam` is the x of the second chip's SEG0.
    pub(super) fn of_two(first: Outputs, second: Outputs, seam: u8) -> Self {
        let mut columns = first.columns.clone();
        columns.resize(seam.into(), None);
        columns.extend(&second.columns);
        let outputs = Outputs { columns, rows: first.rows.max(second.rows) };
        Self { outputs, chips: vec![first, second], glass: None }
    }

    pub(super) fn on_glass<P: Panel>(self, layout: &Layout<P>) -> Self {
        let scene = Scene::new(&P::MAP, &P::LEGEND, &self.outputs);
        Self { glass: Some((scene, layout.placements.clone())), ..self }
    }

    /// The count of columns or SEGs, gaps included, and of rows or COMs.
    pub fn size(&self) -> Size {
        Size::new(self.outputs.columns.len() as u32, self.outputs.rows as u32)
    }

    /// Whether the electrode at this column or SEG, and row or COM, is lit.
    pub fn is_lit(&self, x: u32, y: u32) -> bool {
        self.outputs.is_lit(x as usize, y as usize)
    }

    /// The panel as it looks. This may improve in any release, so compare snapshots instead.
    pub fn render(&self) -> SimulatorDisplay<Rgb888> {
        match &self.glass {
            Some((scene, placements)) => pretty::glass(scene, placements),
            None => pretty::dots(&self.outputs),
        }
    }

    /// Saves [`render`](Self::render) as a PNG file, making its folder if need be.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        save_png(&self.render(), path.as_ref())
    }

    /// The snapshot, one pixel for each of its dots.
    pub(super) fn plain(&self) -> SimulatorDisplay<BinaryColor> {
        match &self.glass {
            Some((scene, _)) => plain::glass(scene, &self.chips),
            None => plain::dots(&self.outputs),
        }
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.chips == other.chips
    }
}

impl Eq for Picture {}

pub(super) fn save_png(image: &SimulatorDisplay<Rgb888>, path: &Path) -> io::Result<()> {
    std::fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    image.to_rgb_output_image(&OutputSettings::default()).save_png(path).map_err(io::Error::other)
}
