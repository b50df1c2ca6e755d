//! Pixels in RAM. Nothing here knows a chip.

mod clip;
mod geometry;
mod oriented;
mod words;

use core::{convert::Infallible, fmt};

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};

pub(crate) use clip::Visible;
pub(crate) use geometry::{Columns, Geometry, Plain, Word};
pub use oriented::{Orientation, Oriented};
pub(crate) use words::differences;

/// One picture for the chip `C`: x is the column or SEG, y the row or COM.
///
/// An [`Lcd`](crate::Lcd) draws into one of these, and [`Lcd::read`](crate::Lcd::read) fills one.
/// A SEG that the package has no pin for keeps its x: drawing there does nothing, and
/// [`GetPixel`] gives `None`.
// Aligned, so that copies and clears go by words.
#[repr(align(4))]
pub struct Frame<C: Geometry> {
    words: C::Words,
}

impl<C: Geometry> Frame<C> {
    const WORD_ROWS: u32 = C::Word::BITS;
    /// A dot module's, whose columns come in 64s.
    const IS_LARGE: bool = C::Word::BITS == 32;

    /// A frame with every pixel off.
    pub const fn new() -> Self {
        Self { words: C::BLANK }
    }

    /// Band after band, one word for each column.
    #[inline]
    pub(crate) fn words(&self) -> &[C::Word] {
        C::words(&self.words)
    }

    /// `count` rows of column `x` from row `y` down, lowest row in bit 0, all within one word.
    #[inline]
    pub(crate) fn bits(&self, x: u32, y: u32, count: u32) -> u8 {
        let word = C::words(&self.words).get(Self::index(x, y));
        (word.map_or(0, |word| word.widen() >> (y % Self::WORD_ROWS)) & low_bits(count)) as u8
    }

    /// The reverse of [`Self::bits`]. Pixels that do not exist stay off.
    pub(crate) fn set_bits(&mut self, x: u32, y: u32, count: u32, bits: u8) {
        for row in 0..count {
            let color = BinaryColor::from(bits >> row & 1 != 0);
            self.set(Point::new(x as i32, (y + row) as i32), color);
        }
    }

    #[inline]
    pub(crate) fn blank(&mut self) {
        if Self::IS_LARGE {
            words::set_by_fours(C::words_mut(&mut self.words), |_| Some([C::Word::narrow(0); 4]));
        } else {
            self.words = C::BLANK;
        }
    }

    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        if Self::IS_LARGE {
            let fours = other.words().as_chunks().0;
            words::set_by_fours(C::words_mut(&mut self.words), |index| fours.get(index).copied());
        } else {
            self.words = other.words;
        }
    }

    #[inline]
    fn index(x: u32, y: u32) -> usize {
        (y / Self::WORD_ROWS * C::COLUMNS.stored()).wrapping_add(x.wrapping_sub(C::COLUMNS.first))
            as usize
    }

    #[inline]
    fn exists(point: Point) -> bool {
        C::COLUMNS.contains(point.x as u32) && (point.y as u32) < C::ROWS
    }

    #[inline]
    fn set(&mut self, point: Point, color: BinaryColor) {
        let (x, y) = (point.x as u32, point.y as u32);
        if Self::exists(point)
            && let Some(word) = C::words_mut(&mut self.words).get_mut(Self::index(x, y))
        {
            paint(word, 1 << (y % Self::WORD_ROWS), color);
        }
    }

    #[inline]
    fn visible(area: &Rectangle) -> Option<Visible> {
        Visible::of(area, C::COLUMNS.first..C::COLUMNS.end, C::ROWS)
    }

    /// Takes the visible rows that share a word with the first. Gives those words of the visible
    /// columns, and the rows as a mask.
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
        Some((C::words_mut(&mut self.words).get_mut(words)?, low_bits(count) << offset))
    }

    /// Gives `None` if it ends early.
    #[inline]
    fn paint_area(
        &mut self,
        area: &Rectangle,
        colors: impl Iterator<Item = BinaryColor>,
    ) -> Option<()> {
        let mut visible = Self::visible(area)?;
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

    /// Fills run across the gaps for speed. Blanking them afterwards keeps them off the bus.
    #[inline]
    fn blank_gaps(&mut self) {
        if C::COLUMNS.has_gaps() {
            for (x, word) in (C::COLUMNS.first..).zip(C::words_mut(&mut self.words)) {
                if !C::COLUMNS.contains(x) {
                    *word = C::Word::narrow(0);
                }
            }
        }
    }
}

/// A mask of 1 to 32 bits.
#[inline]
const fn low_bits(count: u32) -> u32 {
    u32::MAX.wrapping_shr(32u32.wrapping_sub(count))
}

#[inline]
fn paint<W: Word>(word: &mut W, mask: u32, color: BinaryColor) {
    *word = W::narrow(match color {
        BinaryColor::On => word.widen() | mask,
        BinaryColor::Off => word.widen() & !mask,
    });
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
        self.paint_area(area, colors.into_iter());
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

impl<C: Geometry> PartialEq for Frame<C> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        words::equal(self.words(), other.words())
    }
}

impl<C: Geometry> Eq for Frame<C> {}

impl<C: Geometry> Clone for Frame<C> {
    fn clone(&self) -> Self {
        Self { words: self.words }
    }

    fn clone_from(&mut self, source: &Self) {
        self.copy_from(source);
    }
}

impl<C: Geometry> Default for Frame<C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<C: Geometry> fmt::Debug for Frame<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for point in self.bounding_box().points() {
            if point.x == 0 {
                f.write_str("\n")?;
            }
            f.write_str(match self.pixel(point) {
                Some(BinaryColor::On) => "#",
                Some(BinaryColor::Off) => ".",
                None => " ",
            })?;
        }
        Ok(())
    }
}
