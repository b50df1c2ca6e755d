//! A `Job` is what one call of the driver must send, and a `Link` sends it over a bus.

use core::fmt::Debug;

use embedded_hal::delay::DelayNs;

use super::chip::{Commands, Part, State};
use crate::{error::Error, frame::Frame};

/// What one call sends: the commands `before`, then any RAM, and then the commands `after`.
pub struct Job<'a, C: Part> {
    pub chip: &'a C,
    pub state: &'a State<C::Family>,
    pub before: Commands,
    pub ram: Option<Update<'a, C>>,
    pub after: Commands,
}

/// The picture that the chip's RAM should hold.
pub struct Update<'a, C: Part> {
    pub new: &'a Frame<C>,
    /// The picture that the chip holds now. If it is `None`, all of the RAM is written.
    pub old: Option<&'a Frame<C>>,
}

/// Some rows of one column, as read from the chip.
#[derive(Clone, Copy)]
pub struct Reading {
    pub x: u32,
    pub y: u32,
    pub rows: u32,
    /// The pixels that were read from the chip, one for each row, with the top row in bit 0.
    pub bits: u8,
}

/// A blocking bus that can drive the part `C` of the family `F`. The parameter `F` lets each family
/// implement this trait for the same bus without a conflict.
pub trait Link<F, C: Part> {
    type BusError: Debug;

    /// Waits until a chip that was just powered is ready. If `cold` is true, this may also pulse
    /// its reset pin.
    fn start(
        &mut self,
        chip: &C,
        cold: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<Self::BusError>>;

    fn run(&mut self, job: Job<'_, C>) -> Result<(), Error<Self::BusError>>;

    /// Writes one page of eight rows, with a byte for each column. Only `Banded` calls this.
    fn write_page(&mut self, _: &C, _page: u8, _: &[u8]) -> Result<(), Error<Self::BusError>> {
        Err(Error::Unsupported("this part has no pages"))
    }

    /// Sends a job's commands, and no RAM. `Banded` calls this in place of `run`, so that its
    /// programs do not link the code of a flush.
    fn write_commands(&mut self, job: Job<'_, C>) -> Result<(), Error<Self::BusError>> {
        self.run(job)
    }
}

pub trait ReadLink<F, C: Part>: Link<F, C> {
    /// Sends `job`, then reads all of the chip's RAM and passes each piece to `visit`.
    fn read(
        &mut self,
        job: Job<'_, C>,
        visit: impl FnMut(Reading),
    ) -> Result<(), Error<Self::BusError>>;

    /// Reads a status byte for each chip of a module, in a family that has one.
    fn read_status(&mut self, _: &C, _: &mut [u8]) -> Result<(), Error<Self::BusError>> {
        Err(Error::Unsupported("this part has no status"))
    }
}

/// The async version of [`Link`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "embedded-hal-async's futures are not `Send` either")]
pub trait AsyncLink<F, C: Part> {
    type BusError: Debug;
    /// How long a chip needs after power-on before it accepts commands.
    const POWER_ON_NS: u32;

    async fn run(&mut self, job: Job<'_, C>) -> Result<(), Error<Self::BusError>>;
}

/// The async version of [`ReadLink`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "embedded-hal-async's futures are not `Send` either")]
pub trait AsyncReadLink<F, C: Part>: AsyncLink<F, C> {
    async fn read(
        &mut self,
        job: Job<'_, C>,
        visit: impl FnMut(Reading),
    ) -> Result<(), Error<Self::BusError>>;
}
