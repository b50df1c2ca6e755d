//! Runs the virtual chip at the recording's times, whatever its bus, and decides where screens end.

use std::{cell::RefCell, collections::BTreeSet, time::Duration};

use super::{
    error::CaptureError,
    refreshes::Refreshes,
    report::{Kind, Report},
    reporter::{Reporter, Watcher},
    sampling::Sampling,
};
use crate::sim::{
    Violation,
    chips::{bench::Bench, chip::Device, model::Model, tap::Tap},
    picture::Outputs,
};

/// The chip has had power for this long when the recording begins.
const WARM_UP_NS: u64 = 100_000_000_000;

/// The recording's time, in nanoseconds, and how it maps to the virtual chip's.
struct Timeline {
    /// The chip's time when the recording begins.
    origin: u64,
    first: Option<i64>,
    now: i64,
}

impl Timeline {
    fn chip_time(&self, time: i64) -> u64 {
        self.origin.saturating_add(time.abs_diff(self.first.unwrap_or(time)))
    }
}

/// What the panel shows. One that blinks is in its lit half.
#[derive(PartialEq)]
struct Screen {
    outputs: Outputs,
    blink_period_ms: Option<u32>,
}

/// The traffic since the bus last rested.
#[derive(Default)]
struct Burst {
    last_traffic: Option<i64>,
    refreshes: Refreshes,
    /// The last screen that was shown in the middle of this traffic.
    shown: Option<Screen>,
}

pub struct Playback<'a> {
    device: &'a RefCell<Device<dyn Model + 'a>>,
    pub reporter: Reporter<'a>,
    pub sampling: Sampling,
    timeline: Timeline,
    /// A longer pause in the traffic ends a screen.
    rest: Duration,
    burst: Burst,
    /// Taken from the chip after each event, so that each can be counted, and given back at the end.
    violations: BTreeSet<Violation>,
    ram_writes: u64,
}

impl<'a> Playback<'a> {
    pub fn new(
        device: &'a RefCell<Device<dyn Model + 'a>>,
        rest: Duration,
        watch: Watcher<'a>,
    ) -> Self {
        let Device { model, bench } = &mut *device.borrow_mut();
        model.ram().blank_the_junk();
        (model.ram().news, bench.short_times) = (None, Some(Vec::new()));
        Self {
            device,
            reporter: Reporter::new(watch),
            sampling: Sampling::default(),
            timeline: Timeline {
                origin: bench.now.saturating_add(WARM_UP_NS),
                first: None,
                now: 0,
            },
            rest,
            burst: Burst::default(),
            violations: bench.take_violations(),
            ram_writes: 0,
        }
    }

