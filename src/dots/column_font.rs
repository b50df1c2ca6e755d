//! Fonts that are stored as columns of pixels, and how embedded-graphics' `Text` draws with them.

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use crate::frame::{Bitmap, FlashSlice, Ink, Role, Stamp, Strips};

/// A run of characters with consecutive codes, whose glyphs are consecutive too.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct CharacterRun {
    pub(super) first_code: u32,
    pub(super) first_glyph: u16,
    pub(super) count: u16,
}

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct GlyphPlace {
    /// The glyph's first column in the bitmap. It ends where the next glyph starts.
    pub(super) start: u16,
    /// How many of the glyph's columns are left of the position where it is drawn, as with the tail
    /// of an italic j.
    pub(super) overhang: u8,
    pub(super) advance: u8,
}

#[derive(Debug)]
#[doc(hidden)]
pub struct FontTables {
    /// One bitmap with all the glyphs side by side.
    pub(super) bitmap: Bitmap,
    /// The characters that the font has, as ranges sorted by code.
    pub(super) runs: FlashSlice<CharacterRun>,
    /// Where each glyph is in the bitmap. An extra entry marks the end of the last one.
    pub(super) glyphs: FlashSlice<GlyphPlace>,
    pub(super) height: u16,
    /// How many rows are above the baseline.
    pub(super) ascent: u32,
    /// The index of the glyph that is drawn for a character that the font lacks.
    pub(super) stand_in: usize,
    /// Whether any glyph reaches into its neighbour's columns.
    pub(super) overlaps: bool,
}

// These functions take the tables, and not the `ColumnFont`. A reference to the font points into
// the user's `Text`, and passing it to a function stops the optimiser from treating that `Text`'s
// font and alignment as constants. That would cost an AVR 3 KB of flash.
impl FontTables {
    /// Finds a character's glyph by binary search, and gives it with its width in columns.
    #[inline]
    fn glyph(&self, character: char) -> Option<(GlyphPlace, u16)> {
        let (code, mut runs, mut index) = (u32::from(character), self.runs, self.stand_in);
        while let Some(run) = runs.get(runs.len() / 2) {
            let offset = code.wrapping_sub(run.first_code);
            if offset < run.count.into() {
                index = usize::from(run.first_glyph) + offset as usize;
                break;
            }
            let middle = runs.len() / 2;
            runs =
                if code < run.first_code { runs.part(0..middle) } else { runs.skip(middle + 1) }?;
        }
        let next = self.glyphs.get(index + 1)?;
        let glyph = self.glyphs.get(index)?;
        Some((glyph, next.start.wrapping_sub(glyph.start)))
    }

    fn extent(&self, text: &str) -> Extent {
        let mut extent = Extent { advance: 0, before: 0, end: 0 };
        for (glyph, columns) in text.chars().filter_map(|character| self.glyph(character)) {
            let (pen, overhang) = (extent.advance, u32::from(glyph.overhang));
            extent.before = extent.before.max(overhang.saturating_sub(pen));
            extent.end =
                extent.end.max(pen.saturating_add(columns.into()).saturating_sub(overhang));
            extent.advance = pen.saturating_add(glyph.advance.into());
        }
        extent
    }

