//! Comparing, copying and clearing many words. The library's routines for that go one word or one
//! byte at a time on a Cortex-M0, and cost flash.

use core::{hint::black_box, ops::Range};

use super::geometry::Word;

#[inline(always)]
fn differing<W: Word>(ours: &W, theirs: &W) -> u32 {
    ours.widen() ^ theirs.widen()
}

/// The rows that differ in any of four columns.
#[inline(always)]
fn differing_rows<W: Word>(([a, b, c, d], [e, f, g, h]): (&[W; 4], &[W; 4])) -> u32 {
    differing(a, e) | differing(b, f) | differing(c, g) | differing(d, h)
}

#[inline]
pub fn equal<W: Word>(ours: &[W], theirs: &[W]) -> bool {
    let ((ours, our_rest), (theirs, their_rest)) = (ours.as_chunks(), theirs.as_chunks());
    ours.iter().zip(theirs).all(|fours| differing_rows(fours) == 0)
        && our_rest.iter().zip(their_rest).all(|(ours, theirs)| ours == theirs)
}

/// Where 64 columns differ: the rows as a mask, and columns that hold all of the differences.
#[inline(never)]
pub fn differences<W: Word>(ours: &[W; 64], theirs: &[W; 64]) -> (u32, Range<u32>) {
    let fours = || ours.as_chunks().0.iter().zip(theirs.as_chunks().0);
    let is_alike = |&fours: &_| differing_rows(fours) == 0;
    let start = 4 * fours().take_while(is_alike).count();
    let end = if start == 64 { 64 } else { 64 - 4 * fours().rev().take_while(is_alike).count() };
    let between = ours.iter().zip(theirs).take(end).skip(start);
    (
        between.fold(0, |rows, (ours, theirs)| rows | differing(ours, theirs)),
        start as u32..end as u32,
    )
}

/// Sets each four words to `next` of their index. There must be no remainder.
#[inline]
pub fn set_by_fours<W: Word>(words: &mut [W], mut next: impl FnMut(usize) -> Option<[W; 4]>) {
    for (index, four) in words.as_chunks_mut().0.iter_mut().enumerate() {
        let Some(new) = next(index) else { return };
        *four = new;
        // Keeps the optimiser from turning the loop back into the library's.
        black_box(());
    }
}
