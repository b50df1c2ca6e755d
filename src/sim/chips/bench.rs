//! The world around a virtual chip: time, and what it has done wrong.

use std::collections::BTreeSet;

use super::violation::Violation;

#[derive(Debug)]
pub struct Bench {
    pub now: u64,
    pub powered_at: u64,
    pub clocks: u64,
    /// How far a recording's edges may be from the true ones, in nanoseconds.
    pub uncertainty: u64,
    /// Whether the traffic has said yet if the screen and the oscillator are on.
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
            screen_was_switched: false,
            oscillator_was_switched: false,
            violations: BTreeSet::new(),
            noise: 0x5EED,
        }
    }

    #[cold]
    pub fn report(&mut self, violation: Violation) {
        self.violations.insert(violation);
    }

    pub fn take_violations(&mut self) -> BTreeSet<Violation> {
        std::mem::take(&mut self.violations)
    }

    /// Reports `violation` unless `holds`, and passes `holds` on.
    #[inline]
    pub fn require(&mut self, holds: bool, violation: Violation) -> bool {
        if !holds {
            self.report(violation);
        }
        holds
    }

    /// Reports `violation` if `event` was less than `nanoseconds` ago.
    #[inline]
    pub fn require_since(&mut self, event: Option<u64>, nanoseconds: u64, violation: Violation) {
        self.require(
            event.is_none_or(|then| self.now - then + self.uncertainty >= nanoseconds),
            violation,
        );
    }

    pub fn require_power_on_wait(&mut self) {
        self.require_since(Some(self.powered_at), 1_000_000, Violation::TooSoonAfterPowerOn);
    }

    /// A byte from a fixed sequence, so that tests repeat.
    pub fn junk(&mut self) -> u8 {
        self.noise = self.noise.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (self.noise >> 56) as u8
    }
}
