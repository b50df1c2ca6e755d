//! What the serial wirings have in common: they carry packets of bits.

use core::fmt::Debug;

/// The bits of one transfer, most significant first. They are in a buffer on the stack, because
/// some DMA engines cannot read flash.
pub struct Packet<'a> {
    buffer: &'a mut [u8],
    length: usize,
    /// How many low bits of the last byte are not used yet. They are zeros.
    spare_bits: u32,
}

// Bits that do not fit the buffer are dropped, so that nothing can panic. That never happens,
// because each protocol's buffer holds its longest packet.
impl<'a> Packet<'a> {
    #[inline]
    pub fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, length: 0, spare_bits: 0 }
    }

    /// Appends the low `count` bits of `value`, at most 8.
    pub fn push(&mut self, value: u8, count: u32) {
        let [spare, rest] = ((u32::from(value) << (8 - count)) as u8 as u16)
            .wrapping_shl(self.spare_bits)
            .to_be_bytes();
        if let Some(last) = self.buffer.get_mut(self.length.wrapping_sub(1)) {
            *last |= spare;
        }
        if count > self.spare_bits {
            self.push_byte(rest);
        }
        self.spare_bits = self.spare_bits.wrapping_sub(count) % 8;
    }

    /// Appends a byte. The packet must end at a byte boundary.
    #[inline]
    pub fn push_byte(&mut self, value: u8) {
        if let Some(byte) = self.buffer.get_mut(self.length) {
            *byte = value;
            self.length += 1;
        }
    }

    pub fn spare_bits(&self) -> u32 {
        self.spare_bits
    }

    /// The packet's bytes. A last byte that is not full is padded with zeros.
    #[inline]
    pub fn bytes(&self) -> &[u8] {
        self.buffer.get(..self.length).unwrap_or(self.buffer)
    }

    #[inline]
    pub fn bit_count(&self) -> usize {
        8 * self.length - self.spare_bits as usize
    }
}

/// Marks chips that listen on I2C.
pub enum OverI2c {}

/// Marks chips that listen on CS, WR and DATA.
pub enum OverThreeWire {}

/// A blocking wiring that sends packets. `M` is [`OverI2c`] or [`OverThreeWire`], and only I2C uses
/// `address`.
pub trait Sender<M> {
    type Error: Debug;
    /// Whether the wiring can send only whole bytes, as I2C and SPI can, and not any number of
    /// bits.
    const WHOLE_BYTES: bool;

    fn send(&mut self, address: u8, packet: &Packet<'_>) -> Result<(), Self::Error>;
}

/// A blocking wiring that can also read: it sends a request, and receives the reply.
pub trait Receiver<M>: Sender<M> {
    fn ask(
        &mut self,
        address: u8,
        request: &Packet<'_>,
        reply: &mut [u8],
    ) -> Result<(), Self::Error>;
}

/// The async version of [`Sender`]. Every async wiring sends whole bytes.
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "embedded-hal-async's futures are not `Send` either")]
pub trait AsyncSender<M> {
    type Error: Debug;

    async fn send(&mut self, address: u8, packet: &Packet<'_>) -> Result<(), Self::Error>;
}

/// The async version of [`Receiver`].
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "embedded-hal-async's futures are not `Send` either")]
pub trait AsyncReceiver<M>: AsyncSender<M> {
    async fn ask(
        &mut self,
        address: u8,
        request: &Packet<'_>,
        reply: &mut [u8],
    ) -> Result<(), Self::Error>;
}
