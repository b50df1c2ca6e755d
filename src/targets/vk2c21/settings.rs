//! The VK2C2x parts' settings.

/// The bias that the glass was made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// A bias of 1/2, on the VK2C22.
    Half,
    /// A bias of 1/3.
    #[default]
    Third,
    /// A bias of 1/4, on all but the VK2C22.
    Quarter,
    /// A bias of 1/5, on the VK2C24.
    Fifth,
}

/// How many times a second the panel is refreshed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameRate {
    /// The panel is refreshed at 80 Hz.
    #[default]
    Hz80,
    /// The panel is refreshed at 160 Hz.
    Hz160,
}

/// Where the drive voltage comes from, which sets the contrast.
///
/// A step is 0 to 15, and a larger step is a lower voltage: on the VK2C21, from VDD down to
/// 0.53 VDD at 1/3 bias or 0.60 VDD at 1/4.
///
/// The `Vlcd` variants turn the die's last SEG pin into VLCD. They are refused unless the chip's
/// type leaves that pin out, so that no glass can depend on it:
///
/// ```
/// use lcd_glass::{Bonded, Lcd, seg_pins, vk2c21::{Vk2c21b, Voltage}};
/// # let chip = lcd_glass::sim::VirtualChip::vk2c21b();
/// # let (i2c, mut delay) = (chip.i2c(), chip.delay());
///
/// const WITHOUT_SEG19: u128 = seg_pins(&[0..=7, 10..=15, 18..=18]);
/// let mut lcd = Lcd::new(i2c, Bonded::<_, WITHOUT_SEG19>(Vk2c21b::<4>)).with(Voltage::VlcdResistor);
/// lcd.init(&mut delay)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Voltage {
    /// The drive voltage comes from the chip's internal voltage divider, at this step: 0, the
    /// default, is the highest voltage, and 15 the lowest.
    Step(u8),
    /// The drive voltage is VDD, and the chip's internal voltage divider is off.
    Vdd,
    /// The drive voltage comes from the chip's internal voltage divider, at this step from 0 to 15,
    /// and is also brought out on the pin VLCD.
    VlcdOutput(u8),
    /// The drive voltage is set by an external resistor from VDD to the pin VLCD.
    VlcdResistor,
    /// The drive voltage comes from the pin VLCD, which the board ties to VDD.
    VlcdAtVdd,
}

impl Default for Voltage {
    fn default() -> Self {
        Self::Step(0)
    }
}
