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
    owners: List<(Electrode, &'static str), 4096>,
}

const _: () = assert!(MOST_COMS == u64::BITS as usize);

impl Claims {
    pub const fn new(glass: &'static str, shared: &str) -> Self {
        let owners = List::new((Electrode::ABSENT, ""), "electrodes");
        let mut claims = Self { taken: [0; 256], shared: [0; 256], owners };
        let mut tokens = Tokens(shared);
        while !tokens.is_empty() {
            let electrode = Place { glass, item: "shared" }.electrode(&mut tokens);
            claims.shared[electrode.seg as usize] |= 1 << electrode.com;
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
            with_electrode(place.error(), electrode)
                .text(" is also used by ")
                .quoted(self.owners.items[index].1)
                .text("; if that is meant, list it in `shared [..]`")
                .fail();
        }
        self.taken[seg] |= bit;
        self.owners.push((electrode, place.item));
    }
}

/// Fails unless a chip with these pins has every electrode of the panel.
pub const fn check_fits<P: Panel>(segs: &Columns, coms: u32) {
    check_all::<P>(P::MAP.electrodes, segs, coms);
    let mut cells = P::MAP.cells;
    while let [cell, rest @ ..] = cells {
        check_all::<P>(&[cell.gap.point, cell.gap.colon[0], cell.gap.colon[1]], segs, coms);
        cells = rest;
    }
    let mut fields = P::MAP.fields;
    while let [field, rest @ ..] = fields {
        check_all::<P>(&[field.minus], segs, coms);
        fields = rest;
    }
}

const fn check_all<P: Panel>(mut electrodes: &[Electrode], segs: &Columns, coms: u32) {
    while let [electrode, rest @ ..] = electrodes {
        let has_seg = segs.contains(electrode.seg as u32);
        if electrode.exists() && !(has_seg && (electrode.com as u32) < coms) {
            let (line, number) =
                if has_seg { ("COM", electrode.com) } else { ("SEG", electrode.seg) };
            with_electrode(Message::about("glass", P::LEGEND.name).text(" uses "), *electrode)
                .text(", but this chip, package or duty has no ")
                .text(line)
                .number(number as usize)
                .fail();
        }
        electrodes = rest;
    }
}
