//! The capacities of the lists in which a map is built. They are smaller where `usize` has 16 bits,
//! because no array may exceed 32 KB there, even at compile time.

use crate::table::by_width;

/// The most electrodes in a map. A shared electrode counts once for each of its jobs.
pub const MOST_ELECTRODES: usize = by_width(4096, 1024);
/// The most kinds of cell in a map. Cells are of one kind if they have the same font, and their
/// strokes are wired in the same order.
pub const MOST_KINDS: usize = by_width(256, 32);
/// The capacity of the list of runs. At worst each electrode is a run of its own, and alternative
/// icons list their electrodes again, so this is a generous multiple of the limit on electrodes.
pub const MOST_RUNS: usize = 3 * MOST_ELECTRODES;
pub const MOST_STEP_ENDS: usize = 2 * MOST_ELECTRODES;
