//! The `const` code behind `glass!`, which reads a map, checks it and packs it into tables. It runs
//! in the compiler, and is not linked into firmware.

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
