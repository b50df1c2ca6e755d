//! Which of a cell's electrodes a glyph lights.

use super::{Cell, Electrode, Lettering, OwnSign, Panel, Run};
use crate::{glass::text::glyph::Glyph, segment_font::is_minus};

impl Cell {
    #[inline]
    pub(crate) fn symbol(&self, symbol: u8) -> u32 {
        self.symbols.get(usize::from(symbol)).map_or(0, |&lit| lit.into())
    }

    /// Converts a mask of the font's strokes to a mask of this cell's electrodes. Returns `None` if
    /// the cell cannot light exactly those strokes.
    pub(crate) fn wired<P: Panel>(&self, strokes: u16) -> Option<u32> {
        Lettering::wired(P::MAP.letterings.get(usize::from(self.kind))?.bits, strokes)
    }

    pub(crate) fn has_character<P: Panel>(&self, glyph: Glyph) -> bool {
        self.bits_for::<P>(glyph.bare()).is_ok()
    }

    /// Returns the mask of electrodes that show `glyph`. The error is the character, point or colon
    /// that this cell cannot show.
    #[inline(never)]
    pub(crate) fn bits_for<P: Panel>(&self, glyph: Glyph) -> Result<u32, Glyph> {
        let strokes = if let Some(kind) = P::MAP.letterings.get(usize::from(self.kind))
            && let Some(strokes) = kind.glyphs.strokes(glyph.code())
            && let Some(bits) = Lettering::wired(kind.bits, strokes)
        {
            bits
        } else if glyph.bare() == Glyph::BLANK {
            0
        } else {
            return Err(glyph.bare());
        };
        Ok(strokes | self.in_gap(self.marks_for::<P>(glyph)?))
    }

    /// Converts a mask of the point's and colon's electrodes into a mask of all the cell's
    /// electrodes, by shifting it past the bits of the strokes.
    #[inline]
    pub(crate) fn in_gap(&self, electrodes: u8) -> u32 {
        u32::from(electrodes).wrapping_shl(self.stroke_bits.into())
    }

    /// Returns the mask of the electrodes after this cell that show the glyph's point and colon.
    /// The error is the point or colon that the glass lacks there.
    #[inline]
    pub(crate) fn marks_for<P: Panel>(&self, glyph: Glyph) -> Result<u8, Glyph> {
        let colon = if P::MAP.has_colons { self.colon } else { 0 };
        let wanted = |is_wanted: bool, electrodes: u8, mark: char| match (is_wanted, electrodes) {
            (false, _) => Ok(0),
            (true, 0) => Err(Glyph::new(mark)),
            (true, _) => Ok(electrodes),
        };
        Ok(wanted(glyph.has_point(), self.point, '.')? | wanted(glyph.has_colon(), colon, ':')?)
    }

    pub(crate) fn gap(&self) -> &'static [Run] {
        self.runs.get(self.runs.len().wrapping_sub(self.gap_count())..).unwrap_or_default()
    }

    /// Whether `electrode` is one of the point's or colon's electrodes that `mask` picks.
    pub(crate) fn gap_has(&self, mask: u8, electrode: Electrode) -> bool {
        self.gap().iter().zip(0..8).any(|(run, bit)| mask >> bit & 1 != 0 && run.has(electrode))
    }

    /// Whether the point is one of the colon's two dots.
    pub(crate) const fn has_point_in_colon(&self) -> bool {
        self.point & self.colon != 0 && self.point != self.colon
    }

    /// Whether both cells have their strokes on the same electrodes, as when the map lays two
    /// fields over one digit.
    pub(crate) fn is_same_digit(&self, other: &Self) -> bool {
        self.without_gap().runs == other.without_gap().runs
    }

    pub(crate) fn without_gap(self) -> Self {
        let strokes = self.runs.get(..self.runs.len().wrapping_sub(self.gap_count()));
        Self { runs: strokes.unwrap_or_default(), point: 0, colon: 0, ..self }
    }
}

impl OwnSign {
    /// On some panels the minus is a digit's middle bar, so it can show only if that digit and
    /// those before it are blank. This returns the count of those cells. On other panels it is the
    /// constant zero, so the optimiser drops the code that handles them.
    #[inline]
    pub(crate) fn covered<P: Panel>(&self) -> usize {
        if P::MAP.has_covering_signs { self.covers.into() } else { 0 }
    }

    /// Returns the mask of this sign's electrodes for a `-` or a `+`, and zero for any other
    /// character.
    #[inline]
    pub(crate) fn bits_for(&self, glyph: Glyph) -> u8 {
        match glyph.code() {
            code if is_minus(code) => self.minus,
            code if code == '+' as u32 => self.plus,
            _ => 0,
        }
    }
}
