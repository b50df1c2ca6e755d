//! What a replay found.

use std::fmt;

use crate::sim::Violation;

/// A finding keeps this many of its times.
const MOST_TIMES: usize = 10;

/// The outcome of a [`Replay`](super::Replay).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// How many screens there were.
    pub screens: u64,
    /// Reads of RAM that the real chip answered as the virtual one did: bytes, or bits on a VK162x.
    pub predicted_reads: u64,
    /// Each kind of fault and advice, in the order in which they first happened.
    pub findings: Vec<Finding>,
}

impl Report {
    pub(super) const EMPTY: Self = Self { screens: 0, predicted_reads: 0, findings: Vec::new() };

    /// Whether every finding is only advice.
    pub fn passed(&self) -> bool {
        self.findings.iter().all(Finding::is_advice)
    }

    pub(super) fn add(&mut self, kind: Kind, seconds: f64) {
        let index =
            self.findings.iter().position(|found| found.kind == kind).unwrap_or_else(|| {
                self.findings.push(Finding { kind, times: Vec::new(), count: 0 });
                self.findings.len() - 1
            });
        let finding = &mut self.findings[index];
        finding.count += 1;
        if finding.times.len() < MOST_TIMES {
            finding.times.push(seconds);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Violation(Violation),
    NoAcknowledge,
    ReadDiffers,
    Glitch,
    BeganMidway,
    AssumedRunning,
}

/// One kind of fault or advice in a recording. It displays with its times and its cure.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    kind: Kind,
    times: Vec<f64>,
    count: u64,
}

impl Finding {
    /// The datasheet's rule that was broken, if it is one.
    pub fn violation(&self) -> Option<Violation> {
        match self.kind {
            Kind::Violation(violation) => Some(violation),
            _ => None,
        }
    }

    /// Whether working firmware commonly does this.
    pub fn is_advice(&self) -> bool {
        use Violation::*;
        match self.kind {
            Kind::Violation(violation) => matches!(
                violation,
                JunkShown | RepeatedStart | PastEndOfRam | PartialNibble | ResetWithOtherBits
            ),
            Kind::NoAcknowledge | Kind::ReadDiffers => false,
            Kind::Glitch | Kind::BeganMidway | Kind::AssumedRunning => true,
        }
    }

    /// How often it happened.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// When it happened, in the recording's seconds: the first ten times.
    pub fn times(&self) -> &[f64] {
        &self.times
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, cure) = match self.kind {
            Kind::Violation(violation) => (&*violation.to_string(), cure(violation)),
            Kind::NoAcknowledge => (
                "The chip did not acknowledge.",
                "Check its supply, its logic levels and the pull-ups, and slow the clock.",
            ),
            Kind::ReadDiffers => (
                "A read gave other data than had been written.",
                "Check the data lines and the supply. The chip may have missed a write.",
            ),
            Kind::Glitch => (
                "Pulses too short to be traffic came first, and were skipped.",
                "None is needed if the supply was still rising.",
            ),
            Kind::BeganMidway => (
                "Data came before any address, and were skipped.",
                "If the first screen is incomplete, start the recording earlier.",
            ),
            Kind::AssumedRunning => (
                "Nothing had switched the panel on, so it is shown as if it were running.",
                "If the real panel is blank, this is why: call `init`. Otherwise none is needed.",
            ),
        };
        let times: Vec<_> = self.times.iter().map(|time| format!("{time:.6} s")).collect();
        let severity = if self.is_advice() { "advice" } else { "violation" };
        write!(f, "{severity}: {what}\n  at {}", times.join(", "))?;
        if self.count > times.len() as u64 {
            write!(f, ", and {} more times", self.count - times.len() as u64)?;
        }
        write!(f, "\n  cure: {cure}")
    }
}

fn cure(violation: Violation) -> &'static str {
    use Violation::*;
    match violation {
        TooSoonAfterPowerOn => "Wait longer after the supply is up.",
        PulseTooShort | SetupTooShort | HoldTooShort | SampledTooEarly => {
            "Slow the bus. A tick-based delay can return early: use `delay::Spin` or `delay::Padded`."
        }
        Contention => "Release the data lines before a read, and select one chip for it.",
        WhileBusy => "Poll the busy flag, or wait longer with `with_busy_time_us`.",
        WhileInReset => "Raise RST, and wait for the reset to end.",
        UnknownCommand | TestMode | ExtraBytes | AddressOutOfRange => {
            "Check that this is the part on the board, and that no line is swapped."
        }
        UndefinedAddress => "Set the address before the data, also after a reset.",
        PastEndOfRam => "End the transfer at the last address.",
        PartialNibble => "Fill the last nibble with what RAM holds.",
        RepeatedStart => "Send a STOP before the START.",
        ResetWithOtherBits => "Send the reset alone, and its other bits after it.",
        JunkShown => "Clear RAM before switching on, or the panel flashes junk after power-on.",
    }
}
