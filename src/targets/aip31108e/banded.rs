//! `Banded`, a driver for dot modules that keeps no frame in RAM.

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

/// A driver for dot modules that keeps no picture in RAM, for microcontrollers that have little.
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
    /// An ordinary driver with no buffer, which keeps the settings. It also records whether all of
    /// the chips' RAM has been written yet (`Trust::InStep`), as the panel must not be turned on
    /// before that.
    lcd: Lcd<Aip31108e<CHIPS, LINES, ROWS>, B, ()>,
}

impl<B, const CHIPS: usize, const LINES: usize, const ROWS: u32> Banded<B, CHIPS, LINES, ROWS> {
    /// A driver with default settings. It touches no pin until [`init`](Self::init).
    pub const fn new(bus: B, module: Aip31108e<CHIPS, LINES, ROWS>) -> Self {
        Self { lcd: Lcd::assemble(bus, module, ()) }
    }

    /// Takes over a module that is already running, as [`Lcd::take_over`] does. The first `show`
    /// plays the part of the first flush.
    pub fn take_over(&mut self) {
        self.lcd.take_over();
    }

    /// Borrows the bus, as [`Lcd::bus_mut`] does.
    pub fn bus_mut(&mut self) -> &mut B {
        self.lcd.bus_mut()
    }

    /// Gives back the bus, as [`Lcd::release`] does.
    pub fn release(self) -> B {
        self.lcd.release()
    }

    /// Sets the module up, as [`Lcd::init`] does. The panel is blank until the first
    /// [`show`](Self::show).
    #[inline(never)]
    pub fn init<E>(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<E>>
    where
        B: Wiring<Aip31108e<CHIPS, LINES, ROWS>, BusError = E>,
    {
        self.lcd.bus.start(&self.lcd.chip, true, delay)?;
        (self.lcd.trust, self.lcd.state.power.asleep) = (Trust::TakenOver, false);
        self.send(DISPLAY_OFF)
    }

    /// Shows a new picture. `draw` is called once for each band, which starts blank, and must draw
    /// the same picture every time. So read your sensors before this call, and not inside `draw`.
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

    /// Rewrites every setting and all RAM, as [`Lcd::restore`] does, with the picture drawn again
    /// by `draw`.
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

    /// Changes one setting, as [`Lcd::set`] does. The chip has no sleep mode, so use
    /// [`Screen::Off`](crate::Screen) to save power.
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

    // The functions that `show` calls are not inlined, so that they use the same stack space one
    // after the other. That saves 13% of a program's RAM.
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
