//! The loops that move the AiP31108E's cycles over a wiring.

use embedded_hal::delay::DelayNs;

use super::{
    family::{Ks0108, instructions},
    lane::{COLUMNS, SET_COLUMN, SET_PAGE},
    module::Aip31108e,
    plan::{PAGES, Pages, Plan},
    rewrite::Rewrite,
};
use crate::{
    bus::cycles::{Cycle, Cycles, ReadCycles, Register},
    driver::job::{Job, Link, ReadLink, Reading, Update},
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
        let pages = match job.ram {
            Some(Update { new, old }) => {
                Pages { new: bands(new), old: old.map_or(&[], bands), numbers: 0..PAGES }
            }
            None => Pages { new: &[], old: &[], numbers: 0..0 },
        };
        let around = (instructions(job.state, job.before), instructions(job.state, job.after));
        self.write::<CHIPS>(&job.chip.selects, &mut Plan::<B, CHIPS>::new(job.chip, around, pages))
    }

    #[inline]
    fn write_page(
        &mut self,
        module: &Aip31108e<CHIPS, LINES, ROWS>,
        page: u8,
        bytes: &[u8],
    ) -> Result<(), Error<B::Error>> {
        let address = u32::from_le_bytes([SET_PAGE | page, SET_COLUMN, 0, 0]);
        self.write::<CHIPS>(
            &module.selects,
            &mut Rewrite::<B, CHIPS, LINES, ROWS>::new(module, address, bytes.as_chunks().0),
        )
    }

    #[inline]
    fn write_commands(
        &mut self,
        job: Job<'_, Aip31108e<CHIPS, LINES, ROWS>>,
    ) -> Result<(), Error<B::Error>> {
        let instructions = instructions(job.state, job.before);
        self.write::<CHIPS>(
            &job.chip.selects,
            &mut Rewrite::<B, CHIPS, LINES, ROWS>::new(job.chip, instructions, &[]),
        )
    }
}

/// A frame's words, by band and by chip.
fn bands<const CHIPS: usize, const LINES: usize, const ROWS: u32>(
    frame: &Frame<Aip31108e<CHIPS, LINES, ROWS>>,
) -> &[[[u32; 64]; CHIPS]] {
    frame.words().as_chunks().0.as_chunks().0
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
                let address = [SET_PAGE | page, SET_COLUMN].map(instruction);
                self.write::<CHIPS>(&module.selects, &mut address.into_iter())?;
                // A read returns what the read before it fetched.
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
