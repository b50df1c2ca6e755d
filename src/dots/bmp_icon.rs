//! Black-on-white BMP files as icons that come out dark on the panel.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use tinybmp::Bmp;

use super::bmp::{BmpError, BmpFile, Decoder};

/// A BMP file whose dark pixels are lit on the panel, as they look in a paint program.
///
/// It takes any colour depth, compressed or not, with or without alpha, up to 16,384 pixels a side
/// and 4,194,304 in all. [`bmp_icon!`](crate::bmp_icon!) loads one at compile time. The whole file
/// stays in flash, and so does the code to decode every kind of BMP;
/// [`column_icon!`](crate::column_icon!) needs neither.
///
/// ```standalone_crate
/// use embedded_graphics::{image::Image, prelude::*};
/// use lcd_glass::{BmpIcon, bmp_icon};
/// # let mut lcd = lcd_glass::Lcd::new((), lcd_glass::aip31108e::Aip31108e::DOTS_128X64);
///
/// const FLAME: BmpIcon = bmp_icon!("../../examples/gallery/icons/flame.bmp");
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
    Other(BmpFile<'a>),
}

impl<'a> BmpIcon<'a> {
    /// Checks the bytes of a BMP file, and makes an icon of them.
    pub const fn new(file: &'a [u8]) -> Result<Self, BmpError> {
        let pixels = match BmpFile::read(file) {
            Ok(ours) => match Bmp::from_slice(if ours.suits_tinybmp { file } else { &[] }) {
                Ok(bmp) => Pixels::Plain(bmp),
                Err(_) => Pixels::Other(ours),
            },
            Err(error) => return Err(error),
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
/// let icon = lcd_glass::bmp_icon!("../../Cargo.toml");
/// ```
#[macro_export]
macro_rules! bmp_icon {
    ($path:expr) => {
        const {
            #[allow(long_running_const_eval)]
            const __ICON: $crate::BmpIcon<'static> =
                match $crate::BmpIcon::new(include_bytes!($path)) {
                    Ok(icon) => icon,
                    Err(error) => error.fail($path),
                };
            __ICON
        }
    };
}

impl OriginDimensions for BmpIcon<'_> {
    fn size(&self) -> Size {
        match &self.pixels {
            Pixels::Plain(bmp) => bmp.size(),
            Pixels::Other(file) => Size::new(file.width, file.height),
        }
    }
}

impl ImageDrawable for BmpIcon<'_> {
    type Color = BinaryColor;

    fn draw<D: DrawTarget<Color = BinaryColor>>(&self, target: &mut D) -> Result<(), D::Error> {
        let mut paper = Paper { target, transparent: self.transparent };
        match &self.pixels {
            Pixels::Plain(bmp) => bmp.draw(&mut paper),
            Pixels::Other(file) => {
                let mut decoder = Decoder::new(file);
                for row in 0..file.height {
                    let area = Rectangle::new(
                        Point::new(0, file.y_of(row) as i32),
                        Size::new(file.width, 1),
                    );
                    let mut colors =
                        (0..file.width).map(|x| BinaryColor::from(!decoder.is_dark(x, row)));
                    paper.fill_contiguous(&area, &mut colors)?;
                    // A target that clips may not take all of the row's pixels. Decode the rest
                    // anyway, as the decoder cannot skip any.
                    colors.for_each(drop);
                }
                Ok(())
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

/// A view that inverts tinybmp's colours, in which white is `On`, so that black pixels are lit.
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
