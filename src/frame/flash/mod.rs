//! Constant tables that stay in flash on every target.
//!
//! An AVR copies ordinary constants to its RAM at start-up, and one font can fill that. A table
//! that is left in its flash needs another instruction to read it, and an ordinary read gives junk.
//! So [`FlashSlice`] hands out copies of its items, and never a reference to one.

#[cfg(target_arch = "avr")]
#[allow(unsafe_code, reason = "only assembly can read an AVR's flash")]
mod avr;

use core::{fmt, ops::Range};

#[cfg(target_arch = "avr")]
use avr::read;

/// A constant slice that stays in flash, even on an AVR. The macro `__in_flash!` makes one.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct FlashSlice<T: 'static>(&'static [T]);

impl<T: Copy> FlashSlice<T> {
    #[cfg(not(target_arch = "avr"))]
    pub const fn new(items: &'static [T]) -> Self {
        Self(items)
    }

    #[inline]
    pub(crate) const fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub(crate) fn get(self, index: usize) -> Option<T> {
        self.0.get(index).map(read)
    }

    #[inline]
    pub(crate) fn part(self, indices: Range<usize>) -> Option<Self> {
        self.0.get(indices).map(Self)
    }

    /// The items from `index` on.
    #[inline]
    pub(crate) fn skip(self, index: usize) -> Option<Self> {
        self.part(index..self.len())
    }

    #[inline]
    pub(crate) fn iter(self) -> impl Iterator<Item = T> {
        self.0.iter().map(read)
    }
}

impl<T: Copy + PartialEq> PartialEq for FlashSlice<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Copy + Eq> Eq for FlashSlice<T> {}

impl<T: Copy + fmt::Debug> fmt::Debug for FlashSlice<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[cfg(not(target_arch = "avr"))]
#[inline(always)]
fn read<T: Copy>(item: &T) -> T {
    *item
}

/// Makes a [`FlashSlice`] from the type and the value of a constant array.
#[cfg(not(target_arch = "avr"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __in_flash {
    ($array:ty = $items:expr) => {{
        const __ITEMS: &$array = &$items;
        $crate::__private::FlashSlice::new(__ITEMS)
    }};
}