    /// Asks the chip something, without giving it an event.
    pub fn inspect<T>(&self, question: impl FnOnce(Tap<'_>) -> T) -> T {
        question(self.device.borrow_mut().model.tap())
    }

    /// Moves on to the time of the recording's next row.
    pub fn advance(&mut self, time: i64) -> Result<(), CaptureError> {
        let Timeline { first, now, .. } = &mut self.timeline;
        if first.is_none() {
            (*first, *now) = (Some(time), time);
        }
        if self.reporter.is_stopped {
            return Err(CaptureError::new("the replay was stopped"));
        }
        if time < *now {
            return Err(CaptureError::new("the time goes backwards"));
        }
        self.sampling.add_step(time.abs_diff(*now));
        *now = time;
        Ok(())
    }

    /// Gives the chip one event. If that is a read whose answer is known, `action` returns whether
    /// the real chip gave the same answer.
    pub fn step(
        &mut self,
        time: i64,
        is_traffic: bool,
        action: impl FnOnce(Tap<'_>, &mut Bench) -> Option<bool>,
    ) {
        let rest = self.rest.as_nanos();
        match self.burst.last_traffic {
            Some(last) if u128::from(time.abs_diff(last)) > rest => self.end_screen(),
            Some(last) if is_traffic && self.burst.refreshes.is_due(last, rest) => {
                self.show_without_rest(last)
            }
            _ => {}
        }
        if is_traffic {
            self.burst.last_traffic = Some(time);
        }
        let Device { model, bench } = &mut *self.device.borrow_mut();
        bench.now = self.timeline.chip_time(time);
        bench.uncertainty = self.sampling.uncertainty_so_far();
        match action(model.tap(), bench) {
            Some(true) => self.reporter.report.predicted_reads += 1,
            Some(false) => self.reporter.note(Kind::ReadDiffers, time),
            None => {}
        }
        if let Some((address, has_changed)) = model.ram().news.take() {
            self.ram_writes += 1;
            self.burst.refreshes.add_write(time, address, has_changed);
        }
        self.collect_violations(time, bench);
    }

    fn collect_violations(&mut self, time: i64, bench: &mut Bench) {
        for (limit, measured) in bench.short_times.iter_mut().flat_map(|times| times.drain(..)) {
            self.sampling.add_short_time(limit, measured, time as f64 / 1e9);
        }
        for violation in bench.take_violations() {
            if violation == Violation::UndefinedAddress && !bench.screen_was_switched {
                self.reporter.note(Kind::BeganMidway, time);
            } else {
                self.violations.insert(violation);
                self.reporter.note(Kind::Violation(violation), time);
            }
        }
    }

    /// Shows what the last traffic left on the panel, unless that has been shown already.
    pub fn end_screen(&mut self) {
        let Burst { last_traffic: Some(time), shown, .. } = std::mem::take(&mut self.burst) else {
            return;
        };
        let screen = self.screen(time);
        if shown.as_ref() != Some(&screen) {
            self.reporter.show(time, screen.blink_period_ms);
        }
    }

    fn show_without_rest(&mut self, time: i64) {
        let screen = self.screen(time);
        self.reporter.note(Kind::NeverRests, time);
        self.reporter.show(time, screen.blink_period_ms);
        (self.burst.refreshes, self.burst.shown) = (Refreshes::default(), Some(screen));
    }

    /// What the chip shows. If the recording began after it was switched on, this switches it on.
    fn screen(&mut self, time: i64) -> Screen {
        let Device { model, bench } = &mut *self.device.borrow_mut();
        if model.ram().written.contains(&true) && model.assume_running(bench) {
            self.reporter.note(Kind::AssumedRunning, time);
            if model.assumes_its_mode(bench) {
                self.reporter.note(Kind::AssumedMode, time);
            }
        }
        let blink_period_ms = model.restart_blink(bench.now);
        Screen { outputs: model.outputs(bench.now), blink_period_ms }
    }

    /// Adds the findings that only the whole recording shows. `result` is what its reader returned.
    pub fn finish(mut self, result: Result<(), CaptureError>) -> Result<Report, CaptureError> {
        let now = self.timeline.now;
        for (limit, shortest, tally) in self.sampling.broken_limits() {
            self.violations.insert(limit.violation);
            self.reporter.report.add_broken_limit(limit, shortest, &tally);
        }
        let Device { model, bench } = &mut *self.device.borrow_mut();
        self.violations.iter().for_each(|&violation| bench.report(violation));
        (bench.uncertainty, bench.short_times) = (0, None);
        match result {
            Err(error) if error.is_cut_short && self.reporter.report.screens > 0 => {
                self.reporter.note(Kind::CutShort, now)
            }
            other => other?,
        }
        // If all data went to another chip, that alone explains why this one has none.
        if self.ram_writes > 0 || !self.reporter.report.has_data_for_another_chip() {
            if let Some(violation) = model.standing_violation() {
                self.reporter.note(Kind::Violation(violation), now);
            }
            if self.is_not_understood(bench) {
                self.reporter.note(Kind::NotUnderstood, now);
            }
        }
        Ok(self.reporter.report)
    }

    /// Whether the traffic did nothing, or was mostly commands that this chip does not have.
    fn is_not_understood(&self, bench: &Bench) -> bool {
        use Violation::{AddressOutOfRange, ExtraBytes, TestMode, UnknownCommand};
        let nonsense = self.reporter.report.findings.iter().filter(|found| {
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
}
