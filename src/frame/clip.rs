//! Clipping that holds for any `Rectangle`, including those whose corners overflow `i32`.

use core::{mem, ops::Range};

use embedded_graphics::{prelude::*, primitives::Rectangle};

/// The part of an area that is visible. It is never empty.
pub(crate) struct Visible {
    pub columns: Range<u32>,
    pub rows: Range<u32>,
}

impl Visible {
    #[inline]
    pub fn of(area: &Rectangle, columns: Range<u32>, height: u32) -> Option<Self> {
        Some(Self {
            columns: overlap(area.top_left.x, area.size.width, columns)?,
            rows: overlap(area.top_left.y, area.size.height, 0..height)?,
        })
    }

    /// Wraps `colors`, which has a colour for every pixel of `area`, so that the clipped pixels can
    /// be skipped. Gives `None` if `colors` runs out before the first visible row.
    #[inline]
    pub fn colors<I: Iterator>(&self, area: &Rectangle, mut colors: I) -> Option<Rows<I>> {
        let width = area.size.width;
        let above = self.rows.start.wrapping_sub(area.top_left.y as u32);
        (above == 0 || skip_rows(&mut colors, above, width)).then_some(Rows {
            colors,
            hidden: self.columns.start.wrapping_sub(area.top_left.x as u32),
            between_rows: width - (self.columns.end - self.columns.start),
        })
    }

    /// Hands each visible pixel of `area` and its colour to `draw`, until that gives `None`.
    pub fn for_each_pixel<C: PixelColor>(
        &self,
        area: &Rectangle,
        colors: impl Iterator<Item = C>,
        mut draw: impl FnMut(Pixel<C>) -> Option<()>,
    ) -> Option<()> {
        let mut rows = self.colors(area, colors)?;
        for y in self.rows.clone() {
            let colors = rows.next_row()?;
            for x in self.columns.clone() {
                draw(Pixel(Point::new(x as i32, y as i32), colors.next()?))?;
            }
        }
        Some(())
    }
}

/// If `area` has one row, consumes the colours that clipping left unused: those from the column
/// `end` on, or all of them if `end` is `None`.
///
/// This is needed because tinybmp decodes all rows of a compressed file with one iterator, so
/// unused colours would shift every later row. A row that is longer than any BMP's is left alone,
/// as its iterator may be endless.
#[inline]
pub(crate) fn finish_row(area: &Rectangle, end: Option<u32>, colors: &mut impl Iterator) {
    if area.size.height == 1 && area.size.width <= 1 << 16 {
        let taken = end.map_or(0, |end| end.wrapping_sub(area.top_left.x as u32));
        skip_rows(colors, 1, area.size.width - taken);
    }
}

/// Steps through the colours of a clipped area row by row, skipping those of the hidden pixels.
pub(crate) struct Rows<I> {
    colors: I,
    /// `fill_contiguous` gets a colour for every pixel, visible or not. This is how many must be
    /// skipped to reach the first visible pixel of the next row.
    hidden: u32,
    between_rows: u32,
}

impl<I: Iterator> Rows<I> {
    /// Skips to the first visible pixel of the next row. The caller then takes one colour for each
    /// visible column.
    ///
    /// Nothing is skipped after the last row, because some fonts' iterators panic if they are read
    /// past the end of a glyph.
    #[inline]
    pub fn next_row(&mut self) -> Option<&mut I> {
        let hidden = mem::replace(&mut self.hidden, self.between_rows);
        (hidden == 0 || skip_rows(&mut self.colors, 1, hidden)).then_some(&mut self.colors)
    }
}

#[inline]
fn overlap(start: i32, length: u32, bounds: Range<u32>) -> Option<Range<u32>> {
    let end = start.saturating_add_unsigned(length).max(0) as u32;
    let visible = (start.max(0) as u32).max(bounds.start)..end.min(bounds.end);
    (visible.start < visible.end).then_some(visible)
}

/// Drops `rows * width` colours, and says whether there were that many.
pub(crate) fn skip_rows(colors: &mut impl Iterator, rows: u32, width: u32) -> bool {
    let mut left = u64::from(rows) * u64::from(width);
    while left != 0 {
        let step = usize::try_from(left).unwrap_or(usize::MAX);
        if colors.nth(step - 1).is_none() {
            return false;
        }
        left -= step as u64;
    }
    true
}
