//! The sizes of the tables that a map is built in. Where `usize` has 16 bits, no value may exceed
//! 32 KB, even at compile time.

use crate::table::by_width;

/// The most electrodes in a map. A shared electrode counts once for each of its jobs.
pub const MOST_ELECTRODES: usize = by_width(4096, 1024);
/// Cells of one kind have the same font, and their strokes in the same order.
pub const MOST_KINDS: usize = by_width(256, 32);
/// There can be more runs than electrodes, because each group of alternative icons lists its
/// electrodes a second time.
pub const MOST_RUNS: usize = 3 * MOST_ELECTRODES;
pub const MOST_STEP_ENDS: usize = 2 * MOST_ELECTRODES;
