//! Monochrome LCD driver chips as [embedded-graphics](embedded_graphics) draw targets.
//!
//! One driver, [`Lcd`], serves every chip. Drawing changes only RAM, and [`flush`](Lcd::flush) sends
//! the chip what has changed. Nothing here has been tried on silicon: the crate rests on datasheets,
//! the bytes that real panels' firmware sends, and recordings of three products' buses.
//!
//! # Segment glass
//!
//! Describe the panel once with [`glass!`], and then show numbers, words and icons by name. `6/0` is
//! the segment on the chip's pins SEG6 and COM0.
//!
//! ```
//! use embedded_hal::{delay::DelayNs, i2c::I2c};
//! use lcd_glass::{Error, Lcd, glass::Fixed, vkl144::Vkl144c};
//!
//! lcd_glass::glass! {
//!     struct Thermometer;
//!     row {
//!         field TEMPERATURE {
//!             seven [0: d e f a, 1: c g b dp] // the strokes on SEG0 and SEG1, from COM0 to COM3
//!             again [seg +2 times 2]          // two more digits, each two SEGs further on
//!         }
//!     }
//!     icons { CELSIUS [6/0]; }
//! }
//!
//! fn show<I: I2c>(i2c: I, delay: &mut impl DelayNs, tenths: i32) -> Result<(), Error<I::Error>> {
//!     let mut lcd = Lcd::new(i2c, Vkl144c);
//!     lcd.init(delay)?;
//!
//!     let mut glass = lcd.glass(Thermometer);
//!     // A number that does not fit is drawn as dashes, so flush after an error too.
//!     let _ = glass.number(Thermometer::TEMPERATURE, Fixed::new(tenths, 1));
//!     let _ = glass.icon(Thermometer::CELSIUS, true);
//!     lcd.flush()
//! }
//!
//! // With the feature `sim`, a test runs the same code on a virtual chip.
//! let chip = lcd_glass::sim::VirtualChip::vkl144c();
//! show(chip.i2c(), &mut chip.delay(), 235).unwrap();
//! chip.picture_of(Thermometer).assert_text(Thermometer::TEMPERATURE, "23.5");
//! ```
//!
//! Go on with [the guide to glass](guides::glass), and the calls of [`Glass`](glass::Glass).
//!
//! # Dots
//!
//! On a dot panel, the driver is an ordinary embedded-graphics target.
//!
//! ```
//! use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
//! use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
//! use lcd_glass::bus::{Parallel, ParallelPins};
//! use lcd_glass::{Lcd, aip31108e::Aip31108e};
//! # use lcd_glass::sim::{Module, VirtualChip};
//! # let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
//! # let (data, e, rs, [cs1, cs2]) = (chip.data(), chip.e(), chip.rs(), chip.select());
//! # let (bus_delay, mut delay) = (chip.delay(), chip.delay());
//!
//! // These are your HAL's output pins and delays. `data` is an array of DB0 to DB7.
//! let pins = ParallelPins { data, e, rs, select: [cs1, cs2] };
//! let mut lcd = Lcd::new(Parallel::new(pins, bus_delay), Aip31108e::DOTS_128X64);
//! lcd.init(&mut delay)?;
//!
//! let font = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
//! Text::new("Boiler 2", Point::new(2, 10), font).draw(&mut lcd)?;
//! lcd.flush()?;
//! # assert!(chip.picture().is_lit(2, 4));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Go on with [the guide to dots](guides::dots), for icons, faster text and small RAM.
//! [`guides`] lists the whole manual.
//!
//! # Chips and features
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
//! | feature | adds |
//! |---|---|
//! | `async` | `_async` calls, for the I2C chips and SPI |
//! | `cli` | the program `lcd-glass`, which imports pin tables and replays recordings |
//! | `defmt` | `defmt::Format` on settings and errors |
//! | `sim` | the module `sim`: virtual chips, pictures, snapshot tests and replay; needs `std` |
//! | `window` | a live window and the snapshot reviewer; needs SDL2 |
#![cfg_attr(not(feature = "sim"), no_std)]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]
#![cfg_attr(not(target_arch = "avr"), forbid(unsafe_code))]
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
#[cfg(doc)]
pub mod guides;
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

/// The items that the macros and the command-line programs need. They are not part of the API, and
/// change without notice.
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
            column_font::{CharacterRun, FontTables, GlyphPlace},
            column_icon::IconFile,
            strips::Shape,
        },
        frame::{Bitmap, FlashSlice},
        glass::map::{
            Cell, FieldMap, Legend, Lettering, Map, Run,
            compile::{
                draft::Draft,
                source::{FieldSource, IconSource, LevelSource, Line, Source},
            },
        },
        segment_font::{Entry, compile::FontSource},
        table::{List, filled},
    };
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
