//! What only the compiler runs: reading, checking and packing a map.

mod cells;
pub mod checks;
mod describe;
pub mod draft;
mod kinds;
mod limits;
mod link;
mod parse;
pub mod source;
mod turn;
mod twins;
