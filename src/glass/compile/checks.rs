//! The checks that fail a build with a wrong map.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::parse::{MOST_COMS, Place};
use crate::{
    frame::Columns,
    glass::map::{Electrode, Panel},
    table::{List, Message, Tokens},
};

const fn with_electrode(message: Message, electrode: Electrode) -> Message {
    message.number(electrode.seg as usize).text("/").number(electrode.com as usize)
}

/// Who uses which electrode.
pub struct Claims {
    /// Bit COM of entry SEG.
    taken: [u64; 256],
    shared: [u64; 256],
    owners: List<(Electrode, &'static str, Option<u8>), 4096>,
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
        .number(cell as usize)
        .text(" of ")
        .quoted(field)
        .text(", counting from 0")
}

/// A chip's SEG pins, and its count of COM lines.
pub type Pins = (Columns, u32);

/// Fails unless every electrode of the panel is on one of `chips`.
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
        let (seg, mut com) = (run.seg as u32, run.com as u32);
        let (chip, seg) = if seg >= second { (1, seg - second) } else { (0, seg) };
        let has_seg = chips[chip].0.contains(seg);
        while has_seg && com < chips[chip].1 && com + 1 < (run.com + run.count) as u32 {
            com += 1;
        }
        if !(has_seg && com < chips[chip].1) {
            let which = if chips.len() == 1 { "this" } else { ["the first", "the second"][chip] };
            with_electrode(error.text(" uses "), Electrode::new(run.seg, com as u8))
                .text(", but ")
                .text(which)
                .text(" chip, package or duty has no ")
                .text(if has_seg { "COM" } else { "SEG" })
                .number(if has_seg { com } else { seg } as usize)
                .fail();
        }
        runs = rest;
    }
}
