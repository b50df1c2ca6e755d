//! The virtual chips. Each is written from its datasheet, and shares no code with the driver.

pub mod aip31108e;
pub mod bench;
pub mod chip;
pub mod i2c;
pub mod model;
pub mod pcf8576;
pub mod pin;
pub mod ram;
pub mod tap;
pub mod violation;
pub mod vk1626;
pub mod vk2c21;
pub mod vkl144;
