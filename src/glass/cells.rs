//! The calls that change single cells and marks, and leave the rest of their field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    error::GlassError,
    glyph::Glyph,
    handles::Field,
    map::{Cell, Panel},
    slot::Slot,
    strokes,
    view::Glass,
};

fn cell_of<P: Panel, E>(field: Field<P>, index: usize) -> Result<&'static Cell, GlassError<E>> {
    let cells = field.entry().map(|entry| Slot::of(entry, field.trim).cells);
    cells.and_then(|cells| cells.get(index)).ok_or(GlassError::NoSuchCell)
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Switches the colon that follows the cell `after`, counted from 0, and nothing else.
    ///
    /// # Errors
    ///
    /// [`GlassError::NoSuchCell`], or [`GlassError::Unshowable`] if that gap has no colon.
    pub fn colon(
        &mut self,
        field: Field<P>,
        after: usize,
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        self.mark(cell_of(field, after)?, Glyph::BLANK.with_colon(), on)
    }

    /// Like [`colon`](Self::colon), for a point.
    pub fn point(
        &mut self,
        field: Field<P>,
        after: usize,
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        self.mark(cell_of(field, after)?, Glyph::BLANK.with_point(), on)
    }

    fn mark(&mut self, cell: &Cell, mark: Glyph, on: bool) -> Result<(), GlassError<D::Error>> {
        let bits = cell.marks_for::<P>(mark).map_err(|mark| GlassError::Unshowable(mark.name()))?;
        self.lights.switch(cell, bits, on).map_err(GlassError::Target)
    }

    /// Lights exactly the named strokes of one cell, counted from 0, and leaves its gap.
    ///
    /// `names` are those of the map, such as `"a f g"`. A name also stands for both its halves.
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
        let strokes = strokes::called::<P>(cell, names).ok_or(GlassError::NoSuchStroke)?;
        self.lights.set(cell.without_gap().runs, strokes).map_err(GlassError::Target)
    }
}
