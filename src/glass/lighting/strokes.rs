//! The call that lights a cell's strokes by their names.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::{
    glass::{
        error::GlassError,
        example,
        map::{Cell, Panel, handles::Field},
        slot::cell_of,
        view::Glass,
    },
    segment_font::from_st_letter,
};

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Lights exactly the named strokes of one cell, counted from 0. The point and the colon after
    /// the cell stay as they are.
    ///
    /// `names` are the strokes' letters, such as `"a f g"`. On a cell whose `g` is split, `g` stands
    /// for both `g1` and `g2`.
    ///
    /// ```
    #[doc = example!()]
    /// glass.strokes(Meter::VOLTS, 3, "a b f g")?;
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "   °");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::NoSuchCell`] or [`GlassError::NoSuchStroke`]. The cell keeps what it showed.
    pub fn strokes(
        &mut self,
        field: Field<P>,
        cell: usize,
        names: &str,
    ) -> Result<(), GlassError<D::Error>> {
        let cell = cell_of(field, cell)?;
        let strokes = called::<P>(cell, names).ok_or(GlassError::NoSuchStroke)?;
        let runs = cell.without_gap().runs;
        if !self.lights.has(runs) {
            return Err(GlassError::OutsideTarget);
        }
        self.lights.set(runs, strokes).map_err(GlassError::Target)
    }
}

/// Splits a list of stroke names at white space and at any punctuation other than `_`.
fn names(list: &str) -> impl Iterator<Item = &[u8]> {
    let is_separator =
        |byte: &u8| *byte != b'_' && (byte.is_ascii_whitespace() || byte.is_ascii_punctuation());
    list.as_bytes().split(is_separator).filter(|name| !name.is_empty())
}

/// Returns the mask of electrodes for the strokes that `wanted` names, or `None` if the cell cannot
/// light exactly those.
fn called<P: Panel>(cell: &Cell, wanted: &str) -> Option<u32> {
    let all = P::LEGEND.strokes.get(usize::from(cell.kind))?;
    let matching = |is_match: &dyn Fn(&[u8]) -> bool| {
        let found = names(all).zip(0..16).filter(|(stroke, _)| is_match(stroke));
        Some(found.fold(0, |strokes, (_, bit)| strokes | 1 << bit)).filter(|&strokes| strokes != 0)
    };
    let exactly = |name: &[u8]| matching(&|stroke| stroke.eq_ignore_ascii_case(name));
    let mut strokes = 0;
    for name in names(wanted) {
        let is_half = |stroke: &[u8]| matches!(stroke, [whole @ .., b'1' | b'2'] if whole.eq_ignore_ascii_case(name));
        let ours = from_st_letter(name).filter(|_| P::LEGEND.st_letters);
        strokes |= ours
            .and_then(|ours| exactly(ours.as_bytes()))
            .or_else(|| exactly(name))
            .or_else(|| matching(&is_half))?;
    }
    cell.wired::<P>(strokes)
}
