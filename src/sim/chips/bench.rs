//! The surroundings of a virtual chip: the simulated time, and the violations of its datasheet so
//! far.

use std::collections::BTreeSet;

use super::violation::Violation;

/// A timing limit from a datasheet: the least time from one edge to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Limit {
    pub violation: Violation,
    /// What the datasheet's limit applies to, for use in a report, such as "WR high".
    pub what: &'static str,
    pub nanoseconds: u64,
}

impl Limit {
    pub const fn new(violation: Violation, what: &'static str, nanoseconds: u64) -> Self {
        Self { violation, what, nanoseconds }
    }
}

#[derive(Debug)]
pub struct Bench {
    pub now: u64,
    pub powered_at: u64,
    pub clocks: u64,
    /// How far a recording's edges may be from the true ones, in nanoseconds.
    pub uncertainty: u64,
    /// During a replay, the pulses that were shorter than their limits. They are judged later, when
    /// the recording's sample period is known. It is `None` outside a replay.
    pub short_times: Option<Vec<(Limit, u64)>>,
    /// Whether any command has turned the screen on or off yet. `oscillator_was_switched` says the
    /// same of the oscillator.
    pub screen_was_switched: bool,
    pub oscillator_was_switched: bool,
    pub violations: BTreeSet<Violation>,
    noise: u64,
}

impl Bench {
    pub const fn new() -> Self {
        Self {
            now: 0,
            powered_at: 0,
            clocks: 0,
            uncertainty: 0,
            short_times: None,
            screen_was_switched: false,
            oscillator_was_switched: false,
            violations: BTreeSet::new(),
            noise: 0x5EED,
        }
    }

    pub fn is_replaying(&self) -> bool {
        self.short_times.is_some()
    }

    #[cold]
    pub fn report(&mut self, violation: Violation) {
        self.violations.insert(violation);
    }

    pub fn take_violations(&mut self) -> BTreeSet<Violation> {
        std::mem::take(&mut self.violations)
    }

    /// Reports `violation` if `holds` is false, and returns `holds`.
    #[inline]
    pub fn require(&mut self, holds: bool, violation: Violation) -> bool {
        if !holds {
            self.report(violation);
        }
        holds
    }

    /// Reports a timing violation if less than `limit` has passed since the time `event`.
    #[inline]
    pub fn require_since(&mut self, event: Option<u64>, limit: Limit) {
        if let Some(time) =
            event.map(|then| self.now - then).filter(|&time| time < limit.nanoseconds)
        {
            self.report_short(limit, time);
        }
    }

    #[cold]
    fn report_short(&mut self, limit: Limit, time: u64) {
        match &mut self.short_times {
            Some(times) => times.push((limit, time)),
            None => self.report(limit.violation),
        }
    }

    pub fn require_power_on_wait(&mut self) {
        self.require(self.now - self.powered_at >= 1_000_000, Violation::TooSoonAfterPowerOn);
    }

    /// A pseudo-random byte, such as for the contents of RAM at power-on. The sequence is fixed, so
    /// that tests repeat.
    pub fn junk(&mut self) -> u8 {
        self.noise = self.noise.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.noise >> 56) as u8
    }
}
