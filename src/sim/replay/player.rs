//! Feeds timed levels or I2C bytes to a virtual chip, and cuts its screens.

use std::{cell::RefCell, collections::BTreeSet, ops::ControlFlow};

use super::{
    error::CaptureError,
    i2c::{self, Event},
    listener::{Heard, Listener},
    opening::{Opening, Verdict},
    options::Options,
    refreshes::Refreshes,
    report::{Kind, Report},
    sampling::Sampling,
};
use crate::sim::{
    Violation,
    chips::{
        bench::Bench,
        chip::Device,
        model::Model,
        tap::{I2cModel, Levels, Signal, Taken, Tap},
    },
    picture::Outputs,
};

/// The chip has had power for this long when the recording begins.
const WARM_UP_NS: u64 = 100_000_000_000;

/// What a replay tells as it goes.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Progress<'a> {
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command prints it"))]
    Assumptions(&'a str),
    /// The chip shows a screen that was complete at `seconds`.
    Screen {
        seconds: f64,
        #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command prints it"))]
        blink_period_ms: Option<u32>,
    },
}

pub type Watcher<'a> = &'a mut dyn FnMut(Progress<'_>) -> ControlFlow<()>;

/// What the panel shows. One that blinks is in its lit half.
#[derive(PartialEq)]
struct Screen {
    outputs: Outputs,
    blink_period_ms: Option<u32>,
}

pub struct Player<'a> {
    device: &'a RefCell<Device<dyn Model + 'a>>,
    pub options: &'a Options,
    watch: &'a mut dyn FnMut(Progress<'_>) -> ControlFlow<()>,
    is_stopped: bool,
    report: Report,
    violations: BTreeSet<Violation>,
    /// The chip's time at the recording's `first` nanosecond.
    origin: u64,
    first: Option<i64>,
    now: i64,
    sampling: Sampling,
    last_traffic: Option<i64>,
    ram_writes: u64,
    refreshes: Refreshes,
    /// The last screen, if the traffic has not rested since.
    shown_without_rest: Option<Screen>,
    levels: Option<Levels>,
    is_in_gap: bool,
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
        watch: &'a mut dyn FnMut(Progress<'_>) -> ControlFlow<()>,
    ) -> Self {
        let Device { model, bench } = &mut *device.borrow_mut();
        model.ram().blank_the_junk();
        (model.ram().news, bench.short_times) = (None, Some(Vec::new()));
        let listener = match model.tap() {
            Tap::I2c(chip) => Some(Listener::new(options.address.unwrap_or(chip.i2c_address()))),
            Tap::Pins(_) => None,
        };
        Self {
            device,
            options,
            watch,
            is_stopped: false,
            report: Report::EMPTY,
            violations: bench.take_violations(),
            origin: bench.now.saturating_add(WARM_UP_NS),
            first: None,
            now: 0,
            sampling: Sampling::default(),
            last_traffic: None,
            ram_writes: 0,
            refreshes: Refreshes::default(),
            shown_without_rest: None,
            levels: None,
            is_in_gap: false,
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

    /// `None` if the chip is not on I2C.
    pub fn i2c_address(&self) -> Option<u8> {
        self.listener.as_ref().map(Listener::address)
    }

    /// A reader calls this once it knows how it will read its file.
    pub fn begin(&mut self, format: &str, hertz: Option<u64>, details: &str) {
        hertz.inspect(|&hertz| self.sampling.state_rate(hertz));
        let rate = match hertz {
            None => "no stated sample rate".to_owned(),
            Some(hertz @ 1_000_000..) => format!("sampled at {} MHz", hertz as f64 / 1e6),
            Some(hertz) => format!("sampled at {} kHz", hertz as f64 / 1e3),
        };
        let address = self
            .i2c_address()
            .map_or(String::new(), |address| format!("; the chip is at {address:#04X}"));
        self.report.assumptions = format!("{format}, {rate}; {details}{address}");
        self.is_stopped |= (self.watch)(Progress::Assumptions(&self.report.assumptions)).is_break();
    }

    /// A reader says what the last digit of a time in its file is worth, since it may be rounded.
    pub fn state_resolution(&mut self, seconds: f64) {
        self.sampling.state_resolution(seconds * 1e9);
    }

    /// The lines are unknown until the next levels.
    pub fn gap(&mut self) {
        let Some(levels) = self.levels.take() else { return };
        self.decode_the_last(levels);
        (self.is_in_gap, self.opening, self.decoder) =
            (true, Some(Opening::default()), i2c::Decoder::default());
    }

    /// Takes the levels that the lines have from `time`, in nanoseconds, on.
    pub fn levels(&mut self, time: i64, levels: Levels) -> Result<(), CaptureError> {
        self.advance(time)?;
        if std::mem::take(&mut self.is_in_gap) {
            self.note(Kind::Gap, time);
        }
        match self.levels.replace(levels) {
            Some(old) if old == levels => {}
            _ if self.listener.is_some() => self.decode(time, levels),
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

    /// `result` is the reader's.
    pub fn finish(mut self, result: Result<(), CaptureError>) -> Result<Report, CaptureError> {
        if result.as_ref().err().is_none_or(|error| error.is_cut_short) {
            self.levels.inspect(|&levels| self.decode_the_last(levels));
            self.rest();
        }
        for (limit, shortest, tally) in self.sampling.broken_limits() {
            self.violations.insert(limit.violation);
            self.report.add_broken_limit(limit, shortest, &tally);
        }
        let Device { model, bench } = &mut *self.device.borrow_mut();
        self.violations.iter().for_each(|&violation| bench.report(violation));
        (bench.uncertainty, bench.short_times) = (0, None);
        match result {
            Err(error) if error.is_cut_short && self.report.screens > 0 => {
                self.note(Kind::CutShort, self.now)
            }
            other => other?,
        }
        // If all data went to another chip, that alone explains why this one has none.
        let is_bypassed = self.ram_writes == 0 && self.report.has_data_for_another_chip();
        if let Some(violation) = model.standing_violation().filter(|_| !is_bypassed) {
            self.note(Kind::Violation(violation), self.now);
        }
        if self.is_not_understood(bench) && !is_bypassed {
            self.note(Kind::NotUnderstood, self.now);
        }
        if self.report.screens > 0 {
            return Ok(self.report);
        }
        Err(CaptureError::new(match self.listener {
            Some(listener) => listener.why_silent(),
            None => {
                "there is no whole transfer; the channels may be swapped, or the chip the wrong one"
                    .to_owned()
            }
        }))
    }

    fn is_not_understood(&self, bench: &Bench) -> bool {
        use Violation::{AddressOutOfRange, ExtraBytes, TestMode, UnknownCommand};
        let findings = self.report.findings.iter();
        let nonsense = findings.filter(|found| {
            matches!(
                found.violation(),
                Some(UnknownCommand | TestMode | ExtraBytes | AddressOutOfRange)
            )
        });
        match nonsense.map(|found| found.count()).sum::<u64>() {
            0 => self.ram_writes == 0 && !bench.screen_was_switched,
            count => count > self.ram_writes / 2,
        }
    }

    fn advance(&mut self, time: i64) -> Result<(), CaptureError> {
        if self.first.is_none() {
            (self.first, self.now) = (Some(time), time);
        }
        if self.is_stopped {
            return Err(CaptureError::new("the replay was stopped"));
        }
        if time < self.now {
            return Err(CaptureError::new("the time goes backwards"));
        }
        self.sampling.add_step(time.abs_diff(self.now));
        self.now = time;
        Ok(())
    }

    fn note(&mut self, kind: Kind, time: i64) {
        self.report.add(kind, time as f64 / 1e9);
    }

    /// What the chip shows, once it has been switched on if the recording began too late for that.
    fn screen(&mut self, time: i64) -> Screen {
        let Device { model, bench } = &mut *self.device.borrow_mut();
        if model.ram().written.contains(&true) && model.assume_running(bench) {
            self.note(Kind::AssumedRunning, time);
            if model.assumes_its_mode(bench) {
                self.note(Kind::AssumedMode, time);
            }
        }
        let blink_period_ms = model.restart_blink(bench.now);
        Screen { outputs: model.outputs(bench.now), blink_period_ms }
    }

    fn show(&mut self, time: i64, &Screen { blink_period_ms, .. }: &Screen) {
        self.report.screens += 1;
        if blink_period_ms.is_some() {
            self.note(Kind::Blinking, time);
        }
        let screen = Progress::Screen { seconds: time as f64 / 1e9, blink_period_ms };
        self.is_stopped |= (self.watch)(screen).is_break();
    }

    fn rest(&mut self) {
        let Some(time) = self.last_traffic.take() else { return };
        self.refreshes = Refreshes::default();
        let screen = self.screen(time);
        if self.shown_without_rest.take().as_ref() != Some(&screen) {
            self.show(time, &screen);
        }
    }

    fn show_without_rest(&mut self, time: i64) {
        self.refreshes = Refreshes::default();
        let screen = self.screen(time);
        self.note(Kind::NeverRests, time);
        self.show(time, &screen);
        self.shown_without_rest = Some(screen);
    }

    /// Lets the chip take one event. `action` says whether a read, if there was one, agreed.
    fn step(
        &mut self,
        time: i64,
        is_traffic: bool,
        action: impl FnOnce(Tap<'_>, &mut Bench) -> Option<bool>,
    ) {
        let rest = self.options.rest.as_nanos();
        match self.last_traffic {
            Some(last) if u128::from(time.abs_diff(last)) > rest => self.rest(),
            Some(last) if is_traffic && self.refreshes.is_due(last, rest) => {
                self.show_without_rest(last)
            }
            _ => {}
        }
        if is_traffic {
            self.last_traffic = Some(time);
        }
        let Device { model, bench } = &mut *self.device.borrow_mut();
        bench.now = self.origin.saturating_add(time.abs_diff(self.first.unwrap_or(time)));
        bench.uncertainty = self.sampling.uncertainty_so_far();
        match action(model.tap(), bench) {
            Some(true) => self.report.predicted_reads += 1,
            Some(false) => self.note(Kind::ReadDiffers, time),
            None => {}
        }
        if let Some((address, has_changed)) = model.ram().news.take() {
            self.ram_writes += 1;
            self.refreshes.add_write(time, address, has_changed);
        }
        for (limit, measured) in bench.short_times.iter_mut().flat_map(|times| times.drain(..)) {
            self.sampling.add_short_time(limit, measured, time as f64 / 1e9);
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

    /// The decoder holds a sample back, to see if it is a spike.
    fn decode_the_last(&mut self, levels: Levels) {
        if self.listener.is_some() {
            self.decode(i64::MAX, levels);
        }
    }

    fn on_i2c(&mut self, time: i64, event: Event) {
        let Some(heard) = self.listener.as_mut().and_then(|listener| listener.hear(event)) else {
            return;
        };
        let mut finding = None;
        self.step(time, true, |tap, bench| {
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
        finding.inspect(|&kind| self.note(kind, time));
    }
}

/// Gives the chip a byte, and compares its acknowledge with the one in the recording.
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
        // By its datasheet, a lone PCF8576 does not acknowledge what runs past its last SEG.
        (Taken::Part | Taken::Nothing, false) => {
            bench.report(Violation::PastEndOfRam);
            None
        }
    }
}
