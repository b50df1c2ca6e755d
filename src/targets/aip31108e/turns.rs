//! Sends each chip its list of steps, over the one bus that they share.
//!
//! A step that several chips need next goes to all of them at once, if the module can select them so.

use core::{array, slice};

use super::steps::Step;
use crate::{
    bus::cycles::{Cycle, Cycles, MOST_CHIPS, Selects},
    error::Error,
};

/// The steps that one chip has yet to get.
type Queue<'a> = slice::Iter<'a, Step>;

/// If it is faster on this wiring, the chips take turns, so that one is written while another is busy.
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
            // Written out, each chip is a constant. That saves a third of a whole frame's instructions.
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

/// Sends a chip's next step, and says whether it had one.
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

/// Adds the chip `other` to `cycle`, if the module has that chip and it needs `step` next too.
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
