//! The handle to a virtual chip that tests hold.

use std::{cell::RefCell, ops::RangeInclusive, rc::Rc, time::Duration};

use embedded_hal::delay::DelayNs;

use super::{
    bench::Bench,
    model::{SegmentModel, VirtualModel, pin_mask},
    ram::Ram,
    violation::Violation,
};
use crate::{
    glass::Panel,
    sim::picture::{Layout, Outputs, Picture},
};

#[derive(Debug)]
pub struct Device<M: ?Sized> {
    pub bench: Bench,
    pub model: M,
}

/// A simulated chip, or a module of them. Clones, pins and buses all refer to the same one.
///
/// Setting a pin takes no virtual time. Time passes only in [`delay`](Self::delay), and with the
/// clocks of I2C and SPI.
#[derive(Debug)]
pub struct VirtualChip<M>(pub(in crate::sim) Rc<RefCell<Device<M>>>);

impl<M> Clone for VirtualChip<M> {
    fn clone(&self) -> Self {
        Self(Rc::clone(&self.0))
    }
}

impl<M> VirtualChip<M> {
    #[inline(always)]
    pub(in crate::sim) fn with<T>(&self, action: impl FnOnce(&mut M, &mut Bench) -> T) -> T {
        let Device { model, bench } = &mut *self.0.borrow_mut();
        action(model, bench)
    }
}

impl<M: VirtualModel> VirtualChip<M> {
    pub(in crate::sim) fn new(model: M) -> Self {
        let chip = Self(Rc::new(RefCell::new(Device { model, bench: Bench::new() })));
        chip.power_cycle();
        chip
    }

    /// A delay, blocking and async, that moves this chip's time on and returns at once.
    pub fn delay(&self) -> VirtualDelay<M> {
        VirtualDelay(self.clone())
    }

    /// Virtual time since the chip was made.
    pub fn elapsed(&self) -> Duration {
        self.with(|_, bench| Duration::from_nanos(bench.now))
    }

    /// Bus traffic since the chip was made: E cycles, WR and RD pulses, or I2C clocks, with START
    /// and STOP counted as one each.
    pub fn clocks(&self) -> u64 {
        self.with(|_, bench| bench.clocks)
    }

    /// The kinds of violation that have happened so far. Each is listed once.
    pub fn violations(&self) -> Vec<Violation> {
        self.with(|model, bench| {
            bench.violations.iter().copied().chain(model.standing_violation()).collect()
        })
    }

    /// Forgets the violations so far, such as those of calls to a chip that had lost its power.
    pub fn clear_violations(&self) {
        self.with(|_, bench| bench.violations.clear());
    }

    /// The chip's RAM, with a byte or a nibble for each of the datasheet's addresses. The bits are
    /// numbered as in the datasheet's bus diagrams. A dot module's RAM is ordered by chip, then
    /// page, then column.
    pub fn ram(&self) -> Vec<u8> {
        self.with(|model, _| model.ram().cells.clone())
    }

    /// Inverts `bits` at an address of [`ram`](Self::ram), as interference would. Returns false if
    /// there is no such address.
    pub fn flip_bits(&self, address: usize, bits: u8) -> bool {
        self.with(|model, _| {
            let Ram { cells, mask, .. } = model.ram();
            cells.get_mut(address).map(|cell| *cell ^= bits & *mask).is_some()
        })
    }

    /// Takes the power away and gives it back: default settings, and new junk in RAM.
    pub fn power_cycle(&self) {
        self.with(|model, bench| {
            bench.powered_at = bench.now;
            let ram = model.ram();
            ram.cells.iter_mut().for_each(|cell| *cell = bench.junk() & ram.mask);
            ram.written.fill(false);
            model.power_up(bench);
        });
    }

    /// What the outputs show now, as dots: x is the column or SEG, y the row or COM.
    pub fn picture(&self) -> Picture {
        Picture::of_dots(self.outputs())
    }

    /// What the outputs show now on a segment panel.
    pub fn picture_of<P: Panel>(&self, panel: P) -> Picture {
        self.picture_with(&Layout::new(panel))
    }

    /// Like [`picture_of`](Self::picture_of), with the panel's fields, icons and levels placed by
    /// `layout`. The layout does not affect snapshots.
    pub fn picture_with<P: Panel>(&self, layout: &Layout<P>) -> Picture {
        self.picture().on_glass(layout)
    }

    /// One picture of a panel that is on this chip and on `second`, as a [`Pair`](crate::Pair) draws it.
    pub fn picture_of_pair<P: Panel>(
        &self,
        second: &VirtualChip<impl VirtualModel>,
        layout: &Layout<P>,
    ) -> Picture {
        let seam = const { P::MAP.second_chip.expect("this glass has no `second_chip`") };
        Picture::of_two(self.outputs(), second.outputs(), seam).on_glass(layout)
    }

    fn outputs(&self) -> Outputs {
        self.with(|model, bench| model.outputs(bench.now))
    }
}

impl<M: SegmentModel> VirtualChip<M> {
    /// Models a smaller package, which has only these SEG pins. The driver's counterpart is
    /// [`Bonded`](crate::Bonded).
    #[must_use]
    pub fn with_seg_pins(self, ranges: &[RangeInclusive<u8>]) -> Self {
        self.with(|model, _| *model.seg_pins() &= pin_mask(ranges));
        self
    }
}

/// The delay that [`VirtualChip::delay`] gives.
#[derive(Debug)]
pub struct VirtualDelay<M>(VirtualChip<M>);

impl<M> DelayNs for VirtualDelay<M> {
    #[inline]
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.with(|_, bench| bench.now += u64::from(nanoseconds));
    }
}

#[cfg(feature = "async")]
impl<M> embedded_hal_async::delay::DelayNs for VirtualDelay<M> {
    async fn delay_ns(&mut self, nanoseconds: u32) {
        DelayNs::delay_ns(self, nanoseconds);
    }
}
