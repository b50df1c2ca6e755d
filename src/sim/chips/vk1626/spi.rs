//! An SPI peripheral that is wired to a virtual VK162x.

use std::convert::Infallible;

use embedded_hal::spi::{ErrorType, SpiBus};

use super::{lines::Line, model::Vk1626Model};
use crate::sim::chips::{chip::VirtualChip, pin::PinModel};

/// An SPI bus, blocking and async, in mode 3 with SCK on WR and MOSI on DATA. MISO reads as ones.
///
/// Combine it with [`VirtualChip::cs`] into an `SpiDevice` by embedded-hal-bus, as on a real board.
#[derive(Debug)]
pub struct VirtualSpi {
    chip: VirtualChip<Vk1626Model>,
    half_period_ns: u64,
}

impl VirtualChip<Vk1626Model> {
    /// An SPI bus with this clock frequency.
    pub fn spi(&self, hertz: u32) -> VirtualSpi {
        VirtualSpi { chip: self.clone(), half_period_ns: 500_000_000 / u64::from(hertz.max(1)) }
    }
}

impl ErrorType for VirtualSpi {
    type Error = Infallible;
}

impl SpiBus for VirtualSpi {
    fn write(&mut self, words: &[u8]) -> Result<(), Infallible> {
        self.chip.with(|model, bench| {
            for bit in
                words.iter().flat_map(|word| (0..8).rev().map(move |bit| word >> bit & 1 != 0))
            {
                model.drive(Line::Wr, false, bench);
                model.drive(Line::Data, bit, bench);
                bench.now += self.half_period_ns;
                model.drive(Line::Wr, true, bench);
                bench.now += self.half_period_ns;
            }
        });
        Ok(())
    }

    fn read(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        self.transfer(words, &[])
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
        read.fill(0xFF);
        self.write(write)?;
        self.write(read.get(write.len()..).unwrap_or_default())
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        self.write(words).map(|()| words.fill(0xFF))
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

#[cfg(feature = "async")]
impl embedded_hal_async::spi::SpiBus for VirtualSpi {
    async fn write(&mut self, words: &[u8]) -> Result<(), Infallible> {
        SpiBus::write(self, words)
    }

    async fn read(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        SpiBus::read(self, words)
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Infallible> {
        SpiBus::transfer(self, read, write)
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Infallible> {
        SpiBus::transfer_in_place(self, words)
    }

    async fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}
