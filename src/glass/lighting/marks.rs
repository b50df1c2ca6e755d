//! The calls that switch one point or one colon.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::glass::{
    error::GlassError,
    example,
    map::{Cell, Electrode, FieldMap, Panel, Run, handles::Field},
    slot::cell_of,
    text::glyph::Glyph,
    view::Glass,
};

/// Whether switching a point or colon would also switch a digit's stroke, a sign, or a different
/// mark, because they share an electrode. `mask` picks that mark from the electrodes of the point
/// and colon that follow `cell`.
fn would_change_a_number<P: Panel>(field: &FieldMap, cell: &Cell, mask: u8) -> bool {
    let has_another_job = |&twin: &Electrode| {
        let is_used_by = |other: &Cell| {
            Run::any_has(other.without_gap().runs, twin)
                || Run::any_has(other.gap(), twin) && !is_one_mark(field, cell, other, twin)
        };
        P::MAP.cells.iter().any(is_used_by)
            || P::MAP.fields.iter().any(|other| Run::any_has(other.sign.runs, twin))
    };
    P::MAP.twins.iter().filter(|twin| cell.gap_has(mask, **twin)).any(has_another_job)
}

/// Whether switching the electrode `shared` as a point or colon of `cell` is harmless to `other`,
/// which uses it too. `cell` is in `field`.
///
/// It is harmless if both use it as a colon, or if both use it as a point and are in one field, as
/// in a date. It is also harmless if the map lays two fields over the same digit.
fn is_one_mark(field: &FieldMap, cell: &Cell, other: &Cell, shared: Electrode) -> bool {
    let is_point = |cell: &Cell| cell.gap_has(cell.point, shared);
    let is_in_field = || field.cells.iter().any(|own| own.is_same_digit(other));
    let dots = |cell: &Cell| cell.gap().iter().flat_map(|run| run.electrodes());
    let has_lookalike_marks = cell.has_point_in_colon() || other.has_point_in_colon();
    // On some panels a decimal point is also the lower dot of a colon. Suppose that `other` is
    // wired to just one of the two dots after `cell`. Switching that dot would then turn a colon
    // into a point, or the reverse, and this detects such wiring.
    let switches_a_part = has_lookalike_marks
        && !(dots(cell).eq(dots(other)) && (cell.point, cell.colon) == (other.point, other.colon));
    cell.is_same_digit(other)
        || is_point(cell) == is_point(other)
            && !switches_a_part
            && (!is_point(cell) || is_in_field())
}

/// Whether the panel has a decimal point that is also one of the two dots of a colon.
const fn has_a_point_in_a_colon(mut cells: &[Cell]) -> bool {
    while let [cell, rest @ ..] = cells {
        if cell.has_point_in_colon() {
            return true;
        }
        cells = rest;
    }
    false
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Switches the colon that follows the cell `after`, counted from 0.
    ///
    /// **Switching a colon off can also darken a decimal point.** That happens if the colon's only
    /// electrode is the point. It also happens if one of its dots is the point and the glass came
    /// from [`Glass::new`], which cannot read what is showing. On such a panel, call this before
    /// you write the field's number. Everywhere else, the call keeps [the rule for marks and
    /// signs](Glass#switching-one-mark-or-sign).
    ///
    /// Where one of the colon's dots is the point, the gap shows one mark at a time. Switching one
    /// on replaces the other. On a glass that can be read, switching one off leaves the other
    /// whole.
    ///
    /// ```
    /// # use lcd_glass::{Frame, Matrix};
    /// lcd_glass::glass! {
    ///     struct Clock;
    ///     row { field TIME { seven [0: a b c d, 1: e f g] again [seg +2] colon [3/3] again [seg +2 times 2] } }
    /// }
    /// # let mut frame = Frame::<Matrix<8, 4>>::new();
    /// # let mut glass = frame.glass(Clock);
    /// glass.number(Clock::TIME, 1234)?;
    /// glass.colon(Clock::TIME, 1, true)?;
    /// frame.picture_of(Clock).assert_text(Clock::TIME, "12:34");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::NoSuchCell`], [`GlassError::Unshowable`] if that gap has no colon, or
    /// [`GlassError::SharedElectrode`] if the colon is wired to a stroke, a sign or another gap's
    /// point. Nothing changes.
    pub fn colon(
        &mut self,
        field: Field<P>,
        after: usize,
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        self.mark(field, cell_of(field, after)?, Glyph::BLANK.with_colon(), on)
    }

    /// Switches the decimal point that follows the cell `after`, counted from 0.
    ///
    /// **Switching a point off can also darken a colon's dot.** That happens if the colon's only
    /// electrode is the point, or if one of its dots is the point and the glass came from
    /// [`Glass::new`]. Points of one field that are wired together switch together. Otherwise the
    /// call keeps [the rule for marks and signs](Glass#switching-one-mark-or-sign).
    ///
    /// ```
    #[doc = example!()]
    /// glass.number(Meter::VOLTS, 2012)?;
    /// glass.point(Meter::VOLTS, 1, true)?;
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "20.12");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::NoSuchCell`], [`GlassError::Unshowable`] if that gap has no point, or
    /// [`GlassError::SharedElectrode`] if the point is wired to a stroke, a sign, another gap's
    /// colon or another field's point. Nothing changes.
    pub fn point(
        &mut self,
        field: Field<P>,
        after: usize,
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        self.mark(field, cell_of(field, after)?, Glyph::BLANK.with_point(), on)
    }

    /// Switches the point or the colon after `cell`, which is in `field`. `mark` says which of the
    /// two.
    fn mark(
        &mut self,
        field: Field<P>,
        cell: &Cell,
        mark: Glyph,
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        let mask = cell.marks_for::<P>(mark).map_err(|mark| GlassError::Unshowable(mark.name()))?;
        let has_point_in_colon =
            const { has_a_point_in_a_colon(P::MAP.cells) } && cell.has_point_in_colon();
        // If the point is one of the colon's dots, switching either mark can change both dots, so
        // check both.
        let touched = if has_point_in_colon { cell.colon } else { mask };
        if const { !P::MAP.twins.is_empty() }
            && field.entry().is_some_and(|field| would_change_a_number::<P>(field, cell, touched))
        {
            return Err(GlassError::SharedElectrode);
        } else if on && !self.lights.has(cell.gap()) {
            return Err(GlassError::OutsideTarget);
        }
        if has_point_in_colon {
            let other_dot = cell.colon & !cell.point;
            let shows_colon = self.lit(cell.gap()).map(|lit| lit & cell.in_gap(other_dot) != 0);
            if !on && shows_colon == Some(mark.has_point()) {
                // The point and the colon share a dot here. The one to switch off is not showing,
                // and the other may be, so change nothing.
                return Ok(());
            } else if on && mark.has_point() {
                self.lights.switch(cell, other_dot, false).map_err(GlassError::Target)?;
            }
        }
        self.lights.switch(cell, mask, on).map_err(GlassError::Target)
    }
}
