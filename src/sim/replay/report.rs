//! What a replay found.

use std::fmt;

use crate::sim::{Violation, chips::bench::Limit};

/// A finding records the times of only this many occurrences, and counts the rest.
const MOST_TIMES: usize = 10;

/// The outcome of a [`Replay`](super::Replay).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The file's format and sample rate, which channel was which signal, and what was assumed.
    pub assumptions: String,
    /// How many screens there were.
    pub screens: u64,
    /// How many reads of RAM the real chip answered just as the virtual one did. This counts bytes,
    /// or bits on a VK162x.
    pub predicted_reads: u64,
    /// Each kind of fault and advice, in the order in which they first happened.
    pub findings: Vec<Finding>,
}

impl Report {
    pub(super) const EMPTY: Self =
        Self { assumptions: String::new(), screens: 0, predicted_reads: 0, findings: Vec::new() };

    /// Whether every finding is only advice.
    pub fn passed(&self) -> bool {
        self.findings.iter().all(Finding::is_advice)
    }

    fn finding(&mut self, kind: Kind) -> &mut Finding {
        let index =
            self.findings.iter().position(|found| found.kind == kind).unwrap_or_else(|| {
                self.findings.push(Finding { kind, tally: Tally::default(), shortest: Vec::new() });
                self.findings.len() - 1
            });
        &mut self.findings[index]
    }

    pub(super) fn has_data_for_another_chip(&self) -> bool {
        self.findings.iter().any(|found| matches!(found.kind, Kind::OtherSubaddress(_)))
    }

    pub(super) fn add(&mut self, kind: Kind, seconds: f64) {
        self.finding(kind).tally.add(seconds);
    }

    pub(super) fn add_broken_limit(&mut self, limit: Limit, shortest_ns: u64, tally: &Tally) {
        let finding = self.finding(Kind::Violation(limit.violation));
        finding.shortest.push((limit, shortest_ns));
        finding.tally = std::mem::take(&mut finding.tally).joined(tally);
        self.findings.sort_by(|one, other| one.times()[0].total_cmp(&other.times()[0]));
    }
}

/// Counts the occurrences of a finding, and keeps the timestamps of the first ten.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    count: u64,
    times: Vec<f64>,
}

impl Tally {
    pub fn add(&mut self, seconds: f64) {
        self.count += 1;
        if self.times.len() < MOST_TIMES {
            self.times.push(seconds);
        }
    }

    pub fn joined(mut self, other: &Self) -> Self {
        self.count += other.count;
        self.times.extend(&other.times);
        self.times.sort_by(f64::total_cmp);
        self.times.truncate(MOST_TIMES);
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Violation(Violation),
    NoAcknowledge,
    /// Data was sent to this subaddress of a PCF8576 cascade, and no chip acknowledged it.
    NoSuchSubaddress(u8),
    /// Data went to this subaddress of a PCF8576 cascade, which is another chip than the one being
    /// shown.
    OtherSubaddress(u8),
    ReadDiffers,
    Blinking,
    Glitch,
    BeganMidway,
    AssumedRunning,
    AssumedMode,
    NeverRests,
    Gap,
    CutShort,
    NotUnderstood,
}

/// One kind of fault or advice in a recording. Printing it gives what happened, when, and what to
/// do about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Finding {
    kind: Kind,
    tally: Tally,
    /// For a timing violation: each datasheet limit that was broken, and the shortest time that was
    /// measured against it.
    shortest: Vec<(Limit, u64)>,
}

impl Finding {
    /// The rule of the datasheet that was broken, or `None` if this finding is about something
    /// else.
    pub fn violation(&self) -> Option<Violation> {
        match self.kind {
            Kind::Violation(violation) => Some(violation),
            _ => None,
        }
    }

    /// Whether this is only advice, because working firmware commonly does it. Advice does not fail
    /// a replay.
    pub fn is_advice(&self) -> bool {
        use Violation::*;
        match self.kind {
            Kind::Violation(violation) => matches!(
                violation,
                JunkShown | RepeatedStart | PastEndOfRam | PartialNibble | ResetWithOtherBits
            ),
            Kind::NoAcknowledge | Kind::NoSuchSubaddress(_) | Kind::ReadDiffers => false,
            _ => true,
        }
    }

    /// How many times this fault or advice occurred in the recording.
    pub fn count(&self) -> u64 {
        self.tally.count
    }

    /// The times at which this fault or advice occurred, in seconds on the recording's clock. Only
    /// the first ten are kept.
    pub fn times(&self) -> &[f64] {
        &self.tally.times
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
            Kind::NoSuchSubaddress(number) => (
                &*format!("Data went to subaddress {number}, and no chip acknowledged it."),
                "Check the device select command against the chip's pins A2 to A0.",
            ),
            Kind::OtherSubaddress(number) => (
                &*format!("Data went to subaddress {number}, which is not the chip that is shown."),
                &*format!("To see that chip, pass `--subaddress {number}`."),
            ),
            Kind::Blinking => (
                "The whole panel was blinking. Its screens are shown lit.",
                "None is needed if the firmware means it to blink.",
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
            Kind::AssumedMode => (
                "Nothing had set the drive mode, so it is taken to be 1:4.",
                "For other glass, add its count of COMs to the chip's name, as in `pcf8576-3`.",
            ),
            Kind::NeverRests => (
                "The traffic never rests, so a screen is a picture that stands through two refreshes, or else one each second.",
                "If screens are missing or half drawn, lower `--rest-ms` to below the pause between refreshes.",
            ),
            Kind::Gap => (
                "The recording has a gap, and any traffic in it is lost.",
                "Record at a lower sample rate, or with fewer channels.",
            ),
            Kind::CutShort => (
                "The last row is cut short, and was dropped.",
                "If the last screen is incomplete, export the recording again.",
            ),
            Kind::NotUnderstood => (
                "The chip understood little or nothing of this traffic.",
                "The channels may be swapped, or the chip may be the wrong one.",
            ),
        };
        let times: Vec<_> = self.times().iter().map(|time| format!("{time:.6} s")).collect();
        let severity = if self.is_advice() { "advice" } else { "violation" };
        write!(f, "{severity}: {what}")?;
        for (Limit { what, nanoseconds, .. }, shortest) in &self.shortest {
            write!(f, "\n  {what}: as short as {shortest} ns, and the limit is {nanoseconds} ns")?;
        }
        write!(f, "\n  at {}", times.join(", "))?;
        if self.count() > times.len() as u64 {
            write!(f, ", and {} more times", self.count() - times.len() as u64)?;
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
        PastEndOfRam => {
            "End the transfer at the last address. After that address, a PCF8576 needs its device select command again."
        }
        PartialNibble => "Fill the last nibble with what RAM holds.",
        RepeatedStart => "Send a STOP before the START.",
        ResetWithOtherBits => "Send the reset alone, and its other bits after it.",
        JunkShown => "Clear RAM before switching on, or the panel flashes junk after power-on.",
    }
}
