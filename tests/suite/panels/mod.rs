//! Real panels.

mod discovery;
mod products;
mod reading;
mod sht40;
mod vectors;
