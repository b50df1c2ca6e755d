//! The VKL parts' settings. Each discriminant is the setting's bits in its command.

/// The bias that the glass was made for.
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

/// How many times a second the panel is refreshed. A lower rate draws less current and flickers
/// more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameRate {
    /// The panel is refreshed at 80 Hz.
    #[default]
    Hz80 = 0x00,
    /// The panel is refreshed at 71 Hz.
    Hz71 = 0x08,
    /// The panel is refreshed at 64 Hz.
    Hz64 = 0x10,
    /// The panel is refreshed at 53 Hz.
    Hz53 = 0x18,
}

/// How often the drive voltage changes sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Inversion {
    /// The drive voltage changes sign for every COM that is scanned, which flickers least.
    #[default]
    Line = 0x00,
    /// The drive voltage changes sign once for each refresh of the panel, which draws less current.
    Frame = 0x04,
}

/// How hard the bias buffers drive. A large glass needs more to keep its contrast.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerMode {
    /// The bias buffers draw half their normal current. The datasheet calls this LP1.
    Lowest = 0x00,
    /// The bias buffers draw two thirds of their normal current. The datasheet calls this LP2.
    Low = 0x01,
    /// The bias buffers draw their normal current. The datasheet calls this NP.
    #[default]
    Normal = 0x02,
    /// The bias buffers draw 1.8 times their normal current. The datasheet calls this HP.
    High = 0x03,
}

/// Overrides the picture without changing RAM, for a lamp test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AllPixels {
    /// No override: the panel shows what is in RAM.
    #[default]
    Normal = 0x00,
    /// Every segment is off.
    Off = 0x01,
    /// Every segment is on.
    On = 0x02,
}

/// Where the 32 kHz clock comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Clock {
    /// The clock is the chip's own RC oscillator. Tie the pin OSCIN to ground.
    #[default]
    Internal = 0x00,
    /// The clock is an external one, on the pin OSCIN.
    External = 0x01,
}
