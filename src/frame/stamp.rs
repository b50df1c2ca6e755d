//! Bitmaps that are stored as columns, and `Stamp`, which is a rectangle of a bitmap such as one
//! glyph.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{flash::FlashSlice, geometry::Word};

/// A picture, cut from the top into strips of 8, 16 or 32 rows. A strip has one word for each
/// column, with its top row in bit 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum Strips {
    Of8(FlashSlice<u8>),
    Of16(FlashSlice<u16>),
    Of32(FlashSlice<u32>),
    /// A picture that is all background, and so needs no pixel data. It is used to clear the area
    /// behind a text.
    Blank,
}

impl Strips {
    /// Whether bitmaps may be stored with 16 or 32 rows in a word on this processor, and not only
    /// with 8. Wider words make an 8- or 16-bit processor no faster, so there the code that draws
    /// them is left out.
    pub(crate) const MAY_BE_TALL: bool = usize::BITS > 16;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Bitmap {
    pub strips: Strips,
    pub width: usize,
}

impl Bitmap {
    /// The index of the word that holds the pixel at `x`, `y`, if the bitmap is stored in words of
    /// type `S`.
    #[inline(always)]
    pub(super) const fn index<S: Word>(&self, x: usize, y: usize) -> usize {
        (y / S::BITS as usize).wrapping_mul(self.width).wrapping_add(x)
    }

    fn is_lit(&self, x: usize, y: usize) -> bool {
        match self.strips {
            Strips::Of8(words) => self.is_lit_in(words, x, y),
            Strips::Of16(words) if Strips::MAY_BE_TALL => self.is_lit_in(words, x, y),
            Strips::Of32(words) if Strips::MAY_BE_TALL => self.is_lit_in(words, x, y),
            _ => false,
        }
    }

    fn is_lit_in<S: Word>(&self, words: FlashSlice<S>, x: usize, y: usize) -> bool {
        let word = words.get(self.index::<S>(x, y));
        word.is_some_and(|word| word.widen() >> (y as u32 % S::BITS) & 1 != 0)
    }
}

/// How a picture is drawn: plain or inverted, and with or without its background.
// The two flags share one byte, so that a font is passed as a pointer and a byte. With two `bool`s,
// the compiler packs the whole font into one integer, and then no longer sees that its tables are
// constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink(u8);

impl Ink {
    pub const PLAIN: Self = Self(0);
    const INVERTED: u8 = 1;
    const TRANSPARENT: u8 = 2;

    /// Inverts the picture: pixels that are black in its source file are drawn as `Off`, and white
    /// ones as `On`.
    #[inline(always)]
    pub const fn inverted(self) -> Self {
        Self(self.0 | Self::INVERTED)
    }

    /// Pixels that are white in the picture's source file leave the draw target as it is.
    #[inline(always)]
    pub const fn transparent(self) -> Self {
        Self(self.0 | Self::TRANSPARENT)
    }

    #[inline(always)]
    pub const fn is_inverted(self) -> bool {
        self.0 & Self::INVERTED != 0
    }

    #[inline(always)]
    pub const fn is_transparent(self) -> bool {
        self.0 & Self::TRANSPARENT != 0
    }
}

/// What a stamp is for: a picture, the end of a glyph that overhangs, or a text's background.
/// [`Columns`](crate::dots::Columns) treats each differently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The stamp is an icon or a glyph, and not an overhang or a background, so it needs no special
    /// handling.
    Picture,
    /// The stamp is the part of a glyph that sticks out past the end of its text. It was already
    /// drawn with the glyph. `Columns` only stores it, to draw it again if the next text's
    /// background erases it.
    Overhang,
    /// The stamp is a text's background. After it is drawn, any overhang of the previous text that
    /// it erased is drawn again.
    Background,
}

