//! Sends the driver's jobs to an AiP31108E module, and reads it back, over any of its wirings.

use embedded_hal::delay::DelayNs;

use super::{
    family::{COLUMNS, Ks0108, PAGES, SET_COLUMN, SET_PAGE, Words, instructions},
    module::Aip31108e,
    rewrite::rewrite,
    steps::{Lister, Step},
    turns::send,
};
use crate::{
    bus::cycles::{Cycle, Cycles, ReadCycles, Register},
    driver::{
        chip::Commands,
        job::{Job, Link, ReadLink, Reading, Update},
    },
    error::Error,
    frame::Frame,
};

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
        instruct(self, &job, job.before)?;
        if let Some(update) = &job.ram {
            write_changes(self, job.chip, update)?;
        }
        instruct(self, &job, job.after)
    }

    #[inline]
    fn write_page(
        &mut self,
        module: &Aip31108e<CHIPS, LINES, ROWS>,
        page: u8,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        rewrite(self, module, &[SET_PAGE | page, SET_COLUMN], bytes.as_chunks().0)
    }

    #[inline]
    fn write_commands(
        &mut self,
        job: Job<'_, Aip31108e<CHIPS, LINES, ROWS>>,
    ) -> Result<(), Error<B::Error>> {
        instructions(job.state, job.before)
            .try_for_each(|byte| rewrite(self, job.chip, &[byte], &[]))
    }
}

/// Sends `commands` to every chip.
fn instruct<B: Cycles<LINES>, const CHIPS: usize, const LINES: usize, const ROWS: u32>(
    bus: &mut B,
    job: &Job<'_, Aip31108e<CHIPS, LINES, ROWS>>,
    commands: Commands,
) -> Result<(), Error<B::Error>> {
    for byte in instructions(job.state, commands) {
        send(bus, &job.chip.selects, &[[Step::instruction(byte)].as_slice(); CHIPS])?;
    }
    Ok(())
}

/// Sends what has changed, page by page. For each page it lists every chip's writes, and then sends
/// those lists.
fn write_changes<B: Cycles<LINES>, const CHIPS: usize, const LINES: usize, const ROWS: u32>(
    bus: &mut B,
    module: &Aip31108e<CHIPS, LINES, ROWS>,
    &Update { new, old }: &Update<'_, Aip31108e<CHIPS, LINES, ROWS>>,
) -> Result<(), Error<B::Error>> {
    let (mut listers, mut changed_rows) = (const { [Lister::NEW; CHIPS] }, 0);
    for page in 0..PAGES {
        let words = |frame, chip| words_of(frame, page, chip);
        let both = |chip| Some((words(new, chip)?, old.and_then(|old| words(old, chip))));
        if page % 4 == 0 {
            for (chip, lister) in listers.iter_mut().enumerate() {
                changed_rows |= both(chip).map_or(0, |(new, old)| lister.enter_band(new, old));
            }
        }
        if changed_rows as u8 != 0 {
            let mut lists: [&[Step]; CHIPS] = [&[]; CHIPS];
            for (chip, (list, lister)) in lists.iter_mut().zip(&mut listers).enumerate() {
                if let Some((new, old)) = both(chip) {
                    *list =
                        lister.list(page, new, old, module.mirror(chip) != 0).unwrap_or_default();
                }
            }
            send(bus, &module.selects, &lists)?;
        }
        changed_rows >>= 8;
    }
    Ok(())
}

/// The 64 words of a frame that hold one page of one chip. Each word has 32 rows, so the same words
/// hold three other pages too.
#[inline]
fn words_of<const CHIPS: usize, const LINES: usize, const ROWS: u32>(
    frame: &Frame<Aip31108e<CHIPS, LINES, ROWS>>,
    page: u8,
    chip: usize,
) -> Option<&Words> {
    frame.words().as_chunks().0.get(usize::from(page / 4) * CHIPS + chip)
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
                let instruction =
                    |byte| Cycle { byte, register: Register::Control, levels, chips: 1 << chip };
                let mut address = [SET_PAGE | page, SET_COLUMN].map(instruction).into_iter();
                self.transfer(|bus| {
                    address.try_for_each(|cycle| bus.write::<CHIPS>(&module.selects, cycle))
                })?;
                // This is a dummy read: each read of the chip's RAM returns the byte that the
                // previous read fetched.
                ReadCycles::read(self, levels, Register::Ram)?;
                for address in 0..COLUMNS {
                    let bits = ReadCycles::read(self, levels, Register::Ram)?;
                    visit(Reading {
                        x: chip as u32 * 64 + u32::from(address ^ module.mirror(chip)),
                        y: u32::from(page) * 8,
                        rows: 8,
                        bits,
                    });
                }
            }
        }
        Ok(())
    }

    fn read_status(
        &mut self,
        module: &Aip31108e<CHIPS, LINES, ROWS>,
        bytes: &mut [u8],
    ) -> Result<(), Error<B::Error>> {
        for (byte, levels) in bytes.iter_mut().zip(module.selects.each()) {
            *byte = ReadCycles::read(self, levels, Register::Control)?;
        }
        Ok(())
    }
}
