//! Sends each chip its list of writes, over the one bus that the chips share.
//!
//! If several chips need the same byte next, it goes to all of them at once, provided that the
//! module can select them together.

use core::{array, slice};

use super::steps::Step;
use crate::{
    bus::cycles::{Cycle, Cycles, MOST_CHIPS, Selects},
    error::Error,
};

/// The writes that one chip has yet to get.
type Queue<'a> = slice::Iter<'a, Step>;

/// Sends each chip its list of writes. If it is faster on this wiring, the chips take turns, so
/// that one is written while another is busy.
#[inline(never)]
pub fn send<B: Cycles<LINES>, const CHIPS: usize, const LINES: usize>(
    bus: &mut B,
    selects: &Selects,
    lists: &[&[Step]; CHIPS],
) -> Result<(), Error<B::Error>> {
    let queues: &mut [Queue<'_>; CHIPS] =
        &mut array::from_fn(|chip| lists.get(chip).copied().unwrap_or_default().iter());
    bus.transfer(|bus| {
        if B::TAKES_TURNS {
            // The loop over the chips is unrolled, so that each chip's index is a constant. That
            // saves a third of the instructions of sending a whole frame.
            while send_next(bus, selects, queues, 0)?
                | send_next(bus, selects, queues, 1)?
                | send_next(bus, selects, queues, 2)?
                | send_next(bus, selects, queues, 3)?
            {}
        } else {
            for chip in 0..CHIPS {
                while send_next(bus, selects, queues, chip)? {}
            }
        }
        Ok(())
    })
}

/// Sends a chip's next write, and returns false if it had none left.
#[inline(always)]
fn send_next<B: Cycles<LINES>, const CHIPS: usize, const LINES: usize>(
    bus: &mut B,
    selects: &Selects,
    queues: &mut [Queue<'_>; CHIPS],
    chip: usize,
) -> Result<bool, Error<B::Error>> {
    let step = queues.get_mut(chip).and_then(Iterator::next);
    let (Some(&step), Some(&levels)) = (step, selects.levels.get(chip)) else { return Ok(false) };
    let mut cycle =
        Cycle { byte: step.byte(), register: step.register(), levels, chips: 1 << chip };
    share(&mut cycle, step, selects, queues, (chip + 1) % MOST_CHIPS);
    share(&mut cycle, step, selects, queues, (chip + 2) % MOST_CHIPS);
    share(&mut cycle, step, selects, queues, (chip + 3) % MOST_CHIPS);
    bus.write::<CHIPS>(selects, cycle).map(|()| true)
}

/// Selects the chip `other` for `cycle` as well, if the module has that chip and its next write is
/// the same `step`.
#[inline(always)]
fn share(cycle: &mut Cycle, step: Step, selects: &Selects, queues: &mut [Queue<'_>], other: usize) {
    if let Some(queue) = queues.get_mut(other)
        && queue.as_slice().first() == Some(&step)
        && let (Some(idle), Some(levels)) = (selects.idle, selects.levels.get(other))
    {
        cycle.levels ^= levels ^ idle;
        cycle.chips |= 1 << other;
        queue.next();
    }
}
