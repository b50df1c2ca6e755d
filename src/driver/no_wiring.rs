//! Implementations of `Link` that never apply, and exist only to improve the compiler's messages.
//!
//! Suppose that a user passes the wrong kind of bus. If only one implementation of `Link` is a
//! candidate, the compiler names the private trait that it needs. With a second candidate, it
//! prints the public `Wiring` trait's own message instead.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;

use super::{
    chip::Part,
    job::{Job, Link},
};
use crate::error::Error;

pub enum Nothing {}

/// No type implements this, so the implementations below never apply.
pub trait Impossible {}

const REFUSAL: Result<(), Error<Infallible>> = Err(Error::Unsupported("this is no wiring"));

// The unused `for<'a>` is needed, because the compiler refuses a plain bound that it knows to be
// false.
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
