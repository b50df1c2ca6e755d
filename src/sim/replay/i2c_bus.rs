//! Plays I2C, as levels or already decoded, into a chip that is on I2C.

use super::{
    i2c::{Decoder, Event},
    listener::{Heard, Listener},
    playback::Playback,
    report::Kind,
};
use crate::sim::{
    Violation,
    chips::{
        bench::Bench,
        tap::{I2cModel, Levels, Taken, Tap},
    },
};

pub struct I2cBus {
    decoder: Decoder,
    pub listener: Listener,
}

impl I2cBus {
    pub fn new(address: u8) -> Self {
        Self { decoder: Decoder::default(), listener: Listener::new(address) }
    }

    pub fn take_levels(&mut self, time: i64, levels: Levels, playback: &mut Playback<'_>) {
        if let Some((time, event)) = self.decoder.sample(time, levels) {
            self.take_event(time, event, playback);
        }
    }

    /// At the end of a recording, plays its `last` levels, which the decoder has held back in case
    /// they were a spike.
    pub fn end_levels(&mut self, last: Levels, playback: &mut Playback<'_>) {
        self.take_levels(i64::MAX, last, playback);
        self.decoder = Decoder::default();
    }

    pub fn take_event(&mut self, time: i64, event: Event, playback: &mut Playback<'_>) {
        let Some(heard) = self.listener.hear(event) else { return };
        let mut finding = None;
        playback.step(time, true, |tap, bench| {
            let Tap::I2c(chip) = tap else { return None };
            match heard {
                Heard::Start { is_repeated } => chip.start(is_repeated, bench),
                Heard::Written { value, acknowledged } => {
                    finding = write(chip, value, acknowledged, bench)
                }
                Heard::Read(value) => {
                    return Some(chip.read(bench) == value).filter(|_| chip.knows_its_ram());
                }
                Heard::Unanswered => finding = Some(Kind::NoAcknowledge),
            }
            None
        });
        finding.inspect(|&kind| playback.reporter.note(kind, time));
    }
}

/// Writes a byte to the virtual chip, and checks that it would acknowledge it just as the recorded
/// chip did.
fn write(
    chip: &mut dyn I2cModel,
    value: u8,
    acknowledged: bool,
    bench: &mut Bench,
) -> Option<Kind> {
    let (subaddress, has_overflowed) = (chip.selected_subaddress(), chip.has_overflowed());
    match (chip.write(value, bench), acknowledged) {
        (Taken::All | Taken::Part, true) => None,
        (Taken::All, false) => Some(Kind::NoAcknowledge),
        (Taken::Nothing, true) => Some(Kind::OtherSubaddress(subaddress)),
        (Taken::Nothing, false) if !has_overflowed => Some(Kind::NoSuchSubaddress(subaddress)),
        // The data ran past the last SEG. The PCF8576's datasheet says that it does not acknowledge
        // that, so the missing acknowledge is no fault of the bus.
        (Taken::Part | Taken::Nothing, false) => {
            bench.report(Violation::PastEndOfRam);
            None
        }
    }
}
