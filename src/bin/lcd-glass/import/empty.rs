//! `--empty`: a table to fill in while `Probe` lights one electrode at a time.

use crate::{Outcome, chips};

/// An empty CSV pin table for a chip's name, or for SEGs by COMs such as 44x4.
pub fn table(name: &str) -> Outcome<String> {
    let size = name
        .split_once(['x', 'X'])
        .and_then(|(segs, coms)| segs.parse::<u32>().ok().zip(coms.parse::<u32>().ok()));
    let (segs, coms): (Vec<u32>, u32) = match (size, chips::segment_part(name)) {
        (Some((segs @ 1..=256, coms @ 1..=64)), _) => ((0..segs).collect(), coms),
        (Some(_), _) => return Err("a size is 1 to 256 SEGs by 1 to 64 COMs".to_owned()),
        (None, Some(part)) => (part.pins)(),
        (None, None) => {
            let names = Vec::from_iter(chips::names()).join(", ");
            return Err(format!("expected SEGs by COMs, such as 44x4, or one of {names}"));
        }
    };
    let header = (0..coms).fold("Pin".to_owned(), |header, com| format!("{header},COM{com}"));
    Ok(segs
        .iter()
        .fold(header, |table, seg| format!("{table}\nSEG{seg}{}", ",".repeat(coms as usize))))
}
