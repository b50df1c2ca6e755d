//! The driver, `Lcd`, and its record of what the chip holds, so that no update is lost after an
//! error.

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

/// How far the driver knows what the chip holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trust {
    Uninitialized,
    /// `take_over` was called, and no flush has succeeded since. The chip may still show a picture
    /// from before, which this driver does not know.
    TakenOver,
    /// A transfer began and has not succeeded, so any register or address may hold anything.
    Doubtful,
    /// The chip is known to hold the driver's settings and the picture that was last flushed.
    InStep,
}

/// What a call wants to send: some commands, or the picture. After an error, the driver adds
/// whatever else the chip needs.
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
    /// It assumes four things about the previous driver: its last call succeeded, it had the same
    /// settings, it did not [`sleep`](Self::sleep), and the chip has kept its power since. If one
    /// of those may not hold, follow this with [`restore`](Self::restore). Call `resume` after any
    /// [`with`](Self::with).
    pub fn resume(&mut self) {
        self.trust = Trust::InStep;
    }
}

impl<C: Chip, B, S> Lcd<C, B, S> {
    pub(crate) const fn assemble(bus: B, chip: C, buffer: S) -> Self {
        Self { bus, chip, state: State::DEFAULT, trust: Trust::Uninitialized, buffer }
    }

    /// Chooses a setting for [`init`](Self::init) to send. If the part lacks that setting, `init`
    /// returns an error.
    #[must_use]
    pub fn with(self, setting: impl Setting<C>) -> Self {
        // Pass the whole `State`, which is aligned, so that it is copied by words and `memcpy` is
        // not linked. That saves 9% of a thermometer's flash.
        #[inline(never)]
        fn apply<F: Family>(setting: impl Apply<F>, state: &mut State<F>) {
            setting.apply(state);
        }
        let Self { bus, chip, mut state, trust, buffer } = self;
        apply(setting, &mut state);
        let trust = if trust == Trust::InStep { Trust::Doubtful } else { trust };
        Self { bus, chip, state, trust, buffer }
    }

    /// Takes over a chip that is already running, in place of [`init`](Self::init), for example
    /// after the microcontroller's deep sleep. It touches no pin, so both blocking and async code
    /// can call it.
    ///
    /// There is no reset, no blanking and no power-on wait. The first flush sends every setting and
    /// all RAM, so the picture is right even if the chip lost power, provided that its power-on
    /// time has passed. Before that flush, no call touches the chip's RAM or turns the panel on.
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

    /// Borrows the bus, to call its own functions or to reach other devices on it.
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

    /// Stores a setting, and gives the commands that send it. If the part lacks the setting,
    /// nothing changes.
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

    /// Marks the chip as doubtful before a transfer, so that an error leaves it so, and returns the
    /// previous `Trust`. A call that only reads puts that back when it succeeds.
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
    /// Prepares what `init` sends after the power-on wait: every setting, and a blank RAM.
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

    /// Works out what to send for a task. The chip counts as doubtful until [`Self::finish`], so
    /// after an error or a dropped future it stays doubtful.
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

    /// Sets up the check of the chip's RAM that `Lcd::repair` makes. Gives the bus, a job to send
    /// before reading, and a function to call with each piece of RAM that is read. That function
    /// adds to `wrong` the pixels that differ from the last flushed picture.
    ///
    /// The job sends the settings first, because a chip that lost power is back at its default
    /// duty, in which its RAM is laid out differently.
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
