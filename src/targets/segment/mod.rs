//! What the families of segment chips share.

mod link;
pub mod nibbles;
pub mod pins;
pub mod protocol;
