//! The calls that change single cells, marks and signs, and leave the rest of their field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    error::GlassError,
    glyph::Glyph,
    handles::Field,
    map::{Cell, Electrode, Panel, Run},
    slot::Slot,
    strokes,
    view::Glass,
};

/// What a field's own sign shows, for [`Glass::sign`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Sign {
    /// Nothing.
    Blank,
    /// The map's `minus`.
    Minus,
    /// The map's `plus`.
    Plus,
}

fn cell_of<P: Panel, E>(field: Field<P>, index: usize) -> Result<&'static Cell, GlassError<E>> {
    let cells = field.entry().map(|entry| Slot::of(entry, field.trim).cells);
    cells.and_then(|cells| cells.get(index)).ok_or(GlassError::NoSuchCell)
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Switches the colon that follows the cell `after`, counted from 0, and nothing else. Where
    /// one of its dots is also the point, that goes on and off with it.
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
        if on && !self.lights.has(cell.gap()) {
            return Err(GlassError::OutsideTarget);
        }
        self.lights.switch(cell, bits, on).map_err(GlassError::Target)
    }

    /// Switches the field's own sign, and nothing else. The next write to the field replaces it.
    ///
    /// # Errors
    ///
    /// [`GlassError::NoPlaceForSign`] if the field lacks that sign, and
    /// [`GlassError::SharedElectrode`] if it is also a stroke or a mark of the field, and so cannot
    /// be switched alone. Nothing changes.
    pub fn sign(&mut self, field: Field<P>, sign: Sign) -> Result<(), GlassError<D::Error>> {
        let entry =
            field.entry().filter(|_| field.cell_count() != 0).ok_or(GlassError::NoSuchCell)?;
        let own = Slot::of(entry, field.trim).sign;
        let bits = match sign {
            Sign::Blank => 0,
            Sign::Minus => own.minus,
            Sign::Plus => own.plus,
        };
        let is_in_a_cell = |twin: &Electrode| {
            let has_twin = |runs: &[Run]| runs.iter().any(|run| run.has(*twin));
            has_twin(own.runs) && entry.cells.iter().any(|cell| has_twin(cell.runs))
        };
        if bits == 0 && sign != Sign::Blank {
            Err(GlassError::NoPlaceForSign)
        } else if own.covered::<P>() != 0 || P::MAP.twins.iter().any(is_in_a_cell) {
            Err(GlassError::SharedElectrode)
        } else if bits != 0 && !self.lights.has(own.runs) {
            Err(GlassError::OutsideTarget)
        } else {
            self.lights.set(own.runs, bits.into()).map_err(GlassError::Target)
        }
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
        let runs = cell.without_gap().runs;
        if !self.lights.has(runs) {
            return Err(GlassError::OutsideTarget);
        }
        self.lights.set(runs, strokes).map_err(GlassError::Target)
    }
}
