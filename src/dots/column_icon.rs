//! Icons that the compiler turns into columns.

use embedded_graphics::{prelude::*, primitives::Rectangle};

use super::{
    bmp::{BmpFile, Decoder},
    strips::Shape,
};
use crate::{
    frame::{Bitmap, Ink, Stamp, Visible},
    table::Message,
};

/// The largest icon. Converting a larger one would take the compiler minutes.
const MOST_PIXELS: u32 = 512 * 512;

/// An icon from [`column_icon!`](crate::column_icon!). It takes one bit of flash for each pixel,
/// with each column rounded up to whole bytes, and needs no decoder. Draw it with `Image` on
/// [`Columns`](super::Columns).
#[derive(Clone, Copy, Debug)]
pub struct ColumnIcon(Stamp);

impl ColumnIcon {
    /// The same icon, with its light pixels leaving what is under them as it is.
    #[must_use]
    #[inline]
    pub const fn transparent(mut self) -> Self {
        self.0.ink = self.0.ink.transparent();
        self
    }

    /// The same icon, light on dark.
    #[must_use]
    #[inline]
    pub const fn inverted(mut self) -> Self {
        self.0.ink = self.0.ink.inverted();
        self
    }
}

impl OriginDimensions for ColumnIcon {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl ImageDrawable for ColumnIcon {
    type Color = Stamp;

    #[inline]
    fn draw<D: DrawTarget<Color = Stamp>>(&self, target: &mut D) -> Result<(), D::Error> {
        Dots::draw(self.0, Point::zero(), target)
    }

    fn draw_sub_image<D: DrawTarget<Color = Stamp>>(
        &self,
        target: &mut D,
        area: &Rectangle,
    ) -> Result<(), D::Error> {
        let Some(Visible { columns, rows }) =
            Visible::of(area, 0..self.0.width.into(), self.0.height.into())
        else {
            return Ok(());
        };
        let (left, top) = (columns.start as u16, rows.start as u16);
        let (width, height) = (columns.len() as u16, rows.len() as u16);
        let at = Point::new(
            i32::from(left).wrapping_sub(area.top_left.x),
            i32::from(top).wrapping_sub(area.top_left.y),
        );
        Dots::draw(Stamp { left, top, width, height, ..self.0 }, at, target)
    }
}

/// An iterator over an icon's pixels, row by row. Each is a `Stamp` of one pixel.
///
/// An icon is passed to `fill_contiguous` in this form, so that embedded-graphics' views clip it
/// like any other image. Each stamp also says where in the icon its pixel is. From the first one
/// that survives, and the size of the clipped area, [`Columns`](super::Columns) works out the
/// visible part and draws it all at once.
struct Dots {
    icon: Stamp,
    x: u16,
    y: u16,
}

impl Dots {
    #[inline]
    fn draw<D: DrawTarget<Color = Stamp>>(
        icon: Stamp,
        at: Point,
        target: &mut D,
    ) -> Result<(), D::Error> {
        target.fill_contiguous(&Rectangle::new(at, icon.size()), Self { icon, x: 0, y: 0 })
    }
}

impl Iterator for Dots {
    type Item = Stamp;

    #[inline]
    fn next(&mut self) -> Option<Stamp> {
        let Self { icon, x, y } = *self;
        if y >= icon.height {
            return None;
        }
        (self.x, self.y) = if x + 1 < icon.width { (x + 1, y) } else { (0, y + 1) };
        Some(Stamp { left: icon.left + x, top: icon.top + y, width: 1, height: 1, ..icon })
    }

    /// Skips `count` of the icon's pixels. It subtracts the icon's width once for each row that it
    /// passes, because dividing by the width would link a division routine on a Cortex-M0.
    fn nth(&mut self, mut count: usize) -> Option<Stamp> {
        while self.y < self.icon.height {
            let Some(more) = count.checked_sub((self.icon.width - self.x).into()) else {
                self.x += count as u16;
                break;
            };
            (count, self.x, self.y) = (more, 0, self.y + 1);
        }
        self.next()
    }
}

/// A BMP file that the compiler is turning into columns.
#[doc(hidden)]
pub struct IconFile<'a> {
    file: BmpFile<'a>,
    pub shape: Shape,
}

impl<'a> IconFile<'a> {
    pub const fn read(path: &str, bytes: &'a [u8]) -> Self {
        let file = match BmpFile::read(bytes) {
            Ok(file) => file,
            Err(error) => error.fail(path),
        };
        if file.width * file.height > MOST_PIXELS {
            Message::about("icon", path)
                .text(" has over 512x512 pixels: scale it down, or use `bmp_icon!`")
                .fail();
        }
        Self { shape: Shape { width: file.width, height: file.height }, file }
    }

    pub const fn paint(&self, words: &mut [u32]) {
        let (mut decoder, mut row) = (Decoder::new(&self.file), 0);
        while row < self.shape.height {
            let (mut x, y) = (0, self.file.y_of(row));
            while x < self.shape.width {
                if decoder.is_dark(x, row) {
                    self.shape.light(words, x, y);
                }
                x += 1;
            }
            row += 1;
        }
    }

    pub const fn icon(&self, bitmap: &'static Bitmap) -> ColumnIcon {
        let (width, height) = (self.shape.width as u16, self.shape.height as u16);
        ColumnIcon(Stamp::new(bitmap, width, height, Ink::PLAIN))
    }
}

/// Makes a [`ColumnIcon`](crate::dots::ColumnIcon) at compile time from a BMP file, by a path
/// relative to the current source file. It reads all that [`BmpIcon`](crate::BmpIcon) does, up to
/// 512x512 pixels, and dark pixels are lit.
///
/// ```standalone_crate
/// use embedded_graphics::{image::Image, prelude::*};
/// use lcd_glass::{column_icon, dots::{Canvas, ColumnIcon}};
/// # let mut lcd = lcd_glass::Lcd::new((), lcd_glass::aip31108e::Aip31108e::DOTS_128X64);
///
/// const FLAME: ColumnIcon = column_icon!("../../examples/gallery/icons/flame.bmp");
///
/// Image::new(&FLAME, Point::new(100, 4)).draw(&mut lcd.columns())?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[macro_export]
macro_rules! column_icon {
    ($path:expr) => {{
        #[allow(long_running_const_eval)]
        const __ICON: $crate::dots::ColumnIcon = {
            const __FILE: &$crate::__private::IconFile<'static> =
                &$crate::__private::IconFile::read($path, include_bytes!($path));
            const __BITMAP: &$crate::__private::Bitmap = &$crate::__bitmap!(__FILE);
            __FILE.icon(__BITMAP)
        };
        __ICON
    }};
}
