//! The SEG and COM pins of a segment part, and packages whose pins the user states.

use core::ops::RangeInclusive;

use crate::{
    driver::chip::{Chip, Family, Part},
    frame::{Columns, Geometry, Word},
};

/// A segment chip, whose frame has a column for each SEG pin.
pub trait SegmentPart: Part {
    /// The SEGs that have a pin. Bit n is SEG n.
    const SEGS: u128;
    /// A buffer that is large enough for this part's longest packet.
    type Room: AsMut<[u8]>;
    const ROOM: Self::Room;

    /// The levels of the chip's address pins, which tell it from other chips on its bus. Each
    /// family defines the order of the bits.
    fn straps(&self) -> u8 {
        0
    }
}

/// A set of SEG pins for [`Bonded`], from the ranges in a datasheet's pin list.
pub const fn seg_pins(mut ranges: &[RangeInclusive<u8>]) -> u128 {
    // A range that is backwards or too high sets bit 127. No part has a SEG127, so `Bonded` then
    // fails the build.
    const IMPOSSIBLE: u128 = 1 << 127;
    let mut pins = 0;
    while let [range, rest @ ..] = ranges {
        let (first, last) = (*range.start(), *range.end());
        pins |= if first <= last && last < 127 { (2 << last) - (1 << first) } else { IMPOSSIBLE };
        ranges = rest;
    }
    pins
}

/// A package of the part `P` that has only the SEG pins `SEGS`.
///
/// Use it for a package whose pins this crate does not know (VKL076, VKL092Q, VKL128, VK2C21D,
/// VK2C22B and the like), and give the pins from your datasheet:
///
/// ```
/// use lcd_glass::{Bonded, seg_pins, vk2c21::Vk2c21a};
///
/// // These pins are only an example.
/// type SmallPackage = Bonded<Vk2c21a, { seg_pins(&[0..=3, 10..=13]) }>;
/// const CHIP: SmallPackage = Bonded(Vk2c21a);
/// ```
///
/// A pin that the part lacks fails the build:
///
/// ```compile_fail,E0080
/// # use lcd_glass::{Bonded, Lcd, seg_pins, vk2c21::Vk2c21a};
/// let lcd = Lcd::new((), Bonded::<Vk2c21a, { seg_pins(&[0..=20]) }>(Vk2c21a));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bonded<P, const SEGS: u128>(pub P);

impl<P: SegmentPart, const SEGS: u128> SegmentPart for Bonded<P, SEGS> {
    const SEGS: u128 = {
        assert!(SEGS & !P::SEGS == 0, "`Bonded` names a SEG pin that the part does not have");
        assert!(SEGS.count_ones() >= 2, "`Bonded` needs at least two SEG pins");
        SEGS
    };
    type Room = P::Room;
    const ROOM: P::Room = P::ROOM;

    fn straps(&self) -> u8 {
        self.0.straps()
    }
}

impl<P: SegmentPart, const SEGS: u128> Geometry for Bonded<P, SEGS> {
    type Word = P::Word;
    type Words = P::Words;
    // `COLUMNS` is named here only so that the compiler evaluates it. `Lcd::new` uses `BLANK`, so a
    // wrong set of pins then fails the build at that call.
    const BLANK: P::Words = (Self::COLUMNS, P::BLANK).1;
    const COLUMNS: Columns = Columns::from_mask(<Self as SegmentPart>::SEGS);
    const ROWS: u32 = P::ROWS;
    const UNREACHABLE: Option<(u32, u32, &'static str)> = P::UNREACHABLE;

    fn words(words: &P::Words) -> &[P::Word] {
        P::words(words)
    }

    fn words_mut(words: &mut P::Words) -> &mut [P::Word] {
        P::words_mut(words)
    }
}

impl<P: SegmentPart, const SEGS: u128> Part for Bonded<P, SEGS> {
    type Family = P::Family;
    const FACTS: <P::Family as Family>::Facts = P::FACTS;
}

impl<P: SegmentPart, const SEGS: u128> Chip for Bonded<P, SEGS> {}

/// Chooses the smallest integer type that has a bit for each of `COMS` COM lines.
pub trait Duty<const COMS: u8> {
    type Word: Word;
}

macro_rules! duties {
    ($($coms:literal $word:ty),*) => {$(
        impl Duty<$coms> for () {
            type Word = $word;
        }
    )*};
}

duties!(1 u8, 2 u8, 3 u8, 4 u8, 8 u8, 16 u16);

/// Implements the chip traits for each part of a family. A row has the type, its count of COMs, its
/// SEG pins, its `Facts`, and any electrode that it cannot write. The family must have a `const fn
/// longest_packet` that takes the `Facts`.
macro_rules! parts {
    ($family:ty; $($part:ty: $coms:literal COM, SEG $segs:expr, $facts:expr $(, without $unreachable:expr)?;)*) => {$(
        const _: () = {
            use $crate::{frame::{Columns, Geometry}, driver::chip, targets::segment::pins};

            const SEGS: u128 = pins::seg_pins(&$segs);
            const STORED: usize = Columns::from_mask(SEGS).stored() as usize;
            const PACKET_BYTES: usize = <$family>::longest_packet(&$facts);

            impl Geometry for $part {
                type Word = <() as pins::Duty<$coms>>::Word;
                type Words = [Self::Word; STORED];
                const BLANK: Self::Words = [0; STORED];
                const COLUMNS: Columns = Columns::from_mask(SEGS);
                const ROWS: u32 = $coms;
                $(const UNREACHABLE: Option<(u32, u32, &'static str)> = Some($unreachable);)?

                #[inline]
                fn words(words: &Self::Words) -> &[Self::Word] {
                    words
                }

                #[inline]
                fn words_mut(words: &mut Self::Words) -> &mut [Self::Word] {
                    words
                }
            }

            impl pins::SegmentPart for $part {
                const SEGS: u128 = SEGS;
                type Room = [u8; PACKET_BYTES];
                const ROOM: Self::Room = [0; PACKET_BYTES];
            }

            impl chip::Part for $part {
                type Family = $family;
                const FACTS: <$family as chip::Family>::Facts = $facts;
            }

            impl chip::Chip for $part {}
        };
    )*};
}

pub(crate) use parts;

/// Declares the unit types that name parts.
macro_rules! part_names {
    ($($(#[$doc:meta])* $name:ident $(<$coms:ident = $default:literal>)?;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name $(<const $coms: u8 = $default>)?;
    )*};
}

pub(crate) use part_names;
