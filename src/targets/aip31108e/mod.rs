//! Dot modules built from one to four AiP31108Es (also KS0108, S6B0108, HD61202, NT7108).
//!
//! Wirings: [`Parallel`](crate::bus::Parallel) and [`Backpack`](crate::bus::Backpack).
//!
//! Settings: [`Screen`](crate::Screen) and [`StartLine`].
//! Its own call: [`status`](crate::Lcd::status). Where RAM is short, use [`Banded`] for an `Lcd`.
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
mod lane;
mod link;
mod module;
mod plan;
mod rewrite;
mod status;

pub use band::Band;
pub use banded::Banded;
pub use module::Aip31108e;
pub use status::Status;

/// Hardware scroll: the line of the picture, 0 to 63, that shows in the top row.
///
/// Drawing is not affected. Screen row r shows line `(r + start) % 64`; on a module with fewer
/// than 64 rows, the lines below the picture are blank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StartLine(pub u8);