    #[inline]
    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = i32::from(self.height) - 1;
        let down = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.ascent as i32 - 1,
            Baseline::Bottom => last_row,
        };
        Point::new(position.x, position.y.saturating_sub(down))
    }

    /// Draws `width` columns of the font's background, with their top left at `corner`.
    // This is inlined because `target` draws through a function pointer. Inlined, the optimiser
    // knows which function that is, and can call it directly.
    #[inline(always)]
    fn draw_background<D: DrawTarget<Color = Stamp>>(
        &self,
        ink: Ink,
        corner: Point,
        width: u32,
        target: &mut D,
    ) -> Result<(), D::Error> {
        const BLANK: &Bitmap = &Bitmap { strips: Strips::Blank, width: 0 };
        let role = if self.overlaps { Role::Background } else { Role::Picture };
        let (area, mut done) = (target.bounding_box(), 0);
        while done < width {
            let piece = u16::try_from(width - done).unwrap_or(u16::MAX);
            let mut stamp = Stamp { role, ..Stamp::new(BLANK, piece, self.height, ink) };
            let x = stamp.cut_columns(corner.x.saturating_add_unsigned(done), &area);
            if let (Some(x), Some(y)) = (x, stamp.cut_rows(corner.y, &area)) {
                target.draw_iter(Some(Pixel(Point::new(x, y), stamp)))?;
            }
            done += u32::from(piece);
        }
        Ok(())
    }
}

/// A font from [`column_font!`](crate::column_font!). It is the character style of a `Text` that is
/// drawn on [`Columns`](super::Columns), and paints its background unless it is
/// [`transparent`](Self::transparent).
///
/// A character that was not listed in the macro shows as `?`, or as a box if `?` was not listed
/// either.
#[derive(Clone, Copy, Debug)]
pub struct ColumnFont {
    tables: &'static FontTables,
    ink: Ink,
}

impl ColumnFont {
    #[doc(hidden)]
    pub const fn new(tables: &'static FontTables) -> Self {
        Self { tables, ink: Ink::PLAIN }
    }

    /// The same font, with no background.
    #[must_use]
    #[inline]
    pub const fn transparent(mut self) -> Self {
        self.ink = self.ink.transparent();
        self
    }

    /// The same font, light on dark.
    #[must_use]
    #[inline]
    pub const fn inverted(mut self) -> Self {
        self.ink = self.ink.inverted();
        self
    }
}

/// The horizontal extent of a line of text, in columns from the position where it is drawn.
struct Extent {
    /// The distance from the start of this text to the start of the next.
    advance: u32,
    /// `before` is how many columns the glyphs reach to the left of the text's start. `end` is the
    /// distance from that start to the glyphs' right edge.
    before: u32,
    end: u32,
}

impl TextRenderer for ColumnFont {
    type Color = Stamp;

