//! The VKL144C and its family (ROHM BU9792 type): up to 36x4 segments on I2C.
//!
//! Settings: [`Screen`](crate::Screen), [`Blink`](crate::Blink), [`Bias`], [`FrameRate`],
//! [`Inversion`], [`PowerMode`], [`AllPixels`] and [`Clock`].
//! Its own call: [`Lcd::soft_reset`].
//!
//! ```
//! use lcd_glass::{Blink, Lcd, vkl144::{PowerMode, Vkl144c}};
//! # let chip = lcd_glass::sim::VirtualChip::vkl144c();
//! # let (i2c, mut delay) = (chip.i2c(), chip.delay());
//!
//! let mut lcd = Lcd::new(i2c, Vkl144c).with(PowerMode::Lowest);
//! lcd.init(&mut delay)?;
//! lcd.set(Blink::Hz1)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod protocol;
mod settings;

use core::borrow::BorrowMut;

pub use settings::{AllPixels, Bias, Clock, FrameRate, Inversion, PowerMode};

use self::protocol::{RESET_AND_SETUP, Vkl};
use super::segment::pins::{part_names, parts};
use crate::{
    driver::{
        chip::Chip,
        lcd::{Buffer, Lcd, Task},
        wiring::Wiring,
    },
    error::Error,
};

part_names! {
    /// The VKL144A, with 36x4 segments in TSSOP48. It is the same die as the [`Vkl144c`].
    Vkl144a;
    /// The VKL144B, with 36x4 segments in QFN48. It is the same die as the [`Vkl144c`].
    Vkl144b;
    /// The VKL144C, with 36x4 segments in LQFP48. Use it too for the BU9792, BU9797, GNV1792S and
    /// AiP31620.
    Vkl144c;
    /// The VKL060, with 15x4 segments on SEG11 to SEG25.
    Vkl060;
    /// ROHM's BU9796, with 20x4 segments.
    Bu9796;
}

parts! {
    Vkl;
    Vkl144a: 4 COM, SEG [0..=35], ();
    Vkl144b: 4 COM, SEG [0..=35], ();
    Vkl144c: 4 COM, SEG [0..=35], ();
    Vkl060:  4 COM, SEG [11..=25], ();
    Bu9796:  4 COM, SEG [0..=19], ();
}

/// A call that only the VKL parts have.
impl<C: Chip<Family = Vkl>, B, S: BorrowMut<Buffer<C>>> Lcd<C, B, S> {
    /// Resets the chip's logic and sends the settings again. RAM is kept, but the panel may blink.
    pub fn soft_reset<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        self.run(Task::Send(RESET_AND_SETUP))
    }

    /// The async version of [`soft_reset`](Self::soft_reset).
    #[cfg(feature = "async")]
    pub async fn soft_reset_async<E>(&mut self) -> Result<(), Error<E>>
    where
        B: crate::driver::wiring::AsyncWiring<C, BusError = E>,
    {
        self.run_async(Task::Send(RESET_AND_SETUP)).await
    }
}
