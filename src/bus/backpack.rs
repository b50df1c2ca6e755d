//! The AiP31108E's 8-bit bus through an MCP23017 port expander.

use core::mem;

use embedded_hal::{delay::DelayNs, i2c::I2c};

use super::cycles::{Cycle, Cycles, ReadCycles, Register, SLOW_RESET_MS, Selects, wait_out_reset};
use crate::error::Error;

const IODIRA: u8 = 0x00;
const IODIRB: u8 = 0x01;
const IPOLB: u8 = 0x03;
/// The address of the MCP23017's register GPINTENB. If the bit IOCON.BANK is set, the registers
/// move, and this is the address of IOCON.
const GPINTENB_OR_IOCON: u8 = 0x05;
const IOCON: u8 = 0x0A;
const GPPUB: u8 = 0x0D;
const GPIOA: u8 = 0x12;
const GPIOB: u8 = 0x13;
const OLATA: u8 = 0x14;
/// The bit of IOCON that makes the bytes of one write alternate between ports A and B.
const ALTERNATE_PORTS: u8 = 0x20;

/// The size of one I2C write: the register address, port A's first levels, and eight E cycles of
/// four bytes each.
const QUEUE_BYTES: usize = 34;

/// Which pins of the expander's port A carry the control lines. Port B is DB0 to DB7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap {
    select: [u8; 2],
    reset: u8,
    rs: u8,
    rw: u8,
    e: u8,
    backlight: u8,
}

impl PinMap {
    /// The wiring of the Gammon backpack: A2 CS1, A3 CS2, A4 RST, A5 RS, A6 R/W, A7 E.
    pub const GAMMON: Self = Self {
        select: [1 << 2, 1 << 3],
        reset: 1 << 4,
        rs: 1 << 5,
        rw: 1 << 6,
        e: 1 << 7,
        backlight: 0,
    };
    /// The wiring of the DIYMORE backpack: A1 backlight, A2 RST, A3 CS2, A4 CS1, A5 E, A6 R/W, A7
    /// RS.
    pub const DIYMORE: Self = Self {
        select: [1 << 4, 1 << 3],
        reset: 1 << 2,
        rs: 1 << 7,
        rw: 1 << 6,
        e: 1 << 5,
        backlight: 1 << 1,
    };

    /// The pins of port A that the module uses. The others stay inputs.
    const fn outputs(&self) -> u8 {
        let [cs1, cs2] = self.select;
        cs1 | cs2 | self.reset | self.rs | self.rw | self.e | self.backlight
    }
}

/// An AiP31108E module with two select lines behind an MCP23017 on I2C.
///
/// The busy flag is not polled between writes. Two I2C bytes pass between one E pulse and the next,
/// and on a bus of up to 1 MHz that is longer than a 250 kHz module stays busy.
///
/// Port B has its pull-ups on, so it does not float between reads. Port A's spare pins are made
/// inputs, and their other settings are left as they are.
#[derive(Debug)]
pub struct Backpack<I, const READS: bool = true> {
    i2c: I,
    address: u8,
    map: PinMap,
    backlight: bool,
    /// The next I2C write: the register address, and then bytes for the expander's ports A and B in
    /// turn.
    queue: [u8; QUEUE_BYTES],
    queued: u8,
    /// The levels that port A's control lines will have once the queued bytes are sent.
    control: u8,
    reading: bool,
    /// False at the start and after a bus error, when the expander must be set up again before it
    /// is used.
    at_rest: bool,
}

impl<I> Backpack<I> {
    /// `address` is the expander's 7-bit address: 0x20 to 0x27, by its A0 to A2 straps.
    pub const fn new(i2c: I, address: u8, map: PinMap) -> Self {
        Self {
            i2c,
            address,
            map,
            backlight: true,
            queue: [0; QUEUE_BYTES],
            queued: 0,
            control: 0,
            reading: false,
            at_rest: false,
        }
    }

    /// Never reads the module, so that port B stays an output. Microchip allows GPB7 only as an
    /// output, because a change on it as an input can corrupt SDA.
    ///
    /// `init` and `restore` then wait 50 ms in place of polling, and cannot time out.
    pub fn write_only(self) -> Backpack<I, false> {
        let Self { i2c, address, map, backlight, queue, queued, control, reading, .. } = self;
        Backpack { i2c, address, map, backlight, queue, queued, control, reading, at_rest: false }
    }
}

impl<I, const READS: bool> Backpack<I, READS> {
    /// Gives back the I2C bus.
    pub fn release(self) -> I {
        self.i2c
    }
}

