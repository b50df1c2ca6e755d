//! The one driver, which joins a frame and a bus for any chip. Nothing here knows any chip's
//! commands.
//!
//! A call becomes a [`job::Job`]. Each chip family turns a job into bytes without doing any I/O,
//! and a [`job::Link`] sends those bytes over a wiring.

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
