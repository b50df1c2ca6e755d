//! The VK1626 and its family (Holtek HT162x type): dots or segments on CS, WR and DATA.
//!
//! Wirings: [`ThreeWire`](crate::bus::ThreeWire) and [`Spi`](crate::bus::Spi).
//!
//! Settings: [`Screen`](crate::Screen), [`Bias`], [`Clock`], [`Buzzer`], [`TimeBase`] and [`Irq`].
//! Its own calls: [`feed_watchdog`](crate::Lcd::feed_watchdog),
//! [`restart_time_base`](crate::Lcd::restart_time_base) and
//! [`read_modify_write`](crate::Lcd::read_modify_write).
//!
//! ```
//! use lcd_glass::{Lcd, bus::{ThreeWire, ThreeWirePins}, vk1626::{Buzzer, Vk1626}};
//! # let chip = lcd_glass::sim::VirtualChip::vk1626();
//! # let (cs, wr, data) = (chip.cs(), chip.wr(), chip.data());
//! # let (edge_delay, mut delay) = (chip.delay(), chip.delay());
//!
//! let bus = ThreeWire::new(ThreeWirePins { cs, wr, data }, edge_delay);
//! let mut lcd = Lcd::new(bus, Vk1626);
//! lcd.init(&mut delay)?;
//! lcd.set(Buzzer::Hz2000)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod calls;
mod protocol;
mod settings;

pub use settings::{Bias, Buzzer, Clock, Irq, TimeBase};

use self::protocol::{Dialect, Facts, Vk162x};
use super::segment::pins::{part_names, parts};

part_names! {
    /// The VK1620 or HT1620, with 32 SEGs and 2, 3 or 4 COMs. Only its display commands are known,
    /// so the clock, buzzer and timer settings are refused.
    Vk1620<COMS = 4>;
    /// The VK1621 or HT1621, with 32 SEGs and 2, 3 or 4 COMs.
    Vk1621<COMS = 4>;
    /// The VK1622, HT1622 or TM1622, with 32 SEGs and 8 COMs.
    Vk1622;
    /// The VK1623 or HT1623, with 48 SEGs and 8 COMs.
    Vk1623;
    /// The VK1625 or HT1625, with 64 SEGs and 8 COMs.
    Vk1625;
    /// The VK1626 or HT1626, with 48 SEGs and 16 COMs.
    Vk1626;
}

const fn facts(address_bits: u32, nibbles: u32, dialect: Dialect, takes_crystal: bool) -> Facts {
    Facts { address_bits, nibbles, dialect, takes_crystal }
}

const VK1620: Facts = facts(6, 32, Dialect::Vk1620, true);
const VK1621: Facts = facts(6, 32, Dialect::Vk1621, true);

parts! {
    Vk162x;
    Vk1620<2>: 2 COM, SEG [0..=31], VK1620;
    Vk1620<3>: 3 COM, SEG [0..=31], VK1620;
    Vk1620<4>: 4 COM, SEG [0..=31], VK1620;
    Vk1621<2>: 2 COM, SEG [0..=31], VK1621;
    Vk1621<3>: 3 COM, SEG [0..=31], VK1621;
    Vk1621<4>: 4 COM, SEG [0..=31], VK1621;
    Vk1622:    8 COM, SEG [0..=31], facts(6, 64, Dialect::FixedBias(Bias::Quarter), false);
    Vk1623:    8 COM, SEG [0..=47], facts(7, 96, Dialect::FixedBias(Bias::Quarter), true);
    Vk1625:    8 COM, SEG [0..=63], facts(7, 128, Dialect::FixedBias(Bias::Quarter), true);
    Vk1626:    16 COM, SEG [0..=47], facts(8, 192, Dialect::FixedBias(Bias::Fifth), true);
}
