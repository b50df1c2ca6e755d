//! Decides whether each pixel of a BMP file is dark or light.

use super::{bytes::number, header::BmpFile, rle::Rle};

pub struct Decoder<'a> {
    file: &'a BmpFile<'a>,
    rle: Rle<'a>,
}

impl<'a> Decoder<'a> {
    pub const fn new(file: &'a BmpFile<'a>) -> Self {
        Self { file, rle: Rle::new(file.pixels, file.depth) }
    }

    /// Whether a pixel is darker than middle grey, and not transparent. Pixels must be asked for in
    /// the file's order.
    pub const fn is_dark(&mut self, x: u32, row: u32) -> bool {
        let file = self.file;
        let (bit, depth) = (x * file.depth, file.depth);
        let at = (row * file.row_bytes() + bit / 8) as usize;
        if depth > 8 {
            let (pixel, [red, green, blue, alpha]) =
                (number(file.pixels, at, depth as usize / 8), file.masks);
            let is_clear = alpha != 0 && channel(pixel, alpha) < 128;
            return !is_clear
                && is_dark(channel(pixel, red), channel(pixel, green), channel(pixel, blue));
        }
        let index = if file.is_compressed {
            let Some(index) = self.rle.index_at(x, row) else { return false };
            index
        } else {
            (number(file.pixels, at, 1) << (bit % 8) & 0xFF) >> (8 - depth)
        };
        let color = number(file.palette, index as usize * file.palette_stride, 3);
        is_dark(color >> 16, color >> 8 & 0xFF, color & 0xFF)
    }
}

/// The colour channel that `mask` picks from `pixel`, scaled to 0 to 255.
const fn channel(pixel: u32, mask: u32) -> u32 {
    // Use only the channel's top eight bits, so that the multiplication below cannot overflow.
    let below = (24u32.saturating_sub(mask.leading_zeros()), mask.trailing_zeros());
    let shift = if below.0 > below.1 { below.0 } else { below.1 };
    let (value, most) = ((pixel & mask).wrapping_shr(shift), mask.wrapping_shr(shift));
    if most == 0xF {
        // Scale a 4-bit channel to 8 bits with a shift, as paint programs do, so that the pixels
        // that look dark there count as dark here.
        return value << 4;
    }
    match (255 * value + most / 2).checked_div(most) {
        Some(level) => level,
        None => 0,
    }
}

/// Whether a colour is darker than middle grey. The channels are weighted as in embedded-graphics,
/// so that a file looks the same whether this crate or tinybmp decodes it.
const fn is_dark(red: u32, green: u32, blue: u32) -> bool {
    (77 * red + 150 * green + 29 * blue + 128) / 256 < 128
}
