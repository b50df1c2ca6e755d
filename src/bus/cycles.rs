//! What the AiP31108E's wirings have in common. Each carries E cycles, which are pulses of the
//! enable pin that move one byte, to the selected chips.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;

use crate::error::Error;

pub const MOST_CHIPS: usize = 4;

pub const STATUS_BUSY: u8 = 0x80;
pub const STATUS_OFF: u8 = 0x20;
pub const STATUS_RESET: u8 = 0x10;

/// The longest that the resistor and capacitor on a module hold its chips in reset after power-on.
pub const SLOW_RESET_MS: u32 = 50;

/// What the RS pin selects: commands and status when it is low, or display RAM when it is high.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Register {
    Control,
    Ram,
}

/// How to select each chip of a module: the levels of the select lines, with CS1 in bit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Selects {
    pub levels: [u8; MOST_CHIPS],
    pub chips: u8,
    /// The levels that select no chip. This is `None` unless each chip has a select line to itself.
    pub idle: Option<u8>,
}

impl Selects {
    /// The levels that select each chip, from left to right.
    pub fn each(&self) -> impl Iterator<Item = u8> + use<> {
        self.levels.into_iter().take(self.chips.into())
    }

    /// The levels that select each of the chips in `chips`, which has a bit for each chip.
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
    /// The levels of the select lines during the pulse, with CS1 in bit 0.
    pub levels: u8,
    /// The chips that this write goes to, with a bit for each and the leftmost in bit 0.
    pub chips: u8,
}

/// A wiring that can write to an AiP31108E module that has `LINES` select lines.
pub trait Cycles<const LINES: usize> {
    type Error: Debug;
    /// Whether to interleave the chips' writes, so that one chip is written while another is busy.
    const TAKES_TURNS: bool;

    /// Sets the wiring up as if it had just been powered, pulses RST if `reset` and there is such
    /// a pin, and waits until the chips are out of reset.
    fn start(
        &mut self,
        selects: &Selects,
        reset: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::Error>>;

    /// Runs the closure `writes`, which calls [`write`](Self::write) any number of times. A wiring
    /// may queue those writes, but once this returns `Ok` they have all reached the chips.
    fn transfer(
        &mut self,
        writes: impl FnOnce(&mut Self) -> Result<(), Error<Self::Error>>,
    ) -> Result<(), Error<Self::Error>>;

    /// Waits until the selected chips are not busy, and writes one byte. Call it only inside
    /// [`transfer`](Self::transfer).
    fn write<const CHIPS: usize>(
        &mut self,
        selects: &Selects,
        cycle: Cycle,
    ) -> Result<(), Error<Self::Error>>;
}

/// A wiring that can also read from an AiP31108E, one chip at a time.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot read: the wiring is write-only")]
pub trait ReadCycles<const LINES: usize>: Cycles<LINES> {
    /// Reads a byte from the chip that `levels` selects. For RAM it first waits until the chip is
    /// not busy; for the status it does not.
    fn read(&mut self, levels: u8, register: Register) -> Result<u8, Error<Self::Error>>;
}

/// Polls each chip until it is out of reset, for up to twice as long as the slowest reset lasts.
/// `status` takes the levels of the select lines, and reads the selected chip's status.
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
