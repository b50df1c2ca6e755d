//! The AiP31108E's instructions, and the loops that move them over a wiring.

use core::borrow::BorrowMut;

use embedded_hal::delay::DelayNs;

use super::{
    Aip31108e, StartLine,
    plan::{COLUMNS, PAGES, Plan, SET_COLUMN, SET_PAGE},
};
use crate::{
    bus::cycles::{
        Cycle, Cycles, ReadCycles, Register, STATUS_BUSY, STATUS_OFF, STATUS_RESET, Selects,
    },
    driver::{
        chip::{Commands, Family, Part, SHOW, State},
        job::{Job, Link, ReadLink, Reading},
        lcd::{Buffer, Lcd},
        settings::settings,
    },
    error::Error,
};

const DISPLAY_OFF: Commands = 1 << 0;
const START_LINE: Commands = 1 << 1;

pub enum Ks0108 {}

#[derive(Clone, Copy)]
pub struct Settings {
    start_line: StartLine,
}

settings! {
    Ks0108 {
        StartLine => start_line, START_LINE;
    }
}

impl Family for Ks0108 {
    type Facts = ();
    type Settings = Settings;
    const DEFAULTS: Settings = Settings { start_line: StartLine(0) };
    const COLD_START: Commands = DISPLAY_OFF;

    fn setup((): &()) -> Commands {
        START_LINE
    }

    fn check<C: Part<Family = Self>>(settings: &Settings) -> Result<(), &'static str> {
        if settings.start_line.0 < 64 { Ok(()) } else { Err("a start line is 0 to 63") }
    }
}

/// Sends each of `commands` to every chip.
fn instruct<B: Cycles<LINES>, const LINES: usize>(
    bus: &mut B,
    selects: &Selects,
    state: &State<Ks0108>,
    commands: Commands,
) -> Result<(), Error<B::Error>> {
    let instructions = [
        (DISPLAY_OFF, 0x3E),
        (START_LINE, 0xC0 | state.settings.start_line.0),
        (SHOW, 0x3E | u8::from(state.power.shows())),
    ];
    for (command, byte) in instructions {
        let mut left: u8 = if commands & command == 0 { 0 } else { (1 << selects.chips) - 1 };
        while left != 0 {
            let chips = if selects.idle.is_some() { left } else { left & left.wrapping_neg() };
            bus.write(selects, Cycle { chips, register: Register::Control, byte })?;
            left &= !chips;
        }
    }
    Ok(())
}

#[diagnostic::do_not_recommend]
impl<B: Cycles<LINES>, const CHIPS: usize, const LINES: usize, const ROWS: u32>
    Link<Ks0108, Aip31108e<CHIPS, LINES, ROWS>> for B
{
    type BusError = B::Error;

    fn start(
        &mut self,
        module: &Aip31108e<CHIPS, LINES, ROWS>,
        cold: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<B::Error>> {
        Cycles::start(self, &module.selects, cold, delay)
    }

    fn run(&mut self, job: Job<'_, Aip31108e<CHIPS, LINES, ROWS>>) -> Result<(), Error<B::Error>> {
        let selects = &job.chip.selects;
        instruct(self, selects, job.state, job.before)?;
        if let Some(update) = job.ram {
            for cycle in Plan::new(job.chip, update, B::TAKES_TURNS) {
                self.write(selects, cycle)?;
            }
        }
        instruct(self, selects, job.state, job.after)?;
        self.finish()
    }
}

#[diagnostic::do_not_recommend]
impl<B: ReadCycles<LINES>, const CHIPS: usize, const LINES: usize, const ROWS: u32>
    ReadLink<Ks0108, Aip31108e<CHIPS, LINES, ROWS>> for B
{
    fn read(
        &mut self,
        job: Job<'_, Aip31108e<CHIPS, LINES, ROWS>>,
        mut visit: impl FnMut(Reading),
    ) -> Result<(), Error<B::Error>> {
        let module = job.chip;
        self.run(job)?;
        for (chip, levels) in module.selects.each().enumerate() {
            for page in 0..PAGES {
                for byte in [SET_PAGE | page, SET_COLUMN] {
                    self.write(
                        &module.selects,
                        Cycle { chips: 1 << chip, register: Register::Control, byte },
                    )?;
                }
                // A read returns what the read before it fetched.
                ReadCycles::read(self, levels, Register::Ram)?;
                for address in 0..COLUMNS {
                    let bits = ReadCycles::read(self, levels, Register::Ram)?;
                    visit(Reading {
                        x: module.x(chip, address),
                        y: u32::from(page) * 8,
                        rows: 8,
                        bits,
                    });
                }
            }
        }
        Ok(())
    }
}

/// What one chip's status register says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// It is still carrying out the last instruction.
    pub busy: bool,
    /// Its display is on. False after [`Lcd::init`] is a sign that it has been reset since.
    pub screen_on: bool,
    /// It is in reset.
    pub in_reset: bool,
}

/// On AiP31108E modules.
impl<B, S, const CHIPS: usize, const LINES: usize, const ROWS: u32>
    Lcd<Aip31108e<CHIPS, LINES, ROWS>, B, S>
where
    S: BorrowMut<Buffer<Aip31108e<CHIPS, LINES, ROWS>>>,
{
    /// Reads each chip's status, from left to right. It works before [`init`](Self::init) too.
    ///
    /// The bus must be a [`ReadWiring`](crate::ReadWiring).
    pub fn status(&mut self) -> Result<[Status; CHIPS], Error<B::Error>>
    where
        B: ReadCycles<LINES>,
    {
        let mut bytes = [0; CHIPS];
        for (byte, levels) in bytes.iter_mut().zip(self.chip.selects.each()) {
            *byte = self.bus.read(levels, Register::Control).inspect_err(|_| self.doubt())?;
        }
        Ok(bytes.map(|byte| Status {
            busy: byte & STATUS_BUSY != 0,
            screen_on: byte & STATUS_OFF == 0,
            in_reset: byte & STATUS_RESET != 0,
        }))
    }
}
