//! Delays that never return early, to time the pulses on a display's pins.
//!
//! A HAL's own delay often counts timer ticks, and may then return up to a tick early: enough to
//! halve a dot module's enable pulse. Use a [`Spin`], or wrap the HAL's delay in [`Padded`].

use core::hint::black_box;

use embedded_hal::delay::DelayNs;

const SECOND_NS: u32 = 1_000_000_000;

/// The fewest clock cycles that one iteration of [`Spin`]'s loop can take, however it is compiled.
///
/// An iteration stores a 32-bit count, loads it again, subtracts from it, and branches.
///
/// - A Cortex-M0 takes 2 cycles to store and 2 to load. It is told from other Arm cores by its lack
///   of atomics.
/// - An AVR needs 4 stores, 4 loads, 4 subtractions and a 2-cycle branch.
/// - An MSP430 needs two 3-cycle stores, two 2-cycle loads, 2 subtractions and a 2-cycle branch.
/// - On any other microcontroller, the subtraction must at least wait for the load.
const CYCLES_A_TURN: u32 = if cfg!(all(target_arch = "arm", not(target_has_atomic = "32"))) {
    6
} else if cfg!(any(target_arch = "avr", target_arch = "msp430")) {
    14
} else if cfg!(target_os = "none") {
    2
} else {
    1
};

/// A busy wait that counts the CPU's cycles. It needs no peripheral, so make as many as you need.
///
/// It assumes that its loop runs as fast as it possibly could, so a wait is longer than you ask:
///
/// | core | times as long |
/// |---|---|
/// | Cortex-M0 and M0+ | 1.3 to 1.8, as the compiler happens to build the loop; 1.3 for `delay_ms` |
/// | ATmega | about 2 |
/// | MSP430 | about 3 |
/// | other 32-bit cores | about 2 to 5 |
///
/// The table's last row is an estimate, and the others come from emulators. Slow flash, interrupts
/// and any margin in `cpu_hz` make a wait longer still, so use a timer to keep time.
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
    /// The shortest time that one iteration of the delay loop can last.
    turn_ns: u32,
    /// How many times `delay_ns` repeats its busy loop. This is 1 on any microcontroller. The loop
    /// counts down at least 1 ns for each iteration, so on a CPU whose iterations take less than
    /// that, it must run more than once.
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

    #[inline]
    fn delay_ms(&mut self, milliseconds: u32) {
        // Each iteration of the delay loop subtracts its own duration, `turn_ns`, from the time
        // left. On a Cortex-M0 that takes up to three cycles longer if `turn_ns` is a constant,
        // which makes every wait longer than it needs to be. `black_box` makes it a variable, and
        // so takes a fifth off the time that a battery thermometer is awake.
        let mut spin = Self { turn_ns: black_box(self.turn_ns), ..*self };
        for _ in 0..milliseconds {
            spin.delay_ns(1_000_000);
        }
    }
}

/// Wraps a HAL's delay that counts timer ticks, blocking or async, and lengthens each wait so that
/// it never ends early.
///
/// Each wait gets nearly two ticks more: one for a delay that starts in the middle of a tick, and
/// one for a delay that rounds down. No wait is under 1 µs, because some timers take a shorter one
/// for zero ticks and then wait until they overflow. The longer the tick, the slower the bus.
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

    /// The waits to ask the inner delay for, with the safety margin `padding_ns` added. There is
    /// one, or two halves if the sum would overflow a `u32`.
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
