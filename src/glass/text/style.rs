//! Lets embedded-graphics' own `Text` draw on a glass.

use embedded_graphics::{
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};

use super::glyph::{Glyph, Glyphs};

/// The character style for [`Text`](embedded_graphics::text::Text) on a [`Glass`](crate::glass::Glass).
///
/// Positions count cells and rows, and each cell uses its own font. Points and colons take no
/// cell: they light the gap after the character before them, or, when they come first, the gap
/// before the text's position.
///
/// A pixel font on a glass does not compile:
///
/// ```compile_fail,E0271
/// # use embedded_graphics::{mono_font::{MonoTextStyle, ascii::FONT_6X10}, pixelcolor::BinaryColor};
/// # use embedded_graphics::{prelude::*, text::Text};
/// # lcd_glass::glass! { struct Meter; row { field VOLTS { seven [0: a b c d, 1: e f g] } } }
/// # let mut lcd = lcd_glass::Lcd::new((), lcd_glass::vkl144::Vkl144c);
/// let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
/// Text::new("1", Point::zero(), style).draw(&mut lcd.glass(Meter));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct SegmentStyle {}

impl SegmentStyle {
    /// Makes the style, which has no options.
    pub const fn new() -> Self {
        Self {}
    }
}

fn right_of(position: Point, cells: i32) -> Point {
    Point::new(position.x.saturating_add(cells), position.y)
}

impl TextRenderer for SegmentStyle {
    type Color = Glyph;

    fn draw_string<D>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = Glyph>,
    {
        let (leading, glyphs) = Glyphs::of(text);
        let leading = leading.has_marks().then(|| {
            // A leading point belongs to the cell before the text. If that cell is outside a
            // clipped view, the view would silently drop it and show ".5" as "5". So send
            // `Glyph::CUT_OFF` at a position inside the view, which makes the glass return an
            // error.
            if position.x == target.bounding_box().top_left.x {
                Pixel(position, Glyph::CUT_OFF.with_marks_of(leading))
            } else {
                Pixel(right_of(position, -1), Glyph::NOTHING.with_marks_of(leading))
            }
        });
        let cells = (0..).zip(glyphs).map(|(cell, glyph)| Pixel(right_of(position, cell), glyph));
        target.draw_iter(leading.into_iter().chain(cells))?;
        Ok(self.measure_string(text, position, baseline).next_position)
    }

    fn draw_whitespace<D>(
        &self,
        width: u32,
        position: Point,
        _: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error>
    where
        D: DrawTarget<Color = Glyph>,
    {
        target.fill_solid(&Rectangle::new(position, Size::new(width, 1)), Glyph::BLANK)?;
        Ok(Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    fn measure_string(&self, text: &str, position: Point, _: Baseline) -> TextMetrics {
        // embedded-graphics' `Text` passes a line's trailing carriage return when it measures, but
        // not when it draws. Ignore it, so that both agree.
        let (leading, glyphs) = Glyphs::of(text.strip_suffix('\r').unwrap_or(text));
        let cells = glyphs.count();
        // A leading point or colon belongs to the cell before the text. Counting that cell makes a
        // text box leave room for it.
        let overhang = i32::from(leading.has_marks());
        let size = Size::new(cells as u32 + overhang as u32, 1);
        TextMetrics {
            bounding_box: Rectangle::new(right_of(position, -overhang), size),
            next_position: right_of(position, cells as i32),
        }
    }

    fn line_height(&self) -> u32 {
        1
    }
}

impl CharacterStyle for SegmentStyle {
    type Color = Glyph;
}
