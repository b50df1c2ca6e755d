//! Lights one cell.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    Glass, GlassError,
    glyph::Glyph,
    map::{Cell, Electrode, Panel},
};

impl Cell {
    /// The strokes that show `glyph` here, or the character that is in the way.
    pub(super) fn strokes_for<P: Panel>(&self, glyph: Glyph) -> Result<u16, char> {
        let character = glyph.character.unwrap_or(' ');
        let lit = self.glyphs.strokes(character).ok_or(character)?;
        let electrodes = self.strokes.of(P::MAP.electrodes);
        let strokes = || {
            electrodes.iter().enumerate().map(|(stroke, &at)| (at, lit >> (stroke % 16) & 1 != 0))
        };
        // A stroke that is absent, or wired to one that must stay dark, would change the glyph.
        for (electrode, is_lit) in strokes() {
            if is_lit && (!electrode.exists() || strokes().any(|other| other == (electrode, false)))
            {
                return Err(character);
            }
        }
        let [colon, _] = self.gap.colon;
        if glyph.point && !self.gap.point.exists() {
            Err('.')
        } else if glyph.colon && !colon.exists() {
            Err(':')
        } else {
            Ok(lit)
        }
    }

    pub(super) fn can_show<P: Panel>(&self, glyph: Glyph) -> bool {
        self.strokes_for::<P>(glyph).is_ok()
    }
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    pub(super) fn light(
        &mut self,
        electrodes: &[Electrode],
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        for electrode in electrodes {
            if electrode.exists() {
                let point = Point::new(electrode.seg.into(), electrode.com.into());
                self.target.draw_iter(Some(Pixel(point, on.into()))).map_err(GlassError::Target)?;
            }
        }
        Ok(())
    }

    /// Shows `glyph`. A cell that cannot is blanked, so that it never keeps an old digit.
    pub(super) fn show(&mut self, cell: &Cell, glyph: Glyph) -> Result<(), GlassError<D::Error>> {
        if glyph.character.is_some() {
            let mut lit = cell.strokes_for::<P>(glyph).unwrap_or(0);
            for &electrode in cell.strokes.of(P::MAP.electrodes) {
                self.light(&[electrode], lit & 1 != 0)?;
                lit >>= 1;
            }
            self.light(&cell.gap.colon, false)?;
            self.light(&[cell.gap.point], false)?;
        }
        // The marks are lit last, because a colon's lower dot may be the point.
        if glyph.colon {
            self.light(&cell.gap.colon, true)?;
        }
        if glyph.point {
            self.light(&[cell.gap.point], true)?;
        }
        Ok(())
    }
}
