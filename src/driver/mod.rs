//! The one driver, which joins a frame and a bus for any chip. Nothing here knows a family.
//!
//! A call becomes a [`job::Job`]. Each family turns jobs into traffic without doing any I/O, and
//! a [`job::Link`] moves that traffic over a wiring.

pub mod chip;
pub mod job;
pub mod lcd;
#[cfg(feature = "async")]
mod lcd_async;
mod lcd_blocking;
mod lcd_draw;
mod no_wiring;
pub mod oriented_lcd;
pub mod pair;
pub mod probe;
pub mod settings;
pub mod wiring;
