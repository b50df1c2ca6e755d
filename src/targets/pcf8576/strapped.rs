//! A chip whose address pins are not all low.

use super::protocol::{Facts, Pcf, SA0};
use crate::{
    driver::chip::{Chip, Part},
    frame::{Columns, Geometry},
    targets::segment::pins::SegmentPart,
};

/// The part `P` with SA0 or any of A0 to A2 tied high. A plain part has them all low.
///
/// ```
/// use lcd_glass::{Lcd, pcf8576::{Pcf8576, Strapped}};
/// # let i2c = ();
///
/// // SA0 is high, and so is A1.
/// let lcd = Lcd::new(i2c, Strapped::new::<0x39, 2>(Pcf8576::<4>));
/// ```
///
/// An address or a subaddress that the part cannot have fails the build:
///
/// ```compile_fail,E0080
/// # use lcd_glass::pcf8576::{Pcf8566, Strapped};
/// Strapped::new::<0x38, 0>(Pcf8566::<4>);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Strapped<P> {
    part: P,
    straps: u8,
}

impl<P: Chip<Family = Pcf>> Strapped<P> {
    /// `ADDRESS` is the chip's seven-bit I2C address, and `SUBADDRESS` is the levels of its pins A2
    /// to A0, read as a number.
    pub const fn new<const ADDRESS: u8, const SUBADDRESS: u8>(part: P) -> Self {
        const {
            assert!(
                ADDRESS & !1 == P::FACTS.i2c_address,
                "this part has another address: 0x38 or 0x39, or 0x3E or 0x3F for the PCF8566, BL55066 and BL55028"
            );
            assert!(SUBADDRESS < 8, "a subaddress is 0 to 7");
            assert!(
                P::FACTS.is_full_featured || ADDRESS & 1 | SUBADDRESS == 0,
                "the BL55028 has no address pins"
            );
        };
        Self { part, straps: if ADDRESS & 1 != 0 { SA0 } else { 0 } | SUBADDRESS }
    }
}

impl<P: SegmentPart<Family = Pcf>> Geometry for Strapped<P> {
    type Word = P::Word;
    type Words = P::Words;
    const BLANK: P::Words = P::BLANK;
    const COLUMNS: Columns = P::COLUMNS;
    const ROWS: u32 = P::ROWS;
    const UNREACHABLE: Option<(u32, u32, &'static str)> = P::UNREACHABLE;

    fn words(words: &P::Words) -> &[P::Word] {
        P::words(words)
    }

    fn words_mut(words: &mut P::Words) -> &mut [P::Word] {
        P::words_mut(words)
    }
}

impl<P: SegmentPart<Family = Pcf>> SegmentPart for Strapped<P> {
    const SEGS: u128 = P::SEGS;
    type Room = P::Room;
    const ROOM: P::Room = P::ROOM;

    fn straps(&self) -> u8 {
        self.straps
    }
}

impl<P: SegmentPart<Family = Pcf>> Part for Strapped<P> {
    type Family = Pcf;
    const FACTS: Facts = P::FACTS;
}

impl<P: SegmentPart<Family = Pcf>> Chip for Strapped<P> {}
