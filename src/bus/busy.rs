//! How long a write must wait for an AiP31108E that cannot be polled.

use super::cycles::MOST_CHIPS;

// `SETUP_NS`, `E_HIGH_NS` and `HOLD_NS` add up to the datasheet's 1 µs E cycle, and cover its setup
// times and its 320 ns read delay.
pub const SETUP_NS: u32 = 540;
pub const E_HIGH_NS: u32 = 450;
pub const HOLD_NS: u32 = 10;

/// Tracks how long each chip may still be busy after a write. There is no clock, so only the
/// driver's own delays count as time passing.
///
/// It remembers as many writes as there are chips, which is enough: by the time that a write is
/// forgotten, some other chip has been written twice, and the driver has waited a whole busy time
/// in between.
#[derive(Debug)]
pub struct BusyTimes {
    /// The chips that each recent write went to, with a bit for each chip. The latest write is
    /// first.
    written: [u8; MOST_CHIPS],
    /// For each of the last few writes, newest first: how much longer its chips may be busy,
    /// counted from the end of the latest write.
    left_ns: [i32; MOST_CHIPS],
}

impl BusyTimes {
    pub const fn new(busy_us: u16) -> Self {
        Self { written: [u8::MAX, 0, 0, 0], left_ns: [busy_us as i32 * 1_000, 0, 0, 0] }
    }

    /// Assumes that every chip has just been written.
    pub fn assume_all(&mut self) {
        self.written[0] = u8::MAX;
    }

    /// Records a write to `chips`, which has a bit for each chip, and gives how long to wait before
    /// raising E. That wait also counts towards the other chips' busy times.
    #[inline(always)]
    #[allow(clippy::indexing_slicing, reason = "a module has at most `MOST_CHIPS`")]
    pub fn book<const CHIPS: usize>(&mut self, chips: u8) -> u32 {
        // Look through the recent writes, newest first, for one that went to a chip that is about
        // to be written. Its remaining busy time is the wait. The oldest entry needs no test, since
        // a chip that is in none of the others was written then or earlier.
        let left_ns = match self.written {
            [latest, ..] if CHIPS == 1 || latest & chips != 0 => self.left_ns[0],
            [_, second, ..] if CHIPS == 2 || second & chips != 0 => self.left_ns[1],
            [_, _, third, _] if CHIPS == 3 || third & chips != 0 => self.left_ns[2],
            _ => self.left_ns[3],
        };
        let wait_ns = left_ns.max(SETUP_NS as i32);
        for age in (1..CHIPS).rev() {
            self.left_ns[age] = self.left_ns[age - 1] - wait_ns - (E_HIGH_NS + HOLD_NS) as i32;
        }
        for age in (1..CHIPS - 1).rev() {
            self.written[age] = self.written[age - 1];
        }
        self.written[0] = chips;
        wait_ns as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Checks every order of a few writes against a plain countdown for each chip.
    #[test]
    fn a_chip_is_waited_for_exactly_as_long_as_it_may_be_busy() {
        fn check<const CHIPS: usize>(writes: u32, busy_us: u16) {
            let (sets, busy_ns) = ((1u32 << CHIPS) - 1, u32::from(busy_us) * 1_000);
            for order in 0..sets.pow(writes) {
                let (mut times, mut left) = (BusyTimes::new(busy_us), [busy_ns; CHIPS]);
                for chips in (0..writes).map(|write| order / sets.pow(write) % sets + 1) {
                    let is_written = |chip: &usize| chips >> chip & 1 != 0;
                    let wait =
                        (0..CHIPS).filter(is_written).fold(540, |wait, chip| left[chip].max(wait));
                    assert_eq!(
                        times.book::<CHIPS>(chips as u8),
                        wait,
                        "{CHIPS} chips, order {order}"
                    );
                    for (chip, left) in left.iter_mut().enumerate() {
                        *left = if is_written(&chip) {
                            busy_ns
                        } else {
                            left.saturating_sub(wait + 460)
                        };
                    }
                }
            }
        }
        for busy_us in [0, 2, 15, u16::MAX] {
            check::<1>(3, busy_us);
            check::<2>(6, busy_us);
            check::<3>(5, busy_us);
            check::<4>(4, busy_us);
        }
    }
}
