//! The shape of a frame, as constants that the compiler folds into the drawing code.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// Data with every automatic trait, so that generic code has them on whatever holds it.
pub trait Plain: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// The rows of one column that are stored together.
pub trait Word: Copy + Eq {
    const BITS: u32;
    fn widen(self) -> u32;
    fn narrow(bits: u32) -> Self;
}

macro_rules! words {
    ($($word:ty),*) => {$(
        impl Word for $word {
            const BITS: u32 = <$word>::BITS;

            #[inline]
            fn widen(self) -> u32 {
                self.into()
            }

            #[inline]
            fn narrow(bits: u32) -> Self {
                bits as $word
            }
        }
    )*};
}

words!(u8, u16, u32);

/// The columns that have a pin: `first..end`, less the gaps.
#[derive(Clone, Copy)]
pub struct Columns {
    pub first: u32,
    pub end: u32,
    gaps: u128,
}

impl Columns {
    pub const fn up_to(end: u32) -> Self {
        Self { first: 0, end, gaps: 0 }
    }

    /// Bit n of `pins` is column n. It must not be zero.
    pub const fn from_mask(pins: u128) -> Self {
        let first = pins.trailing_zeros();
        let span = (u128::MAX >> pins.leading_zeros()) & (u128::MAX << first);
        Self { first, end: u128::BITS - pins.leading_zeros(), gaps: span & !pins }
    }

    #[inline]
    pub const fn stored(&self) -> u32 {
        self.end - self.first
    }

    #[inline]
    pub const fn has_gaps(&self) -> bool {
        self.gaps != 0
    }

    #[inline]
    pub const fn contains(&self, x: u32) -> bool {
        x.wrapping_sub(self.first) < self.stored() && !(self.has_gaps() && self.is_gap(x))
    }

    // By bytes, because a 128-bit shift is a library call on a microcontroller.
    #[allow(clippy::indexing_slicing, reason = "the index is taken modulo the length")]
    const fn is_gap(&self, x: u32) -> bool {
        self.gaps.to_le_bytes()[x as usize / 8 % 16] >> (x % 8) & 1 != 0
    }
}

/// Size and storage of a frame: bands of `Word::BITS` rows, one word for each column.
pub trait Geometry {
    type Word: Word;
    type Words: Plain;
    const BLANK: Self::Words;
    const COLUMNS: Columns;
    const ROWS: u32;

    fn words(words: &Self::Words) -> &[Self::Word];
    fn words_mut(words: &mut Self::Words) -> &mut [Self::Word];
}
