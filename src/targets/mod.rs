//! The chips, and the one driver that joins a frame, the diff and a bus for any of them.
//!
//! A call becomes a [`job::Job`]. Each family turns jobs into traffic without doing any I/O, and
//! a [`job::Link`] moves that traffic over a wiring.

pub mod aip31108e;
pub(crate) mod chip;
mod job;
mod lcd;
#[cfg(feature = "async")]
mod lcd_async;
mod lcd_draw;
pub(crate) mod pins;
mod probe;
mod protocol;
mod serial_link;
pub(crate) mod settings;
pub mod vk1626;
pub mod vk2c21;
pub mod vkl144;
pub(crate) mod wiring;

pub use lcd::{Buffer, Lcd};
pub use probe::Probe;
