//! The VKL parts' settings. Each discriminant is the setting's bits in its command.

/// The bias that the glass was made for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// 1/3.
    #[default]
    Third = 0x00,
    /// 1/2.
    Half = 0x04,
}

/// Frames a second. Fewer draw less current and flicker more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum FrameRate {
    /// 80 Hz.
    #[default]
    Hz80 = 0x00,
    /// 71 Hz.
    Hz71 = 0x08,
    /// 64 Hz.
    Hz64 = 0x10,
    /// 53 Hz.
    Hz53 = 0x18,
}

/// How often the drive voltage changes sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Inversion {
    /// Every line, which flickers least.
    #[default]
    Line = 0x00,
    /// Every frame, which draws less current.
    Frame = 0x04,
}

/// How hard the bias buffers drive. A large glass needs more to keep its contrast.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PowerMode {
    /// Half the normal current (the datasheet's LP1).
    Lowest = 0x00,
    /// Two thirds of the normal current (LP2).
    Low = 0x01,
    /// Normal (NP).
    #[default]
    Normal = 0x02,
    /// 1.8 times the normal current (HP).
    High = 0x03,
}

/// Overrides the picture without changing RAM, for a lamp test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AllPixels {
    /// The picture shows.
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
    /// The chip's RC oscillator. Tie OSCIN to ground.
    #[default]
    Internal = 0x00,
    /// The OSCIN pin.
    External = 0x01,
}
