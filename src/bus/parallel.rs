//! The AiP31108E's 8-bit bus on GPIO pins.

use core::mem;

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{
    cycles::{
        Cycle, Cycles, MOST_CHIPS, ReadCycles, Register, SLOW_RESET_MS, STATUS_BUSY, STATUS_RESET,
        Selects,
    },
    port::{DataPort, ReadablePort, set_levels},
};
use crate::error::Error;

// Together these make the 1 µs E cycle, and cover the setup times and the 320 ns read delay.
const SETUP_NS: u32 = 540;
const E_HIGH_NS: u32 = 450;
const HOLD_NS: u32 = 10;

const RESET_PULSE_NS: u32 = 1_000;
/// Three periods of a 250 kHz clock, and a margin.
const DEFAULT_BUSY_NS: u32 = 15_000;
/// A poll takes at least 1 µs, and the slowest legal clock keeps a chip busy for 60 µs.
const MOST_POLLS: u32 = 1_000;

/// The pins of a [`Parallel`].
#[derive(Debug)]
pub struct ParallelPins<Port, P, const LINES: usize> {
    /// DB0 to DB7: an array of pins, or a [`DataPort`] of your own.
    pub data: Port,
    /// E.
    pub e: P,
    /// RS, also called D/I.
    pub rs: P,
    /// CS1, CS2 and so on: as many as the module has.
    pub select: [P; LINES],
}

/// An AiP31108E module on GPIO pins.
///
/// With R/W tied low it waits a fixed time before it writes to the same chip again.
/// [`with_rw`](Self::with_rw) polls the busy flag instead, and can read.
#[derive(Debug)]
pub struct Parallel<Port, P, D, const LINES: usize, const READS: bool = false> {
    pins: ParallelPins<Port, P, LINES>,
    rw: Option<P>,
    reset: Option<P>,
    delay: D,
    busy_ns: u32,
    /// How much longer each chip may be busy, counting only the delays made here.
    still_busy_ns: [u32; MOST_CHIPS],
    /// False if E may be high or RST low.
    at_rest: bool,
}

impl<Port, P, D, const LINES: usize> Parallel<Port, P, D, LINES> {
    /// A write-only wiring, with R/W tied low and no reset pin. `delay` times every edge.
    pub const fn new(pins: ParallelPins<Port, P, LINES>, delay: D) -> Self {
        Self {
            pins,
            rw: None,
            reset: None,
            delay,
            busy_ns: DEFAULT_BUSY_NS,
            still_busy_ns: [0; MOST_CHIPS],
            at_rest: false,
        }
    }

    /// How long a chip is taken to be busy after a write: three periods of the module's clock.
    ///
    /// The default of 15 µs suits 200 kHz and above. The slowest legal clock needs 60 µs.
    #[must_use]
    pub const fn with_busy_time_us(mut self, microseconds: u16) -> Self {
        self.busy_ns = microseconds as u32 * 1_000;
        self
    }

    /// Adds R/W. The data lines must then be a [`ReadablePort`].
    pub fn with_rw(self, rw: P) -> Parallel<Port, P, D, LINES, true> {
        let Self { pins, reset, delay, busy_ns, still_busy_ns, .. } = self;
        Parallel { pins, rw: Some(rw), reset, delay, busy_ns, still_busy_ns, at_rest: false }
    }
}

impl<Port, P, D, const LINES: usize, const READS: bool> Parallel<Port, P, D, LINES, READS> {
    /// Adds RST, which [`Lcd::init`](crate::Lcd::init) pulses.
    #[must_use]
    pub fn with_reset(mut self, reset: P) -> Self {
        self.reset = Some(reset);
        self
    }

    /// Gives back the pins, R/W and RST if there are any, and the delay.
    pub fn release(self) -> (ParallelPins<Port, P, LINES>, Option<P>, Option<P>, D) {
        (self.pins, self.rw, self.reset, self.delay)
    }
}

