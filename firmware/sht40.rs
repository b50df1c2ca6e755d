//! The SHT40 sensor of the two thermometers.

pub const ADDRESS: u8 = 0x44;
pub const MEASURE: u8 = 0xFD;
pub const MEASURING_MS: u32 = 10;

/// The temperature in hundredths of a degree, if the reply's checksum is right.
///
/// The division comes last, so it cuts toward zero, and the glass then rounds as it would round the
/// exact value. Cutting downward would turn -5.041 into -5.05, which shows as -5.1.
pub fn hundredths(reply: [u8; 3]) -> Option<i32> {
    let crc_step = |crc: u8, _| crc << 1 ^ if crc & 0x80 != 0 { 0x31 } else { 0 };
    let is_intact = reply.iter().fold(0xFF, |crc, byte| (0..8).fold(crc ^ byte, crc_step)) == 0;
    let ticks = i32::from(u16::from_be_bytes([reply[0], reply[1]]));
    is_intact.then(|| (17_500 * ticks - 4_500 * 65_535) / 65_535)
}
