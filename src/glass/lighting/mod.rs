//! The code that lights electrodes. All drawing on a glass goes through `Lights`, which turns an
//! electrode into a pixel of the target.
//!
//! `guard` checks each write to a field. The other modules hold the calls that switch a few
//! electrodes directly, such as an icon or a point.

pub mod guard;
mod icons;
mod marks;
pub mod sign;
mod strokes;

use core::fmt;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::map::{Cell, Electrode, OwnSign, Panel, Run};
use crate::frame::{Frame, Geometry};

/// The mask that makes [`Lights::set`] light every electrode that it is given.
pub(crate) const ALL: u32 = u32::MAX;

/// A function that draws the electrodes of some runs on the target `D`. Its mask has a bit for each
/// electrode, which says whether to light or darken it.
pub(crate) type SetRuns<D> = fn(&mut D, &[Run], u32);

/// A draw target, seen as electrodes that can be lit and darkened.
pub(crate) struct Lights<'a, D> {
    pub target: &'a mut D,
    /// A fast way to set several electrodes at once. It is `None` unless the target is one of this
    /// crate's frames, which are checked at build time to have every electrode.
    // This is a reference to a function pointer, because on an AVR a function may be at address 0.
    // With a plain pointer the optimiser could not rule out `None` there, and would link both ways
    // of drawing.
    pub by_runs: Option<&'a SetRuns<D>>,
}

impl<'a, D: DrawTarget<Color = BinaryColor>> Lights<'a, D> {
    pub fn of(target: &'a mut D) -> Self {
        Self { target, by_runs: None }
    }

    #[inline]
    pub fn reborrow(&mut self) -> Lights<'_, D> {
        Lights { target: self.target, by_runs: self.by_runs }
    }

    /// Whether the target has all of these electrodes.
    #[inline]
    pub fn has(&self, runs: &[Run]) -> bool {
        self.by_runs.is_some() || are_inside(self.target, runs)
    }

    /// Lights each electrode of `runs` whose bit is set in `bits`, and darkens the others.
    #[inline(always)]
    pub fn set(&mut self, runs: &[Run], bits: u32) -> Result<(), D::Error> {
        let Some(by_runs) = self.by_runs else { return set_pixels(self.target, runs, bits) };
        by_runs(self.target, runs, bits);
        Ok(())
    }

    /// Sets a field's own minus and plus. Call this after drawing the cells. Where the minus is
    /// also a digit's middle bar, this may light that bar but never darkens it, as the digit may
    /// need it.
    #[inline]
    pub fn set_sign<P: Panel>(&mut self, sign: &OwnSign, bits: u8) -> Result<(), D::Error> {
        let mut runs = sign.runs;
        if sign.covered::<P>() != 0 {
            let dash;
            (dash, runs) = runs.split_at((sign.minus.count_ones() as usize).min(runs.len()));
            if bits & sign.minus != 0 {
                self.set(dash, bits.into())?;
            }
        }
        self.set(runs, bits.into())
    }

    /// Switches a point or a colon on or off. `marks` picks its electrodes from those of the point
    /// and colon after `cell`. The electrodes that it does not pick stay as they are.
    pub fn switch(&mut self, cell: &Cell, mut marks: u8, on: bool) -> Result<(), D::Error> {
        for run in cell.gap() {
            if marks & 1 != 0 {
                self.set(&[*run], if on { ALL } else { 0 })?;
            }
            marks >>= 1;
        }
        Ok(())
    }
}

#[inline(never)]
pub(crate) fn set_runs<C: Geometry>(frame: &mut Frame<C>, runs: &[Run], bits: u32) {
    for run in runs {
        frame.put(run.seg.into(), run.com.into(), run.mask, turned(bits, run));
    }
}

/// Rotates a cell's mask `bits`, so that the bit of each electrode in `run` lands at that
/// electrode's COM number. A 32-bit rotation is slow on an 8- or 16-bit processor. Such a processor
/// shifts only the two bytes of `bits` that hold this run's bits.
#[inline(always)]
fn turned(bits: u32, run: &Run) -> u32 {
    if usize::BITS > 16 {
        return bits.rotate_right(run.turn.into());
    }
    let ([a, b, c, d], turn) = (bits.to_le_bytes(), run.turn.wrapping_add(run.com & !7));
    let pair = match turn / 8 % 4 {
        0 => [a, b],
        1 => [b, c],
        2 => [c, d],
        _ => [d, a],
    };
    u32::from_le_bytes([(u16::from_le_bytes(pair) >> (turn % 8)) as u8; 4])
}

pub(crate) fn point_of(electrode: Electrode) -> Point {
    Point::new(electrode.seg.into(), electrode.com.into())
}

#[inline(never)]
fn are_inside(target: &impl Dimensions, runs: &[Run]) -> bool {
    let area = target.bounding_box();
    // `Rectangle::contains` is not used, because its arithmetic can overflow.
    let is_within = |at: u8, start: i32, length: u32| {
        start <= at.into() && i32::from(at).abs_diff(start) < length
    };
    runs.iter().flat_map(|run| run.electrodes()).all(|electrode| {
        is_within(electrode.seg, area.top_left.x, area.size.width)
            && is_within(electrode.com, area.top_left.y, area.size.height)
    })
}

#[inline(never)]
fn set_pixels<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    runs: &[Run],
    bits: u32,
) -> Result<(), D::Error> {
    for run in runs {
        for electrode in run.electrodes() {
            let is_lit = bits >> run.bit_of(electrode) & 1 != 0;
            target.draw_iter(Some(Pixel(point_of(electrode), is_lit.into())))?;
        }
    }
    Ok(())
}

impl<D: fmt::Debug> fmt::Debug for Lights<'_, D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.target.fmt(f)
    }
}
