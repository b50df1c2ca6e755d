//! 32-bit BMP files with an alpha channel, or with their channels in another order. Paint
//! programs save these, and tinybmp 0.7 refuses them.

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
};

const ONE_PLANE_OF_32_BITS: u32 = 0x0020_0001;
const BIT_FIELDS: u32 = 3;
/// A shorter header has no alpha mask.
const HEADER_WITH_ALPHA: u32 = 56;

#[derive(Clone, Copy, Debug)]
pub struct MaskedBmp<'a> {
    pixels: &'a [[u8; 4]],
    pub size: Size,
    top_down: bool,
    /// Of red, green and blue. Each is one whole byte.
    masks: [u32; 3],
    /// A whole byte, or zero.
    alpha_mask: u32,
}

const fn word(bytes: &[u8; 4]) -> u32 {
    u32::from_le_bytes(*bytes)
}

const fn is_byte(mask: u32) -> bool {
    matches!(mask, 0xFF | 0xFF00 | 0xFF_0000 | 0xFF00_0000)
}

impl<'a> MaskedBmp<'a> {
    pub const fn from_slice(file: &'a [u8]) -> Option<Self> {
        let [b'B', b'M', headers @ ..] = file else { return None };
        // From there on, the headers are 32-bit words.
        let [_, _, offset, header_size, width, height, depth, compression, rest @ ..] =
            headers.as_chunks::<4>().0
        else {
            return None;
        };
        let [_, _, _, _, _, red, green, blue, alpha, ..] = rest else { return None };
        let Some((_, data)) = file.split_at_checked(word(offset) as usize) else { return None };
        let height = word(height) as i32;
        let bmp = Self {
            pixels: data.as_chunks().0,
            size: Size::new(word(width), height.unsigned_abs()),
            top_down: height < 0,
            masks: [word(red), word(green), word(blue)],
            alpha_mask: if word(header_size) >= HEADER_WITH_ALPHA { word(alpha) } else { 0 },
        };
        let count = bmp.size.width as u64 * bmp.size.height as u64;
        let is_known = word(depth) == ONE_PLANE_OF_32_BITS
            && word(compression) == BIT_FIELDS
            && is_byte(word(red))
            && is_byte(word(green))
            && is_byte(word(blue))
            && (bmp.alpha_mask == 0 || is_byte(bmp.alpha_mask));
        if is_known && count != 0 && count <= bmp.pixels.len() as u64 { Some(bmp) } else { None }
    }

    /// Row by row from the top. White is `On`, as in tinybmp, and clear pixels count as white.
    pub fn colors(&self) -> impl Iterator<Item = BinaryColor> {
        let Size { width, height } = self.size;
        let row = move |y: u32| {
            let stored_row = if self.top_down { y } else { height - 1 - y };
            self.pixels.iter().skip(stored_row as usize * width as usize).take(width as usize)
        };
        (0..height).flat_map(row).map(|pixel| {
            let channel = |mask: u32| word(pixel).wrapping_shr(mask.trailing_zeros()) as u8;
            let [red, green, blue] = self.masks.map(channel);
            if self.alpha_mask != 0 && channel(self.alpha_mask) < 128 {
                BinaryColor::On
            } else {
                Rgb888::new(red, green, blue).into()
            }
        })
    }
}
