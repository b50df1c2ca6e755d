//! The AiP31108E's status register.

use core::borrow::BorrowMut;

use super::module::Aip31108e;
use crate::{
    bus::cycles::{STATUS_BUSY, STATUS_OFF, STATUS_RESET},
    driver::{
        lcd::{Buffer, Lcd},
        wiring::ReadWiring,
    },
    error::Error,
};

/// What one chip's status register says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// The chip is still carrying out the last instruction.
    pub busy: bool,
    /// The chip's display is on. If this is false after [`Lcd::init`], the chip has probably been
    /// reset since.
    pub screen_on: bool,
    /// The chip is in reset.
    pub in_reset: bool,
}

/// A call that only AiP31108E modules have.
impl<B, S, const CHIPS: usize, const LINES: usize, const ROWS: u32>
    Lcd<Aip31108e<CHIPS, LINES, ROWS>, B, S>
where
    S: BorrowMut<Buffer<Aip31108e<CHIPS, LINES, ROWS>>>,
{
    /// Reads each chip's status, from left to right. It works before [`init`](Self::init) too.
    pub fn status<E>(&mut self) -> Result<[Status; CHIPS], Error<E>>
    where
        B: ReadWiring<Aip31108e<CHIPS, LINES, ROWS>, BusError = E>,
    {
        let mut bytes = [0; CHIPS];
        self.bus.read_status(&self.chip, &mut bytes).inspect_err(|_| self.doubt())?;
        Ok(bytes.map(|byte| Status {
            busy: byte & STATUS_BUSY != 0,
            screen_on: byte & STATUS_OFF == 0,
            in_reset: byte & STATUS_RESET != 0,
        }))
    }
}
