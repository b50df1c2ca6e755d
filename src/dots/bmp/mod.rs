//! Reads BMP files, at run time and at compile time. The tinybmp crate cannot decode at compile
//! time, and misreads compressed files and those with bit masks or an alpha channel.

mod bytes;
mod decoder;
mod error;
mod header;
mod rle;

pub use decoder::Decoder;
pub use error::BmpError;
pub use header::BmpFile;
