//! Compares slices of words quickly. `==` would call `memcmp`, which on a Cortex-M0 goes a byte at
//! a time.

use core::ops::Range;

use super::geometry::Word;

/// How many words are equal at the start of both slices, rounded down to a multiple of four.
#[inline]
pub fn alike_at_start<W: Word>(ours: &[W], theirs: &[W]) -> usize {
    let fours = ours.as_chunks().0.iter().zip(theirs.as_chunks().0);
    4 * fours.take_while(|(ours, theirs)| W::are_alike(ours, theirs)).count()
}

#[inline]
pub fn equal<W: Word>(ours: &[W], theirs: &[W]) -> bool {
    let ((ours, our_rest), (theirs, their_rest)) = (ours.as_chunks(), theirs.as_chunks());
    ours.iter().zip(theirs).all(|(ours, theirs)| W::are_alike(ours, theirs))
        && our_rest.iter().zip(their_rest).all(|(ours, theirs)| ours == theirs)
}

/// Compares 64 columns. Gives a mask of the rows that differ, and a range of columns that holds all
/// the differences.
pub fn differences<W: Word>(ours: &[W; 64], theirs: &[W; 64]) -> (u32, Range<u8>) {
    let fours = || ours.as_chunks().0.iter().zip(theirs.as_chunks().0);
    let is_alike = |&(ours, theirs): &_| W::are_alike(ours, theirs);
    let start = alike_at_start(ours, theirs);
    let end = if start == 64 { 64 } else { 64 - 4 * fours().rev().take_while(is_alike).count() };
    let between = ours.iter().zip(theirs).take(end).skip(start);
    (
        between.fold(0, |rows, (ours, theirs)| rows | ours.widen() ^ theirs.widen()),
        start as u8..end as u8,
    )
}
