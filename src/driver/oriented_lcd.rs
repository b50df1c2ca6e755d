//! A driver that is always drawn on through one orientation.

use core::{borrow::BorrowMut, convert::Infallible, fmt};

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{
    chip::Chip,
    lcd::{Buffer, Lcd},
    wiring::Wiring,
};
use crate::{
    dots::canvas::Surface,
    error::Error,
    frame::{Orientation, draws_on},
};

/// A rotated or mirrored driver, from [`Lcd::into_oriented`]. It owns its [`Lcd`], so it can go to
/// a library that wants one value to draw on and to flush.
pub struct OrientedLcd<C: Chip, B, S = Buffer<C>> {
    lcd: Lcd<C, B, S>,
    orientation: Orientation,
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Lcd<C, B, S> {
    /// Like [`oriented`](Self::oriented), but the view owns the driver and can flush.
    pub fn into_oriented(self, orientation: Orientation) -> OrientedLcd<C, B, S> {
        OrientedLcd { lcd: self, orientation }
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> OrientedLcd<C, B, S> {
    /// The driver itself, for its other calls. What is drawn directly on it is not rotated.
    pub fn lcd_mut(&mut self) -> &mut Lcd<C, B, S> {
        &mut self.lcd
    }

    /// Gives back the driver.
    pub fn release(self) -> Lcd<C, B, S> {
        self.lcd
    }

    /// Sends what changed, as [`Lcd::flush`] does.
    pub fn flush<E>(&mut self) -> Result<(), Error<E>>
    where
        B: Wiring<C, BusError = E>,
    {
        self.lcd.flush()
    }

    /// Sends what changed, as [`Lcd::flush_async`] does.
    #[cfg(feature = "async")]
    pub async fn flush_async<E>(&mut self) -> Result<(), Error<E>>
    where
        B: super::wiring::AsyncWiring<C, BusError = E>,
    {
        self.lcd.flush_async().await
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> DrawTarget for OrientedLcd<C, B, S> {
    draws_on!(|turned| turned.lcd.oriented(turned.orientation));
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Surface for OrientedLcd<C, B, S> {
    fn toggle(&mut self, area: &Rectangle) {
        self.lcd.oriented(self.orientation).toggle(area);
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> OriginDimensions for OrientedLcd<C, B, S> {
    fn size(&self) -> Size {
        self.orientation.size_of_drawing(self.lcd.size())
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> GetPixel for OrientedLcd<C, B, S> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.lcd.pixel(self.orientation.on_panel(point, self.lcd.size()))
    }
}

impl<C: Chip + fmt::Debug, B, S> fmt::Debug for OrientedLcd<C, B, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OrientedLcd")
            .field("lcd", &self.lcd)
            .field("orientation", &self.orientation)
            .finish()
    }
}
