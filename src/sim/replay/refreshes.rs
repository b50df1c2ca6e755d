//! Decides when a screen is complete, for firmware that rewrites the chip's RAM over and over and
//! never pauses.

use std::collections::BTreeSet;

/// If the picture never stays the same, a screen is reported this often anyway.
const LONGEST_UNSHOWN_NS: u64 = 1_000_000_000;

/// A picture counts as steady once it has been rewritten unchanged this many times. Once is not
/// enough, as start-up code may well write a half-finished picture twice.
const FEWEST_REFRESHES: u32 = 2;

/// The writes to RAM since the last screen was reported.
#[derive(Default)]
pub struct Refreshes {
    /// The times of the first and the latest change to RAM since the replay last reported a screen.
    changes: Option<(i64, i64)>,
    /// The RAM addresses that have changed since the replay last reported a screen.
    changed: BTreeSet<usize>,
    /// The RAM addresses that have changed since the replay last reported a screen, and have then
    /// been rewritten with the same value. Once that is all of the changed ones, the firmware has
    /// redrawn the picture unchanged, which counts as one refresh.
    refreshed: BTreeSet<usize>,
    refreshes: u32,
    has_rewritten: bool,
}

impl Refreshes {
    pub fn add_write(&mut self, time: i64, address: usize, has_changed: bool) {
        self.has_rewritten |= self.changed.contains(&address);
        if has_changed {
            self.changes = Some((self.changes.map_or(time, |(first, _)| first), time));
            self.changed.insert(address);
            (self.refreshed, self.refreshes) = (BTreeSet::new(), 0);
        } else if self.changed.contains(&address) {
            self.refreshed.insert(address);
            if self.refreshed.len() == self.changed.len() {
                (self.refreshed, self.refreshes) =
                    (BTreeSet::new(), self.refreshes.saturating_add(1));
            }
        }
    }

    /// Whether to report a screen now. That is so if firmware has rewritten the same picture twice
    /// and it has stood for `rest_ns`, or if the picture has kept changing for a second.
    pub fn is_due(&self, now: i64, rest_ns: u128) -> bool {
        self.changes.is_some_and(|(first, last)| {
            self.refreshes >= FEWEST_REFRESHES && u128::from(now.abs_diff(last)) > rest_ns
                || self.has_rewritten
                    && u128::from(now.abs_diff(first)) > rest_ns.max(LONGEST_UNSHOWN_NS.into())
        })
    }
}
