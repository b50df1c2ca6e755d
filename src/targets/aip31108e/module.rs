//! The description of a dot module.

use super::family::Ks0108;
use crate::{
    bus::cycles::{MOST_CHIPS, Selects},
    driver::chip::{Chip, Part},
    frame::{Columns, Geometry},
};

/// A module of `CHIPS` chips side by side, with `LINES` select lines and `ROWS` rows.
///
/// The bus must have as many select lines, or the program does not compile. Each constant below
/// lists the levels that select its chips, from left to right: "10" means that CS1 is high and CS2
/// is low.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[doc(alias = "KS0108")]
pub struct Aip31108e<const CHIPS: usize = 2, const LINES: usize = CHIPS, const ROWS: u32 = 64> {
    pub(super) selects: Selects,
    /// A bit for each chip whose columns run from right to left, with the leftmost chip in bit 0.
    reversed: u8,
}

impl Aip31108e<1> {
    /// One chip, selected by a high level.
    pub const DOTS_64X64: Self = Self::active_high();
}

impl Aip31108e<2> {
    /// The common module. Its two chips are selected by the levels 10 and 01 on CS1 and CS2.
    pub const DOTS_128X64: Self = Self::active_high();
    /// Two chips, selected by the levels 01 and 10 on CS1 and CS2.
    pub const DOTS_128X64_ACTIVE_LOW: Self = Self::active_low();
}

impl Aip31108e<2, 1> {
    /// Two chips on one select line, which is low for the left chip and high for the right.
    pub const DOTS_128X64_ONE_LINE: Self = Self::from_table([[0], [1]]);
}

impl Aip31108e<3> {
    /// Three chips, selected by the levels 100, 010 and 001 on CS1 to CS3.
    pub const DOTS_192X64: Self = Self::active_high();
    /// Three chips, selected by the levels 011, 101 and 110 on CS1 to CS3, as on the ERM19264.
    pub const DOTS_192X64_ACTIVE_LOW: Self = Self::active_low();
}

impl Aip31108e<3, 2> {
    /// Three chips, selected by the levels 00, 10 and 01 on CS1 and CS2, as on the JHD19264A.
    pub const DOTS_192X64_JHD: Self = Self::from_table([[0, 0], [1, 0], [0, 1]]);
    /// Three chips, selected by the levels 00, 01 and 10 on CS1 and CS2, as on the HJ19264A.
    pub const DOTS_192X64_HJ: Self = Self::from_table([[0, 0], [0, 1], [1, 0]]);
}

impl Aip31108e<4, 2> {
    /// Four chips, selected by the levels 00, 10, 11 and 01 on CS1 and CS2.
    pub const DOTS_256X64: Self = Self::from_table([[0, 0], [1, 0], [1, 1], [0, 1]]);
}

impl<const CHIPS: usize> Aip31108e<CHIPS> {
    /// Each chip has a line of its own, and a high level selects it.
    pub const fn active_high() -> Self {
        Self::own_lines(0x00)
    }

    /// Each chip has a line of its own, and a low level selects it.
    pub const fn active_low() -> Self {
        Self::own_lines(0x0F)
    }

    const fn own_lines(idle: u8) -> Self {
        Self::from_levels([idle ^ 1, idle ^ 2, idle ^ 4, idle ^ 8], Some(idle))
    }
}

#[allow(clippy::indexing_slicing, reason = "every index is below a checked const parameter")]
impl<const CHIPS: usize, const LINES: usize> Aip31108e<CHIPS, LINES> {
    /// A module with any other way of selecting its chips. `table` has a row for each chip from
    /// left to right, with the level, 0 or 1, of each select line.
    ///
    /// Gives `None` if two chips have the same levels or a level is neither 0 nor 1. One chip
    /// whose select is tied to its active level is `decoded([[]])`.
    pub const fn decoded(table: [[u8; LINES]; CHIPS]) -> Option<Self> {
        let module = Self::from_table(table);
        let (mut chip, mut seen) = (0, 0u16);
        while chip < CHIPS {
            let mut line = 0;
            while line < LINES {
                if table[chip][line] > 1 {
                    return None;
                }
                line += 1;
            }
            seen |= 1 << module.selects.levels[chip];
            chip += 1;
        }
        if seen.count_ones() as usize == CHIPS { Some(module) } else { None }
    }

    /// The same module with a glass of `ROWS` rows, from 32 to 64.
    pub const fn with_rows<const ROWS: u32>(self) -> Aip31108e<CHIPS, LINES, ROWS> {
        const { assert!(32 <= ROWS && ROWS <= 64, "a module has 32 to 64 rows") };
        Aip31108e { selects: self.selects, reversed: self.reversed }
    }

    const fn from_table(table: [[u8; LINES]; CHIPS]) -> Self {
        let mut levels = [0; MOST_CHIPS];
        let mut chip = 0;
        while chip < CHIPS {
            let mut line = 0;
            while line < LINES {
                levels[chip] |= (table[chip][line] & 1) << line;
                line += 1;
            }
            chip += 1;
        }
        Self::from_levels(levels, None)
    }

    const fn from_levels(levels: [u8; MOST_CHIPS], idle: Option<u8>) -> Self {
        const { assert!(1 <= CHIPS && CHIPS <= MOST_CHIPS, "a module has 1 to 4 chips") };
        const { assert!(LINES <= 4, "a module has at most 4 select lines") };
        Self { selects: Selects { levels, chips: CHIPS as u8, idle }, reversed: 0 }
    }
}

impl<const CHIPS: usize, const LINES: usize, const ROWS: u32> Aip31108e<CHIPS, LINES, ROWS> {
    /// Says for each chip, from left to right, whether its 64 columns run backwards. The module
    /// sets that with the chip's ADC pin.
    #[must_use]
    pub const fn with_reversed(mut self, reversed: [bool; CHIPS]) -> Self {
        self.reversed = 0;
        let mut chips = reversed.as_slice();
        while let [rest @ .., is_reversed] = chips {
            self.reversed = self.reversed << 1 | *is_reversed as u8;
            chips = rest;
        }
        self
    }

    /// The value to XOR with a chip's column address to get its column on the panel: 63 if the chip
    /// is reversed, and otherwise 0.
    pub(super) const fn mirror(&self, chip: usize) -> u8 {
        if self.reversed >> chip & 1 != 0 { 63 } else { 0 }
    }
}

// The frame has 32 rows in each word, although the chip has 8 in each byte. That makes filling,
// clearing and comparing frames four times cheaper.
impl<const CHIPS: usize, const LINES: usize, const ROWS: u32> Geometry
    for Aip31108e<CHIPS, LINES, ROWS>
{
    type Word = u32;
    type Words = [[u32; 128]; CHIPS];
    const BLANK: Self::Words = [[0; 128]; CHIPS];
    const COLUMNS: Columns = Columns::up_to(64 * CHIPS as u32);
    const ROWS: u32 = ROWS;

    #[inline]
    fn words(words: &Self::Words) -> &[u32] {
        words.as_flattened()
    }

    #[inline]
    fn words_mut(words: &mut Self::Words) -> &mut [u32] {
        words.as_flattened_mut()
    }
}

impl<const CHIPS: usize, const LINES: usize, const ROWS: u32> Part
    for Aip31108e<CHIPS, LINES, ROWS>
{
    type Family = Ks0108;
    const FACTS: () = ();
}

impl<const CHIPS: usize, const LINES: usize, const ROWS: u32> Chip
    for Aip31108e<CHIPS, LINES, ROWS>
{
}
