//! The PCF8576 family's settings. Each discriminant is the setting's bit in the mode command.

/// The bias that the glass was made for. Static glass has none, and the chip ignores it there.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// A bias of 1/3.
    #[default]
    Third = 0x00,
    /// A bias of 1/2.
    Half = 0x04,
}

/// Whether the chip runs on a slower clock, to draw less current.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerMode {
    /// The chip runs on its normal clock.
    #[default]
    Normal = 0x00,
    /// Power saving, on the PCF8576, PCF8576C, PCF8566 and Belling's parts. The chip may then
    /// stretch SCL. On the BL55028, SCL must then be under 21 kHz.
    Saving = 0x10,
}
