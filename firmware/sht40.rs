//! The SHT40 sensor of the two thermometers.

pub const ADDRESS: u8 = 0x44;
pub const MEASURE: u8 = 0xFD;
pub const MEASURING_MS: u32 = 10;

/// The temperature in hundredths of a degree, if the reply's checksum is right.
pub fn hundredths(reply: [u8; 3]) -> Option<i32> {
    let crc_step = |crc: u8, _| crc << 1 ^ if crc & 0x80 != 0 { 0x31 } else { 0 };
    let is_intact = reply.iter().fold(0xFF, |crc, byte| (0..8).fold(crc ^ byte, crc_step)) == 0;
    is_intact.then(|| 17_500 * i32::from(u16::from_be_bytes([reply[0], reply[1]])) / 65_535 - 4_500)
}
