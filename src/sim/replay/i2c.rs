//! Decodes I2C from the levels of SCL and SDA.

use crate::sim::chips::tap::{Levels, Signal, is_high};

pub const SIGNALS: [Signal; 2] = [
    Signal::needed(&["SCL", "SCK", "CLK", "CLOCK", "I2CSCL"]),
    Signal::needed(&["SDA", "DATA", "DAT", "I2CSDA"]),
];

/// The inputs of an I2C device ignore spikes shorter than this.
const SPIKE_NS: i64 = 50;

#[derive(Clone, Copy, Debug)]
pub enum Event {
    Start,
    Stop,
    Address { address: u8, reads: bool, acknowledged: bool },
    Byte { value: u8, acknowledged: bool },
}

#[derive(Default)]
pub struct Decoder {
    settled: Option<Levels>,
    /// The newest levels, and when they came. They are not decoded until the next sample shows that
    /// they were not just a spike.
    newest: Option<(i64, Levels)>,
    is_started: bool,
    has_address: bool,
    shifted: u16,
    bits: u8,
}

impl Decoder {
    /// Takes a sample. Decoding runs one sample behind, to filter out spikes, so this gives any
    /// event that the previous sample completed, with its time.
    pub fn sample(&mut self, time: i64, levels: Levels) -> Option<(i64, Event)> {
        let (since, new) = self.newest.replace((time, levels))?;
        if time.saturating_sub(since) < SPIKE_NS && Some(levels) == self.settled {
            return None;
        }
        let old = self.settled.replace(new)?;
        let event = match (is_high(old, 0), is_high(new, 0), is_high(old, 1), is_high(new, 1)) {
            (true, true, true, false) => {
                (self.is_started, self.has_address, self.bits) = (true, false, 0);
                Event::Start
            }
            (true, true, false, true) => {
                self.is_started = false;
                Event::Stop
            }
            (false, true, _, bit) if self.is_started => self.shift_in(bit)?,
            _ => return None,
        };
        Some((since, event))
    }

    fn shift_in(&mut self, bit: bool) -> Option<Event> {
        (self.shifted, self.bits) = (self.shifted << 1 | u16::from(bit), (self.bits + 1) % 9);
        let (value, acknowledged) = ((self.shifted >> 1) as u8, !bit);
        (self.bits == 0).then(|| {
            if std::mem::replace(&mut self.has_address, true) {
                Event::Byte { value, acknowledged }
            } else {
                Event::Address { address: value >> 1, reads: value & 1 != 0, acknowledged }
            }
        })
    }
}
