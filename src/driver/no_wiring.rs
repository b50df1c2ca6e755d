//! Implementations that never apply, for the sake of the compiler's messages.
//!
//! Where only one implementation of an inner trait could fit, the compiler blames what that one
//! lacks, by its private name. Where two could, it gives the public `Wiring` trait's own message.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;

use super::{
    chip::Part,
    job::{Job, Link},
};
use crate::error::Error;

pub enum Nothing {}

/// It has no implementation.
pub trait Impossible {}

const REFUSAL: Result<(), Error<Infallible>> = Err(Error::Unsupported("this is no wiring"));

// Without `for`, a bound that cannot hold is an error.
#[diagnostic::do_not_recommend]
impl<F, C: Part, B> Link<F, C> for B
where
    for<'a> Nothing: Impossible,
{
    type BusError = Infallible;

    fn start(&mut self, _: &C, _: bool, _: &mut impl DelayNs) -> Result<(), Error<Infallible>> {
        REFUSAL
    }

    fn run(&mut self, _: Job<'_, C>) -> Result<(), Error<Infallible>> {
        REFUSAL
    }
}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<F, C: Part, B> super::job::AsyncLink<F, C> for B
where
    for<'a> Nothing: Impossible,
{
    type BusError = Infallible;
    const POWER_ON_NS: u32 = 0;

    async fn run(&mut self, _: Job<'_, C>) -> Result<(), Error<Infallible>> {
        REFUSAL
    }
}
