//! Finding out how an unknown glass is wired.

use core::borrow::BorrowMut;

use super::{
    chip::Chip,
    lcd::{Buffer, Lcd},
};
use crate::glass::Electrode;

/// Lights one electrode at a time and names it, to map a glass that has no pin table.
///
/// ```
/// # use lcd_glass::{Lcd, Probe, sim::VirtualChip, vkl144::Vkl144c};
/// # let chip = VirtualChip::vkl144c();
/// # let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
/// # lcd.init(&mut chip.delay())?;
/// let mut probe = Probe::new();
/// while let Some(electrode) = probe.advance(&mut lcd) {
///     lcd.flush()?;
///     println!("{electrode}"); // "0/0", "0/1", ... as `glass!` takes them
///     // Wait for a button here, and note what lit up.
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Probe {
    seg: u32,
    com: u32,
}

impl Probe {
    /// A probe that starts at the lowest SEG and COM.
    pub const fn new() -> Self {
        Self { seg: 0, com: 0 }
    }

    /// Clears the picture and draws the next electrode that the chip has pins for. After the last
    /// it leaves the picture blank and returns `None`.
    pub fn advance<C: Chip, B, S: BorrowMut<Buffer<C>>>(
        &mut self,
        lcd: &mut Lcd<C, B, S>,
    ) -> Option<Electrode> {
        let frame = lcd.frame_mut();
        frame.blank();
        if self.com >= C::ROWS {
            (self.seg, self.com) = (self.seg + 1, 0);
        }
        self.seg = (self.seg..C::COLUMNS.end).find(|&seg| C::COLUMNS.contains(seg))?;
        frame.set_bits(self.seg, self.com, 1, 1);
        let electrode = Electrode::new(self.seg as u8, self.com as u8);
        self.com += 1;
        Some(electrode)
    }
}
