//! The VK162x's CS, WR, DATA and RD on GPIO pins.

use core::mem;

use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
};

use super::serial::{OverThreeWire, Packet, Receiver, Sender};

/// The setup, hold and high time of CS. It follows Holtek's datasheets, whose minimum is longer
/// than the VK1626's typical value.
pub(super) const SELECT_NS: u32 = 1_000;

/// The chip's supply voltage, which sets how fast it can be clocked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Supply {
    /// A 3 V supply, at which WR is clocked at 150 kHz and RD at 75 kHz. This timing is safe at 5 V
    /// too.
    #[default]
    Volts3,
    /// A 5 V supply, at which WR is clocked at 300 kHz and RD at 150 kHz.
    Volts5,
}

/// The pins of a [`ThreeWire`].
#[derive(Debug)]
pub struct ThreeWirePins<P, Data> {
    /// /CS, the chip select.
    pub cs: P,
    /// /WR, the clock for writing.
    pub wr: P,
    /// DATA. To read, it must be open-drain and an [`InputPin`] too.
    pub data: Data,
}

/// A VK162x on GPIO pins. The pins idle high, so that the chip's pull-ups draw no current.
#[derive(Debug)]
pub struct ThreeWire<P, Data, D, const READS: bool = false> {
    pins: ThreeWirePins<P, Data>,
    rd: Option<P>,
    delay: D,
    write_half_period_ns: u16,
    /// False at the start and after an error, when the pins may be in the middle of a transfer.
    at_rest: bool,
}

impl<P, Data, D> ThreeWire<P, Data, D> {
    /// A write-only wiring with 3 V timing. `delay` times every edge.
    pub const fn new(pins: ThreeWirePins<P, Data>, delay: D) -> Self {
        let write_half_period_ns = write_half_period_ns(Supply::Volts3);
        Self { pins, rd: None, delay, write_half_period_ns, at_rest: false }
    }

    /// Adds /RD, which lets the driver read the chip's RAM.
    pub fn with_rd(self, rd: P) -> ThreeWire<P, Data, D, true> {
        let Self { pins, delay, write_half_period_ns, .. } = self;
        ThreeWire { pins, rd: Some(rd), delay, write_half_period_ns, at_rest: false }
    }
}

const fn write_half_period_ns(supply: Supply) -> u16 {
    match supply {
        Supply::Volts3 => 3_340,
        Supply::Volts5 => 1_670,
    }
}

impl<P, Data, D, const READS: bool> ThreeWire<P, Data, D, READS> {
    /// Uses the timing for this supply voltage.
    #[must_use]
    pub const fn with_supply(mut self, supply: Supply) -> Self {
        self.write_half_period_ns = write_half_period_ns(supply);
        self
    }

    /// Gives back the pins, /RD if there is one, and the delay.
    pub fn release(self) -> (ThreeWirePins<P, Data>, Option<P>, D) {
        (self.pins, self.rd, self.delay)
    }
}

impl<P, Data, D, const READS: bool> ThreeWire<P, Data, D, READS>
where
    P: OutputPin,
    Data: OutputPin<Error = P::Error>,
    D: DelayNs,
{
    /// Lowers CS and sends `packet`. CS stays low until `close`.
    fn open(&mut self, packet: &Packet<'_>) -> Result<(), P::Error> {
        if !mem::take(&mut self.at_rest) {
            self.recover()?;
        }
        self.pins.cs.set_low()?;
        self.delay.delay_ns(SELECT_NS);
        let mut left = packet.bit_count();
        for &byte in packet.bytes() {
            let mut bits = u32::from(byte) << 24;
            for _ in 0..left.min(8) {
                self.write_bit(bits >> 31 != 0)?;
                bits <<= 1;
            }
            left = left.wrapping_sub(8);
        }
        Ok(())
    }

    fn close(&mut self) -> Result<(), P::Error> {
        self.pins.cs.set_high()?;
        self.pins.data.set_high()?;
        self.delay.delay_ns(SELECT_NS);
        self.at_rest = true;
        Ok(())
    }

    /// Returns the pins to their idle levels. CS rises first, so that raising the clocks adds no
    /// bit to an interrupted transfer.
    fn recover(&mut self) -> Result<(), P::Error> {
        self.delay.delay_ns(SELECT_NS);
        self.pins.cs.set_high()?;
        self.pins.wr.set_high()?;
        if READS && let Some(rd) = &mut self.rd {
            rd.set_high()?;
        }
        self.delay.delay_ns(self.read_half_period_ns());
        Ok(())
    }

    fn write_bit(&mut self, bit: bool) -> Result<(), P::Error> {
        self.pins.wr.set_low()?;
        self.pins.data.set_state(bit.into())?;
        self.delay.delay_ns(self.write_half_period_ns.into());
        self.pins.wr.set_high()?;
        self.delay.delay_ns(self.write_half_period_ns.into());
        Ok(())
    }

    fn read_half_period_ns(&self) -> u32 {
        2 * u32::from(self.write_half_period_ns)
    }
}

impl<P, Data, D> ThreeWire<P, Data, D, true>
where
    P: OutputPin,
    Data: OutputPin<Error = P::Error> + InputPin,
    D: DelayNs,
{
    /// Reads `count` bits, with the first one read as the most significant.
    fn read_bits(&mut self, count: u32) -> Result<u8, P::Error> {
        let half_period = self.read_half_period_ns();
        let mut bits = 0;
        self.pins.data.set_high()?;
        if let Some(rd) = &mut self.rd {
            for _ in 0..count {
                rd.set_low()?;
                self.delay.delay_ns(half_period);
                rd.set_high()?;
                self.delay.delay_ns(half_period);
                bits = bits << 1 | u8::from(self.pins.data.is_high()?);
            }
        }
        Ok(bits)
    }

    /// Does the chip's read-modify-write. It sends `request`, and then, `count` times, reads a
    /// nibble and writes back what `change` makes of it. D0 is bit 0 of the nibble.
    pub(crate) fn exchange(
        &mut self,
        request: &Packet<'_>,
        count: usize,
        mut change: impl FnMut(u8) -> u8,
    ) -> Result<(), P::Error> {
        self.open(request)?;
        for _ in 0..count {
            let nibble = change(self.read_bits(4)?.reverse_bits() >> 4);
            (0..4).try_for_each(|bit| self.write_bit(nibble >> bit & 1 != 0))?;
        }
        self.close()
    }
}

impl<P, Data, D, const READS: bool> Sender<OverThreeWire> for ThreeWire<P, Data, D, READS>
where
    P: OutputPin,
    Data: OutputPin<Error = P::Error>,
    D: DelayNs,
{
    type Error = P::Error;
    const WHOLE_BYTES: bool = false;

    fn send(&mut self, _: u8, packet: &Packet<'_>) -> Result<(), P::Error> {
        self.open(packet)?;
        self.close()
    }
}

impl<P, Data, D> Receiver<OverThreeWire> for ThreeWire<P, Data, D, true>
where
    P: OutputPin,
    Data: OutputPin<Error = P::Error> + InputPin,
    D: DelayNs,
{
    fn ask(&mut self, _: u8, request: &Packet<'_>, reply: &mut [u8]) -> Result<(), P::Error> {
        self.open(request)?;
        for byte in reply {
            *byte = self.read_bits(8)?;
        }
        self.close()
    }
}
