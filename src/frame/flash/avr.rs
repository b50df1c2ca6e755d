//! Places tables in an AVR's flash, and reads them. This is the crate's only `unsafe` code.
//!
//! The crate avr-progmem does the same job. We do not use it, because it supports only one nightly
//! compiler from 2023, and because its reads panic on a bad index.

use core::{arch::asm, mem::MaybeUninit, ptr};

use super::FlashSlice;

impl<T: Copy> FlashSlice<T> {
    /// # Safety
    ///
    /// `items` must be a `static` in the section `.progmem.data`. The linker puts that section
    /// first in flash, because the instruction `lpm`, which reads flash, reaches only the first 64
    /// KB.
    pub const unsafe fn new(items: &'static [T]) -> Self {
        Self(items)
    }
}

/// Copies an item of a [`FlashSlice`] out of flash.
#[inline(always)]
pub(super) fn read<T: Copy>(item: &T) -> T {
    let (mut copy, mut address) = (MaybeUninit::<T>::uninit(), ptr::from_ref(item).cast::<u8>());
    for offset in 0..size_of::<T>() {
        let byte: u8;
        // SAFETY: `lpm` only reads flash, which never changes, and `offset` is inside `copy`.
        unsafe {
            asm!("lpm {}, Z+", out(reg) byte, inout("Z") address, options(pure, nomem, nostack, preserves_flags));
            copy.as_mut_ptr().cast::<u8>().add(offset).write(byte);
        }
    }
    // SAFETY: the caller of `FlashSlice::new` promised that flash holds a `T` here, and all of its
    // bytes were copied.
    unsafe { copy.assume_init() }
}

/// Makes a [`FlashSlice`] from the type and the value of a constant array.
#[doc(hidden)]
#[macro_export]
macro_rules! __in_flash {
    ($array:ty = $items:expr) => {{
        const __VALUE: $array = $items;
        #[unsafe(link_section = ".progmem.data")]
        static __ITEMS: $array = __VALUE;
        // SAFETY: `__ITEMS` is a static in `.progmem.data`, as `FlashSlice::new` requires.
        unsafe { $crate::__private::FlashSlice::new(&__ITEMS) }
    }};
}
