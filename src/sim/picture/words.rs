//! Says in words what an icon or a level shows, for the messages of failed tests.

use super::{outputs::Outputs, scene};
use crate::glass::{
    Electrode,
    map::{IconMap, LevelMap, Map, Run, Span},
};

const LACKING: &str = "not in this picture";

/// Electrodes as `SEG/COM`, with spaces between them.
pub fn listed(electrodes: impl IntoIterator<Item = Electrode>) -> String {
    electrodes.into_iter().map(|electrode| electrode.to_string()).collect::<Vec<_>>().join(" ")
}

fn partly_lit(runs: &[Run], outputs: &Outputs) -> String {
    format!("partly lit ({})", listed(scene::electrodes(runs).filter(|&at| outputs.lights(at))))
}

pub fn on_or_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

pub fn icon(icon: &IconMap, map: &Map, outputs: &Outputs) -> String {
    let runs = icon.all_electrodes.of(map.runs);
    let state = scene::Icon::new(icon, "", map, outputs);
    if !outputs.has_all(runs) {
        LACKING.to_owned()
    } else if state.partly_lit {
        partly_lit(runs, outputs)
    } else {
        on_or_off(state.showing).to_owned()
    }
}

pub fn level(level: &LevelMap, map: &Map, outputs: &Outputs) -> String {
    let runs = level.electrodes.of(map.runs);
    let states = |part: Span| scene::states(part.of(map.runs), outputs);
    let parts: Vec<_> = level.parts(map.step_ends).map(states).collect();
    if !outputs.has_all(runs) {
        LACKING.to_owned()
    } else if parts.iter().any(|part| part.contains(&true) && part.contains(&false)) {
        partly_lit(runs, outputs)
    } else {
        let lit = (0..level.step_count()).filter(|&step| parts[usize::from(step) + 1][0]);
        steps(level, map, parts[0].contains(&true), &lit.collect::<Vec<_>>())
    }
}

/// Describes a level whose lit steps are `lit`, in rising order, with words such as "at 2 of 3
/// bars".
pub fn steps(level: &LevelMap, map: &Map, outline_is_lit: bool, lit: &[u8]) -> String {
    let has_outline = level.parts(map.step_ends).next().is_some_and(|outline| outline.len() != 0);
    let count = level.step_count();
    let steps = if lit.iter().copied().eq(0..lit.len() as u8) {
        format!("at {} of {count} bars", lit.len())
    } else {
        format!("at the steps {lit:?} of {count}")
    };
    match (has_outline && !outline_is_lit, lit) {
        (false, _) => steps,
        (true, []) => "hidden".to_owned(),
        (true, _) => steps + " without its outline",
    }
}
