//! The VK162x's three wires on a hardware SPI peripheral.

use core::mem;

use embedded_hal::{
    delay::DelayNs,
    spi::{Operation, SpiDevice},
};

use super::{
    serial::{OverThreeWire, Packet, Sender},
    three_wire::SELECT_NS,
};

/// A VK162x on hardware SPI, write only: SCK to WR, MOSI to DATA, and the device's CS.
///
/// Set the peripheral to mode 3, MSB first, and below 150 kHz at 3 V or 300 kHz at 5 V.
/// The device must support [`Operation::DelayNs`], which times CS setup and hold, so do not make
/// it with embedded-hal-bus's `new_no_delay`. `delay` times the CS high pulse between transfers.
#[derive(Debug)]
pub struct Spi<S, D> {
    device: S,
    delay: D,
    /// False if an error or a dropped future may have left CS low in the middle of a transfer.
    deselected: bool,
}

impl<S, D> Spi<S, D> {
    /// Takes a blocking or an async device, and a delay of the same kind.
    pub const fn new(device: S, delay: D) -> Self {
        Self { device, delay, deselected: false }
    }

    /// Gives back the device and the delay.
    pub fn release(self) -> (S, D) {
        (self.device, self.delay)
    }
}

fn transfer<'a>(packet: &'a Packet<'_>) -> [Operation<'a, u8>; 3] {
    [Operation::DelayNs(SELECT_NS), Operation::Write(packet.bytes()), Operation::DelayNs(SELECT_NS)]
}

/// A transfer with no data, which leaves CS high. It ends an interrupted transfer, which the chip
/// would otherwise continue with the next packet's bits.
fn empty_transfer() -> [Operation<'static, u8>; 1] {
    [Operation::DelayNs(SELECT_NS)]
}

impl<S: SpiDevice, D: DelayNs> Sender<OverThreeWire> for Spi<S, D> {
    type Error = S::Error;
    const WHOLE_BYTES: bool = true;

    fn send(&mut self, _: u8, packet: &Packet<'_>) -> Result<(), S::Error> {
        if !mem::take(&mut self.deselected) {
            self.delay.delay_ns(SELECT_NS);
            self.device.transaction(&mut empty_transfer())?;
        }
        self.delay.delay_ns(SELECT_NS);
        self.device.transaction(&mut transfer(packet))?;
        self.deselected = true;
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<S, D> super::serial::AsyncSender<OverThreeWire> for Spi<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal_async::delay::DelayNs,
{
    type Error = S::Error;

    async fn send(&mut self, _: u8, packet: &Packet<'_>) -> Result<(), S::Error> {
        if !mem::take(&mut self.deselected) {
            self.delay.delay_ns(SELECT_NS).await;
            self.device.transaction(&mut empty_transfer()).await?;
        }
        self.delay.delay_ns(SELECT_NS).await;
        self.device.transaction(&mut transfer(packet)).await?;
        self.deselected = true;
        Ok(())
    }
}
