//! Checks each write to a field, so that it does not return `Ok` when the glass cannot show it.
//! That happens if an electrode is outside the bounds of the `DrawTarget`, or if a twin (an
//! electrode with two jobs) would have to be both lit and dark.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{ALL, Lights, point_of};
use crate::glass::{
    error::GlassError,
    map::{Electrode, MINUS, Panel, Run},
    slot::Slot,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Obstacle {
    OutsideTarget,
    SharedElectrode,
}

impl<E> From<Obstacle> for GlassError<E> {
    fn from(obstacle: Obstacle) -> Self {
        match obstacle {
            Obstacle::OutsideTarget => Self::OutsideTarget,
            Obstacle::SharedElectrode => Self::SharedElectrode,
        }
    }
}

const USED_LIT: u8 = 1;
const USED_DARK: u8 = 2;

/// Wraps the `DrawTarget` during one write, and records whether each twin (an electrode with two
/// jobs) is asked to be lit, dark or both. One that is asked to be both stays lit.
pub(crate) struct Ledger<'a, D> {
    lights: Lights<'a, D>,
    twins: &'static [Electrode],
    uses: &'a mut [u8],
}

impl<'a, D> Ledger<'a, D> {
    pub fn new<P: Panel>(lights: Lights<'a, D>, zeros: &'a mut [u8]) -> Self {
        Self { lights, twins: P::MAP.twins, uses: zeros }
    }

    pub fn has_clash(&self) -> bool {
        self.uses.contains(&(USED_LIT | USED_DARK))
    }
}

impl<D: DrawTarget<Color = BinaryColor>> DrawTarget for Ledger<'_, D> {
    type Color = BinaryColor;
    type Error = D::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            let mut is_lit = color.is_on();
            let mut twins = self.twins.iter().zip(self.uses.iter_mut());
            if let Some((_, uses)) = twins.find(|(twin, _)| point_of(**twin) == point) {
                *uses |= if is_lit { USED_LIT } else { USED_DARK };
                is_lit = *uses & USED_LIT != 0;
            }
            let run = Run::of(Electrode::new(point.x as u8, point.y as u8), 0);
            self.lights.set(&[run], if is_lit { ALL } else { 0 })?;
        }
        Ok(())
    }
}

impl<D: Dimensions> Dimensions for Ledger<'_, D> {
    fn bounding_box(&self) -> Rectangle {
        self.lights.target.bounding_box()
    }
}

/// Runs `$write` on the `Lights` of the panel `P`. Returns its result, and whether it needed a
/// shared electrode to be both lit and dark. A panel without shared electrodes links none of this
/// check.
// This is a macro because `$write` must work on two types of target, a `Ledger` and the plain one,
// and a closure cannot be generic.
macro_rules! as_one_write {
    ($lights:expr, |$inner:pat_param| $write:expr) => {
        if const { P::MAP.twins.is_empty() } {
            let $inner = $lights.reborrow();
            ($write, false)
        } else {
            let mut zeros = P::scratch(0);
            let mut ledger = $crate::glass::lighting::guard::Ledger::new::<P>(
                $lights.reborrow(),
                zeros.as_mut(),
            );
            let $inner = $crate::glass::lighting::Lights::of(&mut ledger);
            ($write, ledger.has_clash())
        }
    };
}

/// Runs `$write`, which draws a number or a text into the cells of `$slot`, and returns its result.
/// But if an electrode is outside the target, or a shared one would have to be both lit and dark,
/// the cells show dashes and that error is returned instead.
macro_rules! guarded {
    ($lights:expr, $slot:expr, |$inner:pat_param| $write:expr) => {{
        use $crate::glass::lighting::guard::{Obstacle, as_one_write, dashes, has_all};
        if has_all(&$lights, $slot) {
            match as_one_write!($lights, |$inner| $write) {
                (Ok(Ok(_)), true) => dashes::<P, D>($lights.reborrow(), $slot)
                    .map(|()| Err(Obstacle::SharedElectrode.into())),
                (shown, _) => shown,
            }
        } else {
            dashes::<P, D>($lights.reborrow(), $slot).map(|()| Err(Obstacle::OutsideTarget.into()))
        }
    }};
}

pub(crate) use {as_one_write, guarded};

#[inline]
pub(crate) fn has_all<D: DrawTarget<Color = BinaryColor>>(
    lights: &Lights<'_, D>,
    slot: Slot,
) -> bool {
    lights.by_runs.is_some()
        || lights.has(slot.sign.runs) && slot.each().all(|(_, cell)| lights.has(cell.runs))
}

pub(crate) fn dashes<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
) -> Result<(), D::Error> {
    let (drawn, _) = as_one_write!(lights, |mut lights| slot
        .each()
        .try_for_each(|(_, cell)| lights.set(cell.runs, cell.symbol(MINUS)))
        .and_then(|()| lights.set_sign::<P>(slot.sign, 0)));
    drawn
}
