//! The five families of chips.

pub mod aip31108e;
pub mod pcf8576;
pub mod segment;
pub mod vk1626;
pub mod vk2c21;
pub mod vkl144;
