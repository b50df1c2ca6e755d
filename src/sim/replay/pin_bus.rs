//! Plays levels into a chip that is on pins: a parallel port, or three wires.

use super::{
    opening::{Opening, Verdict},
    playback::Playback,
    report::Kind,
};
use crate::sim::chips::tap::{Levels, Tap};

pub struct PinBus {
    /// Filters out noise at the start of the recording. It becomes `None` after the first real
    /// pulse.
    opening: Option<Opening>,
}

impl PinBus {
    pub fn new() -> Self {
        Self { opening: Some(Opening::default()) }
    }

    pub fn take_levels(
        &mut self,
        time: i64,
        old: Option<Levels>,
        new: Levels,
        playback: &mut Playback<'_>,
    ) {
        let Some(opening) = &mut self.opening else {
            return follow(time, old.unwrap_or(new), new, playback);
        };
        match opening.take(time, new, is_strobed(new, playback)) {
            Verdict::Real(samples) => {
                self.opening = None;
                let mut old = samples[0].1;
                for (time, new) in samples {
                    follow(time, std::mem::replace(&mut old, new), new, playback);
                }
            }
            Verdict::Glitch => playback.reporter.note(Kind::Glitch, time),
            Verdict::Undecided => {}
        }
    }
}

fn is_strobed(levels: Levels, playback: &Playback<'_>) -> bool {
    playback.inspect(|tap| matches!(tap, Tap::Pins(chip) if chip.is_strobed(levels)))
}

fn follow(time: i64, old: Levels, new: Levels, playback: &mut Playback<'_>) {
    // Other devices may share the data lines, so a change counts as this chip's traffic only while
    // CS is low or E is high.
    let is_traffic = is_strobed(old, playback) || is_strobed(new, playback);
    playback.step(time, is_traffic, |tap, bench| match tap {
        Tap::Pins(chip) => chip.follow(old, new, bench),
        Tap::I2c(_) => None,
    });
}
