//! Runs the virtual chip at the recording's times, whatever its bus, and decides when each screen
//! is complete.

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

/// The virtual chip is given this much time before the recording begins, so that any power-on wait
/// is over.
const WARM_UP_NS: u64 = 100_000_000_000;

/// The recording's time, in nanoseconds, and how it maps to the virtual chip's.
struct Timeline {
    /// The virtual chip's time at the recording's first row.
    origin: u64,
    first: Option<i64>,
    now: i64,
}

impl Timeline {
    fn chip_time(&self, time: i64) -> u64 {
        self.origin.saturating_add(time.abs_diff(self.first.unwrap_or(time)))
    }
}

/// What the panel shows. If it blinks, this is the lit half of the blink.
#[derive(PartialEq)]
struct Screen {
    outputs: Outputs,
    blink_period_ms: Option<u32>,
}

/// The state of one burst of traffic. A burst ends when the bus pauses for long enough to end a
/// screen, which is 10 ms by default.
#[derive(Default)]
struct Burst {
    last_traffic: Option<i64>,
    refreshes: Refreshes,
    /// If firmware keeps the bus busy without a pause, screens are reported while the traffic goes
    /// on. This is the latest of those, which is kept so that it is not reported again when the
    /// traffic stops.
    shown: Option<Screen>,
}

pub struct Playback<'a> {
    device: &'a RefCell<Device<dyn Model + 'a>>,
    pub reporter: Reporter<'a>,
    pub sampling: Sampling,
    timeline: Timeline,
    /// A pause in the traffic that is longer than this ends a screen.
    rest: Duration,
    burst: Burst,
    /// The violations so far. They are moved out of the virtual chip after each event, so that
    /// every occurrence can be counted, and are put back when the replay ends.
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

    /// Lets `question` look at the virtual chip, without advancing its time or giving it any
    /// traffic.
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

    /// Moves the virtual chip's clock to `time`, and calls the closure `action`, which gives the
    /// chip one recorded event. For a read whose answer the virtual chip knows, the closure returns
    /// whether the real chip gave the same, and a difference is reported. For anything else it
    /// returns `None`.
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

    /// Ends the burst of traffic, and reports what it left on the panel as a screen, unless that
    /// was reported already.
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

    /// What the chip shows. If RAM was written but no command has switched the panel on or off, the
    /// recording probably began after `init`, so the panel is taken to be on.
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

    /// Ends the replay, and adds the findings that need the whole recording, such as timing faults.
    /// `result` is what the file's reader returned.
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
        // If all data went to another chip of a cascade, that is already reported. Then do not also
        // complain that this chip's RAM is unwritten, or that it understood nothing.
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

    /// Whether the chip seems to be the wrong one for this recording: the traffic did nothing, or
    /// was mostly commands that it does not have.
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
