//! What the three families of segment chips share.

mod link;
pub mod pins;
pub mod protocol;
