//! Virtual chips, pictures of them, and snapshot tests. This module needs `std`.
//!
//! A [`VirtualChip`] is written from its datasheet and shares no code with the driver. It hands
//! out embedded-hal pins and buses, keeps virtual time through its delay, powers up with junk in
//! RAM, and records each [`Violation`] of the datasheet.
//!
//! ```
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
//! use lcd_glass::{Lcd, sim::VirtualChip, vkl144::Vkl144c};
//!
//! let chip = VirtualChip::vkl144c();
//! let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
//! lcd.init(&mut chip.delay())?;
//! Pixel(Point::new(7, 2), BinaryColor::On).draw(&mut lcd)?;
//! lcd.flush()?;
//!
//! assert!(chip.picture().is_lit(7, 2));
//! assert_eq!(chip.violations(), []);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![allow(
    clippy::indexing_slicing,
    reason = "host-only code, with indices checked where they come in"
)]

mod chips;
pub(crate) mod picture;
pub(crate) mod replay;
pub(crate) mod snapshot;
#[cfg(feature = "window")]
mod window;

pub use chips::{
    aip31108e::{Aip31108eModel, BackpackBoard, Module, VirtualPort},
    chip::{VirtualChip, VirtualDelay},
    i2c::VirtualI2c,
    model::VirtualModel,
    pcf8576::{Pcf8576Model, Pcf8576State},
    pin::VirtualPin,
    violation::Violation,
    vk2c21::{Vk2c21Model, Vk2c21State},
    vk1626::{VirtualSpi, Vk1626Model, Vk1626State},
    vkl144::{Vkl144Model, Vkl144State},
};
pub use picture::{Layout, LevelShape, Picture};
pub use replay::{CaptureError, Finding, Replay, Report};
pub use snapshot::assert_snapshot;
#[cfg(feature = "window")]
pub use window::Window;
