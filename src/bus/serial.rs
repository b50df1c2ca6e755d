//! What the serial wirings have in common: they carry packets of bits.

/// One transfer, MSB first, in a stack buffer, because some DMA engines cannot read flash.
pub struct Packet<'a> {
    /// Zero beyond `bits`.
    buffer: &'a mut [u8],
    bits: usize,
}

impl<'a> Packet<'a> {
    pub fn new(buffer: &'a mut [u8]) -> Self {
        buffer.fill(0);
        Self { buffer, bits: 0 }
    }

    /// Appends the low `count` bits of `value`, at most 8. Each protocol's buffer holds its
    /// longest packet.
    pub fn push(&mut self, value: u8, count: u32) {
        let aligned = (u32::from(value) << (16 - count)) as u16 >> (self.bits % 8);
        for (index, bits) in (self.bits / 8..).zip(aligned.to_be_bytes()) {
            if let Some(byte) = self.buffer.get_mut(index) {
                *byte |= bits;
            }
        }
        self.bits += count as usize;
    }

    pub fn push_byte(&mut self, byte: u8) {
        self.push(byte, 8);
    }

    /// The bits that are missing from the last byte.
    pub fn spare_bits(&self) -> u32 {
        (self.bits.wrapping_neg() % 8) as u32
    }

    /// The packet, with zeros up to a whole byte.
    pub fn bytes(&self) -> &[u8] {
        self.buffer.get(..self.bits.div_ceil(8)).unwrap_or_default()
    }

    pub fn bits(&self) -> impl Iterator<Item = bool> {
        let of_byte = |&byte: &u8| (0..8).rev().map(move |bit| byte >> bit & 1 != 0);
        self.buffer.iter().flat_map(of_byte).take(self.bits)
    }
}

/// Marks chips that listen on I2C.
pub enum OverI2c {}

/// Marks chips that listen on CS, WR and DATA.
pub enum OverThreeWire {}

/// A blocking wiring for the medium `M`. Only I2C uses `address`.
pub trait Sender<M> {
    type Error;
    /// Whether a transfer can only be whole bytes.
    const WHOLE_BYTES: bool;

    fn send(&mut self, address: u8, packet: &Packet<'_>) -> Result<(), Self::Error>;
}

/// A blocking wiring that can read.
pub trait Receiver<M>: Sender<M> {
    fn ask(
        &mut self,
        address: u8,
        request: &Packet<'_>,
        reply: &mut [u8],
    ) -> Result<(), Self::Error>;
}

/// [`Sender`], on embedded-hal-async. Every such wiring moves whole bytes.
#[cfg(feature = "async")]
#[allow(async_fn_in_trait, reason = "embedded-hal-async's futures are not `Send` either")]
pub trait AsyncSender<M> {
    type Error;

    async fn send(&mut self, address: u8, packet: &Packet<'_>) -> Result<(), Self::Error>;
}

/// [`Receiver`], on embedded-hal-async.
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
