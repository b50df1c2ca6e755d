//! Turns a BDF file into a font's tables, in the compiler.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

mod file;
mod font;
mod wanted;

pub use font::FontFile;
pub use wanted::Literal;
