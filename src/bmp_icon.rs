//! Black-on-white BMP files as icons that come out dark on the panel.

use core::fmt;

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use tinybmp::Bmp;

/// A BMP file whose dark pixels are lit on the panel, as they look in a paint program.
///
/// It takes 1, 4, 8, 16, 24 and 32 bits a pixel. [`bmp_icon!`](crate::bmp_icon!) loads one at
/// compile time. It keeps the code for every depth; where flash is short, save a 1-bit file white
/// on black and draw it with `tinybmp::Bmp` itself.
///
/// ```
/// use embedded_graphics::{image::Image, prelude::*};
/// use lcd_glass::{BmpIcon, bmp_icon};
/// # let mut lcd = lcd_glass::Lcd::new((), lcd_glass::aip31108e::Aip31108e::DOTS_128X64);
///
/// const FLAME: BmpIcon = bmp_icon!("../examples/gallery/icons/flame.bmp");
///
/// Image::new(&FLAME, Point::new(100, 4)).draw(&mut lcd)?;              // white erases
/// Image::new(&FLAME.transparent(), Point::new(0, 4)).draw(&mut lcd)?;  // white is see-through
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct BmpIcon<'a> {
    pixels: Pixels<'a>,
    transparent: bool,
}

#[derive(Clone, Copy, Debug)]
enum Pixels<'a> {
    Plain(Bmp<'a, BinaryColor>),
    WithAlpha(AlphaBmp<'a>),
}

/// The bytes are not a BMP file that [`BmpIcon`] can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct BmpError;

impl fmt::Display for BmpError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("not a BMP file, or cut short, or of an unusual kind")
    }
}

impl core::error::Error for BmpError {}

impl<'a> BmpIcon<'a> {
    /// Reads a BMP file's header.
    pub const fn new(file: &'a [u8]) -> Result<Self, BmpError> {
        let pixels = match (Bmp::from_slice(file), AlphaBmp::from_slice(file)) {
            (Ok(bmp), _) => Pixels::Plain(bmp),
            (_, Some(bmp)) => Pixels::WithAlpha(bmp),
            _ => return Err(BmpError),
        };
        Ok(Self { pixels, transparent: false })
    }

    /// The same icon, with its light pixels leaving what is under them as it is.
    #[must_use]
    pub const fn transparent(mut self) -> Self {
        self.transparent = true;
        self
    }
}

/// Loads a [`BmpIcon`] at compile time, from a path relative to the current source file.
///
/// A file that is not a BMP fails the build:
///
/// ```compile_fail,E0080
/// let icon = lcd_glass::bmp_icon!("../Cargo.toml");
/// ```
#[macro_export]
macro_rules! bmp_icon {
    ($path:expr) => {
        const {
            match $crate::BmpIcon::new(include_bytes!($path)) {
                Ok(icon) => icon,
                Err(_) => {
                    panic!("{}", concat!($path, " is not a BMP file that lcd-glass can read"))
                }
            }
        }
    };
}

impl OriginDimensions for BmpIcon<'_> {
    fn size(&self) -> Size {
        match &self.pixels {
            Pixels::Plain(bmp) => bmp.size(),
            Pixels::WithAlpha(bmp) => bmp.size,
        }
    }
}

impl ImageDrawable for BmpIcon<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut paper = Paper { target, transparent: self.transparent };
        match &self.pixels {
            Pixels::Plain(bmp) => bmp.draw(&mut paper),
            Pixels::WithAlpha(bmp) => {
                let area = self.bounding_box();
                paper.fill_contiguous(&area, area.points().map_while(|point| bmp.pixel(point)))
            }
        }
    }

    fn draw_sub_image<D: DrawTarget<Color = BinaryColor>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        self.draw(&mut target.translated(-area.top_left).clipped(area))
    }
}

/// Takes colours in which white is `On`, as tinybmp gives them, and lights the black ones.
struct Paper<'a, D> {
    target: &'a mut D,
    transparent: bool,
}

impl<D: Dimensions> Dimensions for Paper<'_, D> {
    fn bounding_box(&self) -> Rectangle {
        self.target.bounding_box()
    }
}

impl<D: DrawTarget<Color = BinaryColor>> DrawTarget for Paper<'_, D> {
    type Color = BinaryColor;
    type Error = D::Error;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), D::Error> {
        let inked = pixels.into_iter().map(|Pixel(point, color)| Pixel(point, color.invert()));
        self.target.draw_iter(inked.filter(|Pixel(_, color)| color.is_on() || !self.transparent))
    }

    fn fill_contiguous<I: IntoIterator<Item = BinaryColor>>(
        &mut self,
        area: &Rectangle,
        colors: I,
    ) -> Result<(), D::Error> {
        if self.transparent {
            self.draw_iter(area.points().zip(colors).map(|(point, color)| Pixel(point, color)))
        } else {
            self.target.fill_contiguous(area, colors.into_iter().map(BinaryColor::invert))
        }
    }
}

/// A 32-bit file with an alpha channel. Paint programs save these by default, and tinybmp 0.7
/// refuses them.
#[derive(Clone, Copy, Debug)]
struct AlphaBmp<'a> {
    /// Blue, green, red and alpha.
    data: &'a [[u8; 4]],
    size: Size,
    top_down: bool,
}

impl<'a> AlphaBmp<'a> {
    const fn from_slice(file: &'a [u8]) -> Option<Self> {
        const ONE_PLANE_OF_32_BITS: u32 = 0x0020_0001;
        const BIT_FIELDS: u32 = 3;
        // From byte 2 on, the headers are 32-bit words.
        let [b'B', b'M', headers @ ..] = file else { return None };
        let [_, _, offset, _, width, height, depth, compression, _, _, _, _, _, masks @ ..] =
            headers.as_chunks::<4>().0
        else {
            return None;
        };
        let (width, height) = (u32::from_le_bytes(*width), i32::from_le_bytes(*height));
        let is_bgra = u32::from_le_bytes(*depth) == ONE_PLANE_OF_32_BITS
            && u32::from_le_bytes(*compression) == BIT_FIELDS
            && matches!(
                masks,
                [[0, 0, 255, 0], [0, 255, 0, 0], [255, 0, 0, 0], [0, 0, 0, 255], ..]
            );
        let Some((_, data)) = file.split_at_checked(u32::from_le_bytes(*offset) as usize) else {
            return None;
        };
        let (data, size) = (data.as_chunks::<4>().0, Size::new(width, height.unsigned_abs()));
        if is_bgra
            && width != 0
            && height != 0
            && width as u64 * size.height as u64 <= data.len() as u64
        {
            Some(Self { data, size, top_down: height < 0 })
        } else {
            None
        }
    }
}

impl GetPixel for AlphaBmp<'_> {
    type Color = BinaryColor;

    /// Clear pixels count as white.
    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        let y = point.y as u32;
        let row = if self.top_down { y } else { self.size.height.checked_sub(y + 1)? };
        let &[blue, green, red, alpha] =
            self.data.get((row * self.size.width) as usize + point.x as usize)?;
        Some(if alpha < 128 { BinaryColor::On } else { Rgb888::new(red, green, blue).into() })
    }
}
