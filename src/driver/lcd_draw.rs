//! Drawing on the driver. None of this touches the bus.

use core::{borrow::BorrowMut, convert::Infallible};

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{
    chip::Chip,
    lcd::{Buffer, Lcd},
};
use crate::{
    frame::{Frame, Orientation, Oriented},
    glass::{Glass, Panel, compile::checks::check_fits},
};

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Lcd<C, B, S> {
    /// Draws through the description of a segment panel, made with [`glass!`](crate::glass!).
    ///
    /// The build fails if the panel uses an electrode that this chip, package or duty lacks:
    ///
    /// ```compile_fail,E0080
    /// # use lcd_glass::{Lcd, vk2c21::Vk2c21b};
    /// lcd_glass::glass! {
    ///     struct Lamp;
    ///     icons { BULB [8/0]; }
    /// }
    /// // error: glass `Lamp` uses 8/0, but this chip, package or duty has no SEG8
    /// Lcd::new((), Vk2c21b::<4>).glass(Lamp);
    /// ```
    ///
    /// ```compile_fail,E0080
    /// # use lcd_glass::{Lcd, vk2c21::Vk2c21b};
    /// lcd_glass::glass! {
    ///     struct Lamp;
    ///     icons { BULB [7/4]; }
    /// }
    /// // error: glass `Lamp` uses 7/4, but this chip, package or duty has no COM4
    /// Lcd::new((), Vk2c21b::<4>).glass(Lamp);
    /// ```
    pub fn glass<P: Panel>(&mut self, panel: P) -> Glass<'_, P, Frame<C>> {
        const { check_fits::<P>(&C::COLUMNS, C::ROWS) };
        Glass::new(self.frame_mut(), panel)
    }

    /// A rotated or mirrored view to draw on.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use lcd_glass::{Lcd, Orientation, aip31108e::Aip31108e};
    /// # let mut lcd = Lcd::new((), Aip31108e::DOTS_128X64);
    /// let portrait = lcd.oriented(Orientation::ROTATE_90);
    /// assert_eq!(portrait.size(), Size::new(64, 128));
    /// ```
    pub fn oriented(&mut self, orientation: Orientation) -> Oriented<'_, C> {
        Oriented::new(self.frame_mut(), orientation)
    }

    #[inline]
    pub(crate) fn frame_mut(&mut self) -> &mut Frame<C> {
        &mut self.buffer.borrow_mut().frame
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> DrawTarget for Lcd<C, B, S> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        self.frame_mut().draw_iter(pixels)
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.frame_mut().fill_contiguous(area, colors)
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.frame_mut().fill_solid(area, color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.frame_mut().clear(color)
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> OriginDimensions for Lcd<C, B, S> {
    fn size(&self) -> Size {
        self.buffer.borrow().frame.size()
    }
}

/// Reads what has been drawn, flushed or not.
impl<C: Chip, B, S: BorrowMut<Buffer<C>>> GetPixel for Lcd<C, B, S> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.buffer.borrow().frame.pixel(point)
    }
}
