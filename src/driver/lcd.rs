//! The driver: its state, and the bookkeeping that loses no update.

use core::{borrow::BorrowMut, fmt};

use super::{
    chip::{Chip, Commands, Family, SHOW, State},
    job::{Job, Reading, Update},
    settings::{Apply, Setting},
};
use crate::{error::Error, frame::Frame};

/// A driver's pixels: the frame that is drawn on, and the picture that was last flushed.
///
/// [`Lcd::new`] holds one inside the driver. [`Lcd::with_buffer`] borrows one, which can be in a
/// `static`; it is all zeros, so it costs no flash.
#[derive(Debug)]
pub struct Buffer<C: Chip> {
    pub(crate) frame: Frame<C>,
    /// The picture that was last flushed. It changes only once a whole flush has succeeded, so it
    /// is never a mix of two pictures.
    pub(crate) shadow: Frame<C>,
}

impl<C: Chip> Buffer<C> {
    /// A blank buffer.
    pub const fn new() -> Self {
        Self { frame: Frame::new(), shadow: Frame::new() }
    }
}

impl<C: Chip> Default for Buffer<C> {
    fn default() -> Self {
        Self::new()
    }
}

/// What is known about the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    Uninitialized,
    /// The chip may show a picture that only an earlier driver knew. No flush has succeeded yet.
    TakenOver,
    /// A transfer began and has not succeeded, so any register or address may hold anything.
    Doubtful,
    /// The chip holds the state and the shadow.
    InStep,
}

/// What a call wants from the chip, beyond bringing a doubtful one back in step.
#[derive(Clone, Copy)]
pub(crate) enum Task {
    Send(Commands),
    Flush,
}

/// The driver for the chip `C` on the bus `B`.
///
/// It is a [`DrawTarget`](embedded_graphics::draw_target::DrawTarget) whose x is the column or
/// SEG and whose y is the row or COM. Drawing touches only the microcontroller's RAM and cannot
/// fail; [`flush`](Self::flush) sends what changed.
///
/// # Errors
///
/// Every call that talks to the chip can return any [`Error`]. After a bus error, a timeout or a
/// dropped future, the next such call first rewrites every setting and all RAM. So retrying, or
/// just carrying on, is always right.
pub struct Lcd<C: Chip, B, S = Buffer<C>> {
    pub(crate) bus: B,
    pub(crate) chip: C,
    pub(crate) state: State<C::Family>,
    pub(crate) trust: Trust,
    pub(crate) buffer: S,
}

impl<C: Chip, B> Lcd<C, B> {
    /// A driver with default settings. It touches no pin until [`init`](Self::init).
    pub const fn new(bus: B, chip: C) -> Self {
        Self::assemble(bus, chip, Buffer::new())
    }
}

impl<'a, C: Chip, B> Lcd<C, B, &'a mut Buffer<C>> {
    /// Like [`new`](Lcd::new), with the pixels elsewhere, so that they need not fit on the stack.
    pub const fn with_buffer(bus: B, chip: C, buffer: &'a mut Buffer<C>) -> Self {
        Self::assemble(bus, chip, buffer)
    }

    /// Like [`take_over`](Self::take_over), for a buffer that was kept in retained RAM: a flush
    /// sends only what differs from the picture that the driver before this one flushed.
    ///
    /// It assumes that the last call of that driver succeeded, that its settings were these, that
    /// it did not [`sleep`](Self::sleep), and that the chip kept its power. Where one of those may
    /// not hold, follow it with [`restore`](Self::restore). Call it after any [`with`](Self::with).
    pub fn resume(&mut self) {
        self.trust = Trust::InStep;
    }
}

impl<C: Chip, B, S> Lcd<C, B, S> {
    pub(crate) const fn assemble(bus: B, chip: C, buffer: S) -> Self {
        Self { bus, chip, state: State::DEFAULT, trust: Trust::Uninitialized, buffer }
    }

    /// Chooses a setting for [`init`](Self::init) to send, which refuses one that the part lacks.
    #[must_use]
    pub fn with(self, setting: impl Setting<C>) -> Self {
        // Copy all of `State`, which is aligned, so that `memcpy` is not linked. That saves 9% of a
        // thermometer's flash.
        #[inline(never)]
        fn apply<F: Family>(setting: impl Apply<F>, state: &mut State<F>) {
            setting.apply(state);
        }
        let Self { bus, chip, mut state, trust, buffer } = self;
        apply(setting, &mut state);
        let trust = if trust == Trust::InStep { Trust::Doubtful } else { trust };
        Self { bus, chip, state, trust, buffer }
    }

