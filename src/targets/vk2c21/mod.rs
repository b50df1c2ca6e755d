//! The VK2C21BA and its family (Holtek HT16C2x type): segments on I2C.
//!
//! The duty is part of the type, because it changes the pins and the RAM: `Vk2c21b::<4>` drives
//! 4 COM lines and `Vk2c21b::<8>` drives 8.
//!
//! Settings: [`Screen`](crate::Screen), [`Blink`](crate::Blink), [`Bias`], [`FrameRate`] and
//! [`Voltage`].
//!
//! ```
//! use lcd_glass::{Lcd, vk2c21::{Bias, Vk2c21b, Voltage}};
//! # let chip = lcd_glass::sim::VirtualChip::vk2c21b();
//! # let (i2c, mut delay) = (chip.i2c(), chip.delay());
//!
//! let mut lcd = Lcd::new(i2c, Vk2c21b::<8>).with(Bias::Quarter);
//! lcd.init(&mut delay)?;
//! lcd.set(Voltage::Step(3))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod protocol;
mod settings;

pub use settings::{Bias, FrameRate, Voltage};

use self::protocol::{Dialect, Facts, Vk2c};
use super::segment::pins::{part_names, parts};

part_names! {
    /// The VK2C21A, with 20x4 or 16x8 segments. Use it too for the VK2C21AA and VK2C21AQ, and the
    /// HT16C21 with 28 pins.
    Vk2c21a<COMS = 4>;
    /// The VK2C21B, with 16x4 or 12x8 segments on SEG0 to 7, 10 to 15, 18 and 19. Use it too for
    /// the VK2C21BA and VK2C21BQ, and the HT16C21 with 24 pins.
    #[doc(alias = "VK2C21BA")]
    Vk2c21b<COMS = 4>;
    /// The VK2C21C, with 12x4 or 8x8 segments on SEG0 to 5, 10 to 13, 18 and 19. Use it too for the
    /// VK2C21CQ, and the HT16C21 with 20 pins.
    Vk2c21c<COMS = 4>;
    /// The VK2C22 or HT16C22, with 44x4 segments.
    Vk2c22;
    /// The VK2C23 or HT16C23, with 56x4 or 52x8 segments. For a package with fewer pins, use
    /// [`Bonded`](crate::Bonded).
    Vk2c23<COMS = 4>;
    /// The VK2C24 or HT16C24, with 72x4, 68x8 or 60x16 segments. For a package with fewer pins, use
    /// [`Bonded`](crate::Bonded).
    Vk2c24<COMS = 4>;
}

const VK2C21: Facts = Facts { i2c_address: 0x38, last_seg: 19, dialect: Dialect::Vk2c21 };
const VK2C22: Facts = Facts { i2c_address: 0x3F, last_seg: 43, dialect: Dialect::Vk2c22 };
const VK2C23: Facts = Facts { i2c_address: 0x3E, last_seg: 55, dialect: Dialect::Vk2c21 };
const VK2C24: Facts = Facts { i2c_address: 0x3D, last_seg: 71, dialect: Dialect::Vk2c24 };

parts! {
    Vk2c;
    Vk2c21a<4>: 4 COM, SEG [0..=19], VK2C21;
    Vk2c21a<8>: 8 COM, SEG [4..=19], VK2C21;
    Vk2c21b<4>: 4 COM, SEG [0..=7, 10..=15, 18..=19], VK2C21;
    Vk2c21b<8>: 8 COM, SEG [4..=7, 10..=15, 18..=19], VK2C21;
    Vk2c21c<4>: 4 COM, SEG [0..=5, 10..=13, 18..=19], VK2C21;
    Vk2c21c<8>: 8 COM, SEG [4..=5, 10..=13, 18..=19], VK2C21;
    Vk2c22:     4 COM, SEG [0..=43], VK2C22;
    Vk2c23<4>:  4 COM, SEG [0..=55], VK2C23;
    Vk2c23<8>:  8 COM, SEG [4..=55], VK2C23;
    Vk2c24<4>:  4 COM, SEG [0..=71], VK2C24;
    Vk2c24<8>:  8 COM, SEG [4..=71], VK2C24;
    Vk2c24<16>: 16 COM, SEG [12..=71], VK2C24;
}
