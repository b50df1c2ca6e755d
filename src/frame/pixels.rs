//! A frame's storage.

use core::{fmt, hint::black_box};

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};

use super::{
    geometry::{Geometry, Word},
    words,
};

/// One picture for the chip or [`Matrix`](crate::Matrix) `C`: x is the column or SEG, y the row or COM.
///
/// An [`Lcd`](crate::Lcd) draws into one of these, and [`Lcd::read`](crate::Lcd::read) fills one.
/// A SEG that the package has no pin for keeps its x: drawing there does nothing, and
/// [`GetPixel`] gives `None`.
// The alignment lets a frame be copied and cleared 32 bits at a time.
#[repr(align(4))]
pub struct Frame<C: Geometry> {
    words: C::Words,
}

impl<C: Geometry> Frame<C> {
    pub(super) const WORD_ROWS: u32 = C::Word::BITS;

    /// A frame with every pixel off.
    pub const fn new() -> Self {
        Self { words: C::BLANK }
    }

    /// The frame's storage: a word for each column of the top band of rows, from left to right,
    /// then those of the next band, and so on.
    #[inline]
    pub(crate) fn words(&self) -> &[C::Word] {
        C::words(&self.words)
    }

    #[inline]
    pub(crate) fn words_mut(&mut self) -> &mut [C::Word] {
        C::words_mut(&mut self.words)
    }

    /// The picture in pages of eight rows from the top, each with a byte for every x from 0. Bit 0
    /// is the page's top row. This is how dot controllers, and tools for them, store a picture.
    pub fn bytes(&self) -> impl Iterator<Item = u8> {
        Self::byte_places()
            .map(|(x, y)| if C::COLUMNS.contains(x) { self.bits(x, y, 8) } else { 0 })
    }

    /// Makes a frame from bytes in the order of [`bytes`](Self::bytes). Gives `None` if their count
    /// is wrong.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut frame = Self::new();
        Self::byte_places().zip(bytes).for_each(|((x, y), &byte)| frame.set_bits(x, y, 8, byte));
        (bytes.len() as u32 == C::COLUMNS.end * C::ROWS.div_ceil(8)).then_some(frame)
    }

    fn byte_places() -> impl Iterator<Item = (u32, u32)> {
        (0..C::ROWS.div_ceil(8)).flat_map(|page| (0..C::COLUMNS.end).map(move |x| (x, 8 * page)))
    }

    /// Reads `count` pixels of column `x` from row `y` down, with row `y` in bit 0. They must all
    /// be stored in one word.
    #[inline]
    pub(crate) fn bits(&self, x: u32, y: u32, count: u32) -> u8 {
        let word = C::words(&self.words).get(Self::index(x, y));
        (word.map_or(0, |word| word.widen() >> (y % Self::WORD_ROWS)) & low_bits(count)) as u8
    }

    /// Sets some pixels of column `x`, within the group of eight rows that `y` is in. `mask` picks
    /// the pixels, with that group's top row as bit 0, and must not pick one that the chip has no
    /// pins for. The pixel in row n gets bit n % 32 of `bits`.
    #[inline]
    pub(crate) fn put(&mut self, x: u32, y: u32, mask: u8, bits: u32) {
        let page = if C::ROWS > 8 { y & !7 } else { 0 };
        if let Some(word) = C::words_mut(&mut self.words).get_mut(Self::index(x, page)) {
            let mask = u32::from(mask) << (page % Self::WORD_ROWS);
            *word = C::Word::narrow(word.widen() ^ (word.widen() ^ bits) & mask);
        }
    }

    /// Writes `count` pixels of column `x` from row `y` down, with row `y` in bit 0. Pixels that
    /// the chip lacks stay off.
    pub(crate) fn set_bits(&mut self, x: u32, y: u32, count: u32, bits: u8) {
        for row in 0..count {
            let color = BinaryColor::from(bits >> row & 1 != 0);
            self.set(Point::new(x as i32, (y + row) as i32), color);
        }
    }

    #[inline]
    pub(crate) fn blank(&mut self) {
        self.words_mut().fill(C::Word::narrow(0));
    }

    #[inline]
    pub(crate) fn copy_from(&mut self, other: &Self) {
        // Copy four words at a time, so that `memcpy` is not linked. That saves 6% of the flash of
        // a program for dots.
        let (fours, rest) = self.words_mut().as_chunks_mut::<4>();
        let (their_fours, their_rest) = other.words().as_chunks();
        for (ours, theirs) in fours.iter_mut().zip(their_fours) {
            *ours = *theirs;
            if Self::WORD_ROWS == 32 {
                // For a dot panel's frame, the optimiser would turn this loop back into a call of
                // `memcpy`. `black_box` prevents that.
                black_box(());
            }
        }
        rest.iter_mut().zip(their_rest).for_each(|(ours, theirs)| *ours = *theirs);
    }

    #[inline]
    pub(super) fn index(x: u32, y: u32) -> usize {
        (y / Self::WORD_ROWS * C::COLUMNS.stored()).wrapping_add(x.wrapping_sub(C::COLUMNS.first))
            as usize
    }

    #[inline]
    pub(crate) fn exists(point: Point) -> bool {
        let (x, y) = (point.x as u32, point.y as u32);
        let is_unreachable = matches!(C::UNREACHABLE, Some(pixel) if (pixel.0, pixel.1) == (x, y));
        C::COLUMNS.contains(x) && y < C::ROWS && !is_unreachable
    }

    #[inline]
    pub(super) fn set(&mut self, point: Point, color: BinaryColor) {
        let (x, y) = (point.x as u32, point.y as u32);
        if Self::exists(point)
            && let Some(word) = C::words_mut(&mut self.words).get_mut(Self::index(x, y))
        {
            paint(word, 1 << (y % Self::WORD_ROWS), color);
        }
    }
}

/// A mask of the lowest `count` bits, for a count of 1 to 32.
#[inline]
pub(super) const fn low_bits(count: u32) -> u32 {
    u32::MAX.wrapping_shr(32u32.wrapping_sub(count))
}

#[inline]
pub(super) fn paint<W: Word>(word: &mut W, mask: u32, color: BinaryColor) {
    *word = W::narrow(match color {
        BinaryColor::On => word.widen() | mask,
        BinaryColor::Off => word.widen() & !mask,
    });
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
