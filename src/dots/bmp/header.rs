//! A BMP file's headers, checked against its length.

use super::{
    bytes::{from, number, size, up_to},
    error::{BmpError, Cause},
    rle::Rle,
};

const LONGEST_SIDE: u32 = 1 << 14;
const MOST_PIXELS: u32 = 1 << 22;

const FILE_HEADER: usize = 14;
const OS2_HEADER: u32 = 12;
const PLAIN_HEADER: u32 = 40;
/// The length of the shortest header that has an alpha mask.
const HEADER_WITH_ALPHA: u32 = 56;

const UNCOMPRESSED: u32 = 0;
const RLE8: u32 = 1;
const RLE4: u32 = 2;
const BIT_FIELDS: u32 = 3;
const ALPHA_BIT_FIELDS: u32 = 6;

#[derive(Clone, Copy, Debug)]
pub struct BmpFile<'a> {
    pub width: u32,
    pub height: u32,
    top_down: bool,
    pub(super) depth: u32,
    pub(super) is_compressed: bool,
    /// The colour table. Each entry has a byte for blue, green and red, and then a spare byte
    /// except in OS/2 files.
    pub(super) palette: &'a [u8],
    pub(super) palette_stride: usize,
    /// The bits of a pixel that hold red, green, blue and alpha.
    pub(super) masks: [u32; 4],
    pub(super) pixels: &'a [u8],
    /// Whether tinybmp draws this kind of file correctly.
    pub suits_tinybmp: bool,
}

impl<'a> BmpFile<'a> {
    pub const fn read(file: &'a [u8]) -> Result<Self, BmpError> {
        let cause = match file {
            [b'B', b'M', ..] => match Self::of_headers(file) {
                Ok(bmp) => return Ok(bmp),
                Err(cause) => cause,
            },
            [] | [b'B'] => Cause::CutShort,
            [0x89, b'P', b'N', b'G', ..] => Cause::Png,
            [0xFF, 0xD8, ..] => Cause::Jpeg,
            [b'G', b'I', b'F', ..] => Cause::Gif,
            [b'v', b'e', b'r', b's', b'i', b'o', b'n', b' ', b'h', ..] => Cause::LfsPointer,
            _ => Cause::NotBmp,
        };
        Err(BmpError(cause))
    }

    const fn of_headers(file: &'a [u8]) -> Result<Self, Cause> {
        let (offset, length) = (size(number(file, 10, 4)), number(file, FILE_HEADER, 4));
        let header = up_to(from(file, FILE_HEADER), size(length));
        if file.len() < FILE_HEADER + OS2_HEADER as usize
            || (length <= 124 && header.len() < size(length))
        {
            return Err(Cause::CutShort);
        } else if length < OS2_HEADER
            || header.len() < size(length)
            || offset < FILE_HEADER + header.len()
        {
            return Err(Cause::Damaged);
        }
        let (width, height, depth) = match length {
            OS2_HEADER => {
                (number(header, 4, 2), number(header, 6, 2) as i32, number(header, 10, 2))
            }
            _ => (number(header, 4, 4), number(header, 8, 4) as i32, number(header, 14, 2)),
        };
        let (top_down, height, compression) =
            (height < 0, height.unsigned_abs(), number(header, 16, 4));
        if width > LONGEST_SIDE || height > LONGEST_SIDE || width * height > MOST_PIXELS {
            return Err(Cause::TooLarge);
        } else if width * height == 0 {
            return Err(Cause::Empty);
        }
        // The colour masks start at the same offset, whether they are inside a long header or
        // follow a short one.
        let masks = from(file, FILE_HEADER + PLAIN_HEADER as usize);
        let has_alpha = length >= HEADER_WITH_ALPHA || compression == ALPHA_BIT_FIELDS;
        let masks = match (compression, depth) {
            (UNCOMPRESSED, 1 | 2 | 4 | 8) | (RLE8, 8) | (RLE4, 4) => [0; 4],
            (UNCOMPRESSED, 16) => [0x7C00, 0x03E0, 0x001F, 0],
            (UNCOMPRESSED, 24 | 32) => [0xFF_0000, 0xFF00, 0xFF, 0],
            (BIT_FIELDS | ALPHA_BIT_FIELDS, 16 | 24 | 32) => [
                number(masks, 0, 4),
                number(masks, 4, 4),
                number(masks, 8, 4),
                if has_alpha { number(masks, 12, 4) } else { 0 },
            ],
            _ => return Err(Cause::UnknownKind),
        };
        let (palette, palette_stride) = (
            from(up_to(file, offset), FILE_HEADER + header.len()),
            if length == OS2_HEADER { 3 } else { 4 },
        );
        let colors = size(number(header, 32, 4));
        let mut bmp = Self {
            width,
            height,
            top_down,
            depth,
            is_compressed: matches!(compression, RLE8 | RLE4),
            palette: if colors == 0 {
                palette
            } else {
                up_to(palette, colors.saturating_mul(palette_stride))
            },
            palette_stride,
            masks,
            pixels: from(file, offset),
            suits_tinybmp: compression == UNCOMPRESSED && length >= PLAIN_HEADER,
        };
        let is_whole = if bmp.is_compressed {
            size(number(header, 20, 4)) <= bmp.pixels.len()
                && Rle::new(bmp.pixels, depth).covers(width, height)
        } else {
            size(bmp.row_bytes() * height) <= bmp.pixels.len()
        };
        if !is_whole {
            return Err(Cause::CutShort);
        } else if depth <= 8 && bmp.palette.len() < palette_stride {
            return Err(Cause::Damaged);
        }
        if compression == UNCOMPRESSED
            && depth == 32
            && uses_fourth_byte(up_to(bmp.pixels, size(4 * width * height)))
        {
            (bmp.masks, bmp.suits_tinybmp) = ([0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000], false);
        }
        Ok(bmp)
    }

    pub(super) const fn row_bytes(&self) -> u32 {
        (self.width * self.depth).div_ceil(32) * 4
    }

    /// The y in the picture of the file's row number `row`. Most BMP files store the bottom row
    /// first.
    pub const fn y_of(&self, row: u32) -> u32 {
        if self.top_down { row } else { self.height - 1 - row }
    }
}

/// Whether any 32-bit pixel has a fourth byte that is not zero. The format calls that byte spare,
/// but Pillow stores alpha in it.
const fn uses_fourth_byte(mut pixels: &[u8]) -> bool {
    while let [_, _, _, 0, rest @ ..] = pixels {
        pixels = rest;
    }
    !pixels.is_empty()
}