impl<Port, P, D, const LINES: usize, const READS: bool> Parallel<Port, P, D, LINES, READS>
where
    Port: DataPort<Error = P::Error>,
    P: OutputPin,
    D: DelayNs,
{
    /// E falls before any other line moves, so a cycle that was cut short ends as it was meant.
    fn recover(&mut self) -> Result<(), P::Error> {
        self.delay.delay_ns(RESET_PULSE_NS);
        self.pins.e.set_low()?;
        if let Some(reset) = &mut self.reset {
            reset.set_high()?;
        }
        self.delay.delay_ns(HOLD_NS);
        self.still_busy_ns = [self.busy_ns; MOST_CHIPS];
        Ok(())
    }

    fn power_up(&mut self, pulse_reset: bool) -> Result<(), P::Error> {
        self.at_rest = false;
        self.recover()?;
        if pulse_reset && let Some(reset) = &mut self.reset {
            reset.set_low()?;
            self.recover()?;
        }
        self.at_rest = true;
        Ok(())
    }

    fn address(&mut self, levels: u8, register: Register, reading: bool) -> Result<(), P::Error> {
        if !mem::take(&mut self.at_rest) {
            self.recover()?;
        }
        if READS && let Some(rw) = &mut self.rw {
            rw.set_state(reading.into())?;
        }
        self.pins.rs.set_state((register == Register::Ram).into())?;
        set_levels(&mut self.pins.select, levels)
    }

    fn raise_e(&mut self, after_ns: u32) -> Result<(), P::Error> {
        self.delay.delay_ns(after_ns);
        self.pins.e.set_high()?;
        self.delay.delay_ns(E_HIGH_NS);
        Ok(())
    }

    fn lower_e(&mut self) -> Result<(), P::Error> {
        self.pins.e.set_low()?;
        self.delay.delay_ns(HOLD_NS);
        self.at_rest = true;
        Ok(())
    }

    fn write_cycle(&mut self, selects: &Selects, cycle: Cycle) -> Result<(), P::Error> {
        self.address(selects.all_of(cycle.chips), cycle.register, false)?;
        self.pins.data.write(cycle.byte)?;
        let wait_ns = if READS { SETUP_NS } else { self.book_cycle(cycle.chips) };
        self.raise_e(wait_ns)?;
        self.lower_e()
    }

    /// How long E must stay low before a write to `chips`. The others use that time to finish.
    fn book_cycle(&mut self, chips: u8) -> u32 {
        let is_written = |chip: usize| chips >> chip & 1 != 0;
        let mut wait_ns = SETUP_NS;
        for (chip, &busy_ns) in self.still_busy_ns.iter().enumerate() {
            if is_written(chip) {
                wait_ns = wait_ns.max(busy_ns);
            }
        }
        for (chip, busy_ns) in self.still_busy_ns.iter_mut().enumerate() {
            *busy_ns = if is_written(chip) {
                self.busy_ns
            } else {
                busy_ns.saturating_sub(wait_ns + E_HIGH_NS + HOLD_NS)
            };
        }
        wait_ns
    }
}

impl<Port, P, D, const LINES: usize> Parallel<Port, P, D, LINES, true>
where
    Port: ReadablePort<Error = P::Error>,
    P: OutputPin,
    D: DelayNs,
{
    fn read_cycle(&mut self, levels: u8, register: Register) -> Result<u8, P::Error> {
        self.address(levels, register, true)?;
        self.pins.data.release()?;
        self.raise_e(SETUP_NS)?;
        let byte = self.pins.data.read()?;
        self.lower_e()?;
        Ok(byte)
    }

    /// A chip seen in reset has lost its settings, so waiting for it would hide a blank panel.
    fn wait_until_ready(&mut self, levels: u8) -> Result<(), Error<P::Error>> {
        for _ in 0..MOST_POLLS {
            let status = self.read_cycle(levels, Register::Control).map_err(Error::Bus)?;
            match status & (STATUS_BUSY | STATUS_RESET) {
                0 => return Ok(()),
                STATUS_BUSY => {}
                _ => break,
            }
        }
        Err(Error::Timeout)
    }
}

impl<Port, P, D, const LINES: usize> Cycles<LINES> for Parallel<Port, P, D, LINES, false>
where
    Port: DataPort<Error = P::Error>,
    P: OutputPin,
    D: DelayNs,
{
    type Error = P::Error;
    const TAKES_TURNS: bool = true;

    fn start(
        &mut self,
        _: &Selects,
        reset: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<P::Error>> {
        self.power_up(reset).map_err(Error::Bus)?;
        delay.delay_us(SLOW_RESET_MS * 1_000);
        Ok(())
    }

    fn write(&mut self, selects: &Selects, cycle: Cycle) -> Result<(), Error<P::Error>> {
        self.write_cycle(selects, cycle).map_err(Error::Bus)
    }
}

impl<Port, P, D, const LINES: usize> Cycles<LINES> for Parallel<Port, P, D, LINES, true>
where
    Port: ReadablePort<Error = P::Error>,
    P: OutputPin,
    D: DelayNs,
{
    type Error = P::Error;
    const TAKES_TURNS: bool = true;

    fn start(
        &mut self,
        selects: &Selects,
        reset: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<P::Error>> {
        self.power_up(reset).map_err(Error::Bus)?;
        self.wait_out_reset(selects, delay)
    }

    fn write(&mut self, selects: &Selects, cycle: Cycle) -> Result<(), Error<P::Error>> {
        selects.each_of(cycle.chips).try_for_each(|levels| self.wait_until_ready(levels))?;
        self.write_cycle(selects, cycle).map_err(Error::Bus)
    }
}

impl<Port, P, D, const LINES: usize> ReadCycles<LINES> for Parallel<Port, P, D, LINES, true>
where
    Port: ReadablePort<Error = P::Error>,
    P: OutputPin,
    D: DelayNs,
{
    fn read(&mut self, levels: u8, register: Register) -> Result<u8, Error<P::Error>> {
        if register == Register::Ram {
            self.wait_until_ready(levels)?;
        }
        self.read_cycle(levels, register).map_err(Error::Bus)
    }
}
