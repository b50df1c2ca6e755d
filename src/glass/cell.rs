//! Which of a cell's electrodes a glyph lights.

use super::{
    glyph::Glyph,
    map::{Cell, Lettering, Panel, Sign},
};
use crate::segment_font::is_minus;

/// In place of a cell's bits: it cannot show that.
pub(super) const CANNOT: u32 = u32::MAX;

impl Cell {
    #[inline]
    pub(super) fn symbol(&self, symbol: u8) -> u32 {
        self.symbols.get(usize::from(symbol)).map_or(0, |&lit| lit.into())
    }

    /// The bits for the font's `strokes`, if the cell can light exactly those.
    pub(super) fn wired<P: Panel>(&self, strokes: u16) -> Option<u32> {
        Lettering::wired(P::MAP.letterings.get(usize::from(self.kind))?.bits, strokes)
    }

    pub(super) fn has_character<P: Panel>(&self, glyph: Glyph) -> bool {
        self.bits_for::<P>(glyph.bare()) != CANNOT
    }

    /// The electrodes for a glyph, or [`CANNOT`].
    #[inline(never)]
    pub(super) fn bits_for<P: Panel>(&self, glyph: Glyph) -> u32 {
        let Some(marks) = self.marks_for::<P>(glyph) else { return CANNOT };
        let marks = self.in_gap(marks);
        if let Some(kind) = P::MAP.letterings.get(usize::from(self.kind))
            && let Some(strokes) = kind.glyphs.strokes(glyph.code())
            && let Some(bits) = Lettering::wired(kind.bits, strokes)
        {
            return marks | bits;
        }
        if glyph.bare() == Glyph::BLANK { marks } else { CANNOT }
    }

    /// Turns some of the gap's electrodes into bits among all of the cell's.
    #[inline]
    pub(super) fn in_gap(&self, electrodes: u8) -> u32 {
        u32::from(electrodes).wrapping_shl(self.stroke_bits.into())
    }

    /// The electrodes for a glyph's point and colon.
    #[inline]
    pub(super) fn marks_for<P: Panel>(&self, glyph: Glyph) -> Option<u8> {
        let mut marks = 0;
        if glyph.has_point() {
            marks = Some(self.point).filter(|&point| point != 0)?;
        }
        if glyph.has_colon() {
            marks |= Some(self.colon).filter(|&colon| P::MAP.has_colons && colon != 0)?;
        }
        Some(marks)
    }

    /// The part of `glyph` that this cell cannot show.
    #[inline]
    pub(super) fn obstacle<P: Panel>(&self, glyph: Glyph) -> Glyph {
        if glyph.has_character() && !self.has_character::<P>(glyph) {
            glyph.bare()
        } else {
            Glyph::new(if glyph.has_point() && self.point == 0 { '.' } else { ':' })
        }
    }

    pub(super) fn without_gap(self) -> Self {
        let strokes = self.runs.get(..self.runs.len().wrapping_sub(self.gap_count()));
        Self { runs: strokes.unwrap_or_default(), point: 0, colon: 0, ..self }
    }
}

impl Sign {
    /// The electrodes that stand for a glyph's character: none unless it is a sign that is here.
    #[inline]
    pub(super) fn bits_for(&self, glyph: Glyph) -> u8 {
        match glyph.code() {
            code if is_minus(code) => self.minus,
            code if code == '+' as u32 => self.plus,
            _ => 0,
        }
    }
}
