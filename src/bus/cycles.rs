//! What the AiP31108E's wirings have in common: they carry E cycles to selected chips.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;

use crate::error::Error;

pub const MOST_CHIPS: usize = 4;

pub const STATUS_BUSY: u8 = 0x80;
pub const STATUS_OFF: u8 = 0x20;
pub const STATUS_RESET: u8 = 0x10;

/// The longest that a module's RC reset lasts.
pub const SLOW_RESET_MS: u32 = 50;

/// The level of RS.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Register {
    Control,
    Ram,
}

/// The levels of the select lines, CS1 in bit 0, for each chip of a module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Selects {
    pub levels: [u8; MOST_CHIPS],
    pub chips: u8,
    /// The levels that select no chip, if each chip has a line to itself.
    pub idle: Option<u8>,
}

impl Selects {
    /// The levels that select each chip, from left to right.
    pub fn each(&self) -> impl Iterator<Item = u8> + use<> {
        self.levels.into_iter().take(self.chips.into())
    }

    /// The levels that select each chip of the set `chips`.
    pub fn each_of(&self, chips: u8) -> impl Iterator<Item = u8> {
        let levels = self.levels.iter().enumerate();
        levels.filter(move |(chip, _)| chips >> chip & 1 != 0).map(|(_, &levels)| levels)
    }
}

/// One pulse of E, which writes a byte.
#[derive(Clone, Copy)]
pub struct Cycle {
    pub byte: u8,
    pub register: Register,
    /// The levels of the select lines.
    pub levels: u8,
    /// The set of chips that are selected, with the leftmost in bit 0.
    pub chips: u8,
}

/// A wiring with `LINES` chip selects.
pub trait Cycles<const LINES: usize> {
    type Error: Debug;
    /// Whether it is faster to write one chip while another is busy than to stay with one.
    const TAKES_TURNS: bool;

    /// Sets the wiring up as if it had just been powered, pulses RST if `reset` and there is such
    /// a pin, and waits until the chips are out of reset.
    fn start(
        &mut self,
        selects: &Selects,
        reset: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::Error>>;

    /// Runs `writes`, which calls [`write`](Self::write) any number of times. If this gives `Ok`, all
    /// of those cycles have reached the chips.
    fn transfer(
        &mut self,
        writes: impl FnOnce(&mut Self) -> Result<(), Error<Self::Error>>,
    ) -> Result<(), Error<Self::Error>>;

    /// Writes one cycle, once its chips are ready. Call it only within [`transfer`](Self::transfer).
    fn write<const CHIPS: usize>(
        &mut self,
        selects: &Selects,
        cycle: Cycle,
    ) -> Result<(), Error<Self::Error>>;
}

/// A wiring that can read, from the one chip that `levels` selects.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot read: the wiring is write-only")]
pub trait ReadCycles<const LINES: usize>: Cycles<LINES> {
    /// A read of RAM first waits until the chip is ready. A read of the status does not.
    fn read(&mut self, levels: u8, register: Register) -> Result<u8, Error<Self::Error>>;
}

/// Polls each chip until it is out of reset, for up to twice as long as the slowest reset lasts.
/// `status` reads the chip that some levels select.
pub fn wait_out_reset<E>(
    selects: &Selects,
    delay: &mut impl DelayNs,
    mut status: impl FnMut(u8) -> Result<u8, Error<E>>,
) -> Result<(), Error<E>> {
    let mut waited_ms = 0;
    for levels in selects.each() {
        while status(levels)? & (STATUS_BUSY | STATUS_RESET) != 0 {
            if waited_ms == 2 * SLOW_RESET_MS {
                return Err(Error::Timeout);
            }
            delay.delay_us(1_000);
            waited_ms += 1;
        }
    }
    Ok(())
}
