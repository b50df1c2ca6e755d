//! The AiP31108E's 8-bit bus on GPIO pins.
//!
//! The functions that make up an E cycle are always inlined. That saves 29% of the instructions of
//! sending a whole frame.

use core::mem;

use embedded_hal::{delay::DelayNs, digital::OutputPin};

use super::{
    busy::{BusyTimes, E_HIGH_NS, HOLD_NS, SETUP_NS},
    cycles::{
        Cycle, Cycles, ReadCycles, Register, SLOW_RESET_MS, STATUS_BUSY, STATUS_RESET, Selects,
        wait_out_reset,
    },
    port::{DataPort, ReadablePort, set_levels},
};
use crate::error::Error;

const RESET_PULSE_NS: u32 = 1_000;
/// How long a chip is assumed to be busy after a write: three periods of a 250 kHz clock, and a
/// margin.
const DEFAULT_BUSY_US: u16 = 15;
/// How often the busy flag is polled before a timeout. A poll takes at least 1 µs, and even the
/// slowest legal clock keeps a chip busy for only 60 µs.
const MOST_POLLS: u32 = 1_000;

/// The pins of a [`Parallel`].
#[derive(Debug)]
pub struct ParallelPins<Port, P, const LINES: usize> {
    /// DB0 to DB7: an array of pins, or a [`DataPort`] of your own.
    pub data: Port,
    /// E, the enable pin.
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
    busy: BusyTimes,
    /// False at the start and after an error, when E may have been left high or RST low.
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
            busy: BusyTimes::new(DEFAULT_BUSY_US),
            at_rest: false,
        }
    }

    /// Sets how long to wait before writing to the same chip again. It must be at least three
    /// periods of the module's clock.
    ///
    /// The default of 15 µs suits 200 kHz and above. The slowest legal clock needs 60 µs.
    #[must_use]
    pub const fn with_busy_time_us(mut self, microseconds: u16) -> Self {
        self.busy = BusyTimes::new(microseconds);
        self
    }

    /// Adds the R/W pin, so that the driver can poll and read. The data lines must then be a
    /// [`ReadablePort`].
    pub fn with_rw(self, rw: P) -> Parallel<Port, P, D, LINES, true> {
        let Self { pins, reset, delay, busy, .. } = self;
        Parallel { pins, rw: Some(rw), reset, delay, busy, at_rest: false }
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
    /// Returns the pins to their idle levels. E falls before any other line moves, so that an
    /// interrupted cycle still writes the byte that it began.
    fn recover(&mut self) -> Result<(), P::Error> {
        self.delay.delay_ns(RESET_PULSE_NS);
        self.pins.e.set_low()?;
        if let Some(reset) = &mut self.reset {
            reset.set_high()?;
        }
        self.delay.delay_ns(HOLD_NS);
        self.busy.assume_all();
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

    /// Runs `cycles`. If the last transfer failed, it first returns the pins to their idle levels.
    #[inline(always)]
    fn run_cycles<T>(
        &mut self,
        reading: bool,
        cycles: impl FnOnce(&mut Self) -> Result<T, Error<P::Error>>,
    ) -> Result<T, Error<P::Error>> {
        if !mem::take(&mut self.at_rest) {
            self.recover().map_err(Error::Bus)?;
        }
        if READS && let Some(rw) = &mut self.rw {
            rw.set_state(reading.into()).map_err(Error::Bus)?;
        }
        let result = cycles(self)?;
        self.at_rest = true;
        Ok(result)
    }

    #[inline(always)]
    fn address(&mut self, levels: u8, register: Register) -> Result<(), P::Error> {
        self.pins.rs.set_state((register == Register::Ram).into())?;
        set_levels(&mut self.pins.select, levels)
    }

    #[inline(always)]
    fn raise_e(&mut self, after_ns: u32) -> Result<(), P::Error> {
        self.delay.delay_ns(after_ns);
        self.pins.e.set_high()?;
        self.delay.delay_ns(E_HIGH_NS);
        Ok(())
    }

    #[inline(always)]
    fn lower_e(&mut self) -> Result<(), P::Error> {
        self.pins.e.set_low()?;
        self.delay.delay_ns(HOLD_NS);
        Ok(())
    }

    #[inline(always)]
    fn write_cycle<const CHIPS: usize>(&mut self, cycle: Cycle) -> Result<(), P::Error> {
        self.address(cycle.levels, cycle.register)?;
        self.pins.data.write(cycle.byte)?;
        let wait_ns = if READS { SETUP_NS } else { self.busy.book::<CHIPS>(cycle.chips) };
        self.raise_e(wait_ns)?;
        self.lower_e()
    }
}

impl<Port, P, D, const LINES: usize> Parallel<Port, P, D, LINES, true>
where
    Port: ReadablePort<Error = P::Error>,
    P: OutputPin,
    D: DelayNs,
{
    fn read_cycle(&mut self, levels: u8, register: Register) -> Result<u8, Error<P::Error>> {
        let read = |bus: &mut Self| {
            bus.address(levels, register)?;
            bus.pins.data.release()?;
            bus.raise_e(SETUP_NS)?;
            let byte = bus.pins.data.read()?;
            bus.lower_e()?;
            Ok(byte)
        };
        self.run_cycles(true, |bus| read(bus).map_err(Error::Bus))
    }

    /// Polls a chip until it is not busy. A chip that is in reset gives an error at once: it has
    /// lost its settings, so waiting for it would hide a blank panel.
    fn wait_until_ready(&mut self, levels: u8) -> Result<(), Error<P::Error>> {
        for _ in 0..MOST_POLLS {
            let status = self.read_cycle(levels, Register::Control)?;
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

    #[inline(always)]
    fn transfer(
        &mut self,
        writes: impl FnOnce(&mut Self) -> Result<(), Error<P::Error>>,
    ) -> Result<(), Error<P::Error>> {
        self.run_cycles(false, writes)
    }

    #[inline(always)]
    fn write<const CHIPS: usize>(
        &mut self,
        _: &Selects,
        cycle: Cycle,
    ) -> Result<(), Error<P::Error>> {
        self.write_cycle::<CHIPS>(cycle).map_err(Error::Bus)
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
        wait_out_reset(selects, delay, |levels| self.read(levels, Register::Control))
    }

    fn transfer(
        &mut self,
        writes: impl FnOnce(&mut Self) -> Result<(), Error<P::Error>>,
    ) -> Result<(), Error<P::Error>> {
        writes(self)
    }

    fn write<const CHIPS: usize>(
        &mut self,
        selects: &Selects,
        cycle: Cycle,
    ) -> Result<(), Error<P::Error>> {
        selects.each_of(cycle.chips).try_for_each(|levels| self.wait_until_ready(levels))?;
        self.run_cycles(false, |bus| bus.write_cycle::<CHIPS>(cycle).map_err(Error::Bus))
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
        self.read_cycle(levels, register)
    }
}
