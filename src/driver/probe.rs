//! Finding out how an unknown glass is wired.

use core::borrow::BorrowMut;

use embedded_graphics::prelude::Point;

use super::{
    chip::Chip,
    lcd::{Buffer, Lcd},
};
use crate::{
    frame::{Frame, Geometry},
    glass::Electrode,
};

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
        self.advance_frame(lcd.frame_mut())
    }

    /// Like [`advance`](Self::advance), on a frame that has no driver, such as a
    /// [`Matrix`](crate::Matrix)'s.
    pub fn advance_frame<C: Geometry>(&mut self, frame: &mut Frame<C>) -> Option<Electrode> {
        frame.blank();
        while self.seg < C::COLUMNS.end {
            let Self { seg, com } = *self;
            (self.seg, self.com) = if com + 1 < C::ROWS { (seg, com + 1) } else { (seg + 1, 0) };
            if Frame::<C>::exists(Point::new(seg as i32, com as i32)) {
                frame.set_bits(seg, com, 1, 1);
                return Some(Electrode::new(seg as u8, com as u8));
            }
        }
        None
    }
}
