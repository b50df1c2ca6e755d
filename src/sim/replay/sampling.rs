//! Works out how exact a recording's times are, so that a pulse is reported as a violation only if
//! it was certainly too short.

use std::collections::{BTreeMap, BTreeSet};

use super::report::Tally;
use crate::sim::chips::bench::Limit;

/// The least uncertainty that is assumed for any edge, however fast the analyser samples.
const FINEST_NS: u64 = 10;
/// How many of the shortest distinct time intervals between a recording's rows are kept, to
/// estimate its sample period from.
const MOST_STEPS: usize = 256;
const MOST_SAMPLES_IN_SHORTEST: u64 = 4_096;
/// The intervals between a recording's rows are summed in groups of this many, to bound its sample
/// period. No interval is shorter than a sample, so neither is a group's mean, and a mean is barely
/// affected if the file's times were rounded.
const STEPS_IN_STRETCH: u64 = 16;

/// Estimates a recording's sample period from its steps. A step is the time from one row of the
/// recording's file to the next, in nanoseconds.
#[derive(Default)]
pub struct Sampling {
    stated_period: Option<f64>,
    /// The resolution to which the file writes its times, in nanoseconds: 1,000 for seconds with
    /// six decimals.
    resolution: Option<f64>,
    /// The greatest common divisor of all time intervals between the recording's rows. The sample
    /// period may be as long as that.
    divisor: u64,
    shortest_steps: BTreeSet<u64>,
    /// The count and the sum of the latest intervals between the recording's rows. Each time that
    /// there are 16, their mean is taken as an upper bound on the sample period, and the count
    /// starts again.
    stretch: (u64, u64),
    shortest_stretch: Option<u64>,
    /// For each datasheet limit, the measured times that were below it, with how often and when
    /// each occurred.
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

    /// How many nanoseconds an interval may be off by, because the file's times were rounded. It is
    /// at least 1, as times are kept in whole nanoseconds here.
    fn rounding(&self) -> f64 {
        let resolution = self.resolution.unwrap_or(1.0);
        // If the sample period is a whole multiple of the file's resolution, every time can be
        // written exactly, so nothing was rounded.
        let is_exact = self
            .stated_period
            .map(|period| period / resolution)
            .is_some_and(|digits| digits > 0.5 && (digits - digits.round()).abs() < 1e-6);
        if is_exact { 1.0 } else { resolution.round().clamp(1.0, 1e9) }
    }

    /// An upper bound on [`Self::uncertainty`] that is cheap enough to compute for every row.
    pub fn uncertainty_so_far(&self) -> u64 {
        let shortest = self.shortest_steps.first().map_or(0.0, |&step| step as f64);
        let period = self.stated_period.unwrap_or(shortest + self.rounding());
        ((period + self.rounding()).ceil() as u64).max(FINEST_NS)
    }

    pub fn add_short_time(&mut self, limit: Limit, measured: u64, seconds: f64) {
        self.short_times.entry(limit).or_default().entry(measured).or_default().add(seconds);
    }

    /// Estimates the sample period of a file that does not state it: the longest period of which
    /// every interval between rows is a multiple, give or take `rounding`.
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
        // Look for the sample period by supposing that the shortest interval is 1 sample, then 2,
        // and so on. Stop at a period of twice the resolution of the file's times, since any
        // intervals at all would fit that.
        let counts = (1..MOST_SAMPLES_IN_SHORTEST)
            .take_while(|&samples| (shortest + rounding) / samples as f64 > 2.0 * rounding);
        let fitting = counts.filter_map(fits).next().unwrap_or(0.0).max(2.0 * rounding);
        let stretch = self.shortest_stretch.map_or(f64::INFINITY, |sum| sum as f64);
        fitting.min((stretch + rounding) / STEPS_IN_STRETCH as f64)
    }

    /// How much longer a pulse may really have been than it was measured: one sample period, plus
    /// the rounding of the times.
    fn uncertainty(&self) -> u64 {
        let rounding = self.rounding();
        let period = self.stated_period.unwrap_or_else(|| self.longest_period(rounding));
        ((period + rounding).ceil() as u64).max(self.divisor).max(FINEST_NS)
    }

    /// The datasheet limits that were certainly broken, even allowing for sampling and rounding,
    /// each with the shortest time that was measured.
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
