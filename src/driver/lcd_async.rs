//! The driver's calls on embedded-hal-async. They send exactly what the blocking ones do.

use core::borrow::BorrowMut;

use embedded_hal_async::delay::DelayNs;

use super::{
    chip::{Chip, SHOW},
    job::Reading,
    lcd::{Buffer, Lcd, Task},
    settings::Setting,
    wiring::{AsyncReadWiring, AsyncWiring},
};
use crate::{error::Error, frame::Frame};

/// If one of these futures is dropped, the next call rewrites whatever may have been lost. Check
/// that your HAL allows its futures to be dropped, since embedded-hal-async does not promise that.
impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Lcd<C, B, S> {
    /// The async version of [`init`](Self::init).
    pub async fn init_async<E>(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<E>>
    where
        B: AsyncWiring<C, BusError = E>,
    {
        Self::check(&self.state)?;
        self.doubt();
        delay.delay_ns(B::POWER_ON_NS).await;
        let task = self.cold_start();
        self.run_async(task).await
    }

    /// The async version of [`flush`](Self::flush).
    pub async fn flush_async<E>(&mut self) -> Result<(), Error<E>>
    where
        B: AsyncWiring<C, BusError = E>,
    {
        if self.is_flushed() { Ok(()) } else { self.run_async(Task::Flush).await }
    }

    /// The async version of [`set`](Self::set).
    pub async fn set_async<E>(&mut self, setting: impl Setting<C>) -> Result<(), Error<E>>
    where
        B: AsyncWiring<C, BusError = E>,
    {
        let task = self.accept(setting)?;
        self.run_async(task).await
    }

    /// The async version of [`sleep`](Self::sleep).
    pub async fn sleep_async<E>(&mut self) -> Result<(), Error<E>>
    where
        B: AsyncWiring<C, BusError = E>,
    {
        let task = self.set_asleep(true);
        self.run_async(task).await
    }

    /// The async version of [`wake`](Self::wake).
    pub async fn wake_async<E>(&mut self) -> Result<(), Error<E>>
    where
        B: AsyncWiring<C, BusError = E>,
    {
        let task = self.set_asleep(false);
        self.run_async(task).await
    }

    /// The async version of [`restore`](Self::restore).
    pub async fn restore_async<E>(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<E>>
    where
        B: AsyncWiring<C, BusError = E>,
    {
        self.begin_aside()?;
        delay.delay_ns(B::POWER_ON_NS).await;
        self.run_async(Task::Send(0)).await
    }

    /// The async version of [`read`](Self::read).
    pub async fn read_async<E>(&mut self, frame: &mut Frame<C>) -> Result<(), Error<E>>
    where
        B: AsyncReadWiring<C>,
        B: AsyncWiring<C, BusError = E>,
    {
        let trust = self.begin_aside()?;
        let job = Self::bare_job(&self.chip, &self.state, 0);
        self.bus.read(job, |Reading { x, y, rows, bits }| frame.set_bits(x, y, rows, bits)).await?;
        self.trust = trust;
        Ok(())
    }

    /// The async version of [`repair`](Self::repair).
    pub async fn repair_async<E>(&mut self, delay: &mut impl DelayNs) -> Result<u32, Error<E>>
    where
        B: AsyncReadWiring<C>,
        B: AsyncWiring<C, BusError = E>,
    {
        let trust = self.begin_aside()?;
        delay.delay_ns(B::POWER_ON_NS).await;
        let mut wrong = 0;
        let (bus, job, count) = self.comparison(&mut wrong);
        bus.read(job, count).await?;
        if wrong == 0 {
            self.trust = trust;
        }
        self.run_async(Task::Send(SHOW)).await?;
        Ok(wrong)
    }

    pub(crate) async fn run_async(&mut self, task: Task) -> Result<(), Error<B::BusError>>
    where
        B: AsyncWiring<C>,
    {
        let (bus, job) = self.begin(task)?;
        bus.run(job).await?;
        self.finish(task);
        Ok(())
    }
}
