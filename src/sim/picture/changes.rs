//! Says in words how the picture of a glass differs from its snapshot.

use super::{
    Picture,
    outputs::Outputs,
    reading::{NO_GLYPH, Reading},
    scene, words,
};
use crate::glass::{Electrode, map::Run};

pub struct Changes {
    /// A line for each field, icon and level that differs, and one for electrodes outside the map.
    pub lines: Vec<String>,
    /// Whether the lines of text describe every difference. If not, the failure message also draws
    /// the two pictures' differing pixels.
    pub say_it_all: bool,
}

impl Picture {
    /// Names the electrodes that are lit in only one of the two pictures.
    pub(in crate::sim) fn changed_electrodes(&self, stored: &Self) -> String {
        let only_in = |one: &Self, other: &Self| {
            let (one, other) = (one.outputs(), other.outputs());
            let lit = one.lit().filter(|&(x, y)| !other.is_lit(x, y));
            words::listed(lit.map(|(x, y)| Electrode::new(x as u8, y as u8)))
        };
        let (gained, lost) = (only_in(self, stored), only_in(stored, self));
        format!("Lit only now: [{gained}]. Lit only in the snapshot: [{lost}].")
    }

    /// Compares this picture with `stored`, which is of the same glass on the same chips.
    pub(in crate::sim) fn changes_from(&self, stored: &Self) -> Changes {
        let mut changes = Changes { lines: Vec::new(), say_it_all: true };
        let Some(super::Glass { map, legend, .. }) = &self.glass else { return changes };
        let outputs = [self, stored].map(|picture| picture.outputs_for(map));
        let [now, then]: [&Outputs; 2] = [&outputs[0], &outputs[1]];
        let differs = |runs: &[Run]| scene::states(runs, now) != scene::states(runs, then);

        for (index, (field, name)) in map.fields.iter().zip(legend.fields).enumerate() {
            if differs(field.sign.runs) || field.cells.iter().any(|cell| differs(cell.runs)) {
                let [now, then] = [now, then].map(|outputs| {
                    Reading::new(map, legend, outputs, index, 0..field.cells.len()).exact()
                });
                changes.say_it_all &= now != then && !(now.clone() + &then).contains(NO_GLYPH);
                changes.lines.push(format!("{name} reads {now:?}, and in the snapshot {then:?}"));
            }
        }

        let icons = map.icons.iter().map(|icon| [now, then].map(|at| words::icon(icon, map, at)));
        let levels =
            map.levels.iter().map(|level| [now, then].map(|at| words::level(level, map, at)));
        for ([now, then], name) in icons.zip(legend.icons).chain(levels.zip(legend.levels)) {
            if now != then {
                changes.lines.push(format!("{name} is {now}, and in the snapshot {then}"));
            }
        }

        let strays = [self, stored].map(|picture| scene::strays(map, &picture.outputs()));
        if strays[0] != strays[1] {
            let [now, then] = strays.map(|strays| {
                if strays.is_empty() { "nothing".to_owned() } else { words::listed(strays) }
            });
            changes.lines.push(format!("Lit outside the map: {now}, and in the snapshot {then}"));
        }
        changes.say_it_all &= !changes.lines.is_empty() && scene::lacking(map, now).is_empty();
        changes
    }
}
