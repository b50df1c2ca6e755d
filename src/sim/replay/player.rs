//! Feeds timed levels or I2C bytes to a virtual chip, and cuts its screens.

use std::{cell::RefCell, collections::BTreeSet};

use super::{
    Options,
    error::CaptureError,
    i2c::{self, Event},
    listener::{Heard, Listener},
    opening::{Opening, Verdict},
    report::{Kind, Report},
};
use crate::sim::{
    Violation,
    chips::{
        bench::Bench,
        chip::Device,
        model::Model,
        tap::{Levels, Signal, Tap},
    },
};

/// The chip has had power for this long when the recording begins.
const WARM_UP_NS: u64 = 100_000_000_000;
/// An edge is this uncertain, however fine or coarse the recording's times seem.
const UNCERTAINTY_NS: (u64, u64) = (10, 1_000);

pub struct Player<'a> {
    device: &'a RefCell<Device<dyn Model + 'a>>,
    options: &'a Options,
    on_screen: &'a mut dyn FnMut(f64),
    report: Report,
    violations: BTreeSet<Violation>,
    /// The chip's time at the recording's `first` nanosecond.
    origin: u64,
    first: Option<i64>,
    now: i64,
    /// The greatest common divisor of all steps in time.
    grid: u64,
    sample_period: u64,
    last_traffic: Option<i64>,
    levels: Option<Levels>,
    /// Present until the first real pulse on pins.
    opening: Option<Opening>,
    /// Present if the chip is on I2C.
    listener: Option<Listener>,
    decoder: i2c::Decoder,
}

impl<'a> Player<'a> {
    pub fn new(
        device: &'a RefCell<Device<dyn Model + 'a>>,
        options: &'a Options,
        on_screen: &'a mut dyn FnMut(f64),
    ) -> Self {
        let Device { model, bench } = &mut *device.borrow_mut();
        model.ram().blank_the_junk();
        let listener = match model.tap() {
            Tap::I2c(chip) => Some(Listener::new(options.address.unwrap_or(chip.i2c_address()))),
            Tap::Pins(_) => None,
        };
        Self {
            device,
            options,
            on_screen,
            report: Report::EMPTY,
            violations: bench.take_violations(),
            origin: bench.now.saturating_add(WARM_UP_NS),
            first: None,
            now: 0,
            grid: 0,
            sample_period: 0,
            last_traffic: None,
            levels: None,
            opening: Some(Opening::default()),
            listener,
            decoder: i2c::Decoder::default(),
        }
    }

    pub fn signals(&self) -> Vec<Signal> {
        match self.device.borrow_mut().model.tap() {
            Tap::I2c(_) => i2c::SIGNALS.to_vec(),
            Tap::Pins(chip) => chip.signals(),
        }
    }

    pub fn is_on_i2c(&self) -> bool {
        self.listener.is_some()
    }

    pub fn set_sample_rate(&mut self, hertz: u64) {
        self.sample_period = 1_000_000_000u64.div_ceil(hertz.max(1));
    }

    /// Takes the levels that the lines have from `time`, in nanoseconds, on.
    pub fn levels(&mut self, time: i64, levels: Levels) -> Result<(), CaptureError> {
        self.advance(time)?;
        match self.levels.replace(levels) {
            Some(old) if old == levels => {}
            _ if self.is_on_i2c() => self.decode(time, levels),
            Some(old) if self.opening.is_none() => self.follow(time, old, levels),
            _ => self.await_first_pulse(time, levels),
        }
        Ok(())
    }

    /// Takes I2C that the analyser has decoded.
    pub fn decoded(&mut self, time: i64, event: Event) -> Result<(), CaptureError> {
        self.advance(time)?;
        self.on_i2c(time, event);
        Ok(())
    }

    pub fn finish(mut self) -> Result<Report, CaptureError> {
        if let (true, Some(levels)) = (self.is_on_i2c(), self.levels) {
            self.decode(i64::MAX, levels);
        }
        self.end_screen();
        let Device { model, bench } = &mut *self.device.borrow_mut();
        if let Some(violation) = model.standing_violation() {
            self.note(Kind::Violation(violation), self.now);
        }
        self.violations.iter().for_each(|&violation| bench.report(violation));
        bench.uncertainty = 0;
        if self.report.screens > 0 {
            return Ok(self.report);
        }
        Err(CaptureError::new(match self.listener {
            Some(listener) => listener.why_silent(),
            None => "there is no whole transfer; are the channels the right ones?".to_owned(),
        }))
    }

