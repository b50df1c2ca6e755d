//! Six real panels.

mod reading;
#[path = "../support/mod.rs"]
mod support;
mod vectors;
