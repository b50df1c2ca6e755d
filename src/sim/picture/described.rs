//! A panel whose map is built at run time, so that the command-line program can draw an imported
//! table.

use super::{Glass, Outputs, Picture, layout::Placements, reading::Reading};
use crate::{
    glass::map::{
        Legend, Map,
        compile::{draft::Draft, source::Source},
    },
    segment_font::{self, Font},
};

/// A map that is built at run time. It uses the same code as `glass!`, so both give the same
/// pictures.
#[doc(hidden)]
pub struct Described {
    map: Map,
    legend: Legend,
}

fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

impl Described {
    /// Builds the map, and leaks its tables. It panics on any mistake that would fail the build of
    /// a `glass!`.
    pub fn new(source: &Source) -> Self {
        let draft = kept(Draft::new(source));
        let runs = draft.runs.as_slice();
        let cells = kept(draft.link_cells(runs, draft.kinds.symbols.as_slice())).as_slice();
        let map = Map {
            runs,
            cells,
            letterings: kept(draft.link_letterings(draft.kinds.bits.as_slice())).as_slice(),
            stand_ins: draft.kinds.stand_ins.as_slice(),
            rows: draft.rows.as_slice(),
            fields: kept(draft.link_fields(runs, cells)).as_slice(),
            field_starts: draft.field_starts.as_slice(),
            icons: draft.icons.as_slice(),
            levels: draft.levels.as_slice(),
            step_ends: draft.step_ends.as_slice(),
            twins: draft.twins.as_slice(),
            has_colons: draft.has_colons,
            has_covering_signs: draft.has_covering_signs,
            second_chip: draft.second_chip,
        };
        let legend = Legend {
            name: source.name,
            upside_down: source.upside_down,
            st_letters: source.st_letters,
            strokes: draft.kinds.stroke_names.as_slice(),
            fields: names(source.rows, |field| field.name),
            icons: names(source.icons, |icon| icon.name),
            levels: names(source.levels, |level| level.name),
        };
        Self { map, legend }
    }

    /// Returns a picture with the same lit electrodes as `picture`, seen through this panel's map.
    pub fn showing(&self, picture: Picture) -> Picture {
        let glass = Glass { map: self.map, legend: self.legend, placements: Placements::default() };
        Picture { glass: Some(glass), ..picture }
    }

    /// The names of the fields.
    pub fn fields(&self) -> &[&str] {
        self.legend.fields
    }

    /// Reads a picture of a panel: the text of each field, and the names of the icons that are
    /// showing.
    pub fn read(picture: &Picture) -> (Vec<String>, Vec<&'static str>) {
        let icons = picture.scene().into_iter().flat_map(|scene| scene.icons);
        let fields = picture.glass.iter().flat_map(|Glass { map, legend, .. }| {
            let outputs = picture.outputs_for(map);
            map.fields.iter().enumerate().map(move |(index, field)| {
                Reading::new(map, legend, &outputs, index, 0..field.cells.len()).as_number()
            })
        });
        (fields.collect(), icons.filter(|icon| icon.showing).map(|icon| icon.name).collect())
    }

    /// A picture of this panel with every electrode lit.
    pub fn all_lit(&self) -> Picture {
        let mut outputs = Outputs { columns: vec![Some(0); 256], rows: 64 };
        for run in self.map.runs {
            let column = &mut outputs.columns[usize::from(run.seg)];
            *column = column.map(|lit| lit | u64::from(run.mask) << (run.com & !7));
        }
        self.showing(Picture { is_of_matrix: true, ..Picture::of_dots(outputs) })
    }
}

fn names<T>(groups: &[&[T]], name: fn(&T) -> &'static str) -> &'static [&'static str] {
    groups.iter().copied().flatten().map(name).collect::<Vec<_>>().leak()
}

/// The names of the strokes of `font`. `None` stands for a half digit.
#[doc(hidden)]
pub fn stroke_names(font: Option<Font>) -> Vec<&'static str> {
    font.unwrap_or(segment_font::HALF).strokes.split_whitespace().collect()
}

/// Converts a stroke's letter from the scheme of ST and Silicon Labs to ours, if the two differ.
#[doc(hidden)]
pub fn from_st_letter(letter: u8) -> Option<&'static str> {
    segment_font::from_st_letter(&[letter])
}
