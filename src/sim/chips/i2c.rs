//! An I2C bus with one virtual device on it.

use std::ops::Range;

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};

use super::{
    chip::{Bench, VirtualChip},
    violation::Violation,
};

/// One clock at 400 kHz.
const CLOCK_NS: u64 = 2_500;

/// A family that listens on I2C.
pub trait I2cModel {
    /// False for an expander, whose chips count their own cycles.
    fn counts_clocks(&self) -> bool {
        true
    }

    /// Whether a real chip must answer reads as this one does.
    fn knows_its_ram(&self) -> bool;
    fn i2c_address(&self) -> u8;
    fn start(&mut self, repeated: bool, bench: &mut Bench);
    fn write(&mut self, byte: u8, bench: &mut Bench);
    fn read(&mut self, bench: &mut Bench) -> u8;
}

/// What a chip's pointer does after the die's last address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AtEnd {
    Unknown,
    /// Working firmware relies on a wrap to 0 at this address, but no datasheet promises one.
    SeemsToWrap(usize),
    Wraps,
}

/// Takes the address under a chip's pointer, if it is one of `addresses`, and moves the pointer on.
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

/// A 400 kHz I2C bus, blocking and async, on which only the chip's own address answers.
#[derive(Debug)]
pub struct VirtualI2c<M>(pub(in crate::sim) VirtualChip<M>);

impl<M> ErrorType for VirtualI2c<M> {
    type Error = ErrorKind;
}

impl<M: I2cModel> I2c for VirtualI2c<M> {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        let counts_clocks = self.0.with(|model, _| model.counts_clocks());
        let tick = |bench: &mut Bench, clocks: u64| {
            bench.now += clocks * CLOCK_NS;
            bench.clocks += if counts_clocks { clocks } else { 0 };
        };
        self.0.with(|model, bench| {
            if address != model.i2c_address() {
                return Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address));
            }
            let mut was_reading = None;
            for operation in operations {
                let reading = matches!(operation, Operation::Read(_));
                if was_reading != Some(reading) {
                    model.start(was_reading.replace(reading).is_some(), bench);
                    tick(bench, 1 + 9);
                }
                match operation {
                    Operation::Write(bytes) => bytes.iter().for_each(|&byte| {
                        tick(bench, 9);
                        model.write(byte, bench);
                    }),
                    Operation::Read(bytes) => bytes.fill_with(|| {
                        let byte = model.read(bench);
                        tick(bench, 9);
                        byte
                    }),
                }
            }
            tick(bench, 1);
            Ok(())
        })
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
