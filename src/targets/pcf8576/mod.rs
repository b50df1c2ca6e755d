//! NXP's PCF8576 and its family: up to 40x4 segments on I2C, write only.
//!
//! The count of COM lines is part of the type: `Pcf8576::<1>` drives static glass, and `<2>`, `<3>`
//! and `<4>` the three multiplex rates. For the second address, or a chip in a cascade, wrap the
//! part in [`Strapped`].
//!
//! Settings: [`Screen`](crate::Screen), [`Blink`](crate::Blink), [`Bias`] and [`PowerMode`].
//!
//! ```
//! use lcd_glass::{Blink, Lcd, pcf8576::{Bias, Pcf8576}};
//! # let chip = lcd_glass::sim::VirtualChip::pcf8576();
//! # let (i2c, mut delay) = (chip.i2c(), chip.delay());
//!
//! let mut lcd = Lcd::new(i2c, Pcf8576::<2>).with(Bias::Half);
//! lcd.init(&mut delay)?;
//! lcd.set(Blink::Hz1)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! At 1:3 no write reaches COM2 of the last SEG, so a map that uses it fails the build:
//!
//! ```compile_fail,E0080
//! # use lcd_glass::{Lcd, pcf8576::Pcf8576};
//! lcd_glass::glass! {
//!     struct Lamp;
//!     icons { BULB [39/2]; }
//! }
//! Lcd::new((), Pcf8576::<3>).glass(Lamp);
//! ```

mod plan;
mod protocol;
mod settings;
mod strapped;

pub use settings::{Bias, PowerMode};
pub use strapped::Strapped;

use self::protocol::{Facts, Pcf};
use super::segment::pins::{part_names, parts};

part_names! {
    /// The PCF8576, with 40 SEGs and I2C at up to 100 kHz. Use it for the PCF8576C too.
    Pcf8576<COMS = 4>;
    /// The PCF8576D, with 40 SEGs and I2C at up to 400 kHz. Use it for the PCF8576E too.
    Pcf8576d<COMS = 4>;
    /// The PCF85176, with 40 SEGs and I2C at up to 400 kHz.
    Pcf85176<COMS = 4>;
    /// The PCF8562, with 32 SEGs and I2C at up to 400 kHz.
    Pcf8562<COMS = 4>;
    /// The PCF85162, with 32 SEGs.
    Pcf85162<COMS = 4>;
    /// The PCF8566, with 24 SEGs, the address 0x3E, and I2C at up to 100 kHz.
    Pcf8566<COMS = 4>;
    /// The BL55066, which is Belling's equivalent of the PCF8566.
    Bl55066<COMS = 4>;
    /// The BL55077, which is Belling's equivalent of the PCF8576C. On it,
    /// [`sleep`](crate::Lcd::sleep) also stops the oscillator, and the chip then draws 1.5 µA.
    Bl55077<COMS = 4>;
    /// The BL55028, with 19 SEGs, the fixed address 0x3E, and I2C at up to 100 kHz. With
    /// [`PowerMode::Saving`], SCL must be under 21 kHz.
    Bl55028<COMS = 4>;
}

const OUT_OF_REACH: &str =
    " cannot reach it: at 1:3, a byte with COM2 of the last SEG would run on past that SEG";

/// Declares each part for one, two, three and four COMs.
macro_rules! in_every_mode {
    ($($part:ident: $segs:literal SEG, $address:literal, $saves_power:literal, $sleeps:literal, $is_full_featured:literal;)*) => {$(
        const _: () = {
            const FACTS: Facts = Facts {
                i2c_address: $address,
                segs: $segs,
                saves_power: $saves_power,
                has_sleep_command: $sleeps,
                is_full_featured: $is_full_featured,
            };
            const LAST: u8 = $segs - 1;
            parts! {
                Pcf;
                $part<1>: 1 COM, SEG [0..=LAST], FACTS;
                $part<2>: 2 COM, SEG [0..=LAST], FACTS;
                $part<3>: 3 COM, SEG [0..=LAST], FACTS, without (LAST as u32, 2, OUT_OF_REACH);
                $part<4>: 4 COM, SEG [0..=LAST], FACTS;
            }
        };
    )*};
}

// The columns are: the count of SEGs, the I2C address, whether the part has power saving, whether
// it has a sleep command, and whether it has address pins and RAM banks.
in_every_mode! {
    Pcf8576:  40 SEG, 0x38, true,  false, true;
    Pcf8576d: 40 SEG, 0x38, false, false, true;
    Pcf85176: 40 SEG, 0x38, false, false, true;
    Pcf8562:  32 SEG, 0x38, false, false, true;
    Pcf85162: 32 SEG, 0x38, false, false, true;
    Pcf8566:  24 SEG, 0x3E, true,  false, true;
    Bl55066:  24 SEG, 0x3E, true,  false, true;
    Bl55077:  40 SEG, 0x38, true,  true,  true;
    Bl55028:  19 SEG, 0x3E, true,  false, false;
}
