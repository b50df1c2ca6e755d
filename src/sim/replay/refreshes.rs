//! Finds the screens of firmware that rewrites the chip without a rest.

use std::collections::BTreeSet;

/// A picture that changes with every refresh is shown this often.
const LONGEST_UNSHOWN_NS: u64 = 1_000_000_000;

/// A picture counts as steady after this many refreshes. Start-up code may well repeat itself once.
const FEWEST_REFRESHES: u32 = 2;

/// What has happened to RAM since the last rest.
#[derive(Default)]
pub struct Refreshes {
    /// When RAM first and last changed since the last screen.
    changes: Option<(i64, i64)>,
    /// The addresses that have changed since the last screen.
    changed: BTreeSet<usize>,
    /// The changed addresses that have since been written again with the same value. Once all have
    /// been, that counts as one refresh. Drawing dot by dot rewrites only some of them.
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

    /// Whether to show a screen now: the picture has been steady through some refreshes and for
    /// `rest_ns`, or it has kept changing for a second.
    pub fn is_due(&self, now: i64, rest_ns: u128) -> bool {
        self.changes.is_some_and(|(first, last)| {
            self.refreshes >= FEWEST_REFRESHES && u128::from(now.abs_diff(last)) > rest_ns
                || self.has_rewritten
                    && u128::from(now.abs_diff(first)) > rest_ns.max(LONGEST_UNSHOWN_NS.into())
        })
    }
}
