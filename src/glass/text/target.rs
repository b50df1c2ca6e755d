//! The glass as a `DrawTarget` of cells.

use core::{mem, ops::Range};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};

use super::{glyph::Glyph, pen::Pen};
use crate::{
    frame::Visible,
    glass::{
        error::GlassError,
        lighting::{Lights, guard::as_one_write},
        map::{MINUS, OwnSign, Panel},
        view::Glass,
    },
};

/// The state that is carried from one cell to the next during a call of `draw_iter` or
/// `fill_contiguous`.
#[derive(Default)]
struct Pass {
    pen: Pen,
    last: Option<Point>,
    /// Whether the glyph before this one was a `-` or `+` just left of the row, at x = -1. Such a
    /// glyph lights the separate sign electrodes of the row's first field.
    is_signed: bool,
    /// The range of the map's cells that have been drawn in so far. They become dashes if a shared
    /// electrode turns out to be needed both lit and dark.
    drawn: Option<Range<usize>>,
}

/// The own sign (the separate minus and plus) of the field that starts at this cell, if there is
/// one.
fn sign_before<P: Panel>(cell: usize) -> &'static OwnSign {
    let mut fields = P::MAP.fields.iter().zip(P::MAP.field_starts);
    fields
        .find(|&(_, &start)| usize::from(start) == cell)
        .map_or(&OwnSign::NONE, |(field, _)| &field.sign)
}

impl Pass {
    fn draw<P: Panel, D: DrawTarget<Color = BinaryColor>>(
        &mut self,
        lights: &mut Lights<'_, D>,
        Pixel(point, glyph): Pixel<Glyph>,
    ) -> Result<(), D::Error> {
        let before = Point::new(point.x.wrapping_sub(1), point.y);
        let follows = self.last.replace(point) == Some(before);
        if !follows {
            self.pen.lift();
        }
        let was_signed = mem::take(&mut self.is_signed) && follows;
        let row = usize::try_from(point.y).ok().and_then(|y| P::MAP.rows.get(y));
        let Some(row) = row else { return Ok(()) };
        if glyph.is_cut_off() {
            self.pen.lose(glyph.name());
            self.last = Some(before);
            return Ok(());
        } else if point.x == -1 {
            return self.draw_before_row::<P, D>(lights, sign_before::<P>(row.start.into()), glyph);
        }
        let cells =
            usize::try_from(point.x).ok().and_then(|x| row.of(P::MAP.cells).split_at_checked(x));
        let Some((earlier, [cell, ..])) = cells else { return Ok(()) };
        let index = usize::from(row.start) + earlier.len();
        let drawn = self.drawn.get_or_insert(index..index);
        *drawn = drawn.start.min(index)..drawn.end.max(index + 1);

        // Drawing a field's first cell also sets or clears the field's own sign, so that an old
        // minus does not stay lit.
        let sign = sign_before::<P>(index);
        let is_free = sign.covered::<P>() <= 1 && lights.has(sign.runs);
        let sign_bits = Some(sign.bits_for(glyph))
            .filter(|&bits| bits != 0 && is_free && !cell.has_character::<P>(glyph));
        let in_cell = if sign_bits.is_some() { Glyph::BLANK.with_marks_of(glyph) } else { glyph };
        self.pen.draw::<P, D>(lights, earlier, cell, in_cell)?;
        if glyph.has_character() && !was_signed {
            lights.set_sign::<P>(sign, sign_bits.unwrap_or(0))?;
        }
        Ok(())
    }

    /// Draws a glyph at x = -1, left of a row's first cell. Only the field's own sign can show
    /// there.
    fn draw_before_row<P: Panel, D: DrawTarget<Color = BinaryColor>>(
        &mut self,
        lights: &mut Lights<'_, D>,
        sign: &OwnSign,
        glyph: Glyph,
    ) -> Result<(), D::Error> {
        let bits = if glyph.has_marks() { 0 } else { sign.bits_for(glyph) };
        if !glyph.has_character() || (bits != 0 && sign.covered::<P>() != 0) {
            // The text was drawn with a leading point or minus at x = -1, outside the row of cells,
            // and the glass cannot show it there. Record an error, since dropping it would show
            // ".5" or "-5" as "5".
            self.pen.lose(glyph.name());
        } else if bits != 0 && !lights.has(sign.runs) {
            self.pen.lose_outside();
        } else if bits != 0 {
            self.is_signed = true;
            lights.set_sign::<P>(sign, bits)?;
        }
        Ok(())
    }

    /// Ends a call of `draw_iter` or `fill_contiguous`, and returns its result. If `has_clash` is
    /// true, a shared electrode had to be both lit and dark, and the cells that were drawn become
    /// dashes.
    fn finish<P: Panel, D: DrawTarget<Color = BinaryColor>>(
        self,
        lights: &mut Lights<'_, D>,
        has_clash: bool,
    ) -> Result<(), GlassError<D::Error>> {
        if !has_clash {
            return self.pen.result();
        }
        for cell in P::MAP.cells.get(self.drawn.unwrap_or_default()).unwrap_or_default() {
            lights.set(cell.runs, cell.symbol(MINUS)).map_err(GlassError::Target)?;
        }
        self.pen.result().and(Err(GlassError::SharedElectrode))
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
        let (drawn, has_clash) = as_one_write!(self.lights, |mut lights| pixels
            .into_iter()
            .try_for_each(|pixel| pass.draw::<P, _>(&mut lights, pixel)));
        drawn.map_err(GlassError::Target)?;
        pass.finish::<P, D>(&mut self.lights, has_clash)
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, glyphs: I) -> Result<(), Self::Error>
    where
        I: IntoIterator<Item = Glyph>,
    {
        let size = self.size();
        let Some(visible) = Visible::of(area, 0..size.width, size.height) else { return Ok(()) };
        let (mut pass, mut drawn) = (Pass::default(), Ok(()));
        let (_, has_clash) = as_one_write!(self.lights, |mut lights| visible.for_each_pixel(
            area,
            glyphs.into_iter(),
            |pixel| {
                drawn = pass.draw::<P, _>(&mut lights, pixel);
                drawn.is_ok().then_some(())
            }
        ));
        drawn.map_err(GlassError::Target)?;
        pass.finish::<P, D>(&mut self.lights, has_clash)
    }
}

impl<P: Panel, D> OriginDimensions for Glass<'_, P, D> {
    fn size(&self) -> Size {
        let widest = P::MAP.rows.iter().map(|row| row.len()).max().unwrap_or(0);
        Size::new(widest as u32, P::MAP.rows.len() as u32)
    }
}
