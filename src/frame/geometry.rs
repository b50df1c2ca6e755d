//! The shape of a frame, as constants that the compiler folds into the drawing code.

use core::panic::{RefUnwindSafe, UnwindSafe};

/// A type that has every auto trait, such as `Send` and `Sync`. Using it as a bound on associated
/// types lets generic code know that a driver has them too.
pub trait Plain: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}

impl<T: Copy + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// An integer that holds several rows of one column, with the top row in bit 0.
pub trait Word: Copy + Eq + 'static {
    const BITS: u32;
    fn widen(self) -> u32;
    fn narrow(bits: u32) -> Self;

    /// Whether four words are equal to four others. Comparing four at a time halves the cost of
    /// comparing frames.
    #[inline]
    fn are_alike([a, b, c, d]: &[Self; 4], [e, f, g, h]: &[Self; 4]) -> bool {
        let differing = |ours: &Self, theirs: &Self| ours.widen() ^ theirs.widen();
        differing(a, e) | differing(b, f) | differing(c, g) | differing(d, h) == 0
    }
}

macro_rules! words {
    ($($word:ty { $($own:item)* })*) => {$(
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

            $($own)*
        }
    )*};
}

words! {
    u8 {
        #[inline]
        fn are_alike(ours: &[u8; 4], theirs: &[u8; 4]) -> bool {
            u32::from_ne_bytes(*ours) == u32::from_ne_bytes(*theirs)
        }
    }
    u16 {}
    u32 {}
}

/// The columns that the chip has a pin for: `first..end`, without those whose bit is set in `gaps`.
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

    /// The columns whose bits are set in `pins`, where bit n is column n. `pins` must not be zero.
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

    // Select the byte first and then the bit, because a 128-bit shift would call a library routine
    // on a microcontroller.
    #[allow(clippy::indexing_slicing, reason = "the index is taken modulo the length")]
    const fn is_gap(&self, x: u32) -> bool {
        self.gaps.to_le_bytes()[x as usize / 8 % 16] >> (x % 8) & 1 != 0
    }
}

/// The size and storage of a [`Frame`](crate::Frame). Every [`Chip`](crate::Chip) has it, and so
/// has a [`Matrix`](crate::Matrix). This trait is sealed.
// A frame is stored from the top in bands of `Word::BITS` rows. Each band has one word for each
// column.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a `Chip`")]
pub trait Geometry {
    #[doc(hidden)]
    type Word: Word;
    #[doc(hidden)]
    type Words: Plain;
    #[doc(hidden)]
    const BLANK: Self::Words;
    #[doc(hidden)]
    const COLUMNS: Columns;
    #[doc(hidden)]
    const ROWS: u32;
    /// How a build error refers to this chip or frame, as in "but this frame has no SEG40".
    #[doc(hidden)]
    const KIND: &'static str = "chip, package or duty";
    /// The x and y of a pixel that this chip cannot write, if it has one, and the reason for the
    /// build error that a map gets for using it.
    #[doc(hidden)]
    const UNREACHABLE: Option<(u32, u32, &'static str)> = None;

    #[doc(hidden)]
    fn words(words: &Self::Words) -> &[Self::Word];
    #[doc(hidden)]
    fn words_mut(words: &mut Self::Words) -> &mut [Self::Word];
}
