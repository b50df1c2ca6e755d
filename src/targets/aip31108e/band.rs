//! A draw target for `Banded` that has the size of the whole module, but stores only eight of its
//! rows.

use core::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::family::Words;
use crate::{
    dots::{Canvas, canvas::Surface},
    frame::{Columns, Frame, Geometry, Orientation, Stamp, Turned, skip_rows},
};

#[derive(Debug)]
struct Page<const CHIPS: usize>;

impl<const CHIPS: usize> Geometry for Page<CHIPS> {
    type Word = u8;
    type Words = [Words<u8>; CHIPS];
    const BLANK: Self::Words = [[0; 64]; CHIPS];
    const COLUMNS: Columns = Columns::up_to(64 * CHIPS as u32);
    const ROWS: u32 = 8;

    #[inline]
    fn words(words: &Self::Words) -> &[u8] {
        words.as_flattened()
    }

    #[inline]
    fn words_mut(words: &mut Self::Words) -> &mut [u8] {
        words.as_flattened_mut()
    }
}

/// What [`Banded::show`](super::Banded::show) hands to your drawing code. It has the size of the
/// whole module, but keeps only the pixels that fall into one band of eight rows.
#[derive(Debug)]
pub struct Band<const CHIPS: usize = 2> {
    page: Frame<Page<CHIPS>>,
    top: u8,
    module_rows: u8,
}

impl<const CHIPS: usize> Band<CHIPS> {
    #[inline]
    pub(super) const fn new() -> Self {
        Self { page: Frame::new(), top: 0, module_rows: 0 }
    }

    #[inline]
    pub(super) fn start<const ROWS: u32>(&mut self, page: u8) {
        self.page.blank();
        (self.top, self.module_rows) = (8 * page, ROWS as u8);
    }

    /// Gives the bytes of these eight rows, one for each column. Rows below the module's last are
    /// blank.
    #[inline]
    pub(super) fn finish<const ROWS: u32>(&mut self) -> &[u8] {
        if ROWS < 64 {
            let below = Rectangle::new(Point::new(0, ROWS as i32), Size::new_equal(256));
            let Ok(()) = self.fill_solid(&below, BinaryColor::Off);
        }
        self.page.words()
    }

    /// The eight rows that this band keeps. Drawing code may skip whatever does not touch them.
    pub fn area(&self) -> Rectangle {
        Rectangle::new(Point::new(0, self.top.into()), self.page.size())
    }

    /// Gives a rotated or mirrored view to draw on.
    pub fn oriented(&mut self, orientation: Orientation) -> impl Canvas {
        Turned { target: self, orientation }
    }

    #[inline]
    fn on_page(&self, point: Point) -> Point {
        Point::new(point.x, point.y.saturating_sub(self.top.into()))
    }

    #[inline(never)]
    fn fill_page(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.page.fill_solid(area, color)
    }

    /// Converts an area from the module's coordinates to those of this page of eight rows, whose
    /// top row is 0. Rows whose y would then be less than `i32::MIN` are cut off.
    #[inline]
    fn area_on_page(&self, area: &Rectangle) -> Rectangle {
        let top_left = self.on_page(area.top_left);
        let lost = u32::from(self.top) - area.top_left.y.abs_diff(top_left.y);
        Rectangle::new(top_left, Size::new(area.size.width, area.size.height.saturating_sub(lost)))
    }
}

impl<const CHIPS: usize> DrawTarget for Band<CHIPS> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        let top = self.top.into();
        let on_page =
            |Pixel(Point { x, y }, color)| Pixel(Point::new(x, y.wrapping_sub(top)), color);
        self.page.draw_iter(pixels.into_iter().map(on_page))
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), Infallible> {
        let (on_page, mut colors) = (self.area_on_page(area), colors.into_iter());
        skip_rows(&mut colors, area.size.height - on_page.size.height, area.size.width);
        self.page.fill_contiguous(&on_page, colors)
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        self.fill_page(&self.area_on_page(area), color)
    }

    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        self.page.clear(color)
    }
}

impl<const CHIPS: usize> Surface for Band<CHIPS> {
    #[inline(always)]
    fn stamp(&mut self, at: Point, stamp: &Stamp) -> Result<(), Infallible> {
        self.page.blend_page(at.x, i32::from(self.top).wrapping_sub(at.y), stamp);
        Ok(())
    }

    fn toggle(&mut self, area: &Rectangle) {
        self.page.toggle(&self.area_on_page(area));
    }
}

impl<const CHIPS: usize> OriginDimensions for Band<CHIPS> {
    fn size(&self) -> Size {
        Size::new(64 * CHIPS as u32, self.module_rows.into())
    }
}
