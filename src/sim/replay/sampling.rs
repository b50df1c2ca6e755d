//! How exact a recording's times are, and which of its short times are too short for certain.

use std::collections::{BTreeMap, BTreeSet};

use super::report::Tally;
use crate::sim::chips::bench::Limit;

/// No edge is taken to be more exact than this.
const FINEST_NS: u64 = 10;
/// This many of the shortest steps are enough to show the grid that they lie on.
const MOST_STEPS: usize = 256;
const MOST_SAMPLES_IN_SHORTEST: u64 = 4_096;

#[derive(Default)]
pub struct Sampling {
    stated_ns: u64,
    /// The greatest common divisor of all steps in time.
    divisor: u64,
    steps: BTreeSet<u64>,
    /// For each limit, how often each time below it was measured.
    short_times: BTreeMap<Limit, BTreeMap<u64, Tally>>,
}

impl Sampling {
    pub fn state_rate(&mut self, hertz: u64) {
        self.stated_ns = 1_000_000_000u64.div_ceil(hertz.max(1));
    }

    pub fn add_step(&mut self, step: u64) {
        let mut rest = step;
        while rest != 0 && self.divisor != 1 {
            (self.divisor, rest) = (rest, self.divisor % rest);
        }
        let is_short =
            self.steps.len() < MOST_STEPS || self.steps.last().is_some_and(|&last| step < last);
        if step != 0 && is_short && self.steps.insert(step) && self.steps.len() > MOST_STEPS {
            self.steps.pop_last();
        }
    }

    /// No sample is longer than the shortest step so far.
    pub fn uncertainty_so_far(&self) -> u64 {
        let bound = if self.stated_ns > 0 {
            self.stated_ns
        } else {
            self.steps.first().copied().unwrap_or(0)
        };
        bound.max(FINEST_NS)
    }

    pub fn add_short_time(&mut self, limit: Limit, measured: u64, seconds: f64) {
        self.short_times.entry(limit).or_default().entry(measured).or_default().add(seconds);
    }

    /// The longest sample period that could have given these steps, if times are rounded to `rounding`.
    fn longest_period(&self, rounding: f64) -> Option<f64> {
        let shortest = *self.steps.first()? as f64;
        let fits = |samples: u64| {
            let (mut least, mut most) =
                ((shortest - rounding) / samples as f64, (shortest + rounding) / samples as f64);
            for step in self.steps.iter().map(|&step| step as f64) {
                let (fewest_samples, most_samples) =
                    (((step - rounding) / most).ceil(), ((step + rounding) / least).floor());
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
        // Any steps fit a period that is hardly longer than the rounding.
        let counts = (1..MOST_SAMPLES_IN_SHORTEST)
            .take_while(|&samples| shortest / samples as f64 >= 4.0 * rounding);
        counts.filter_map(fits).next()
    }

    /// How much longer than it was measured a time may have been.
    pub fn uncertainty(&self) -> u64 {
        // A file with a round divisor may have too few decimals for its sample rate.
        let rounding = if [10, 100].contains(&self.divisor) { self.divisor } else { 1 };
        let estimate = match self.longest_period(rounding as f64) {
            Some(period) if self.stated_ns == 0 => period.ceil() as u64,
            _ => self.stated_ns,
        };
        (estimate + rounding).max(self.divisor).max(FINEST_NS)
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
