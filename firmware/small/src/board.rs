//! The ATmega328P of `simulate.c`: its inputs, and a bus on which each byte or edge is one store.

use core::arch::asm;

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};

const INPUTS: *const i32 = 0xE0 as _;
/// The low byte of the fifth input.
const BUS_FAULT: *const u8 = 0xF0 as _;
const BUS: *mut u8 = 0xFF as _;

/// Waits for the next turn. The simulation ends here if there is none.
#[inline(always)]
pub fn rest() {
    // SAFETY: the instruction only waits.
    unsafe { asm!("sleep") }
}

#[inline(always)]
pub fn input(index: usize) -> i32 {
    // SAFETY: the callers' indices are below 4, and nothing else uses these addresses.
    unsafe { INPUTS.add(index).read_volatile() }
}

#[inline(always)]
pub fn log(byte: u8) {
    // SAFETY: nothing else uses this address.
    unsafe { BUS.write_volatile(byte) }
}

/// An I2C bus that only writes, and that fails in the turns whose inputs say so.
pub struct Twi;

impl ErrorType for Twi {
    type Error = ErrorKind;
}

impl I2c for Twi {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), ErrorKind> {
        log(address);
        for operation in operations {
            let Operation::Write(bytes) = operation else { return Err(ErrorKind::Other) };
            for &byte in *bytes {
                log(byte);
                // SAFETY: nothing else uses this address.
                if unsafe { BUS_FAULT.read_volatile() } != 0 {
                    return Err(ErrorKind::Other);
                }
            }
        }
        Ok(())
    }
}

#[panic_handler]
fn hang(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
