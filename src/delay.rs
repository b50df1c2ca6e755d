//! Delays that are never short, for the edges of a wiring.
//!
//! A HAL's own delay often counts timer ticks, and may then return up to a tick early: enough to
//! halve an E pulse. Give a wiring a [`Spin`], or wrap the HAL's delay in [`Padded`].

use core::hint::black_box;

use embedded_hal::delay::DelayNs;

const SECOND_NS: u32 = 1_000_000_000;

/// The fewest clock cycles for a turn of [`Spin`]'s loop: a store, a load, a subtraction and a
/// branch. On a Cortex-M0, which has no atomics, the first two take two cycles each. On any other
/// microcontroller the subtraction must at least wait for the load. An AVR needs four of each but the
/// branch, which takes two cycles.
const CYCLES_A_TURN: u32 = if cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
    6
} else if cfg!(target_arch = "avr") {
    14
} else if cfg!(target_os = "none") {
    2
} else {
    1
};

/// A busy wait that is made from the CPU's clock. It needs no peripheral, so make as many as you
/// need.
///
/// It counts on the fastest that its loop can run, so it is long: by about a third on a Cortex-M0,
/// about twice on an ATmega, and up to some four times on other 32-bit cores. On an MSP430, which was
/// not measured, expect ten times. Slow flash and interrupts only add to that.
///
/// ```
/// use lcd_glass::{Lcd, bus::{ThreeWire, ThreeWirePins}, delay::Spin, vk1626::Vk1626};
/// # let chip = lcd_glass::sim::VirtualChip::vk1626();
/// # let (cs, wr, data) = (chip.cs(), chip.wr(), chip.data());
///
/// let mut delay = Spin::new(48_000_000);
/// let mut lcd = Lcd::new(ThreeWire::new(ThreeWirePins { cs, wr, data }, delay), Vk1626);
/// lcd.init(&mut delay)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Spin {
    turn_ns: u32,
    /// More than one only where a turn takes less than a nanosecond.
    rounds: u8,
}

impl Spin {
    /// `cpu_hz` is the fastest that the core will be clocked, with any error of its oscillator.
    pub const fn new(cpu_hz: u32) -> Self {
        let turns_a_second = (cpu_hz / CYCLES_A_TURN).saturating_add(1);
        let rounds = turns_a_second.div_ceil(SECOND_NS);
        Self { turn_ns: SECOND_NS / turns_a_second.div_ceil(rounds), rounds: rounds as u8 }
    }
}

impl DelayNs for Spin {
    #[inline]
    fn delay_ns(&mut self, nanoseconds: u32) {
        for _ in 0..self.rounds {
            let mut left = Some(nanoseconds);
            while let Some(ns) = left {
                left = black_box(ns).checked_sub(self.turn_ns);
            }
        }
    }
}

/// Makes a delay that counts ticks safe, blocking or async, by asking it for more.
///
/// Each wait gets nearly two ticks more: one for a delay that starts in the middle of a tick, and
/// one for a delay that rounds down. None is under 1 µs, which some timers take for no ticks at
/// all, and then wait for an overflow. A wiring is as much slower as the tick is long.
///
/// ```
/// # let hal_delay = ();
/// // embassy-time's `Delay`, with a tick of 1 MHz.
/// let delay = lcd_glass::delay::Padded::new(hal_delay, 1_000_000);
/// ```
#[derive(Clone, Copy, Debug)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Padded<D> {
    delay: D,
    padding_ns: u32,
}

impl<D> Padded<D> {
    /// `tick_hz` is how fast the delay's timer counts.
    pub const fn new(delay: D, tick_hz: u32) -> Self {
        let tick_ns = SECOND_NS.div_ceil(if tick_hz == 0 { 1 } else { tick_hz });
        Self { delay, padding_ns: 2 * tick_ns - 1 }
    }

    /// Gives back the delay.
    pub fn release(self) -> D {
        self.delay
    }

    /// A wait that is too long to pad is made in halves.
    fn waits(&self, nanoseconds: u32) -> impl Iterator<Item = u32> + use<D> {
        let (wait, times) = match nanoseconds.checked_add(self.padding_ns) {
            Some(padded) => (padded.max(1_000), 1),
            None => (nanoseconds.div_ceil(2) + self.padding_ns, 2),
        };
        core::iter::repeat_n(wait, times)
    }
}

impl<D: DelayNs> DelayNs for Padded<D> {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.waits(nanoseconds).for_each(|wait| self.delay.delay_ns(wait));
    }
}

#[cfg(feature = "async")]
impl<D: embedded_hal_async::delay::DelayNs> embedded_hal_async::delay::DelayNs for Padded<D> {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        for wait in self.waits(nanoseconds) {
            self.delay.delay_ns(wait).await;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_turn_is_never_taken_for_longer_than_it_lasts() {
        for hz in [0, 1, 32_768, 16_000_000, 133_000_000, 480_000_000, u32::MAX - 1, u32::MAX] {
            let Spin { turn_ns, rounds } = Spin::new(hz);
            let cycles = u64::from(rounds) * u64::from(CYCLES_A_TURN);
            assert!(
                turn_ns > 0 && u64::from(turn_ns) * u64::from(hz) <= cycles * 1_000_000_000,
                "{hz}"
            );
        }
    }

    #[test]
    fn padding_has_a_floor_and_does_not_overflow() {
        let waits = |tick_hz, ns| Padded::new((), tick_hz).waits(ns).collect::<Vec<_>>();
        assert_eq!(waits(16_000_000, 10), [1_000]);
        assert_eq!(waits(1_000_000, 450), [2_449]);
        assert_eq!(waits(1, u32::MAX), [4_147_483_647; 2]);
    }
}
