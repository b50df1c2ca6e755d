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
    dots::canvas::Surface,
    frame::{Frame, Orientation, Oriented, Stamp, draws_on},
    glass::{
        Glass, Panel,
        map::compile::checks::{Pins, check_fits},
    },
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
    #[inline]
    pub fn glass<P: Panel>(&mut self, panel: P) -> Glass<'_, P, Frame<C>> {
        // `Frame::glass` makes the same check. It is repeated here so that the compiler's message
        // points at the user's line.
        const { check_fits::<P>(&[Pins::of::<C>()]) };
        self.frame_mut().glass(panel)
    }

    /// Gives a rotated or mirrored view to draw on.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use lcd_glass::{Lcd, Orientation, aip31108e::Aip31108e};
    /// # let mut lcd = Lcd::new((), Aip31108e::DOTS_128X64);
    /// let portrait = lcd.oriented(Orientation::ROTATE_90);
    /// assert_eq!(portrait.size(), Size::new(64, 128));
    /// ```
    pub fn oriented(&mut self, orientation: Orientation) -> Oriented<'_, C> {
        self.frame_mut().oriented(orientation)
    }

    /// The picture that has been drawn, whether or not it has been flushed.
    #[inline]
    pub fn frame(&self) -> &Frame<C> {
        &self.buffer.borrow().frame
    }

    /// The frame that is drawn on. To show a frame that was drawn elsewhere, call
    /// `frame_mut().clone_from(&other)`; the next flush sends only what differs.
    #[inline]
    pub fn frame_mut(&mut self) -> &mut Frame<C> {
        &mut self.buffer.borrow_mut().frame
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> DrawTarget for Lcd<C, B, S> {
    draws_on!(|lcd| lcd.frame_mut());
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> Surface for Lcd<C, B, S> {
    #[inline]
    fn stamp(&mut self, at: Point, stamp: &Stamp) -> Result<(), Infallible> {
        self.frame_mut().stamp(at, stamp)
    }

    fn toggle(&mut self, area: &Rectangle) {
        self.frame_mut().toggle(area);
    }
}

impl<C: Chip, B, S: BorrowMut<Buffer<C>>> OriginDimensions for Lcd<C, B, S> {
    fn size(&self) -> Size {
        self.frame().size()
    }
}

/// Reads a pixel of what has been drawn, whether or not it has been flushed.
impl<C: Chip, B, S: BorrowMut<Buffer<C>>> GetPixel for Lcd<C, B, S> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.frame().pixel(point)
    }
}
