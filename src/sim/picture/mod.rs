//! Pictures of what a virtual chip shows: a plain one for snapshots, a realistic one for people,
//! and one in text.

mod canvas;
mod changes;
mod checks;
#[cfg(feature = "cli")]
pub mod described;
mod frame;
mod layout;
mod lettering;
mod levels;
mod outputs;
mod plain;
mod pretty;
mod reading;
mod scene;
mod strokes;
mod text;
mod words;

use std::{borrow::Cow, io, path::Path};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
};
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};

pub use layout::{Layout, LevelShape};
pub use outputs::Outputs;

use self::{layout::Placements, reading::Reading, scene::Scene};
use crate::glass::{
    Field, Panel,
    map::{Legend, Map},
};

/// The map and the layout of the segment panel that a picture is shown on.
#[derive(Clone, Debug)]
struct Glass {
    map: Map,
    legend: Legend,
    placements: Placements,
}

/// What a virtual chip or a frame showed at one moment, as dots or on a segment panel.
///
/// It prints as text art. A precision, as in `{:.100}`, wraps a glass at that many columns. Two pictures are
/// equal if the same electrodes are lit.
#[derive(Clone, Debug)]
pub struct Picture {
    first: Outputs,
    /// For a panel on two chips: what the second chip lights, and the SEG number that the map uses
    /// for its SEG0.
    second: Option<(Outputs, u8)>,
    /// Whether the picture is of a `Matrix`, and not of one chip. A `Matrix` can hold the whole of
    /// a map that names two chips.
    is_of_matrix: bool,
    glass: Option<Glass>,
}

impl Picture {
    pub(super) fn of_dots(outputs: Outputs) -> Self {
        Self { first: outputs, second: None, is_of_matrix: false, glass: None }
    }

    /// A picture of two chips. `seam` is the SEG number that the map uses for the second chip's
    /// SEG0.
    pub(super) fn of_two(first: Outputs, second: Outputs, seam: u8) -> Self {
        Self { second: Some((second, seam)), ..Self::of_dots(first) }
    }

    pub(super) fn on_glass<P: Panel>(self, layout: &Layout<P>) -> Self {
        let glass = Glass { map: P::MAP, legend: P::LEGEND, placements: layout.placements.clone() };
        Self { glass: Some(glass), ..self }
    }

    fn chips(&self) -> impl Iterator<Item = &Outputs> {
        [&self.first].into_iter().chain(self.second.iter().map(|(second, _)| second))
    }

    /// What all the chips light, as if they were one. A second chip's SEGs are numbered as in the
    /// map.
    fn outputs(&self) -> Cow<'_, Outputs> {
        match &self.second {
            Some((second, seam)) => Cow::Owned(self.first.beside(second, (*seam).into())),
            None => Cow::Borrowed(&self.first),
        }
    }

    /// What the chips light, for use with `map`. A map for two chips may number the second chip's
    /// SEGs from, say, 32, although the first chip has 40. If the picture is of the first chip
    /// alone, its SEG32 and up are removed here. A field on the second chip is then reported as
    /// missing from the picture, and is not read from the wrong chip.
    fn outputs_for(&self, map: &Map) -> Cow<'_, Outputs> {
        let mut outputs = self.outputs();
        if let Some(seam) = map.second_chip.filter(|_| self.second.is_none() && !self.is_of_matrix)
        {
            outputs.to_mut().columns.truncate(seam.into());
        }
        outputs
    }

    fn scene(&self) -> Option<Scene> {
        let Glass { map, legend, .. } = self.glass.as_ref()?;
        let lacking = scene::lacking(map, &self.outputs_for(map));
        Some(Scene::new(map, legend, &self.outputs(), lacking))
    }

    /// The picture's size: the width counts columns or SEGs, including any that have no pin, and
    /// the height counts rows or COMs.
    pub fn size(&self) -> Size {
        let outputs = self.outputs();
        Size::new(outputs.columns.len() as u32, outputs.rows as u32)
    }

    /// Whether the electrode at this column or SEG, and row or COM, is lit.
    pub fn is_lit(&self, x: u32, y: u32) -> bool {
        self.outputs().is_lit(x as usize, y as usize)
    }

    /// Reads the number that a field shows, from its lit electrodes alone: `"-21.5"`, `"12:34"`.
    ///
    /// **To check a word, a hexadecimal code or a position, use
    /// [`assert_text`](Self::assert_text).** This call is lenient, so that it can read other
    /// firmware's digits. On seven strokes, 6, 7 and 9 are read with or without their tails, and a
    /// digit wins over a letter that looks like it: "SOb" reads as `"506"`.
    ///
    /// Blanks at either end are left out, and so are those after the field's own sign. A cell reads
    /// as `�` (U+FFFD) if its strokes are no glyph, or if the picture lacks one of its electrodes.
    ///
    /// ```
    /// use lcd_glass::{Frame, Matrix};
    ///
    /// lcd_glass::glass! {
    ///     struct Meter;
    ///     row { field VOLTS { minus [8/0] seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
    /// }
    ///
    /// let mut frame = Frame::<Matrix<9, 4>>::new();
    /// frame.glass(Meter).field(Meter::VOLTS).decimals(1).number(-21.46)?;
    /// assert_eq!(frame.picture_of(Meter).read(Meter::VOLTS), "-21.5");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    pub fn read<P: Panel>(&self, field: Field<P>) -> String {
        let (map, legend, index) = (P::MAP, P::LEGEND, field.index.into());
        Reading::new(&map, &legend, &self.outputs_for(&map), index, field.range()).as_number()
    }

    /// Draws a realistic picture of the panel. Its look may improve in any release, so use
    /// snapshots for tests.
    pub fn render(&self) -> SimulatorDisplay<Rgb888> {
        match self.scene().zip(self.glass.as_ref()) {
            Some((scene, glass)) => pretty::glass(&scene, &glass.placements),
            None => pretty::dots(&self.outputs()),
        }
    }

    /// Saves [`render`](Self::render) as a PNG file, making its folder if need be.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        save_png(&self.render(), path.as_ref())
    }

    /// Draws the picture in the snapshot format, before each dot is enlarged to 4x4 pixels.
    pub(super) fn plain(&self) -> SimulatorDisplay<BinaryColor> {
        match self.scene() {
            Some(scene) => plain::glass(&scene, self.chips()),
            None => plain::dots(&self.outputs()),
        }
    }

    /// Reads a stored `snapshot` of the same size back into a picture of this glass, so that a
    /// failure can name the fields and icons that differ. Returns `None` for a picture of dots.
    pub(super) fn behind(&self, snapshot: &SimulatorDisplay<BinaryColor>) -> Option<Self> {
        let mut stored = self.glass.is_some().then(|| self.clone())?;
        let second = stored.second.iter_mut().map(|(second, _)| second);
        plain::read_boxes(snapshot, [&mut stored.first].into_iter().chain(second));
        Some(stored)
    }
}

impl PartialEq for Picture {
    fn eq(&self, other: &Self) -> bool {
        self.chips().eq(other.chips())
    }
}

impl Eq for Picture {}

pub(super) fn save_png(image: &SimulatorDisplay<Rgb888>, path: &Path) -> io::Result<()> {
    std::fs::create_dir_all(path.parent().unwrap_or(Path::new("")))?;
    image.to_rgb_output_image(&OutputSettings::default()).save_png(path).map_err(io::Error::other)
}