/// An icon or a character, or a part of one. [`Columns`](crate::dots::Columns) takes a whole stamp
/// as the "colour" of one pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp {
    pub(crate) bitmap: &'static Bitmap,
    // `left`, `top`, `width` and `height` give the rectangle of the bitmap that is drawn.
    pub(crate) left: u16,
    pub(crate) top: u16,
    pub(crate) width: u16,
    pub(crate) height: u16,
    pub(crate) ink: Ink,
    /// Whether this is a glyph with none of its rows clipped, which a frame may draw by its fast
    /// path.
    pub(crate) is_glyph: bool,
    pub(crate) role: Role,
}

impl PixelColor for Stamp {
    type Raw = ();
}

impl Stamp {
    /// A stamp of the `width` by `height` pixels at the top left of `bitmap`.
    #[inline]
    pub(crate) const fn new(bitmap: &'static Bitmap, width: u16, height: u16, ink: Ink) -> Self {
        Self { bitmap, left: 0, top: 0, width, height, ink, is_glyph: false, role: Role::Picture }
    }

    pub(crate) const fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    /// Clips the stamp's rows to `area`, for a stamp whose top row is drawn at `y`. Gives the y of
    /// the first row that remains, or `None` if none does.
    #[inline]
    pub(crate) fn cut_rows(&mut self, y: i32, area: &Rectangle) -> Option<i32> {
        let rows = self.height;
        let y = cut(y, &mut self.top, &mut self.height, area.top_left.y, area.size.height);
        self.is_glyph &= self.height == rows;
        y
    }

    /// Clips the stamp's columns to `area`, for a stamp whose first column is drawn at `x`. Gives
    /// the x of the first column that remains, or `None` if none does.
    #[inline]
    pub(crate) fn cut_columns(&mut self, x: i32, area: &Rectangle) -> Option<i32> {
        let (start, room) = (area.top_left.x, area.size.width);
        if x >= start && x.abs_diff(start).saturating_add(self.width.into()) <= room {
            return Some(x);
        }
        cut(x, &mut self.left, &mut self.width, start, room)
    }

    /// Clips off the stamp's columns to the left of `start`, for a stamp whose first column is
    /// drawn at `x`. Gives the x of the first column that remains, or `None` if none does.
    #[inline]
    pub(crate) fn cut_before(&mut self, x: i32, start: i32) -> Option<i32> {
        cut(x, &mut self.left, &mut self.width, start, u32::MAX)
    }

    /// Draws `stamp` on any target, a pixel at a time. The result is the same as with a frame's
    /// faster code.
    pub(crate) fn draw_pixels<D: DrawTarget<Color = BinaryColor>>(
        target: &mut D,
        at: Point,
        stamp: &Self,
    ) -> Result<(), D::Error> {
        let Self { bitmap, left, top, width, height, ink, .. } = *stamp;
        let pixel = move |x: u16, y: u16| {
            let is_dark = bitmap.is_lit(left.wrapping_add(x).into(), top.wrapping_add(y).into());
            let point = Point::new(at.x.checked_add(x.into())?, at.y.checked_add(y.into())?);
            (is_dark || !ink.is_transparent())
                .then(|| Pixel(point, (is_dark != ink.is_inverted()).into()))
        };
        target.draw_iter((0..height).flat_map(|y| (0..width).filter_map(move |x| pixel(x, y))))
    }
}

/// Clips a stamp along one axis to the `room` pixels from `start`. The stamp is drawn at `at`,
/// begins at `source` in its bitmap, and is `length` long; the last two are updated. Gives the
/// position at which the remainder is drawn.
#[inline]
fn cut(at: i32, source: &mut u16, length: &mut u16, start: i32, room: u32) -> Option<i32> {
    let first = at.max(start);
    let hidden = first.abs_diff(at);
    let kept =
        u32::from(*length).checked_sub(hidden)?.min(room.checked_sub(first.abs_diff(start))?);
    (*source, *length) = (source.wrapping_add(hidden as u16), kept as u16);
    (kept != 0).then_some(first)
}
