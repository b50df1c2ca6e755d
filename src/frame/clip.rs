//! Clipping that holds for any `Rectangle`, including those whose corners overflow `i32`.

use core::ops::Range;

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

    /// Calls `row` for each visible row of `area`, with `colors` at that row's first visible
    /// colour. `row` takes one colour for each visible column, and says whether to go on.
    ///
    /// Nothing is taken after the last visible colour: some fonts panic if read past a glyph.
    #[inline]
    pub fn for_each_row<I: Iterator>(
        &self,
        area: &Rectangle,
        mut colors: I,
        mut row: impl FnMut(u32, &mut I) -> bool,
    ) {
        let width = area.size.width;
        let above = self.rows.start.wrapping_sub(area.top_left.y as u32);
        let left = self.columns.start.wrapping_sub(area.top_left.x as u32);
        if above != 0 && !skip_rows(&mut colors, above, width) {
            return;
        }
        let between_rows = width - (self.columns.end - self.columns.start);
        let mut hidden = left;
        for y in self.rows.clone() {
            if (hidden != 0 && !skip_rows(&mut colors, 1, hidden)) || !row(y, &mut colors) {
                return;
            }
            hidden = between_rows;
        }
    }

    /// Hands each visible pixel of `area` and its colour to `draw`.
    pub fn for_each_pixel<C: PixelColor>(
        &self,
        area: &Rectangle,
        colors: impl Iterator<Item = C>,
        mut draw: impl FnMut(Pixel<C>) -> bool,
    ) {
        self.for_each_row(area, colors, |y, colors| {
            self.columns.clone().all(|x| {
                let point = Point::new(x as i32, y as i32);
                colors.next().is_some_and(|color| draw(Pixel(point, color)))
            })
        });
    }
}

#[inline]
fn overlap(start: i32, length: u32, bounds: Range<u32>) -> Option<Range<u32>> {
    let end = start.saturating_add_unsigned(length).max(0) as u32;
    let visible = (start.max(0) as u32).max(bounds.start)..end.min(bounds.end);
    (visible.start < visible.end).then_some(visible)
}

/// Drops `rows * width` colours, and says whether there were that many.
fn skip_rows(colors: &mut impl Iterator, rows: u32, width: u32) -> bool {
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
