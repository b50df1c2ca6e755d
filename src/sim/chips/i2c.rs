//! An I2C bus with virtual chips on it.

use std::ops::Range;

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use super::{
    bench::Bench,
    chip::VirtualChip,
    tap::{I2cModel, Taken},
    violation::Violation,
};

/// One clock at 400 kHz.
const CLOCK_NS: u64 = 2_500;

/// What a chip's RAM pointer does when it passes the last address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtEnd {
    Unknown,
    /// The pointer seems to wrap to 0 at this address. Working firmware relies on that, but no
    /// datasheet promises it.
    SeemsToWrap(usize),
    Wraps,
}

/// Gives the RAM address that `pointer` holds, and advances it. An address outside `addresses` is a
/// violation, and gives `None`.
pub fn next_address(
    pointer: &mut Option<usize>,
    addresses: Range<usize>,
    at_end: AtEnd,
    bench: &mut Bench,
) -> Option<usize> {
    bench.require(pointer.is_some(), Violation::UndefinedAddress);
    let mut address = (*pointer)?;
    if at_end == AtEnd::Wraps && address == addresses.end {
        address = 0;
    }
    bench.require(addresses.contains(&address), Violation::PastEndOfRam);
    if at_end == AtEnd::SeemsToWrap(address) {
        address = 0;
    }
    *pointer = Some(address + 1);
    addresses.contains(&address).then_some(address)
}

/// A 400 kHz I2C bus, blocking and async, on which only its chips' own addresses answer.
#[derive(Debug)]
pub struct VirtualI2c<M>(Vec<VirtualChip<M>>);

impl<M> VirtualI2c<M> {
    pub(super) fn to(chip: &VirtualChip<M>) -> Self {
        Self(vec![chip.clone()])
    }

    /// The same bus with another chip of the family on it, as in a cascade of PCF8576s.
    #[must_use]
    pub fn shared_with(mut self, chip: &VirtualChip<M>) -> Self {
        self.0.push(chip.clone());
        self
    }
}

impl<M> ErrorType for VirtualI2c<M> {
    type Error = ErrorKind;
}

impl<M: I2cModel> VirtualI2c<M> {
    /// Runs `action` on each chip that has `address`.
    fn each(&self, address: u8, mut action: impl FnMut(&mut M, &mut Bench)) {
        for chip in &self.0 {
            chip.with(|model, bench| {
                if model.i2c_address() == address {
                    action(model, bench);
                }
            });
        }
    }

    fn tick(&self, address: u8, clocks: u64) {
        self.each(address, |model, bench| {
            bench.now += clocks * CLOCK_NS;
            bench.clocks += if model.counts_clocks() { clocks } else { 0 };
        });
    }

    fn write_byte(&self, address: u8, byte: u8) -> Result<(), ErrorKind> {
        self.tick(address, 9);
        // In a cascade, a data byte may be stored by one chip, or split between two. Count 2 for a
        // chip that stores all of the byte and 1 for one that stores some bits; a total below 2
        // means that some bits ran past the end of the RAM.
        let mut halves = 0;
        self.each(address, |model, bench| {
            halves += match model.write(byte, bench) {
                Taken::Nothing => 0,
                Taken::Part => 1,
                Taken::All => 2,
            }
        });
        if halves < 2 {
            self.each(address, |_, bench| bench.report(Violation::PastEndOfRam));
        }
        if halves == 0 { Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data)) } else { Ok(()) }
    }

    fn read_byte(&self, address: u8) -> u8 {
        let mut byte = 0xFF;
        self.each(address, |model, bench| byte &= model.read(bench));
        self.tick(address, 9);
        byte
    }
}

impl<M: I2cModel> I2c for VirtualI2c<M> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        // Each virtual chip has its own clock, and a delay advances only one. Bring the others up
        // to the latest time.
        let now = self.0.iter().map(|chip| chip.with(|_, bench| bench.now)).max().unwrap_or(0);
        let reads = operations.iter().any(|operation| matches!(operation, Operation::Read(_)));
        let mut is_answered = false;
        self.each(address, |model, bench| {
            bench.now = now;
            is_answered |= model.can_be_read() || !reads;
        });
        if !is_answered {
            return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
        }
        let mut was_reading = None;
        for operation in operations {
            let reading = matches!(operation, Operation::Read(_));
            if was_reading != Some(reading) {
                let is_repeated = was_reading.replace(reading).is_some();
                self.each(address, |model, bench| model.start(is_repeated, bench));
                self.tick(address, 1 + 9);
            }
            match operation {
                Operation::Write(bytes) => {
                    bytes.iter().try_for_each(|&byte| self.write_byte(address, byte))?
                }
                Operation::Read(bytes) => bytes.fill_with(|| self.read_byte(address)),
            }
        }
        self.tick(address, 1);
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<M: I2cModel> embedded_hal_async::i2c::I2c for VirtualI2c<M> {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        I2c::transaction(self, address, operations)
    }
}
