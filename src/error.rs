//! What a call that talks to a chip can fail with.

use core::fmt;

/// Why a call that talks to the chip failed. `E` is the HAL's own error.
///
/// No error loses an update: the next call that succeeds brings the chip up to date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// A pin, I2C or SPI operation failed.
    Bus(E),
    /// The chip stayed busy, or is in reset. A module that is not connected looks the same.
    Timeout,
    /// [`Lcd::init`](crate::Lcd::init) has not been called. Nothing was sent.
    NotInitialized,
    /// This part lacks what was asked for, and the text says what. Nothing was sent.
    Unsupported(&'static str),
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(cause) => write!(f, "the bus to the LCD failed: {cause:?}"),
            Self::Timeout => f.write_str("the LCD chip stayed busy or in reset"),
            Self::NotInitialized => f.write_str("the LCD was used before `init`"),
            Self::Unsupported(reason) => write!(f, "unsupported: {reason}"),
        }
    }
}

// This has no `source` method, because embedded-hal's errors need only implement `Debug`.
impl<E: fmt::Debug> core::error::Error for Error<E> {}
