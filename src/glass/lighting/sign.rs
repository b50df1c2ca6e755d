//! The call that switches a field's sign.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::glass::{
    error::GlassError,
    example,
    field::entry,
    map::{Cell, Electrode, FieldMap, MINUS, PLUS, Panel, Run, handles::Field},
    slot::Slot,
    view::Glass,
};

/// Which sign a field shows, for [`Glass::sign`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Sign {
    /// No sign.
    Blank,
    /// A minus, on the electrodes that the map lists as `minus`.
    Minus,
    /// A plus, on the electrodes that the map lists as `plus`.
    Plus,
}

/// Whether switching `runs` would also change another digit or another field's sign, because they
/// share an electrode. `runs` are the strokes of the cell `owner`, or, if that is `None`, the own
/// sign of `field`.
fn is_used_elsewhere<P: Panel>(runs: &[Run], field: &FieldMap, owner: Option<&Cell>) -> bool {
    let is_used = |&twin: &Electrode| {
        let is_used_by_cell = |other: &Cell| {
            let is_owner = owner.is_some_and(|owner| owner.is_same_digit(other));
            Run::any_has(if is_owner { other.gap() } else { other.runs }, twin)
        };
        let is_used_by_sign = |other: &FieldMap| {
            let mut first_cells = field.cells.first().into_iter().zip(other.cells.first());
            Run::any_has(other.sign.runs, twin)
                && (owner.is_some()
                    || !first_cells.any(|(ours, theirs)| ours.is_same_digit(theirs)))
        };
        P::MAP.cells.iter().any(is_used_by_cell) || P::MAP.fields.iter().any(is_used_by_sign)
    };
    P::MAP.twins.iter().filter(|twin| Run::any_has(runs, **twin)).any(is_used)
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Replaces the sign of what a field shows, and leaves its digits.
    ///
    /// **A glass from [`Glass::new`] cannot be read back.** On such a glass, a minus that an
    /// earlier write put in a cell is not erased, so -5 can become "--5". Write numbers there with
    /// [`own_sign`](crate::glass::FieldWriter::own_sign). Everywhere else, the call keeps [the rule
    /// for marks and signs](Glass#switching-one-mark-or-sign).
    ///
    /// The new sign goes on the field's own `minus` or `plus`, and a sign in a cell is erased. The
    /// next write to the field replaces it.
    ///
    /// ```
    #[doc = example!()]
    /// glass.number(Meter::VOLTS, -5)?; // "  -5"
    /// glass.sign(Meter::VOLTS, Sign::Plus)?;
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "+   5");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::NoPlaceForSign`] if the field lacks that sign, and
    /// [`GlassError::SharedElectrode`] if the old or the new sign is wired to a stroke, a mark or
    /// another field's sign. Nothing changes.
    pub fn sign(&mut self, field: Field<P>, sign: Sign) -> Result<(), GlassError<D::Error>> {
        let entry = entry(field)?;
        let slot = Slot::of(entry, field.trim);
        let bits = match sign {
            Sign::Blank => 0,
            Sign::Minus => slot.sign.minus,
            Sign::Plus => slot.sign.plus,
        };
        let signed_cell = self.cell_that_shows_a_sign(slot);
        let old_sign = signed_cell.map_or(&[][..], |cell| cell.without_gap().runs);
        if bits == 0 && sign != Sign::Blank {
            Err(GlassError::NoPlaceForSign)
        } else if slot.sign.covered::<P>() != 0
            || is_used_elsewhere::<P>(slot.sign.runs, entry, None)
            || is_used_elsewhere::<P>(old_sign, entry, signed_cell)
        {
            Err(GlassError::SharedElectrode)
        } else if bits != 0 && !self.lights.has(slot.sign.runs) {
            Err(GlassError::OutsideTarget)
        } else {
            self.lights.set(old_sign, 0).map_err(GlassError::Target)?;
            self.lights.set(slot.sign.runs, bits.into()).map_err(GlassError::Target)
        }
    }

    /// Finds the cell in which an earlier write put a plus or a minus, which can only be the first
    /// lit cell. A row of dashes, as after an error, does not count as a minus.
    fn cell_that_shows_a_sign(&self, slot: Slot) -> Option<&'static Cell> {
        let mut lit_cells = slot.cells.iter().filter_map(|cell| {
            let strokes = self.lit(cell.without_gap().runs)?;
            (strokes != 0).then_some((cell, strokes))
        });
        let (first, strokes) = lit_cells.next()?;
        let is_sign = strokes == first.symbol(MINUS) || strokes == first.symbol(PLUS);
        let is_dashes = lit_cells.next().is_some_and(|(next, lit)| lit == next.symbol(MINUS));
        (is_sign && !is_dashes).then_some(first)
    }
}
