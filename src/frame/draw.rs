//! A frame as a draw target, and as an image.

use core::convert::Infallible;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

use super::{
    clip::{self, Visible},
    geometry::{Geometry, Word},
    pixels::{Frame, low_bits, paint},
};

impl<C: Geometry> Frame<C> {
    #[inline]
    pub(super) fn visible(area: &Rectangle) -> Option<Visible> {
        Visible::of(area, C::COLUMNS.first..C::COLUMNS.end, C::ROWS)
    }

    /// Takes the top rows off the visible area, as many as are stored in one word of each column.
    /// Gives those words, and a mask of those rows.
    #[inline]
    fn take_band(
        &mut self,
        Visible { columns, rows }: &mut Visible,
    ) -> Option<(&mut [C::Word], u32)> {
        if rows.start >= rows.end {
            return None;
        }
        let offset = rows.start % Self::WORD_ROWS;
        let count = (Self::WORD_ROWS - offset).min(rows.end - rows.start);
        let words = Self::index(columns.start, rows.start)..Self::index(columns.end, rows.start);
        rows.start += count;
        Some((self.words_mut().get_mut(words)?, low_bits(count) << offset))
    }

    /// Paints the visible part of `area` with `colors`. Gives `None` if the colours end before the
    /// area is full.
    #[inline]
    fn paint_area(
        &mut self,
        area: &Rectangle,
        mut visible: Visible,
        colors: impl Iterator<Item = BinaryColor>,
    ) -> Option<()> {
        let mut colors = visible.colors(area, colors)?;
        while let Some((words, mut rows)) = self.take_band(&mut visible) {
            while rows != 0 {
                let row = rows & rows.wrapping_neg();
                let colors = colors.next_row()?;
                for word in words.iter_mut() {
                    paint(word, row, colors.next()?);
                }
                rows ^= row;
            }
        }
        Some(())
    }

    /// Clears the pixels that the package has no pin for, so that they are never sent. A fill sets
    /// them along with the rest, because that is faster than skipping them.
    #[inline]
    pub(super) fn blank_gaps(&mut self) {
        if C::COLUMNS.has_gaps() {
            for (x, word) in (C::COLUMNS.first..).zip(self.words_mut()) {
                if !C::COLUMNS.contains(x) {
                    *word = C::Word::narrow(0);
                }
            }
        }
        if let Some((x, y, _)) = C::UNREACHABLE {
            self.put(x, y, 1 << (y % 8), 0);
        }
    }

    pub(crate) fn toggle(&mut self, area: &Rectangle) {
        if let Some(mut visible) = Self::visible(area) {
            while let Some((words, rows)) = self.take_band(&mut visible) {
                words.iter_mut().for_each(|word| *word = C::Word::narrow(word.widen() ^ rows));
            }
            self.blank_gaps();
        }
    }
}

impl<C: Geometry> DrawTarget for Frame<C> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            self.set(point, color);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let (visible, mut colors) = (Self::visible(area), colors.into_iter());
        let end = visible.as_ref().map(|visible| visible.columns.end);
        visible.and_then(|visible| self.paint_area(area, visible, &mut colors));
        clip::finish_row(area, end, &mut colors);
        self.blank_gaps();
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        if let Some(mut visible) = Self::visible(area) {
            while let Some((words, rows)) = self.take_band(&mut visible) {
                let lit = if color.is_on() { rows } else { 0 };
                for word in words {
                    *word = C::Word::narrow(word.widen() & !rows | lit);
                }
            }
            self.blank_gaps();
        }
        Ok(())
    }

    #[inline]
    fn clear(&mut self, color: BinaryColor) -> Result<(), Infallible> {
        match color {
            BinaryColor::On => self.fill_solid(&self.bounding_box(), color),
            BinaryColor::Off => {
                self.blank();
                Ok(())
            }
        }
    }
}

impl<C: Geometry> OriginDimensions for Frame<C> {
    fn size(&self) -> Size {
        Size::new(C::COLUMNS.end, C::ROWS)
    }
}

impl<C: Geometry> GetPixel for Frame<C> {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        Self::exists(point).then(|| (self.bits(point.x as u32, point.y as u32, 1) != 0).into())
    }
}

/// A frame that was drawn elsewhere can be shown with `Image::new(&frame, position)`.
impl<C: Geometry> ImageDrawable for Frame<C> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Some(Visible { columns, rows }) = Visible::of(area, 0..C::COLUMNS.end, C::ROWS) else {
            return Ok(());
        };
        let corner = Point::new(
            (columns.start as i32).wrapping_sub(area.top_left.x),
            (rows.start as i32).wrapping_sub(area.top_left.y),
        );
        let size = Size::new(columns.len() as u32, rows.len() as u32);
        let row = |y| {
            columns
                .clone()
                .map(move |x| self.pixel(Point::new(x as i32, y as i32)) == Some(BinaryColor::On))
        };
        target.fill_contiguous(
            &Rectangle::new(corner, size),
            rows.flat_map(row).map(BinaryColor::from),
        )
    }
}
