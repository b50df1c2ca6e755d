//! Six real panels.

mod reading;
mod vectors;
