//! The glass as a `DrawTarget` of cells.

use core::mem;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{
    error::GlassError,
    glyph::Glyph,
    map::{Panel, Sign},
    row::Pen,
    view::Glass,
};
use crate::frame::Visible;

/// What one drawing operation remembers from pixel to pixel.
#[derive(Default)]
struct Pass {
    pen: Pen,
    last: Option<Point>,
    /// The row's own sign was just lit by a sign to the left of its first cell.
    is_signed: bool,
}

/// The own sign of the field that starts at this cell, if there is one.
fn sign_before<P: Panel>(cell: usize) -> Sign {
    let mut fields = P::MAP.fields.iter().zip(P::MAP.field_starts);
    fields
        .find(|&(_, &start)| usize::from(start) == cell)
        .map_or(Sign::NONE, |(field, _)| field.sign)
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    fn draw_cell(
        &mut self,
        Pixel(point, glyph): Pixel<Glyph>,
        pass: &mut Pass,
    ) -> Result<(), GlassError<D::Error>> {
        let follows =
            pass.last.replace(point) == Some(Point::new(point.x.wrapping_sub(1), point.y));
        if !follows {
            pass.pen.lift();
        }
        let was_signed = mem::take(&mut pass.is_signed) && follows;
        let Some(row) = P::MAP.rows.get(point.y as usize) else { return Ok(()) };
        let sign = sign_before::<P>(usize::from(row.start).saturating_add(point.x.max(0) as usize));
        let mut light_sign =
            |bits: u8| self.lights.set(sign.runs, bits.into()).map_err(GlassError::Target);
        let sign_bits = sign.bits_for(glyph);
        if point.x == -1 && !glyph.has_character() {
            // Clipping a leading point would show ".5" as "5".
            pass.pen.lose(glyph.name());
        } else if point.x == -1 && sign_bits != 0 && !glyph.has_marks() {
            pass.is_signed = true;
            light_sign(sign_bits)?;
        }
        let cells = row.of(P::MAP.cells).split_at_checked(point.x as usize);
        let Some((earlier, [cell, ..])) = cells else { return Ok(()) };

        // A field's own sign belongs to its first cell, so that no old sign stays behind.
        let uses_own_sign = sign_bits != 0 && !cell.has_character::<P>(glyph);
        if glyph.has_character() && !was_signed {
            light_sign(if uses_own_sign { sign_bits } else { 0 })?;
        }
        let glyph = if uses_own_sign { Glyph::BLANK.with_marks_of(glyph) } else { glyph };
        pass.pen.draw::<P, D>(&mut self.lights, earlier, cell, glyph).map_err(GlassError::Target)
    }
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> DrawTarget for Glass<'_, P, D> {
    type Color = Glyph;
    type Error = GlassError<D::Error>;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Pixel<Glyph>>,
    {
        let mut pass = Pass::default();
        pixels.into_iter().try_for_each(|pixel| self.draw_cell(pixel, &mut pass))?;
        pass.pen.result()
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, glyphs: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Glyph>,
    {
        let (size, mut pass, mut drawn) = (self.size(), Pass::default(), Ok(()));
        if let Some(visible) = Visible::of(area, 0..size.width, size.height) {
            visible.for_each_pixel(area, glyphs.into_iter(), |pixel| {
                drawn = self.draw_cell(pixel, &mut pass);
                drawn.is_ok().then_some(())
            });
        }
        drawn.and(pass.pen.result())
    }
}

impl<P: Panel, D> OriginDimensions for Glass<'_, P, D> {
    fn size(&self) -> Size {
        let widest = P::MAP.rows.iter().map(|row| row.len()).max().unwrap_or(0);
        Size::new(widest as u32, P::MAP.rows.len() as u32)
    }
}
