//! The VK162x parts' settings.

/// The bias that the glass was made for. Only the VK1620 and VK1621 have a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// 1/2, on the VK1620 and VK1621.
    Half,
    /// 1/3, the default on the VK1620 and VK1621.
    Third,
    /// 1/4, fixed on the VK1622, VK1623 and VK1625.
    Quarter,
    /// 1/5, fixed on the VK1626.
    Fifth,
}

/// Where the system clock comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Clock {
    /// The chip's RC oscillator.
    #[default]
    Internal,
    /// A clock on OSCI.
    External,
    /// A 32768 Hz crystal on OSCI and OSCO. The VK1622 has no pins for one.
    Crystal,
}

/// The tone on the BZ pins. It is silent during [`sleep`](crate::Lcd::sleep).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Buzzer {
    /// Silent.
    #[default]
    Off,
    /// 2 kHz.
    Hz2000,
    /// 4 kHz.
    Hz4000,
}

/// The time base's frequency. The watchdog runs out after four of its periods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TimeBase {
    /// 1 Hz, so that the watchdog runs out after 4 s.
    Hz1 = 0,
    /// 2 Hz, so that the watchdog runs out after 2 s.
    Hz2 = 1,
    /// 4 Hz, so that the watchdog runs out after 1 s.
    Hz4 = 2,
    /// 8 Hz, so that the watchdog runs out after 1/2 s.
    Hz8 = 3,
    /// 16 Hz, so that the watchdog runs out after 1/4 s.
    Hz16 = 4,
    /// 32 Hz, so that the watchdog runs out after 1/8 s.
    Hz32 = 5,
    /// 64 Hz, so that the watchdog runs out after 1/16 s.
    Hz64 = 6,
    /// 128 Hz, so that the watchdog runs out after 1/32 s.
    #[default]
    Hz128 = 7,
}

/// What the open-drain /IRQ pin carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Irq {
    /// The pin is not driven.
    #[default]
    Off,
    /// The pin gives a square wave at the frequency of the [`TimeBase`].
    TimeBase,
    /// The pin goes low once the watchdog runs out. Choosing this restarts the watchdog, and
    /// [`feed_watchdog`](crate::Lcd::feed_watchdog) keeps it from running out.
    Watchdog,
}
