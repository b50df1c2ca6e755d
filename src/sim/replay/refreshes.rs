//! Finds the screens of firmware that rewrites the chip without a rest.

use std::collections::BTreeSet;

/// A picture that changes with every refresh is shown this often.
const LONGEST_UNSHOWN_NS: u64 = 1_000_000_000;

/// Start-up code may clear the screen twice, and that is no loop.
const FEWEST_REFRESHES: u32 = 2;

/// What has happened to RAM since the last rest.
#[derive(Default)]
pub struct Refreshes {
    /// When RAM first and last changed since the last screen.
    changes: Option<(i64, i64)>,
    /// The addresses that have changed since the last screen.
    changed: BTreeSet<usize>,
    /// Those of them that have been written again since the last change or refresh. Drawing dot by dot
    /// rewrites some, and only a refresh all.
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

    /// Whether the picture has stood through refreshes and for a rest's time, or has never stood.
    pub fn is_due(&self, now: i64, rest_ns: u128) -> bool {
        self.changes.is_some_and(|(first, last)| {
            self.refreshes >= FEWEST_REFRESHES && u128::from(now.abs_diff(last)) > rest_ns
                || self.has_rewritten
                    && u128::from(now.abs_diff(first)) > rest_ns.max(LONGEST_UNSHOWN_NS.into())
        })
    }
}
