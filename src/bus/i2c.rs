//! Packets over I2C.
//!
//! Each packet is one `write`, because some HALs put a repeated START between the writes of a
//! `transaction`. A read comes after a STOP, because the chips are not known to accept a repeated
//! START there.

use embedded_hal::i2c::I2c;

use super::serial::{OverI2c, Packet, Receiver, Sender};

impl<I: I2c> Sender<OverI2c> for I {
    type Error = I::Error;
    const WHOLE_BYTES: bool = true;

    fn send(&mut self, address: u8, packet: &Packet<'_>) -> Result<(), I::Error> {
        self.write(address, packet.bytes())
    }
}

impl<I: I2c> Receiver<OverI2c> for I {
    fn ask(&mut self, address: u8, request: &Packet<'_>, reply: &mut [u8]) -> Result<(), I::Error> {
        self.write(address, request.bytes())?;
        self.read(address, reply)
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> super::serial::AsyncSender<OverI2c> for I {
    type Error = I::Error;

    async fn send(&mut self, address: u8, packet: &Packet<'_>) -> Result<(), I::Error> {
        self.write(address, packet.bytes()).await
    }
}

#[cfg(feature = "async")]
impl<I: embedded_hal_async::i2c::I2c> super::serial::AsyncReceiver<OverI2c> for I {
    async fn ask(
        &mut self,
        address: u8,
        request: &Packet<'_>,
        reply: &mut [u8],
    ) -> Result<(), I::Error> {
        self.write(address, request.bytes()).await?;
        self.read(address, reply).await
    }
}
