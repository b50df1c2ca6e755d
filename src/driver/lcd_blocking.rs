//! The driver's calls on a blocking bus.

use core::borrow::BorrowMut;

use embedded_hal::delay::DelayNs;

use super::{
    chip::{Chip, SHOW},
    job::Reading,
    lcd::{Buffer, Lcd, Task},
    settings::Setting,
    wiring::{ReadWiring, Wiring},
};
use crate::{error::Error, frame::Frame};

// Each method has its own `Wiring` bound, with the bus's error as a parameter `E`. If the bound
// were on the `impl` block, or a result named `B::BusError`, the compiler's message for a wrong
// wiring would name private traits.
impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Lcd<C, B, S> {
    /// Waits out the chip's power-on time, sends every setting, clears its RAM, and only then
    /// turns the panel on. Whatever has been drawn shows at the next [`flush`](Self::flush).
    pub fn init<E>(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        Self::check(&self.state)?;
        self.doubt();
        self.bus.start(&self.chip, true, delay)?;
        let task = self.cold_start();
        self.run(task)
    }

    /// Sends the RAM that differs from what the chip holds. If none does, the bus stays idle.
    pub fn flush<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        if self.is_flushed() { Ok(()) } else { self.run(Task::Flush) }
    }

    /// Changes one setting. The docs of each chip's Rust module, such as [`vkl144`](crate::vkl144),
    /// list its settings.
    ///
    /// A setting that this part lacks is refused, and changes nothing.
    pub fn set<E>(&mut self, setting: impl Setting<C>) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        let task = self.accept(setting)?;
        self.run(task)
    }

    /// Blanks the panel and puts the chip at its lowest current. It keeps its picture and
    /// settings, and still takes flushes.
    pub fn sleep<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        let task = self.set_asleep(true);
        self.run(task)
    }

    /// Ends [`sleep`](Self::sleep).
    pub fn wake<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        let task = self.set_asleep(false);
        self.run(task)
    }

    /// Rewrites every setting and the picture last flushed, after a brown-out or just in case.
    ///
    /// A healthy panel does not blink. It first waits as [`init`](Self::init) does.
    pub fn restore<E>(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        self.begin_aside()?;
        self.bus.start(&self.chip, false, delay)?;
        self.run(Task::Send(0))
    }

    pub(crate) fn run(&mut self, task: Task) -> Result<(), Error<B::BusError>>
    where
        B: Wiring<C>,
    {
        let (bus, job) = self.begin(task)?;
        bus.run(job)?;
        self.finish(task);
        Ok(())
    }

    /// Reads the chip's RAM into `frame`. The driver's own picture stays as it is.
    pub fn read<E>(&mut self, frame: &mut Frame<C>) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E> + ReadWiring<C>,
    {
        let trust = self.begin_aside()?;
        let job = Self::bare_job(&self.chip, &self.state, 0);
        self.bus.read(job, |Reading { x, y, rows, bits }| frame.set_bits(x, y, rows, bits))?;
        self.trust = trust;
        Ok(())
    }

    /// Compares the chip's RAM with the picture last flushed, and returns how many pixels
    /// differed. If any did, it rewrites the RAM. It always rewrites the settings, which the
    /// chips cannot report.
    pub fn repair<E>(&mut self, delay: &mut impl DelayNs) -> Result<u32, Error<E>>
    where
        B: Wiring<C, BusError = E> + ReadWiring<C>,
    {
        let trust = self.begin_aside()?;
        self.bus.start(&self.chip, false, delay)?;
        let mut wrong = 0;
        let (bus, job, count) = self.comparison(&mut wrong);
        bus.read(job, count)?;
        if wrong == 0 {
            self.trust = trust;
        }
        self.run(Task::Send(SHOW))?;
        Ok(wrong)
    }
}
