//! Finds the first real pulse on a chip's pins, and skips the noise that a rising supply makes
//! before it.

use std::mem;

use crate::sim::chips::tap::Levels;

/// At the start of a recording, a pulse shorter than this is taken for noise.
const GLITCH_NS: i64 = 200;
/// After this many short pulses, they are taken for traffic that is too fast, and not for noise.
const MOST_GLITCHES: u32 = 64;
/// How many changes of the lines are buffered while deciding whether the first pulse is noise.
/// After that the pulse is taken for real traffic, so that a file whose times never advance cannot
/// fill the memory.
const MOST_SAMPLES: usize = 200;

pub enum Verdict {
    Undecided,
    Glitch,
    /// The recording's first pulse is real traffic, and not noise. These are the times and levels
    /// to play, from the idle sample before it until now.
    Real(Vec<(i64, Levels)>),
}

#[derive(Default)]
pub struct Opening {
    /// The last sample in which the bus was idle, and all samples since then.
    samples: Vec<(i64, Levels)>,
    glitches: u32,
}

impl Opening {
    pub fn take(&mut self, time: i64, levels: Levels, is_strobed: bool) -> Verdict {
        let width = self.samples.get(1).map(|&(began, _)| time - began);
        let is_real = width.is_some_and(|width| {
            width >= GLITCH_NS
                || self.glitches >= MOST_GLITCHES
                || self.samples.len() > MOST_SAMPLES
        });
        if is_real {
            self.samples.push((time, levels));
            return Verdict::Real(mem::take(&mut self.samples));
        }
        if !is_strobed {
            self.samples = vec![(time, levels)];
            self.glitches += u32::from(width.is_some());
            return if width.is_some() { Verdict::Glitch } else { Verdict::Undecided };
        }
        // Samples are kept only after an idle one, so a transfer that was under way when the
        // recording began is left out.
        if !self.samples.is_empty() {
            self.samples.push((time, levels));
        }
        Verdict::Undecided
    }
}
