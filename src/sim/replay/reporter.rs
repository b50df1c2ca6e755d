//! Collects a replay's report, and tells the caller of each screen as soon as it is complete.

use std::ops::ControlFlow;

use super::report::{Kind, Report};

/// What a replay tells its caller while it runs.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Progress<'a> {
    #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command prints it"))]
    Assumptions(&'a str),
    /// A screen was complete at the time `seconds`, and the virtual chip is showing it now.
    Screen {
        seconds: f64,
        #[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only the command prints it"))]
        blink_period_ms: Option<u32>,
    },
}

/// The caller's function that is told of each screen. It can stop the replay by returning `Break`.
pub type Watcher<'a> = &'a mut dyn FnMut(Progress<'_>) -> ControlFlow<()>;

pub struct Reporter<'a> {
    watch: Watcher<'a>,
    pub is_stopped: bool,
    pub report: Report,
}

impl<'a> Reporter<'a> {
    pub fn new(watch: Watcher<'a>) -> Self {
        Self { watch, is_stopped: false, report: Report::EMPTY }
    }

    pub fn assume(&mut self, assumptions: String) {
        self.is_stopped |= (self.watch)(Progress::Assumptions(&assumptions)).is_break();
        self.report.assumptions = assumptions;
    }

    pub fn note(&mut self, kind: Kind, time: i64) {
        self.report.add(kind, time as f64 / 1e9);
    }

    pub fn show(&mut self, time: i64, blink_period_ms: Option<u32>) {
        self.report.screens += 1;
        if blink_period_ms.is_some() {
            self.note(Kind::Blinking, time);
        }
        let screen = Progress::Screen { seconds: time as f64 / 1e9, blink_period_ms };
        self.is_stopped |= (self.watch)(screen).is_break();
    }
}