    #[inline]
    fn draw_string<D: DrawTarget<Color = Stamp>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let Self { tables, mut ink } = *self;
        let mut pen = tables.top_left(position, baseline);
        // The x at which the text ends, which is needed only for a font whose glyphs overhang. The
        // parts of glyphs beyond it are passed to the target a second time, marked as overhangs, so
        // that the next text's background does not erase them.
        let mut text_end = None;
        if tables.overlaps && !ink.is_transparent() {
            // Each glyph's own background would erase its neighbour's overhang. So the background of
            // the whole text is drawn first, and the glyphs are drawn without any.
            let Extent { advance, before, end } = tables.extent(text);
            // Inverted text is `Off` on an `On` background, so its background must extend under any
            // overhang for that to be seen. Plain text needs none there.
            let (before, end) = if ink.is_inverted() { (before, end) } else { (0, advance) };
            let corner = Point::new(pen.x.saturating_sub_unsigned(before), pen.y);
            tables.draw_background(ink, corner, before.saturating_add(end), target)?;
            (ink, text_end) = (ink.transparent(), Some(pen.x.saturating_add_unsigned(advance)));
        }
        let area = target.bounding_box();
        // embedded-graphics' clipped views treat a whole glyph as one pixel, and so cannot cut it.
        // The glyphs are cut to the target's area here instead. Their top and bottom are cut once
        // for the whole line and not for each glyph, which saves 5% of the instructions of a screen
        // on `Banded`.
        let mut line =
            Stamp { is_glyph: true, ..Stamp::new(&tables.bitmap, 0, tables.height, ink) };
        let (y, area) = line.cut_rows(pen.y, &area).map_or((0, Rectangle::zero()), |y| (y, area));
        for character in text.chars() {
            let Some((glyph, width)) = tables.glyph(character) else { continue };
            let mut stamp = Stamp { left: glyph.start, width, ..line };
            if let Some(x) = stamp.cut_columns(pen.x.wrapping_sub(glyph.overhang.into()), &area) {
                target.draw_iter(Some(Pixel(Point::new(x, y), stamp)))?;
                if let Some(x) = text_end.and_then(|end| stamp.cut_before(x, end)) {
                    let overhang = Stamp { role: Role::Overhang, ..stamp };
                    target.draw_iter(Some(Pixel(Point::new(x, y), overhang)))?;
                }
            }
            pen.x = pen.x.saturating_add_unsigned(glyph.advance.into());
        }
        Ok(Point::new(pen.x, position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = Stamp>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let corner = self.tables.top_left(position, baseline);
        self.tables.draw_background(self.ink, corner, width, target)?;
        Ok(Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    #[inline(always)]
    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        // embedded-graphics' `Text` passes a line's trailing carriage return when it measures, but
        // not when it draws. Ignore it, so that both agree.
        let Extent { advance, before, end } =
            self.tables.extent(text.strip_suffix('\r').unwrap_or(text));
        let start = Point::new(position.x.saturating_sub_unsigned(before), position.y);
        let size = Size::new(before.saturating_add(end), self.line_height());
        TextMetrics {
            bounding_box: Rectangle::new(self.tables.top_left(start, baseline), size),
            next_position: Point::new(position.x.saturating_add_unsigned(advance), position.y),
        }
    }

    #[inline]
    fn line_height(&self) -> u32 {
        self.tables.height.into()
    }
}

impl CharacterStyle for ColumnFont {
    type Color = Stamp;
}

/// Makes a [`ColumnFont`](crate::dots::ColumnFont) at compile time from a BDF file, by a path
/// relative to the current source file.
///
/// Only the characters that follow the path are kept: strings, characters, code points and ranges,
/// up to 4,096 in all. The font may be fixed or proportional, and up to 64 rows tall. A character that the file
/// lacks, or a damaged file, fails the build.
///
/// ```standalone_crate
/// use embedded_graphics::{prelude::*, text::Text};
/// use lcd_glass::{column_font, dots::{Canvas, ColumnFont}};
/// # let mut lcd = lcd_glass::Lcd::new((), lcd_glass::aip31108e::Aip31108e::DOTS_128X64);
///
/// const SMALL: ColumnFont = column_font!("../../tests/fonts/small.bdf", '0'..='2', " .中", 0xB0);
///
/// Text::new("21.0°", Point::new(2, 10), SMALL).draw(&mut lcd.columns())?;
/// Text::new("中", Point::new(40, 10), SMALL.inverted()).draw(&mut lcd.columns())?;
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[macro_export]
macro_rules! column_font {
    ($path:expr, $($first:literal $(..= $last:literal)?),+ $(,)?) => {{
        #[allow(long_running_const_eval)]
        const __FONT: $crate::dots::ColumnFont = {
            const __FILE: &$crate::__private::FontFile<'static> = &$crate::__private::FontFile::read(
                $path,
                include_bytes!($path),
                &[$((
                    $crate::__private::Literal::new($path, stringify!($first), concat!($first)).text(),
                    $crate::__private::Literal::new($path, stringify!($($last)?), concat!($($last)?)).text(),
                )),+],
            );
            const __TABLES: &$crate::__private::FontTables = &__FILE.tables(
                $crate::__bitmap!(__FILE),
                $crate::__in_flash!(
                    [$crate::__private::CharacterRun; __FILE.runs.len] = __FILE.runs.trimmed()
                ),
                $crate::__in_flash!(
                    [$crate::__private::GlyphPlace; __FILE.places.len] = __FILE.places.trimmed()
                ),
            );
            $crate::dots::ColumnFont::new(__TABLES)
        };
        __FONT
    }};
}
