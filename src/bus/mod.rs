//! The wirings between a microcontroller and a chip.
//!
//! | chip | wiring | reads | async |
//! |---|---|---|---|
//! | AiP31108E | [`Parallel`], R/W tied low | no | no |
//! | AiP31108E | [`Parallel::with_rw`] | yes | no |
//! | AiP31108E | [`Backpack`] | yes | no |
//! | VK162x | [`ThreeWire`] | no | no |
//! | VK162x | [`ThreeWire::with_rd`] | yes | no |
//! | VK162x | [`Spi`] | no | yes |
//! | VK2C2x, VKL | any [`I2c`](embedded_hal::i2c::I2c), as it is | yes | yes |
//! | PCF8576 | the same | no | yes |
//!
//! The pins of one wiring share a type. Use the HAL's type-erased pin, often called `AnyPin`,
//! `Output` or `ErasedPin`.

mod backpack;
mod busy;
pub(crate) mod cycles;
mod i2c;
mod parallel;
mod port;
pub(crate) mod serial;
mod spi;
mod three_wire;

pub use backpack::{Backpack, PinMap};
pub use parallel::{Parallel, ParallelPins};
pub use port::{DataPort, ReadablePort};
pub use spi::Spi;
pub use three_wire::{Supply, ThreeWire, ThreeWirePins};
