//! Real panels.

mod discovery;
mod products;
mod reading;
mod vectors;
