//! The VK2C2x parts' settings.

/// The bias that the glass was made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// 1/2, on the VK2C22.
    Half,
    /// 1/3.
    #[default]
    Third,
    /// 1/4, on all but the VK2C22.
    Quarter,
    /// 1/5, on the VK2C24.
    Fifth,
}

/// Frames a second.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameRate {
    /// 80 Hz.
    #[default]
    Hz80,
    /// 160 Hz.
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
    /// The internal divider, at this step. Step 0 is the default.
    Step(u8),
    /// VDD, with the divider off.
    Vdd,
    /// The internal divider at this step, with the voltage brought out on VLCD.
    VlcdOutput(u8),
    /// The voltage is set by an external resistor from VDD to VLCD.
    VlcdResistor,
    /// VLCD is tied to VDD.
    VlcdAtVdd,
}

impl Default for Voltage {
    fn default() -> Self {
        Self::Step(0)
    }
}
