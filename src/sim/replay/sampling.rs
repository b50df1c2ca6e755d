//! Works out how exact a recording's times are, so that only a time that is certainly too short is
//! reported as a violation.

use std::collections::{BTreeMap, BTreeSet};

use super::report::Tally;
use crate::sim::chips::bench::Limit;

/// No edge is taken to be more exact than this.
const FINEST_NS: u64 = 10;
/// This many of the shortest steps in time are enough to show the sample period.
const MOST_STEPS: usize = 256;
const MOST_SAMPLES_IN_SHORTEST: u64 = 4_096;
/// The sample period is at most the mean of this many steps in a row.
const STEPS_IN_STRETCH: u64 = 16;

/// A step is the time from one row of a recording to the next, in nanoseconds.
#[derive(Default)]
pub struct Sampling {
    stated_period: Option<f64>,
    /// The nanoseconds that the finest digit of any time in the file is worth.
    resolution: Option<f64>,
    /// The greatest common divisor of all steps.
    divisor: u64,
    shortest_steps: BTreeSet<u64>,
    /// How many steps the present stretch has so far, and their sum.
    stretch: (u64, u64),
    shortest_stretch: Option<u64>,
    /// For each limit, how often each time below it was measured.
    short_times: BTreeMap<Limit, BTreeMap<u64, Tally>>,
}

impl Sampling {
    pub fn state_rate(&mut self, hertz: u64) {
        self.stated_period = Some(1e9 / hertz.max(1) as f64);
    }

    pub fn state_resolution(&mut self, nanoseconds: f64) {
        self.resolution = Some(self.resolution.map_or(nanoseconds, |old| old.min(nanoseconds)));
    }

    pub fn add_step(&mut self, step: u64) {
        if step == 0 {
            return;
        }
        let mut rest = step;
        while rest != 0 && self.divisor != 1 {
            (self.divisor, rest) = (rest, self.divisor % rest);
        }
        let steps = &mut self.shortest_steps;
        let is_short = steps.len() < MOST_STEPS || steps.last().is_some_and(|&last| step < last);
        if is_short && steps.insert(step) && steps.len() > MOST_STEPS {
            steps.pop_last();
        }
        self.stretch = (self.stretch.0 + 1, self.stretch.1.saturating_add(step));
        if let (STEPS_IN_STRETCH, sum) = self.stretch {
            self.shortest_stretch = Some(self.shortest_stretch.map_or(sum, |old| old.min(sum)));
            self.stretch = (0, 0);
        }
    }

    /// How far the rounding of times may have changed a step. We ourselves round to 1 ns.
    fn rounding(&self) -> f64 {
        let resolution = self.resolution.unwrap_or(1.0);
        // Where each sample falls on a time that the file can write, nothing was rounded.
        let is_exact = self
            .stated_period
            .map(|period| period / resolution)
            .is_some_and(|digits| digits > 0.5 && (digits - digits.round()).abs() < 1e-6);
        if is_exact { 1.0 } else { resolution.round().clamp(1.0, 1e9) }
    }

    /// A bound on [`Self::uncertainty`] that is quick enough to work out for each row.
    pub fn uncertainty_so_far(&self) -> u64 {
        let shortest = self.shortest_steps.first().map_or(0.0, |&step| step as f64);
        let period = self.stated_period.unwrap_or(shortest + self.rounding());
        ((period + self.rounding()).ceil() as u64).max(FINEST_NS)
    }

    pub fn add_short_time(&mut self, limit: Limit, measured: u64, seconds: f64) {
        self.short_times.entry(limit).or_default().entry(measured).or_default().add(seconds);
    }

    /// The longest sample period that could have given these steps, if times are rounded to `rounding`.
    fn longest_period(&self, rounding: f64) -> f64 {
        let Some(shortest) = self.shortest_steps.first().map(|&step| step as f64) else {
            return 0.0;
        };
        let fits = |samples: u64| {
            let (mut least, mut most) = (
                (shortest - rounding).max(1.0) / samples as f64,
                (shortest + rounding) / samples as f64,
            );
            for step in self.shortest_steps.iter().map(|&step| step as f64) {
                let (fewest_samples, most_samples) = (
                    ((step - rounding) / most).ceil().max(1.0),
                    ((step + rounding) / least).floor(),
                );
                if fewest_samples > most_samples {
                    return None;
                }
                (least, most) = (
                    least.max((step - rounding) / most_samples),
                    most.min((step + rounding) / fewest_samples),
                );
            }
            Some(most)
        };
        // Any steps at all fit a period of twice the rounding, so the search ends there.
        let counts = (1..MOST_SAMPLES_IN_SHORTEST)
            .take_while(|&samples| (shortest + rounding) / samples as f64 > 2.0 * rounding);
        let fitting = counts.filter_map(fits).next().unwrap_or(0.0).max(2.0 * rounding);
        let stretch = self.shortest_stretch.map_or(f64::INFINITY, |sum| sum as f64);
        fitting.min((stretch + rounding) / STEPS_IN_STRETCH as f64)
    }

    /// How much longer than it was measured a time may have been: one sample, and the rounding.
    fn uncertainty(&self) -> u64 {
        let rounding = self.rounding();
        let period = self.stated_period.unwrap_or_else(|| self.longest_period(rounding));
        ((period + rounding).ceil() as u64).max(self.divisor).max(FINEST_NS)
    }

    /// Each limit that was broken whatever the sampling did, with the shortest time that was measured.
    pub fn broken_limits(&self) -> impl Iterator<Item = (Limit, u64, Tally)> {
        let uncertainty = self.uncertainty();
        self.short_times.iter().filter_map(move |(&limit, times)| {
            let certain = times.range(..limit.nanoseconds.saturating_sub(uncertainty));
            let (&shortest, _) = certain.clone().next()?;
            Some((
                limit,
                shortest,
                certain.fold(Tally::default(), |all, (_, tally)| all.joined(tally)),
            ))
        })
    }
}
