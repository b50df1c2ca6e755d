//! The VK162x parts' settings.

/// The bias that the glass was made for. Only the VK1620 and VK1621 have a choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Bias {
    /// A bias of 1/2, on the VK1620 and VK1621.
    Half,
    /// A bias of 1/3, the default on the VK1620 and VK1621.
    Third,
    /// A bias of 1/4, which is the only one on the VK1622, VK1623 and VK1625.
    Quarter,
    /// A bias of 1/5, which is the only one on the VK1626.
    Fifth,
}

/// Where the system clock comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Clock {
    /// The system clock is the chip's own RC oscillator.
    #[default]
    Internal,
    /// The system clock is an external clock on the pin OSCI.
    External,
    /// The system clock is a 32768 Hz crystal on OSCI and OSCO. The VK1622 has no pins for one.
    Crystal,
}

/// The tone on the BZ pins. It is silent during [`sleep`](crate::Lcd::sleep).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Buzzer {
    /// The buzzer is silent.
    #[default]
    Off,
    /// The buzzer sounds at 2 kHz.
    Hz2000,
    /// The buzzer sounds at 4 kHz.
    Hz4000,
}

/// The time base's frequency. The watchdog runs out after four of its periods.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum TimeBase {
    /// The time base runs at 1 Hz, and the watchdog, which counts four of its periods, runs out
    /// after 4 s.
    Hz1 = 0,
    /// The time base runs at 2 Hz, and the watchdog runs out after 2 s.
    Hz2 = 1,
    /// The time base runs at 4 Hz, and the watchdog runs out after 1 s.
    Hz4 = 2,
    /// The time base runs at 8 Hz, and the watchdog runs out after 1/2 s.
    Hz8 = 3,
    /// The time base runs at 16 Hz, and the watchdog runs out after 1/4 s.
    Hz16 = 4,
    /// The time base runs at 32 Hz, and the watchdog runs out after 1/8 s.
    Hz32 = 5,
    /// The time base runs at 64 Hz, and the watchdog runs out after 1/16 s.
    Hz64 = 6,
    /// The time base runs at 128 Hz, and the watchdog runs out after 1/32 s.
    #[default]
    Hz128 = 7,
}

/// What the open-drain /IRQ pin carries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Irq {
    /// The /IRQ pin is not driven.
    #[default]
    Off,
    /// The /IRQ pin gives a square wave at the frequency of the [`TimeBase`].
    TimeBase,
    /// The /IRQ pin goes low once the watchdog runs out. Choosing this restarts the watchdog, and
    /// [`feed_watchdog`](crate::Lcd::feed_watchdog) keeps it from running out.
    Watchdog,
}