    fn advance(&mut self, time: i64) -> Result<(), CaptureError> {
        if self.first.is_none() {
            (self.first, self.now) = (Some(time), time);
        }
        if time < self.now {
            return Err(CaptureError::new("the time goes backwards"));
        }
        let mut step = time.abs_diff(self.now);
        while step != 0 {
            (self.grid, step) = (step, self.grid % step);
        }
        self.now = time;
        Ok(())
    }

    fn note(&mut self, kind: Kind, time: i64) {
        self.report.add(kind, time as f64 / 1e9);
    }

    fn end_screen(&mut self) {
        let Some(time) = self.last_traffic.take() else { return };
        let was_assumed = {
            let Device { model, bench } = &mut *self.device.borrow_mut();
            model.ram().written.contains(&true) && model.assume_running(bench)
        };
        if was_assumed {
            self.note(Kind::AssumedRunning, time);
        }
        self.report.screens += 1;
        (self.on_screen)(time as f64 / 1e9);
    }

    /// Lets the chip take one event. `action` says whether a read, if there was one, agreed.
    fn step(
        &mut self,
        time: i64,
        is_traffic: bool,
        action: impl FnOnce(Tap<'_>, &mut Bench) -> Option<bool>,
    ) {
        let rest = self.options.rest.as_nanos();
        if self.last_traffic.is_some_and(|last| u128::from(time.abs_diff(last)) > rest) {
            self.end_screen();
        }
        if is_traffic {
            self.last_traffic = Some(time);
        }
        let Device { model, bench } = &mut *self.device.borrow_mut();
        bench.now = self.origin.saturating_add(time.abs_diff(self.first.unwrap_or(time)));
        bench.uncertainty =
            self.grid.clamp(UNCERTAINTY_NS.0, UNCERTAINTY_NS.1).max(self.sample_period);
        match action(model.tap(), bench) {
            Some(true) => self.report.predicted_reads += 1,
            Some(false) => self.note(Kind::ReadDiffers, time),
            None => {}
        }
        for violation in bench.take_violations() {
            if violation == Violation::UndefinedAddress && !bench.screen_was_switched {
                self.note(Kind::BeganMidway, time);
            } else {
                self.violations.insert(violation);
                self.note(Kind::Violation(violation), time);
            }
        }
    }

    fn is_strobed(&self, levels: Levels) -> bool {
        matches!(self.device.borrow_mut().model.tap(), Tap::Pins(chip) if chip.is_strobed(levels))
    }

    fn follow(&mut self, time: i64, old: Levels, new: Levels) {
        // Other devices may share the data lines, so only a strobe is this chip's traffic.
        self.step(time, self.is_strobed(old) || self.is_strobed(new), |tap, bench| match tap {
            Tap::Pins(chip) => chip.follow(old, new, bench),
            Tap::I2c(_) => None,
        });
    }

    fn await_first_pulse(&mut self, time: i64, levels: Levels) {
        let is_strobed = self.is_strobed(levels);
        match self.opening.as_mut().map(|opening| opening.take(time, levels, is_strobed)) {
            Some(Verdict::Real(samples)) => {
                self.opening = None;
                let mut old = samples[0].1;
                for (time, new) in samples {
                    self.follow(time, std::mem::replace(&mut old, new), new);
                }
            }
            Some(Verdict::Glitch) => self.note(Kind::Glitch, time),
            Some(Verdict::Undecided) | None => {}
        }
    }

    fn decode(&mut self, time: i64, levels: Levels) {
        if let Some((time, event)) = self.decoder.sample(time, levels) {
            self.on_i2c(time, event);
        }
    }

    fn on_i2c(&mut self, time: i64, event: Event) {
        let Some(heard) = self.listener.as_mut().and_then(|listener| listener.hear(event)) else {
            return;
        };
        if let Heard::Unacknowledged = heard {
            self.note(Kind::NoAcknowledge, time);
        }
        self.step(time, true, |tap, bench| {
            let Tap::I2c(chip) = tap else { return None };
            match heard {
                Heard::Start { is_repeated } => chip.start(is_repeated, bench),
                Heard::Written(value) => _ = chip.write(value, bench),
                Heard::Read(value) => {
                    return Some(chip.read(bench) == value).filter(|_| chip.knows_its_ram());
                }
                Heard::Unacknowledged => {}
            }
            None
        });
    }
}
