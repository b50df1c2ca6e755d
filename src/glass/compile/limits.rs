//! How large the compiler's tables are. Where `usize` has 16 bits, no value may pass 32 KB, even in
//! the compiler.

use crate::table::by_width;

/// Counted once for each use.
pub const MOST_ELECTRODES: usize = by_width(4096, 1024);
/// Cells of one kind have the same font, and their strokes in the same order.
pub const MOST_KINDS: usize = by_width(256, 32);
/// Alternative icons list their electrodes again.
pub const MOST_RUNS: usize = 3 * MOST_ELECTRODES;
pub const MOST_STEP_ENDS: usize = 2 * MOST_ELECTRODES;