    /// Takes over a chip that is already running, in place of [`init`](Self::init): after a deep
    /// sleep, say. It touches no pin, so it serves blocking and async code alike.
    ///
    /// There is no reset, no blanking and no power-on wait. The first flush sends every setting and
    /// all RAM, so it ends right even if the chip lost power, once its power-on time has passed.
    /// Until then no call touches the chip's RAM or turns the panel on.
    ///
    /// ```
    /// # use lcd_glass::{Lcd, sim::VirtualChip, vkl144::Vkl144c};
    /// # let chip = VirtualChip::vkl144c();
    /// # Lcd::new(chip.i2c(), Vkl144c).init(&mut chip.delay())?;
    /// let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
    /// lcd.take_over();
    /// // Draw the whole new picture here.
    /// lcd.flush()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn take_over(&mut self) {
        self.trust = Trust::TakenOver;
    }

    /// The bus, for its own functions or for other devices on it.
    pub fn bus_mut(&mut self) -> &mut B {
        &mut self.bus
    }

    /// Exchanges the bus, keeping the picture and the settings, and gives back the old one.
    ///
    /// Pass `()` to lend the bus out: the driver can then draw, but not flush.
    pub fn replace_bus<New>(self, bus: New) -> (Lcd<C, New, S>, B) {
        let Self { bus: old, chip, state, trust, buffer } = self;
        (Lcd { bus, chip, state, trust, buffer }, old)
    }

    /// Gives back the bus. The panel keeps its picture.
    pub fn release(self) -> B {
        self.bus
    }

    pub(crate) fn doubt(&mut self) {
        if self.trust == Trust::InStep {
            self.trust = Trust::Doubtful;
        }
    }

    pub(crate) fn check_ready<E>(&self) -> Result<(), Error<E>> {
        if self.trust == Trust::Uninitialized {
            return Err(Error::NotInitialized);
        }
        Self::check(&self.state)
    }

    pub(crate) fn check<E>(state: &State<C::Family>) -> Result<(), Error<E>> {
        C::Family::check::<C>(&state.settings).map_err(Error::Unsupported)
    }

    /// Stores a setting, unless the part lacks it.
    pub(crate) fn accept<E>(&mut self, setting: impl Setting<C>) -> Result<Task, Error<E>> {
        let mut state = self.state;
        let commands = setting.apply(&mut state);
        Self::check(&state)?;
        if self.trust == Trust::Uninitialized {
            return Err(Error::NotInitialized);
        }
        self.state = state;
        Ok(Task::Send(commands))
    }

    pub(crate) fn set_asleep(&mut self, asleep: bool) -> Task {
        self.state.power.asleep = asleep;
        Task::Send(SHOW)
    }

    /// Starts a call that does not change the chip if it succeeds. The chip is doubtful until the
    /// caller puts back the trust that this gives.
    #[inline]
    pub(crate) fn begin_aside<E>(&mut self) -> Result<Trust, Error<E>> {
        self.check_ready()?;
        let trust = self.trust;
        self.doubt();
        Ok(trust)
    }

    pub(crate) const fn bare_job<'a>(
        chip: &'a C,
        state: &'a State<C::Family>,
        before: Commands,
    ) -> Job<'a, C> {
        Job { chip, state, before, ram: None, after: 0 }
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Lcd<C, B, S> {
    /// The part of `init` that follows the power-on wait.
    pub(crate) fn cold_start(&mut self) -> Task {
        self.buffer.borrow_mut().shadow.blank();
        self.trust = Trust::Doubtful;
        self.state.power.asleep = false;
        Task::Send(C::Family::COLD_START)
    }

    pub(crate) fn is_flushed(&self) -> bool {
        let Buffer { frame, shadow } = self.buffer.borrow();
        self.trust == Trust::InStep && frame == shadow
    }

    /// Gives the job for a task. The chip is doubtful from here until [`Self::finish`], which is
    /// never reached after an error or a dropped future.
    #[inline]
    pub(crate) fn begin<E>(&mut self, task: Task) -> Result<(&mut B, Job<'_, C>), Error<E>> {
        let trust = self.begin_aside()?;
        let Buffer { frame, shadow } = self.buffer.borrow();
        let in_step = trust == Trust::InStep;
        let mut commands = if in_step { 0 } else { C::Family::setup(&C::FACTS) | SHOW };
        let ram = match task {
            Task::Flush => Some(Update { new: frame, old: in_step.then_some(shadow) }),
            Task::Send(asked) => {
                commands |= asked;
                if trust == Trust::TakenOver && self.state.power.shows() {
                    // The chip's RAM may hold anything, so the panel is not turned on before the
                    // first flush.
                    commands &= !C::Family::SHOWING;
                }
                (trust == Trust::Doubtful).then_some(Update { new: shadow, old: None })
            }
        };
        let (before, after) = (commands & !SHOW, commands & SHOW);
        Ok((&mut self.bus, Job { chip: &self.chip, state: &self.state, before, ram, after }))
    }

    #[inline]
    pub(crate) fn finish(&mut self, task: Task) {
        C::Family::delivered(&mut self.state.settings);
        if let Task::Flush = task {
            let Buffer { frame, shadow } = self.buffer.borrow_mut();
            shadow.copy_from(frame);
        } else if self.trust == Trust::TakenOver {
            return;
        }
        self.trust = Trust::InStep;
    }

    /// Gives a job to run before the chip's RAM is read, and a function that counts in `wrong` the
    /// pixels that differ from the shadow.
    ///
    /// That job sends the settings. A chip that lost power has another duty, and so another layout
    /// of its RAM.
    pub(crate) fn comparison<'a>(
        &'a mut self,
        wrong: &'a mut u32,
    ) -> (&'a mut B, Job<'a, C>, impl FnMut(Reading)) {
        let (shadow, is_known) = (&self.buffer.borrow().shadow, self.trust != Trust::TakenOver);
        let count = move |Reading { x, y, rows, bits }| {
            if is_known && C::COLUMNS.contains(x) {
                *wrong += (bits ^ shadow.bits(x, y, rows)).count_ones();
            }
        };
        let job = Self::bare_job(&self.chip, &self.state, C::Family::setup(&C::FACTS));
        (&mut self.bus, job, count)
    }
}

impl<C: Chip + fmt::Debug, B, S> fmt::Debug for Lcd<C, B, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lcd")
            .field("chip", &self.chip)
            .field("trust", &self.trust)
            .finish_non_exhaustive()
    }
}
