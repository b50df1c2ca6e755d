//! The glass as a `DrawTarget` of cells.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{Glass, GlassError, Glyph, Panel, map::Electrode};
use crate::frame::Visible;

/// What one drawing operation remembers from cell to cell.
#[derive(Default)]
struct Pass {
    /// The first character that could not be shown.
    unshowable: Option<char>,
    /// The row whose own minus was just lit by a `-` to the left of its first cell.
    signed_row: Option<i32>,
}

impl Pass {
    fn result<E>(&self) -> Result<(), GlassError<E>> {
        self.unshowable.map_or(Ok(()), |character| Err(GlassError::Unshowable(character)))
    }
}

/// The own minus of the field that starts at this cell, if there is one.
fn minus_before<P: Panel>(cell: usize) -> Electrode {
    let field = P::MAP.fields.iter().find(|field| usize::from(field.cells.start) == cell);
    field.map_or(Electrode::ABSENT, |field| field.minus)
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    fn draw_cell(
        &mut self,
        Pixel(point, glyph): Pixel<Glyph>,
        pass: &mut Pass,
    ) -> Result<(), GlassError<D::Error>> {
        let was_signed = pass.signed_row.take() == Some(point.y);
        let Some(row) = P::MAP.rows.get(point.y as usize) else { return Ok(()) };
        let minus =
            minus_before::<P>(usize::from(row.start).saturating_add(point.x.max(0) as usize));
        if point.x == -1 && glyph.character.is_none() {
            // Clipping a leading point would show ".5" as "5".
            pass.unshowable.get_or_insert(glyph.name());
        } else if point.x == -1 && glyph == Glyph::new(glyph.name()) && glyph.is_minus() {
            pass.signed_row = Some(point.y);
            self.light(&[minus], true)?;
        }
        let Some(cell) = row.of(P::MAP.cells).get(point.x as usize) else { return Ok(()) };

        // A field's own minus belongs to its first cell, so that no old sign stays behind.
        let uses_own_minus =
            glyph.is_minus() && minus.exists() && !cell.can_show::<P>(Glyph::MINUS);
        if glyph.character.is_some() && !(was_signed && point.x == 0) {
            self.light(&[minus], uses_own_minus)?;
        }
        let glyph = if uses_own_minus { Glyph { character: Some(' '), ..glyph } } else { glyph };
        match cell.strokes_for::<P>(glyph) {
            Ok(_) => self.show(cell, glyph),
            Err(character) => {
                pass.unshowable.get_or_insert(character);
                self.show(cell, Glyph::MINUS)
            }
        }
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
        pass.result()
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
        drawn.and(pass.result())
    }
}

impl<P: Panel, D> OriginDimensions for Glass<'_, P, D> {
    fn size(&self) -> Size {
        let widest = P::MAP.rows.iter().map(|row| row.len).max().unwrap_or(0);
        Size::new(widest.into(), P::MAP.rows.len() as u32)
    }
}
