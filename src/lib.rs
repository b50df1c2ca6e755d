//! Monochrome LCD driver chips as [embedded-graphics](embedded_graphics) draw targets.
//!
//! One driver, [`Lcd`], serves every chip. Draw on it, and [`flush`](Lcd::flush) sends only the RAM
//! that changed. Nothing here has been tried on silicon: the crate rests on datasheets, the bytes
//! that real panels' firmware sends, and recordings of three products' buses.
//!
//! | chips | kind | bus |
//! |---|---|---|
//! | [`aip31108e`] (KS0108) | dots, 64 columns a chip | 8-bit parallel, MCP23017 |
//! | [`vk1626`] (HT162x) | dots or segments | three wires, SPI |
//! | [`vk2c21`] (HT16C2x) | segments | I2C |
//! | [`vkl144`] (BU9792) | segments | I2C |
//! | [`pcf8576`] | segments, also static | I2C |
//! | any other, through a [`Matrix`] | segments | your HAL's |
//!
//! For segment panels, start at [`glass`](mod@glass). For icons and fast text on dots, see [`dots`].
//!
//! | feature | adds |
//! |---|---|
//! | `async` | `_async` calls, for the I2C chips and SPI |
//! | `cli` | the program `lcd-glass`, which imports pin tables and replays recordings |
//! | `defmt` | `defmt::Format` on settings and errors |
//! | `sim` | the module `sim`: virtual chips, pictures, snapshot tests and replay; needs `std` |
//! | `window` | a live window and the snapshot reviewer; needs SDL2 |
#![cfg_attr(not(feature = "sim"), no_std)]
#![cfg_attr(
    not(test),
    deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

pub mod bus;
pub mod delay;
mod diff;
pub mod dots;
mod driver;
mod error;
mod frame;
pub mod glass;
pub mod segment_font;
#[cfg(feature = "sim")]
pub mod sim;
mod table;
mod targets;
mod utf8;

pub use dots::{bmp::BmpError, bmp_icon::BmpIcon, test_image::TestImage};
#[cfg(feature = "async")]
pub use driver::wiring::{AsyncReadWiring, AsyncWiring};
pub use driver::{
    chip::Chip,
    lcd::{Buffer, Lcd},
    oriented_lcd::OrientedLcd,
    pair::Pair,
    probe::Probe,
    settings::{Blink, Screen, Setting},
    wiring::{ReadWiring, Wiring},
};
pub use error::Error;
pub use frame::{Frame, Geometry, Matrix, Orientation, Oriented};
pub use targets::{
    aip31108e, pcf8576,
    segment::pins::{Bonded, seg_pins},
    vk2c21, vk1626, vkl144,
};

/// What the macros expand to. It is not part of the API, and changes without notice.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "window")]
    pub use crate::sim::snapshot::file::is_lfs_pointer;
    #[cfg(feature = "cli")]
    pub use crate::sim::{
        picture::described::{Described, from_st_letter, stroke_names},
        replay::player::Progress,
    };
    pub use crate::{
        dots::{
            bdf::{FontFile, Literal},
            column_font::FontTables,
            column_icon::IconFile,
            strips::Shape,
        },
        frame::Bitmap,
        glass::{
            compile::{
                draft::Draft,
                source::{FieldSource, IconSource, LevelSource, Line, Source},
            },
            map::{Cell, FieldMap, Legend, Lettering, Map, Run},
        },
        segment_font::{Entry, compile::FontSource},
        table::{List, filled},
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = concat!(include_str!("../docs/glass.md"), include_str!("../docs/parts.md"), include_str!("../docs/recipes.md"))]
struct Docs;

#[cfg(doctest)]
#[doc = include_str!("../docs/microcontrollers.md")]
struct Microcontrollers;
