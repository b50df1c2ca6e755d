//! A driver without a frame.

use core::{convert::Infallible, fmt};

use embedded_hal::delay::DelayNs;

use super::{
    band::Band,
    family::{DISPLAY_OFF, PAGES, START_LINE},
    module::Aip31108e,
};
use crate::{
    driver::{
        chip::{Commands, SHOW},
        job::Job,
        lcd::{Lcd, Trust},
        settings::Setting,
        wiring::Wiring,
    },
    error::Error,
};

/// A driver for a module that keeps no picture, for microcontrollers with little RAM.
///
/// [`show`](Self::show) runs your drawing code once for each [`Band`] of eight rows, and sends all
/// of it. That takes 64 bytes of stack for each chip, where an [`Lcd`] holds 1,024.
///
/// ```
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::{Circle, PrimitiveStyle}};
/// use lcd_glass::aip31108e::{Aip31108e, Banded};
/// # use lcd_glass::{bus::{Parallel, ParallelPins}, sim::{Module, VirtualChip}};
/// # let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
/// # let pins = ParallelPins { data: chip.data(), e: chip.e(), rs: chip.rs(), select: chip.select() };
/// # let (bus, mut delay) = (Parallel::new(pins, chip.delay()), chip.delay());
///
/// let mut lcd = Banded::new(bus, Aip31108e::DOTS_128X64);
/// lcd.init(&mut delay)?;
/// let ring = Circle::new(Point::new(34, 2), 60).into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 2));
/// lcd.show(|band| ring.draw(band))?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A `show` that fails may leave parts of two pictures on the panel. Each `show` sends every
/// setting and all RAM, so the next one that succeeds puts everything right.
pub struct Banded<B, const CHIPS: usize = 2, const LINES: usize = CHIPS, const ROWS: u32 = 64> {
    /// A driver without a buffer. Its trust is `TakenOver` until all RAM has been written once, and
    /// then `InStep`.
    lcd: Lcd<Aip31108e<CHIPS, LINES, ROWS>, B, ()>,
}

impl<B, const CHIPS: usize, const LINES: usize, const ROWS: u32> Banded<B, CHIPS, LINES, ROWS> {
    /// A driver with default settings. It touches no pin until [`init`](Self::init).
    pub const fn new(bus: B, module: Aip31108e<CHIPS, LINES, ROWS>) -> Self {
        Self { lcd: Lcd::assemble(bus, module, ()) }
    }

    /// [`Lcd::take_over`], with `show` for the flush.
    pub fn take_over(&mut self) {
        self.lcd.take_over();
    }

    /// [`Lcd::bus_mut`].
    pub fn bus_mut(&mut self) -> &mut B {
        self.lcd.bus_mut()
    }

    /// [`Lcd::release`].
    pub fn release(self) -> B {
        self.lcd.release()
    }

    /// [`Lcd::init`]. The panel is blank until the first [`show`](Self::show).
    #[inline(never)]
    pub fn init<E>(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<E>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>, BusError = E>,
    {
        self.lcd.bus.start(&self.lcd.chip, true, delay)?;
        (self.lcd.trust, self.lcd.state.power.asleep) = (Trust::TakenOver, false);
        self.send(DISPLAY_OFF)
    }

    /// Shows a new picture. `draw` starts on a blank band each time, and must draw the same thing
    /// each time: read your sensors before, not in it.
    #[inline]
    pub fn show<T, E>(
        &mut self,
        mut draw: impl FnMut(&mut Band<CHIPS>) -> Result<T, Infallible>,
    ) -> Result<(), Error<E>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>, BusError = E>,
    {
        self.lcd.check_ready()?;
        let mut band = Band::new();
        for page in 0..PAGES {
            draw_apart::<T, CHIPS, ROWS>(&mut draw, &mut band, page);
            self.write_page(&mut band, page)?;
        }
        self.finish()
    }

    /// [`Lcd::restore`], with the picture drawn again by `draw`.
    pub fn restore<T, E>(
        &mut self,
        delay: &mut impl DelayNs,
        draw: impl FnMut(&mut Band<CHIPS>) -> Result<T, Infallible>,
    ) -> Result<(), Error<E>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>, BusError = E>,
    {
        self.lcd.check_ready()?;
        self.lcd.bus.start(&self.lcd.chip, false, delay)?;
        self.show(draw)
    }

    /// [`Lcd::set`]. The chip has no lower state than [`Screen::Off`](crate::Screen), so that is
    /// also how it sleeps.
    pub fn set<E>(
        &mut self,
        setting: impl Setting<Aip31108e<CHIPS, LINES, ROWS>>,
    ) -> Result<(), Error<E>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>, BusError = E>,
    {
        self.lcd.accept(setting)?;
        let would_show_junk = self.lcd.trust != Trust::InStep && self.lcd.state.power.shows();
        self.send(if would_show_junk { START_LINE } else { START_LINE | SHOW })
    }

    // The steps of `show` are not inlined, so that each one's stack is free again for the next.
    // That saves 13% of a program's RAM.
    #[inline(never)]
    fn write_page(&mut self, band: &mut Band<CHIPS>, page: u8) -> Result<(), Error<B::BusError>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>>,
    {
        self.lcd.bus.write_page(&self.lcd.chip, page, band.finish::<ROWS>())
    }

    #[inline(never)]
    fn finish(&mut self) -> Result<(), Error<B::BusError>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>>,
    {
        self.lcd.trust = Trust::InStep;
        self.send(START_LINE | SHOW)
    }

    #[inline(always)]
    fn send(&mut self, commands: Commands) -> Result<(), Error<B::BusError>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>>,
    {
        let Lcd { bus, chip, state, .. } = &mut self.lcd;
        bus.write_commands(Job { chip, state, before: commands, ram: None, after: 0 })
    }
}

#[inline(never)]
fn draw_apart<T, const CHIPS: usize, const ROWS: u32>(
    draw: &mut impl FnMut(&mut Band<CHIPS>) -> Result<T, Infallible>,
    band: &mut Band<CHIPS>,
    page: u8,
) {
    band.start::<ROWS>(page);
    let Ok(_) = draw(band);
}

impl<B, const CHIPS: usize, const LINES: usize, const ROWS: u32> fmt::Debug
    for Banded<B, CHIPS, LINES, ROWS>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Banded").field(&self.lcd).finish()
    }
}
