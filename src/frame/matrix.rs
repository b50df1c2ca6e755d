//! A frame that belongs to no chip.

use super::{
    geometry::{Columns, Geometry},
    pixels::Frame,
};

/// The size of a [`Frame`] for a controller that this crate does not drive, such as the one inside
/// a microcontroller: 1 to 256 SEGs by 1 to 16 COMs.
///
/// Draw through [`Frame::glass`], and hand the words to your HAL. To write only when the picture has
/// changed, keep the frame that was last written, and compare the two.
///
/// ```
/// use lcd_glass::{Frame, Matrix};
///
/// lcd_glass::glass! {
///     struct Counter;
///     row { field COUNT { seven [0: a b c d, 1: e f g] again [seg +2] } }
/// }
///
/// let mut frame = Frame::<Matrix<44, 4>>::new();
/// frame.glass(Counter).number(Counter::COUNT, 7)?;
/// assert_eq!(frame.com_words(), [0b100, 0b100, 0b100, 0]);
/// assert_eq!(frame.seg_words()[2], 0b111);
/// # Ok::<(), lcd_glass::glass::GlassError>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Matrix<const SEGS: usize, const COMS: usize>;

impl<const SEGS: usize, const COMS: usize> Geometry for Matrix<SEGS, COMS> {
    type Word = u16;
    type Words = [u16; SEGS];
    const BLANK: Self::Words = {
        assert!(1 <= SEGS && SEGS <= 256, "a `Matrix` has 1 to 256 SEGs");
        assert!(1 <= COMS && COMS <= 16, "a `Matrix` has 1 to 16 COMs");
        [0; SEGS]
    };
    const COLUMNS: Columns = Columns::up_to(SEGS as u32);
    const ROWS: u32 = COMS as u32;
    const KIND: &'static str = "frame";

    #[inline]
    fn words(words: &Self::Words) -> &[u16] {
        words
    }

    #[inline]
    fn words_mut(words: &mut Self::Words) -> &mut [u16] {
        words
    }
}

impl<const SEGS: usize, const COMS: usize> Frame<Matrix<SEGS, COMS>> {
    /// The picture as a word for each COM, in which bit n is SEG n. With over 64 SEGs this fails
    /// the build.
    pub fn com_words(&self) -> [u64; COMS] {
        const { assert!(SEGS <= 64, "a word holds 64 SEGs: use `seg_words`") };
        let mut words = [0; COMS];
        for (com, word) in words.iter_mut().enumerate() {
            for seg in self.words().iter().rev() {
                *word = *word << 1 | u64::from(seg >> com & 1);
            }
        }
        words
    }

    /// The picture as a word for each SEG, in which bit n is COM n.
    pub fn seg_words(&self) -> &[u16] {
        self.words()
    }
}
