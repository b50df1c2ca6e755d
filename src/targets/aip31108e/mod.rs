//! Dot modules built from one to four AiP31108Es (also KS0108, S6B0108, HD61202, NT7108).
//!
//! Wirings: [`Parallel`](crate::bus::Parallel) and [`Backpack`](crate::bus::Backpack).
//!
//! Settings: [`Screen`](crate::Screen) and [`StartLine`]. Its own call:
//! [`status`](crate::Lcd::status). If RAM is short, use [`Banded`] in place of an `Lcd`.
//!
//! ```
//! use lcd_glass::{Lcd, aip31108e::{Aip31108e, StartLine}, bus::{Parallel, ParallelPins}};
//! # let chip = lcd_glass::sim::VirtualChip::aip31108e(lcd_glass::sim::Module::DOTS_128X64);
//! # let (data, e, rs, [cs1, cs2]) = (chip.data(), chip.e(), chip.rs(), chip.select());
//! # let (edge_delay, mut delay) = (chip.delay(), chip.delay());
//!
//! let bus = Parallel::new(ParallelPins { data, e, rs, select: [cs1, cs2] }, edge_delay);
//! let mut lcd = Lcd::new(bus, Aip31108e::DOTS_128X64);
//! lcd.init(&mut delay)?;
//! lcd.set(StartLine(8))?; // scroll up by one page
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod band;
mod banded;
mod family;
mod link;
mod module;
mod rewrite;
mod status;
mod steps;
mod turns;

pub use band::Band;
pub use banded::Banded;
pub use family::StartLine;
pub use module::Aip31108e;
pub use status::Status;
