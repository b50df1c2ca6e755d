//! Plans which SEGs a flush writes. One data byte covers two to eight SEGs, depending on the count
//! of COMs. A write may start at any SEG, but must not run past the last one.

use core::ops::Range;

use crate::{
    driver::{chip::Part, job::Update},
    frame::alike_at_start,
};

/// The I2C clocks that a write costs besides its data: START, the address, the device select
/// command, the RAM pointer and STOP.
const WRITE_COST: u16 = 29;
const BYTE_COST: u16 = 9;
const MOST_SEGS: usize = 40;

pub struct Plan {
    /// Every SEG before this one is up to date. This is not used with three COMs, where all writes
    /// are planned at once.
    done: u32,
    /// With three COMs: the data bytes that are still to be sent. Bit n stands for the byte that
    /// begins at SEG n.
    starts: u64,
}

/// A mask of the COMs of `seg` that have changed. If the chip's RAM is not known, they all count as
/// changed.
#[inline]
fn changed<C: Part>(update: &Update<'_, C>, seg: u32) -> u8 {
    match update.old {
        Some(old) => update.new.bits(seg, 0, 8) ^ old.bits(seg, 0, 8),
        None if (C::COLUMNS.first..C::COLUMNS.end).contains(&seg) => u8::MAX,
        None => 0,
    }
}

impl Plan {
    pub const fn segs_in_byte<C: Part>() -> u32 {
        8u32.div_ceil(C::ROWS)
    }

    /// Plans the writes for `update`. `segs` is the count of SEGs in the chip's RAM, even if the
    /// package has fewer pins.
    #[inline]
    pub fn new<C: Part>(update: Option<&Update<'_, C>>, segs: u32) -> Self {
        let alike = match update {
            Some(Update { new, old: Some(old) }) => alike_at_start(new.words(), old.words()) as u32,
            _ => 0,
        };
        let done = C::COLUMNS.first + alike;
        let starts = match update {
            Some(update) if C::ROWS == 3 => {
                cheapest_in_threes(|seg| changed(update, seg), done, segs)
            }
            _ => 0,
        };
        Self { done, starts }
    }

    /// The range of SEGs that the next write covers, which is a whole number of data bytes.
    #[inline]
    pub fn next<C: Part>(&mut self, update: &Update<'_, C>, segs: u32) -> Option<Range<u32>> {
        if C::ROWS == 3 {
            return self.next_in_threes();
        }
        let step = Self::segs_in_byte::<C>();
        // Resending a gap of unchanged SEGs that is shorter than `dear_gap` costs less than
        // starting another write.
        let dear_gap = u32::from(WRITE_COST.div_ceil(BYTE_COST)) * step;
        let first = (self.done..segs).find(|&seg| changed(update, seg) != 0)?;
        let (mut end, mut seg) = (first + step, first + step);
        while seg < segs && seg < end + dear_gap {
            if changed(update, seg) != 0 {
                end += (seg + step - end) / step * step;
                seg = end;
            } else {
                seg += 1;
            }
        }
        let length = (end - first).min(segs / step * step);
        let start = first.min(segs - length);
        self.done = start + length;
        Some(start..self.done)
    }

    fn next_in_threes(&mut self) -> Option<Range<u32>> {
        let start = Some(self.starts.trailing_zeros()).filter(|_| self.starts != 0)?;
        let (mut end, mut byte) = (start, self.starts & self.starts.wrapping_neg());
        while self.starts & byte != 0 {
            self.starts &= !byte;
            (end, byte) = (end + 3, byte << 3);
        }
        Some(start..end)
    }
}

/// Finds the cheapest set of data bytes that covers every change, with three COMs. Bit n of the
/// result stands for a byte that begins at SEG n. No SEG before `first` has changed.
///
/// A byte covers all three COMs of two SEGs, but only two COMs of the third, so writes may have to
/// overlap. This is a shortest-path search over the SEGs. Its state, `recent`, has a bit for each of
/// the last three SEGs that says whether a byte starts there, with the present SEG in bit 0. It keeps
/// the least cost of each of the eight states, and then walks back from the cheapest.
fn cheapest_in_threes(changed: impl Fn(u32) -> u8, first: u32, segs: u32) -> u64 {
    const NO_WAY: u16 = u16::MAX;
    let end = (first..segs).rfind(|&seg| changed(seg) != 0).map_or(0, |last| last + 1);
    let first = first.saturating_sub(2);
    let mut costs = [0, NO_WAY, NO_WAY, NO_WAY, NO_WAY, NO_WAY, NO_WAY, NO_WAY];
    // This is a shortest-path search, SEG by SEG, over which of the last three SEGs begin a data
    // byte. For each SEG and each of those eight combinations, `ways` has a bit that says whether
    // continuing the previous write was cheaper than starting a new one. The best set of bytes is
    // traced back from those bits at the end.
    let mut ways = [0u8; MOST_SEGS];
    for (seg, way) in (first..end).zip(&mut ways) {
        // With three COMs, a data byte covers two whole SEGs and only COM0 and COM1 of a third. So
        // no byte that stays inside the RAM reaches COM2 of the last SEG, and changes to that pixel
        // are ignored.
        let needs_com2 = changed(seg) & 0b100 != 0 && seg + 1 < segs;
        let covering = if needs_com2 {
            0b011
        } else if changed(seg) & 0b011 != 0 {
            0b111
        } else {
            0
        };
        let before = costs;
        for (recent, cost) in (0..8u8).zip(&mut costs) {
            let begins = recent & 1 != 0;
            let cost_via = |earlier: u8, more: u16| {
                let so_far = before.get(usize::from(earlier)).copied().unwrap_or(NO_WAY);
                so_far.saturating_add(if begins { more } else { 0 })
            };
            let anew = cost_via(recent >> 1, WRITE_COST + BYTE_COST);
            let going_on = cost_via(recent >> 1 | 0b100, BYTE_COST);
            let is_allowed =
                (covering == 0 || recent & covering != 0) && (!begins || seg + 3 <= segs);
            *cost = if is_allowed { anew.min(going_on) } else { NO_WAY };
            *way |= u8::from(going_on < anew) << recent;
        }
    }
    let mut recent =
        (0..8u8).zip(costs).min_by_key(|&(_, cost)| cost).map_or(0, |(recent, _)| recent);
    let mut starts = 0;
    for way in ways.iter().take(end.saturating_sub(first) as usize).rev() {
        starts = starts << 1 | u64::from(recent & 1);
        recent = recent >> 1 | (way >> recent & 1) << 2;
    }
    starts << (first % 64)
}
