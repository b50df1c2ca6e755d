//! Real panels.

mod products;
mod reading;
mod vectors;
