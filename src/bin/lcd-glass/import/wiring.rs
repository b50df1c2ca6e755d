//! Converts the table's pin numbers into the chip's SEG and COM numbers.

use std::collections::BTreeMap;

use super::{
    electrode::{Electrode, Labels},
    grid::Cell,
    notes::Notes,
    options::{Options, Wires},
    tables::table::Table,
};
use crate::Outcome;

/// A pin of the glass: its number in the table, the SEG or COM that it is on if no option says otherwise, and its text.
type Wire<'a> = (u32, i64, &'a Cell);

pub fn electrodes(table: &Table, options: &Options, notes: &mut Notes) -> Outcome<Labels> {
    let pins = || table.segment_pins.values();
    let are_chips = pins().any(|(pin, _)| pin.is_chips);
    if let Some((_, cell)) = pins().find(|(pin, _)| pin.is_chips != are_chips) {
        return Err(format!("{cell} is a pin of the glass, but others are SEGs of the chip"));
    }
    let lowest = pins().next().map_or(0, |(pin, _)| pin.number);
    let segs = pins().map(|(pin, cell)| {
        let skipped =
            i64::from(lowest) + table.common_pins.range(lowest..pin.number).count() as i64;
        (pin.number, i64::from(pin.number) - if are_chips { 0 } else { skipped }, cell)
    });
    // If the commons have pin numbers too, the table numbers the glass's pins, and not the chip's SEGs.
    let may_be_segs = table.common_pins.is_empty();
    let segs = connect(&Vec::from_iter(segs), &options.segs, ("seg", 255), may_be_segs, notes)?;

    let lowest = table.commons.keys().next().copied().unwrap_or(0);
    let coms =
        table.commons.iter().map(|(&number, cell)| (number, i64::from(number - lowest), cell));
    let coms = connect(&Vec::from_iter(coms), &options.coms, ("com", 63), false, notes)?;
    let wired = |(&(pin, common), cell): (&(u32, u32), &Cell)| {
        (Electrode { seg: segs[&pin], com: coms[&common] }, cell.clone())
    };
    Ok(table.labels.iter().map(wired).collect())
}

fn connect(
    wires: &[Wire<'_>],
    how: &Wires,
    (kind, highest): (&str, i64),
    may_be_segs: bool,
    notes: &mut Notes,
) -> Outcome<BTreeMap<u32, i64>> {
    let (Some(first), Some(last)) = (wires.first(), wires.last()) else {
        return Ok(BTreeMap::new());
    };
    let name = kind.to_uppercase();
    if let Some(list) = how.list.as_ref().filter(|list| list.len() != wires.len()) {
        let (listed, count, from, to) = (list.len(), wires.len(), first.2, last.2);
        return Err(format!(
            "--{kind}s lists {listed}, and the table has {count}, from {from} to {to}"
        ));
    }
    let mut connected = BTreeMap::new();
    for (index, &(number, usual, cell)) in wires.iter().enumerate() {
        let turned = if how.reversed { first.1 + last.1 - usual } else { usual };
        let own =
            how.list.as_ref().map_or(turned + how.offset.unwrap_or(0), |list| list[index].into());
        if !(0..=highest).contains(&own) {
            return Err(format!("{cell} would be {name}{own}, outside {name}0 to {name}{highest}"));
        }
        connected.insert(number, own);
    }
    if how.list.is_none() && how.offset.is_none() && !how.reversed {
        let own_numbers = match i64::from(first.0) - first.1 {
            offset @ 1..=255 if may_be_segs => {
                format!("if those are the chip's own numbers, add --seg-offset {offset}; ")
            }
            _ => String::new(),
        };
        notes.wiring.push(format!(
            "`{}` to `{}` are taken to be on the chip's {name}{} to {name}{}; {own_numbers}for other wiring, see --{kind}-offset, --reverse-{kind}s and --{kind}s",
            first.2.escaped(), last.2.escaped(), first.1, last.1,
        ));
    }
    Ok(connected)
}
