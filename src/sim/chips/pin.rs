//! A microcontroller pin that is wired to a virtual chip.

use std::convert::Infallible;

use embedded_hal::digital::{ErrorType, InputPin, OutputPin};

use super::{bench::Bench, chip::VirtualChip};

/// A virtual chip that is driven through single pins, and not over I2C.
pub trait PinModel {
    type Line: Copy + std::fmt::Debug;

    fn drive(&mut self, line: Self::Line, high: bool, bench: &mut Bench);
    fn sense(&mut self, line: Self::Line, bench: &mut Bench) -> bool;
}

/// A pin that is wired to a virtual chip. Data pins are open-drain, with a pull-up.
#[derive(Debug)]
pub struct VirtualPin<M: PinModel> {
    chip: VirtualChip<M>,
    line: M::Line,
}

impl<M: PinModel> VirtualChip<M> {
    pub(in crate::sim) fn pin(&self, line: M::Line) -> VirtualPin<M> {
        VirtualPin { chip: self.clone(), line }
    }
}

impl<M: PinModel> ErrorType for VirtualPin<M> {
    type Error = Infallible;
}

impl<M: PinModel> OutputPin for VirtualPin<M> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.chip.with(|model, bench| model.drive(self.line, false, bench));
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        self.chip.with(|model, bench| model.drive(self.line, true, bench));
        Ok(())
    }
}

impl<M: PinModel> InputPin for VirtualPin<M> {
    #[inline(always)]
    fn is_high(&mut self) -> Result<bool, Infallible> {
        Ok(self.chip.with(|model, bench| model.sense(self.line, bench)))
    }

    fn is_low(&mut self) -> Result<bool, Infallible> {
        self.is_high().map(|high| !high)
    }
}
