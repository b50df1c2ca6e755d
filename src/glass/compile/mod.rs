//! What only the compiler runs: reading, checking and packing a map.

pub mod checks;
pub mod describe;
pub mod draft;
mod parse;
mod turn;
