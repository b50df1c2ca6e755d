//! Turns a job for a segment chip into packets, one at a time, without I/O.

use core::mem;

use super::pins::SegmentPart;
use crate::{
    bus::serial::Packet,
    driver::{
        chip::{Commands, Family, Part, SHOW, State},
        job::{Job, Update},
    },
};

/// How one family of segment chips encodes the commands and the RAM writes of its part `C`.
pub trait Protocol<C: Part<Family = Self>>: Family + Sized {
    type Medium;
    /// The type that plans and packs RAM writes. `WHOLE_BYTES` says whether the wiring can send
    /// only whole bytes.
    type Writes<const WHOLE_BYTES: bool>: Writes<C>;

    /// The commands that this part has. The others are never sent.
    const COMMANDS: Commands = !0;
    /// Whether any command wakes this part. If so, while it is meant to sleep, each job ends by
    /// putting it back to sleep.
    const WAKES_ON_ANY_COMMAND: bool = false;

    /// The chip's I2C address. For a family that is not on I2C, it is ignored.
    fn i2c_address(chip: &C) -> u8;

    /// Packs as many of the `pending` commands as fit in one packet, and returns the rest.
    fn commands(
        chip: &C,
        state: &State<Self>,
        pending: Commands,
        packet: &mut Packet<'_>,
    ) -> Commands;
}

/// The writes that bring a chip's RAM up to date.
pub trait Writes<C: Part> {
    fn plan(update: Option<&Update<'_, C>>) -> Self;

    /// Packs the next write, and gives `None` after the last.
    fn pack_next(&mut self, job: &Job<'_, C>, packet: &mut Packet<'_>) -> Option<()>;
}

/// Produces the packets of one job in order: commands, RAM writes, and commands again.
/// `WHOLE_BYTES` says whether the wiring can send only whole bytes.
pub struct Script<'a, F: Protocol<C>, C: Part<Family = F>, const WHOLE_BYTES: bool> {
    job: Job<'a, C>,
    writes: F::Writes<WHOLE_BYTES>,
}

impl<'a, F: Protocol<C>, C: SegmentPart<Family = F>, const WHOLE_BYTES: bool>
    Script<'a, F, C, WHOLE_BYTES>
{
    #[inline]
    pub fn new(mut job: Job<'a, C>) -> Self {
        job.before &= F::COMMANDS;
        if F::WAKES_ON_ANY_COMMAND && job.state.power.asleep {
            job.after |= SHOW;
        }
        Self { writes: Writes::plan(job.ram.as_ref()), job }
    }

    pub fn i2c_address(&self) -> u8 {
        F::i2c_address(self.job.chip)
    }

    #[inline]
    pub fn next_packet<'b>(&mut self, room: &'b mut C::Room) -> Option<Packet<'b>> {
        let mut packet = Packet::new(room.as_mut());
        if self.job.before == 0 && self.writes.pack_next(&self.job, &mut packet).is_some() {
            return Some(packet);
        }
        let Job { chip, state, before, after, .. } = &mut self.job;
        let pending = if *before == 0 { mem::take(after) } else { *before };
        if pending == 0 {
            return None;
        }
        *before = F::commands(chip, state, pending, &mut packet);
        Some(packet)
    }
}
