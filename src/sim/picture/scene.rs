//! A panel's parts, each with whether the chip lights it.

use super::Outputs;
use crate::glass::{
    Electrode,
    map::{self, Legend, Map, Span},
};

#[derive(Clone, Debug)]
pub struct Scene {
    pub upside_down: bool,
    pub rows: Vec<Vec<Field>>,
    pub icons: Vec<Icon>,
    pub levels: Vec<Level>,
    /// Electrodes that are lit and that the map does not name.
    pub strays: Vec<Electrode>,
}

/// Here and below, `None` is a part that the glass does not have.
#[derive(Clone, Debug)]
pub struct Field {
    pub index: usize,
    pub minus: Option<bool>,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// By their names in lower case, in the font's order. Absent strokes are left out.
    pub strokes: Vec<(String, bool)>,
    pub point: Option<bool>,
    /// The upper and the lower dot.
    pub colon: Option<[bool; 2]>,
}

#[derive(Clone, Debug)]
pub struct Icon {
    pub name: &'static str,
    pub electrodes: Vec<bool>,
    pub showing: bool,
    /// Some of it is lit, and no alternative accounts for that.
    pub partly_lit: bool,
}

#[derive(Clone, Debug)]
pub struct Level {
    pub name: &'static str,
    pub outline: Vec<bool>,
    pub bars: Vec<bool>,
}

impl Scene {
    pub fn new(map: &Map, legend: &Legend, outputs: &Outputs) -> Self {
        let is_lit =
            |electrode: Electrode| outputs.is_lit(electrode.seg.into(), electrode.com.into());
        let state = |electrode: Electrode| electrode.exists().then(|| is_lit(electrode));
        let states =
            |span: Span| span.of(map.electrodes).iter().copied().map(is_lit).collect::<Vec<_>>();
        let showing = |icon: &map::IconMap| icon.is_showing(map.icons, map.electrodes, is_lit);

        let cell = |(cell, names): (&map::Cell, &&str)| {
            let names =
                names.split(|character: char| character.is_whitespace() || character == ',');
            let strokes =
                names.filter(|name| !name.is_empty()).zip(cell.strokes.of(map.electrodes));
            let [upper, lower] = cell.gap.colon.map(state);
            Cell {
                strokes: strokes
                    .filter_map(|(name, &at)| Some((name.to_lowercase(), state(at)?)))
                    .collect(),
                point: state(cell.gap.point),
                colon: upper.map(|upper| [upper, lower.unwrap_or(upper)]),
            }
        };
        let row = |row: &Span| {
            let starts = (row.start..row.start + row.len).filter_map(|start| {
                map.fields.iter().enumerate().find(|(_, field)| field.cells.start == start)
            });
            let field = |(index, field): (usize, &map::FieldMap)| Field {
                index,
                minus: state(field.minus),
                cells: field
                    .cells
                    .of(map.cells)
                    .iter()
                    .zip(field.cells.of(legend.strokes))
                    .map(cell)
                    .collect(),
            };
            starts.map(field).collect()
        };
        let icon = |(icon, &name): (&map::IconMap, &&'static str)| {
            let electrodes = states(icon.electrodes);
            let partly_lit =
                electrodes.contains(&true) && !icon.alternatives.of(map.icons).iter().any(showing);
            Icon { name, electrodes, showing: showing(icon), partly_lit }
        };
        let level = |(level, &name): (&map::LevelMap, &&'static str)| Level {
            name,
            outline: states(level.outline),
            bars: states(level.bars),
        };
        let is_named = |electrode: &Electrode| {
            map.electrodes.contains(electrode)
                || map
                    .cells
                    .iter()
                    .any(|cell| cell.gap.point == *electrode || cell.gap.colon.contains(electrode))
                || map.fields.iter().any(|field| field.minus == *electrode)
        };
        Self {
            upside_down: legend.upside_down,
            rows: map.rows.iter().map(row).collect(),
            icons: map.icons.iter().zip(legend.icons).map(icon).collect(),
            levels: map.levels.iter().zip(legend.levels).map(level).collect(),
            strays: outputs
                .lit()
                .map(|(x, y)| Electrode::new(x as u8, y as u8))
                .filter(|at| !is_named(at))
                .collect(),
        }
    }

    /// A line that names the stray electrodes, if there are any.
    pub fn stray_notice(&self) -> Option<String> {
        const MOST_NAMED: usize = 4;
        let named: Vec<_> = self.strays.iter().take(MOST_NAMED).map(Electrode::to_string).collect();
        let more = match self.strays.len() {
            0 => return None,
            1..=MOST_NAMED => String::new(),
            count => format!(" and {} more", count - MOST_NAMED),
        };
        Some(format!("Not in the map: {}{more}", named.join(" ")))
    }
}
