//! What a family of virtual chips implements.

use std::ops::RangeInclusive;

use super::{bench::Bench, ram::Ram, tap::Tap, violation::Violation};
use crate::sim::picture::Outputs;

/// The behaviour of one family.
pub trait Model {
    /// Puts the registers in their power-on state.
    fn power_up(&mut self, bench: &mut Bench);
    fn ram(&mut self) -> &mut Ram;
    fn outputs(&self, now: u64) -> Outputs;
    fn tap(&mut self) -> Tap<'_>;

    /// Switches the panel on if no command has switched it on or off, and returns whether it did so.
    fn assume_running(&mut self, bench: &Bench) -> bool;

    /// Whether data is being stored by a drive mode that no command has set.
    fn assumes_its_mode(&self, _: &Bench) -> bool {
        false
    }

    /// If the panel is on and blinks: starts the lit half of a blink at `now`, and gives its period.
    fn restart_blink(&mut self, _now: u64) -> Option<u32> {
        None
    }

    /// A violation that holds now, but that later traffic can still undo.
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
    /// Bit n is SEG n.
    fn seg_pins(&mut self) -> &mut u128;
}

pub fn pin_mask(ranges: &[RangeInclusive<u8>]) -> u128 {
    ranges
        .iter()
        .cloned()
        .flatten()
        .fold(0, |mask, seg| mask | 1u128.checked_shl(seg.into()).unwrap_or(0))
}

/// Whether a panel that blinks with this period, since `start`, is in its lit half.
pub fn blink_is_lit(period_ms: Option<u32>, start: u64, now: u64) -> bool {
    period_ms.is_none_or(|period| ((now - start) / (u64::from(period) * 500_000)).is_multiple_of(2))
}
