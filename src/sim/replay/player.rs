//! The interface that each file format's reader calls. It passes the recorded levels or bytes on to
//! the chip's bus, which is I2C or pins.

use std::cell::RefCell;

#[cfg(feature = "cli")]
pub use super::reporter::Progress;
use super::{
    error::CaptureError,
    i2c::{self, Event},
    i2c_bus::I2cBus,
    options::Options,
    pin_bus::PinBus,
    playback::Playback,
    report::{Kind, Report},
    reporter::Watcher,
};
use crate::sim::chips::{
    chip::Device,
    model::Model,
    tap::{Levels, Signal, Tap},
};

enum Bus {
    I2c(I2cBus),
    Pins(PinBus),
}

pub struct Player<'a> {
    pub options: &'a Options,
    playback: Playback<'a>,
    bus: Bus,
    /// The current levels of the lines. This is `None` before the recording begins, and during a
    /// gap in it.
    levels: Option<Levels>,
    is_in_gap: bool,
}

impl<'a> Player<'a> {
    pub fn new(
        device: &'a RefCell<Device<dyn Model + 'a>>,
        options: &'a Options,
        watch: Watcher<'a>,
    ) -> Self {
        let bus = match device.borrow_mut().model.tap() {
            Tap::I2c(chip) => Bus::I2c(I2cBus::new(options.address.unwrap_or(chip.i2c_address()))),
            Tap::Pins(_) => Bus::Pins(PinBus::new()),
        };
        let playback = Playback::new(device, options.rest, watch);
        Self { options, playback, bus, levels: None, is_in_gap: false }
    }

    pub fn signals(&self) -> Vec<Signal> {
        self.playback.inspect(|tap| match tap {
            Tap::I2c(_) => i2c::SIGNALS.to_vec(),
            Tap::Pins(chip) => chip.signals(),
        })
    }

    /// The I2C address that the replay listens to, or `None` if the chip is not on I2C.
    pub fn i2c_address(&self) -> Option<u8> {
        match &self.bus {
            Bus::I2c(bus) => Some(bus.listener.address()),
            Bus::Pins(_) => None,
        }
    }

    /// Tells the user the file's format and what was assumed. A format's reader calls this once,
    /// before it plays anything.
    pub fn begin(&mut self, format: &str, hertz: Option<u64>, details: &str) {
        hertz.inspect(|&hertz| self.playback.sampling.state_rate(hertz));
        let rate = match hertz {
            None => "no stated sample rate".to_owned(),
            Some(hertz @ 1_000_000..) => format!("sampled at {} MHz", hertz as f64 / 1e6),
            Some(hertz) => format!("sampled at {} kHz", hertz as f64 / 1e3),
        };
        let address = self
            .i2c_address()
            .map_or(String::new(), |address| format!("; the chip is at {address:#04X}"));
        self.playback.reporter.assume(format!("{format}, {rate}; {details}{address}"));
    }

    /// Records the resolution to which the file writes its times, such as 1e-6 for six decimals,
    /// since they may have been rounded.
    pub fn state_resolution(&mut self, seconds: f64) {
        self.playback.sampling.state_resolution(seconds * 1e9);
    }

    /// Begins a gap in the recording: the lines are unknown until the next levels.
    pub fn gap(&mut self) {
        let Some(levels) = self.levels.take() else { return };
        self.is_in_gap = true;
        match &mut self.bus {
            Bus::I2c(bus) => bus.end_levels(levels, &mut self.playback),
            Bus::Pins(bus) => *bus = PinBus::new(),
        }
    }

    /// Takes the levels that the lines have from `time` on. The time is in nanoseconds.
    pub fn levels(&mut self, time: i64, levels: Levels) -> Result<(), CaptureError> {
        self.playback.advance(time)?;
        if std::mem::take(&mut self.is_in_gap) {
            self.playback.reporter.note(Kind::Gap, time);
        }
        match (self.levels.replace(levels), &mut self.bus) {
            (Some(old), _) if old == levels => {}
            (_, Bus::I2c(bus)) => bus.take_levels(time, levels, &mut self.playback),
            (old, Bus::Pins(bus)) => bus.take_levels(time, old, levels, &mut self.playback),
        }
        Ok(())
    }

    /// Takes I2C that the analyser has decoded.
    pub fn decoded(&mut self, time: i64, event: Event) -> Result<(), CaptureError> {
        self.playback.advance(time)?;
        if let Bus::I2c(bus) = &mut self.bus {
            bus.take_event(time, event, &mut self.playback);
        }
        Ok(())
    }

    /// Ends the replay. `result` is what the file's reader returned.
    pub fn finish(mut self, result: Result<(), CaptureError>) -> Result<Report, CaptureError> {
        if result.as_ref().err().is_none_or(|error| error.is_cut_short) {
            self.gap();
            self.playback.end_screen();
        }
        let report = self.playback.finish(result)?;
        match self.bus {
            _ if report.screens > 0 => Ok(report),
            Bus::I2c(bus) => Err(CaptureError::new(bus.listener.why_silent())),
            Bus::Pins(_) => Err(CaptureError::new(
                "there is no whole transfer; the channels may be swapped, or the chip the wrong one",
            )),
        }
    }
}
