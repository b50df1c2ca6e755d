//! Feeds timed levels or I2C bytes to a virtual chip, and cuts its screens.

use std::{cell::RefCell, collections::BTreeSet};

use super::{
    Options,
    error::CaptureError,
    i2c::{self, Event},
    report::{Kind, Report},
};
use crate::sim::{
    Violation,
    chips::{
        chip::{Bench, Device, Model},
        tap::{Levels, Signal, Tap},
    },
};

/// The chip has had power for this long when the recording begins.
const WARM_UP_NS: u64 = 100_000_000_000;
/// Until the first real pulse, shorter ones are taken for a rising supply's noise.
const GLITCH_NS: i64 = 200;
/// More short pulses than this are traffic that is too fast.
const MOST_GLITCHES: u32 = 64;
/// An edge is this uncertain, however fine or coarse the recording's times seem.
const UNCERTAINTY_NS: (u64, u64) = (10, 1_000);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Transfer {
    None,
    Write,
    Read,
}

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
    /// Before the first real pulse: the last idle sample, and those since.
    opening: Option<Vec<(i64, Levels)>>,
    glitches: u32,
    /// Present if the chip is on I2C.
    address: Option<u8>,
    decoder: i2c::Decoder,
    transfer: Transfer,
    /// STARTs since the last STOP.
    starts: u32,
    other_addresses: BTreeSet<u8>,
}

impl<'a> Player<'a> {
    pub fn new(
        device: &'a RefCell<Device<dyn Model + 'a>>,
        options: &'a Options,
        on_screen: &'a mut dyn FnMut(f64),
    ) -> Self {
        let Device { model, bench } = &mut *device.borrow_mut();
        model.ram().blank_the_junk();
        let address = match model.tap() {
            Tap::I2c(chip) => Some(options.address.unwrap_or(chip.i2c_address())),
            Tap::Pins(_) => None,
        };
        Self {
            device,
            options,
            on_screen,
            report: Report::default(),
            violations: bench.take_violations(),
            origin: bench.now.saturating_add(WARM_UP_NS),
            first: None,
            now: 0,
            grid: 0,
            sample_period: 0,
            last_traffic: None,
            levels: None,
            opening: Some(Vec::new()),
            glitches: 0,
            address,
            decoder: i2c::Decoder::default(),
            transfer: Transfer::None,
            starts: 0,
            other_addresses: BTreeSet::new(),
        }
    }

    pub fn signals(&self) -> Vec<Signal> {
        match self.device.borrow_mut().model.tap() {
            Tap::I2c(_) => i2c::SIGNALS.to_vec(),
            Tap::Pins(chip) => chip.signals(),
        }
    }

    pub fn is_on_i2c(&self) -> bool {
        self.address.is_some()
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
        let others: Vec<_> =
            self.other_addresses.iter().map(|other| format!("{other:#04X}")).collect();
        Err(CaptureError::new(match self.address {
            Some(address) if others.is_empty() => {
                format!(
                    "there is no I2C traffic for {address:#04X} or any other address; are SCL and SDA swapped?"
                )
            }
            Some(address) => {
                format!("there is no traffic for {address:#04X}, only for {}", others.join(", "))
            }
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
        let mut samples = self.opening.take().unwrap_or_default();
        let width = samples.get(1).map(|&(began, _)| time - began);
        if width.is_some_and(|width| width >= GLITCH_NS)
            || self.glitches >= MOST_GLITCHES && width.is_some()
            || samples.len() > GLITCH_NS as usize
        {
            let mut old = samples[0].1;
            for (time, new) in samples.into_iter().chain([(time, levels)]) {
                self.follow(time, std::mem::replace(&mut old, new), new);
            }
            return;
        }
        if !self.is_strobed(levels) {
            if width.is_some() {
                self.glitches += 1;
                self.note(Kind::Glitch, time);
            }
            samples.clear();
            samples.push((time, levels));
        } else if !samples.is_empty() {
            // A transfer that was under way when the recording began is left out.
            samples.push((time, levels));
        }
        self.opening = Some(samples);
    }

    fn decode(&mut self, time: i64, levels: Levels) {
        if let Some((time, event)) = self.decoder.sample(time, levels) {
            self.on_i2c(time, event);
        }
    }

    fn on_i2c(&mut self, time: i64, event: Event) {
        let acknowledged = match event {
            Event::Start | Event::Stop => {
                let is_start = matches!(event, Event::Start);
                self.starts = if is_start { self.starts.saturating_add(1) } else { 0 };
                self.transfer = Transfer::None;
                return;
            }
            Event::Address { address, .. } if Some(address) != self.address => {
                self.other_addresses.insert(address);
                self.transfer = Transfer::None;
                return;
            }
            Event::Address { reads, acknowledged, .. } => {
                self.transfer = if reads { Transfer::Read } else { Transfer::Write };
                acknowledged
            }
            Event::Byte { .. } if self.transfer == Transfer::None => return,
            // In a read it is the microcontroller that acknowledges.
            Event::Byte { acknowledged, .. } => acknowledged || self.transfer == Transfer::Read,
        };
        if !acknowledged {
            self.note(Kind::NoAcknowledge, time);
            self.transfer = Transfer::None;
        }
        let (transfer, is_repeated) = (self.transfer, self.starts > 1);
        self.step(time, true, |tap, bench| {
            let Tap::I2c(chip) = tap else { return None };
            match (event, transfer) {
                (Event::Byte { value, .. }, Transfer::Write) => chip.write(value, bench),
                (Event::Byte { value, .. }, Transfer::Read) => {
                    return Some(chip.read(bench) == value).filter(|_| chip.knows_its_ram());
                }
                (_, Transfer::None) => {}
                _ => chip.start(is_repeated, bench),
            }
            None
        });
    }
}
