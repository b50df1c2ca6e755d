//! What a family of virtual chips implements.

use std::ops::RangeInclusive;

use super::{bench::Bench, ram::Ram, tap::Tap, violation::Violation};
use crate::sim::picture::Outputs;

/// The behaviour of one family of virtual chips.
pub trait Model {
    /// Puts the registers in their power-on state.
    fn power_up(&mut self, bench: &mut Bench);
    fn ram(&mut self) -> &mut Ram;
    fn outputs(&self, now: u64) -> Outputs;
    fn tap(&mut self) -> Tap<'_>;

    /// For a recording that begins after the chip was set up: switches the panel on, unless a
    /// command has switched it on or off. Returns whether it did so.
    fn assume_running(&mut self, bench: &Bench) -> bool;

    /// Whether the chip's drive mode is only assumed, because no command in the recording has set
    /// it yet.
    fn assumes_its_mode(&self, _: &Bench) -> bool {
        false
    }

    /// If the panel is on and blinking, restarts the blink so that the panel is lit at `now`, and
    /// gives the period in milliseconds.
    fn restart_blink(&mut self, _now: u64) -> Option<u32> {
        None
    }

    /// A violation that the chip is in now, but that later commands may still clear, so that it is
    /// not recorded for good.
    fn standing_violation(&self) -> Option<Violation> {
        None
    }
}

/// The inside of a [`VirtualChip`](crate::sim::VirtualChip) of any family, for code that is generic over them. This trait
/// is sealed.
pub trait VirtualModel: Model {}

impl<M: Model> VirtualModel for M {}

/// A family whose packages differ in their SEG pins.
pub trait SegmentModel: Model {
    /// The SEG pins that the package has, with SEG n in bit n.
    fn seg_pins(&mut self) -> &mut u128;
}

pub fn pin_mask(ranges: &[RangeInclusive<u8>]) -> u128 {
    ranges
        .iter()
        .cloned()
        .flatten()
        .fold(0, |mask, seg| mask | 1u128.checked_shl(seg.into()).unwrap_or(0))
}

/// Whether a panel that has been blinking since `start` is lit at the time `now`. With no period,
/// it is always lit.
pub fn blink_is_lit(period_ms: Option<u32>, start: u64, now: u64) -> bool {
    period_ms.is_none_or(|period| ((now - start) / (u64::from(period) * 500_000)).is_multiple_of(2))
}
