//! Pictures of a virtual chip's outputs: plain for snapshots, pretty for people, and text.

mod canvas;
mod layout;
mod lettering;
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

pub use layout::Layout;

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
    glass: Option<(Scene, Placements)>,
}

impl Picture {
    pub(super) fn of_dots(outputs: Outputs) -> Self {
        Self { outputs, glass: None }
    }

    pub(super) fn of_glass<P: Panel>(outputs: Outputs, layout: &Layout<P>) -> Self {
        let glass = Some((Scene::new(&P::MAP, &P::LEGEND, &outputs), layout.placements.clone()));
        Self { outputs, glass }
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
            Some((scene, _)) => plain::glass(scene, &self.outputs),
            None => plain::dots(&self.outputs),
        }
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.outputs == other.outputs
    }
}

impl Eq for Picture {}

pub(super) fn save_png(image: &SimulatorDisplay<Rgb888>, path: &Path) -> io::Result<()> {
    std::fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    image.to_rgb_output_image(&OutputSettings::default()).save_png(path).map_err(io::Error::other)
}