impl<I: I2c, const READS: bool> Backpack<I, READS> {
    /// Switches the backlight, which starts on. Reach it through
    /// [`Lcd::bus_mut`](crate::Lcd::bus_mut).
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] if the pin map has no backlight, or the bus's error.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<I::Error>> {
        if self.map.backlight == 0 {
            return Err(Error::Unsupported("this backpack has no backlight pin"));
        }
        self.backlight = on;
        if self.at_rest { self.rest() } else { self.recover() }
    }

    fn transmit(&mut self, bytes: &[u8]) -> Result<(), Error<I::Error>> {
        let sent = self.i2c.write(self.address, bytes);
        self.checked(sent)
    }

    fn fetch(&mut self, register: u8) -> Result<u8, Error<I::Error>> {
        let mut byte = [0];
        let received = self.i2c.write_read(self.address, &[register], &mut byte);
        self.checked(received)?;
        Ok(u8::from_le_bytes(byte))
    }

    fn checked(&mut self, result: Result<(), I::Error>) -> Result<(), Error<I::Error>> {
        self.at_rest &= result.is_ok();
        result.map_err(Error::Bus)
    }

    /// Port A's levels between cycles: RST is high, and the backlight is as the user chose.
    fn resting_levels(&self) -> u8 {
        self.map.reset | if self.backlight { self.map.backlight } else { 0 }
    }

    /// Sets the expander up again, whatever its registers hold. A brown-out turns its
    /// auto-increment back on, so a write of pixel data may then have run through all of its
    /// registers. Those that are not rewritten here do not affect an output pin.
    fn recover(&mut self) -> Result<(), Error<I::Error>> {
        // The first write clears IOCON.BANK if it was set, which moves the registers back to their
        // usual addresses. The second then always clears GPINTENB.
        for write in [[GPINTENB_OR_IOCON, 0], [GPINTENB_OR_IOCON, 0], [IPOLB, 0], [GPPUB, 0xFF]] {
            self.transmit(&write)?;
        }
        self.rest()
    }

    /// Lowers E and keeps every other line as it is, so that an interrupted E cycle still writes
    /// the byte that it began. Port A is read back first, because only the expander knows how much
    /// of the failed I2C write arrived.
    fn rest(&mut self) -> Result<(), Error<I::Error>> {
        self.queued = 0;
        self.transmit(&[IOCON, ALTERNATE_PORTS])?;
        let held = self.fetch(OLATA)? & !(self.map.e | self.map.backlight);
        self.control = held | self.resting_levels();
        self.transmit(&[GPIOA, self.control])?;
        self.transmit(&[IODIRA, !self.map.outputs(), 0x00])?;
        self.reading = false;
        self.at_rest = true;
        Ok(())
    }

    /// Sets the data port's direction for a read or a write, and gives the levels of the control
    /// lines for the next E cycle, with E low.
    fn prepare(
        &mut self,
        levels: u8,
        register: Register,
        reading: bool,
    ) -> Result<u8, Error<I::Error>> {
        if !self.at_rest {
            self.recover()?;
        }
        if mem::replace(&mut self.reading, reading) != reading {
            self.send_queue()?;
            self.transmit(&[IODIRB, if reading { 0xFF } else { 0x00 }])?;
        }
        let [cs1, cs2] = self.map.select;
        let lines = [
            (cs1, levels & 1 != 0),
            (cs2, levels & 2 != 0),
            (self.map.rs, register == Register::Ram),
            (self.map.rw, reading),
        ];
        let high = lines.into_iter().filter(|&(_, is_high)| is_high);
        Ok(high.fold(self.resting_levels(), |control, (pin, _)| control | pin))
    }

    fn read_cycle(&mut self, levels: u8, register: Register) -> Result<u8, Error<I::Error>> {
        self.control = self.prepare(levels, register, true)?;
        self.transmit(&[GPIOA, self.control, 0x00, self.control | self.map.e])?;
        let byte = self.fetch(GPIOB)?;
        self.transmit(&[GPIOA, self.control])?;
        Ok(byte)
    }

    fn enqueue_cycle(&mut self, cycle: Cycle) -> Result<(), Error<I::Error>> {
        let control = self.prepare(cycle.levels, cycle.register, false)?;
        // If RS or a chip select changes, send the change in a byte of its own, so that it settles
        // before E rises.
        let settles = mem::replace(&mut self.control, control) != control;
        if usize::from(self.queued) + if settles { 6 } else { 4 } > QUEUE_BYTES {
            self.send_queue()?;
        }
        if self.queued == 0 {
            self.enqueue(&[GPIOA, control]);
        } else if settles {
            self.enqueue(&[cycle.byte, control]);
        }
        self.enqueue(&[cycle.byte, control | self.map.e, cycle.byte, control]);
        Ok(())
    }

    fn send_queue(&mut self) -> Result<(), Error<I::Error>> {
        let queue = self.queue;
        match queue.get(..mem::take(&mut self.queued).into()) {
            None | Some([]) => Ok(()),
            Some(bytes) => self.transmit(bytes),
        }
    }

    fn enqueue(&mut self, bytes: &[u8]) {
        for (slot, &byte) in self.queue.iter_mut().skip(self.queued.into()).zip(bytes) {
            *slot = byte;
            self.queued += 1;
        }
    }
}

impl<I: I2c, const READS: bool> Cycles<2> for Backpack<I, READS> {
    type Error = I::Error;
    // The chips are written one after the other. Interleaving them would change the chip selects
    // for every byte, which costs two more I2C bytes each time, and I2C is so slow that a chip is
    // never still busy.
    const TAKES_TURNS: bool = false;

    fn start(
        &mut self,
        selects: &Selects,
        reset: bool,
        delay: &mut impl DelayNs,
    ) -> Result<(), Error<I::Error>> {
        self.recover()?;
        if reset {
            self.transmit(&[GPIOA, self.control & !self.map.reset, 0x00, self.control])?;
        }
        if READS {
            return wait_out_reset(selects, delay, |levels| {
                self.read_cycle(levels, Register::Control)
            });
        }
        delay.delay_us(SLOW_RESET_MS * 1_000);
        Ok(())
    }

    fn transfer(
        &mut self,
        writes: impl FnOnce(&mut Self) -> Result<(), Error<I::Error>>,
    ) -> Result<(), Error<I::Error>> {
        writes(self)?;
        self.send_queue()
    }

    fn write<const CHIPS: usize>(
        &mut self,
        _: &Selects,
        cycle: Cycle,
    ) -> Result<(), Error<I::Error>> {
        self.enqueue_cycle(cycle)
    }
}

impl<I: I2c> ReadCycles<2> for Backpack<I> {
    fn read(&mut self, levels: u8, register: Register) -> Result<u8, Error<I::Error>> {
        self.read_cycle(levels, register)
    }
}
