//! The checks that fail a build with a wrong map.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{
    limits::MOST_ELECTRODES,
    parse::{MOST_COMS, Place},
};
use crate::{
    frame::{Columns, Geometry},
    glass::map::{Electrode, Panel},
    table::{List, Message, Tokens},
};

const fn with_electrode(message: Message, electrode: Electrode) -> Message {
    message.number(electrode.seg as u32).text("/").number(electrode.com as u32)
}

/// Records which field, icon or level uses each electrode, to catch one that is used twice.
pub struct Claims {
    /// The electrodes that the map has used so far. This and `shared` are bit sets, indexed by SEG,
    /// with a bit for each COM.
    taken: [u64; 256],
    shared: [u64; 256],
    owners: List<(Electrode, &'static str, Option<u8>), MOST_ELECTRODES>,
}

const _: () = assert!(MOST_COMS == u64::BITS as usize);

impl Claims {
    pub const fn new(place: Place, mut lists: &[&str]) -> Self {
        let owners = List::new((Electrode::ABSENT, "", None), "electrodes");
        let mut claims = Self { taken: [0; 256], shared: [0; 256], owners };
        while let [list, rest @ ..] = lists {
            let mut tokens = Tokens(list);
            while !tokens.is_empty() {
                let electrode = place.electrode(&mut tokens);
                claims.shared[electrode.seg as usize] |= 1 << electrode.com;
            }
            lists = rest;
        }
        claims
    }

    pub const fn claim(&mut self, electrode: Electrode, place: Place) {
        if !electrode.exists() {
            return;
        }
        let (seg, bit) = (electrode.seg as usize, 1 << electrode.com);
        if self.taken[seg] & !self.shared[seg] & bit != 0 {
            let mut index = 0;
            while !self.owners.items[index].0.is(electrode) {
                index += 1;
            }
            let (_, owner, owners_cell) = self.owners.items[index];
            let error =
                with_electrode(place.error(), electrode).text(" is also used by ").quoted(owner);
            let error = blaming_again(
                blaming_again(error, place.item, place.repeated_cell),
                owner,
                owners_cell,
            );
            error.text("; if that is meant, list it in `shared [..]`").fail();
        }
        self.taken[seg] |= bit;
        self.owners.push((electrode, place.item, place.repeated_cell));
    }
}

const fn blaming_again(message: Message, field: &str, cell: Option<u8>) -> Message {
    let Some(cell) = cell else { return message };
    message
        .text("; `again` put it in cell ")
        .number(cell as u32)
        .text(" of ")
        .quoted(field)
        .text(", counting from 0")
}

/// The electrodes that a chip or a frame has.
pub struct Pins {
    segs: Columns,
    coms: u32,
    /// What a build error calls this target: "frame", or "chip, package or duty".
    kind: &'static str,
    unreachable: Option<(u32, u32, &'static str)>,
}

impl Pins {
    pub const fn of<C: Geometry>() -> Self {
        Self { segs: C::COLUMNS, coms: C::ROWS, kind: C::KIND, unreachable: C::UNREACHABLE }
    }
}

/// Fails the build unless every electrode of the panel is on one of `chips`.
pub const fn check_fits<P: Panel>(chips: &[Pins]) {
    let error = Message::about("glass", P::LEGEND.name);
    let second = match (P::MAP.second_chip, chips.len()) {
        (Some(seg), 2) => seg as u32,
        (None, 1) => u32::MAX,
        (Some(_), _) => error.text(" is on two chips: draw on it through a `Pair`").fail(),
        (None, _) => error.text(" is on one chip; to put it on two, add `second_chip [seg 40]` with the number that stands for that chip's SEG0").fail(),
    };
    let mut runs = P::MAP.runs;
    while let [run, rest @ ..] = runs {
        let seg = run.seg as u32;
        let (chip, seg) = if seg >= second { (1, seg - second) } else { (0, seg) };
        let which = if chips.len() == 1 { "this " } else { ["the first ", "the second "][chip] };
        let mut com = run.com;
        while com < run.com + run.count() {
            check_has(&chips[chip], which, seg, Electrode::new(run.seg, com), P::LEGEND.name);
            com += 1;
        }
        runs = rest;
    }
}

/// Fails the build unless `chip` has the electrode. `seg` is its SEG in that chip's own numbering,
/// which differs from the map's on a second chip.
const fn check_has(chip: &Pins, which: &str, seg: u32, electrode: Electrode, glass: &str) {
    let com = electrode.com as u32;
    let (lacks, number) = match chip.unreachable {
        _ if !chip.segs.contains(seg) => (" has no SEG", Some(seg)),
        _ if com >= chip.coms => (" has no COM", Some(com)),
        Some((x, y, reason)) if x == seg && y == com => (reason, None),
        _ => return,
    };
    let error = with_electrode(Message::about("glass", glass).text(" uses "), electrode);
    let error = error.text(", but ").text(which).text(chip.kind).text(lacks);
    match number {
        Some(number) => error.number(number).fail(),
        None => error.fail(),
    }
}
