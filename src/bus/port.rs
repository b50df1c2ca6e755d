//! The eight data lines of a parallel wiring.

use embedded_hal::digital::{InputPin, OutputPin};

/// The data lines DB0 to DB7. An array of eight output pins, DB0 first, implements this already.
///
/// If the lines are all on one GPIO port, implement this with a single register write, which is
/// faster.
pub trait DataPort {
    /// The error type, which must be the same as that of the control pins.
    type Error;

    /// Drives the lines, bit 0 on DB0, making them outputs if they are not.
    ///
    /// # Errors
    ///
    /// The HAL's error. The lines may then have any levels.
    fn write(&mut self, byte: u8) -> Result<(), Self::Error>;
}

/// Data lines that can be read too. An array of eight open-drain pins with pull-ups implements this
/// already.
pub trait ReadablePort: DataPort {
    /// Stops driving the lines, until the next [`DataPort::write`].
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn release(&mut self) -> Result<(), Self::Error>;

    /// Samples the lines, DB0 into bit 0.
    ///
    /// # Errors
    ///
    /// The HAL's error.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

impl<P: OutputPin> DataPort for [P; 8] {
    type Error = P::Error;

    #[inline(always)]
    fn write(&mut self, byte: u8) -> Result<(), P::Error> {
        set_levels(self, byte)
    }
}

impl<P: OutputPin + InputPin> ReadablePort for [P; 8] {
    fn release(&mut self) -> Result<(), P::Error> {
        set_levels(self, 0xFF)
    }

    fn read(&mut self) -> Result<u8, P::Error> {
        self.iter_mut().try_fold(0, |byte, pin| Ok(byte >> 1 | u8::from(pin.is_high()?) << 7))
    }
}

/// Puts bit 0 of `levels` on the first pin, and so on. It is unrolled, because a loop would take
/// longer than setting the pins.
#[inline(always)]
pub(super) fn set_levels<P: OutputPin, const PINS: usize>(
    pins: &mut [P; PINS],
    levels: u8,
) -> Result<(), P::Error> {
    macro_rules! each_pin {
        ($($bit:literal)*) => {$(
            if let Some(pin) = pins.get_mut($bit) {
                pin.set_state((levels & 1 << $bit != 0).into())?;
            }
        )*};
    }
    each_pin!(0 1 2 3 4 5 6 7);
    Ok(())
}
