//! Text that scrolls through a field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    glyph::{Glyph, Glyphs},
    pen::Pen,
};
use crate::glass::{
    error::GlassError,
    example,
    field::entry,
    lighting::{Lights, guard::guarded},
    map::{Cell, Panel, handles::Field},
    slot::Slot,
    view::Glass,
};

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Shows one step of a scrolling text. Returns false once the text has left the field.
    ///
    /// At step 0 the first character is in the last cell, and each step moves it one cell left. The
    /// text skips any half digit, which stays dark.
    ///
    /// If the glass has no point or colon where the text needs one, that mark takes the next cell,
    /// so that "1.2" never reads as "12". It shows as the font's own glyph, or else as `_` or `=`.
    ///
    /// ```
    #[doc = example!()]
    /// assert!(glass.marquee(Meter::VOLTS, "HELLO", 1)?);
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "  HE");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::Unshowable`], after the step has been drawn with a
    /// [stand-in](Glass#drawing-with-embedded-graphics) for that character. After
    /// [`GlassError::SharedElectrode`] or [`GlassError::OutsideTarget`] the field shows dashes.
    pub fn marquee(
        &mut self,
        field: Field<P>,
        text: &str,
        step: usize,
    ) -> Result<bool, GlassError<D::Error>> {
        let slot = Slot::of(entry(field)?, field.trim);
        show::<P, D>(self.lights.reborrow(), slot, text, step, Course::Once)
    }

    /// Like [`marquee`](Self::marquee), but the text comes round again after one blank cell, so
    /// `step` can count up for ever. End the text with spaces for a longer pause.
    ///
    /// ```
    #[doc = example!()]
    /// glass.looping_marquee(Meter::VOLTS, "HELLO", 6)?;
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "LO H");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`marquee`](Self::marquee).
    pub fn looping_marquee(
        &mut self,
        field: Field<P>,
        text: &str,
        step: usize,
    ) -> Result<(), GlassError<D::Error>> {
        let slot = Slot::of(entry(field)?, field.trim);
        show::<P, D>(self.lights.reborrow(), slot, text, step, Course::Looping).map(drop)
    }

    /// Shows the text standing still if [`text`](Self::text) can, and otherwise scrolls it as
    /// [`looping_marquee`](Self::looping_marquee) does. The field never keeps what it showed before.
    ///
    /// ```
    #[doc = example!()]
    /// glass.text_or_marquee(Meter::VOLTS, "FULL", 1)?;
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "FULL");
    /// frame.glass(Meter).text_or_marquee(Meter::VOLTS, "CHARGING", 1)?;
    /// frame.picture_of(Meter).assert_text(Meter::VOLTS, "  CH");
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`marquee`](Self::marquee).
    pub fn text_or_marquee(
        &mut self,
        field: Field<P>,
        text: &str,
        step: usize,
    ) -> Result<(), GlassError<D::Error>> {
        match self.text(field, text) {
            Err(
                GlassError::TooLong { .. }
                | GlassError::Unshowable(_)
                | GlassError::SharedElectrode,
            ) => self.looping_marquee(field, text, step),
            shown => shown,
        }
    }
}

/// The glyph for a point or colon that must take a whole cell: the font's own, or else `_` or `=`.
fn in_a_cell<P: Panel>(cell: &Cell, marks: Glyph) -> Glyph {
    let [own, nearest] = if marks.has_point() { ['.', '_'] } else { [':', '='] }.map(Glyph::new);
    let can_show = |glyph| cell.has_character::<P>(glyph);
    if !can_show(own) && can_show(nearest) { nearest } else { own }
}

/// Whether scrolling text skips `cell`. It skips a half digit, unless all the cells that it scrolls
/// through are half digits.
fn is_passed_by(slot: Slot, cell: &Cell) -> bool {
    // `is_half` is also true of a cell whose font has only letters, so check that the cell has at
    // most two strokes.
    let is_half_digit = |cell: &Cell| cell.is_half() && cell.stroke_bits <= 2;
    is_half_digit(cell) && !slot.cells.iter().all(is_half_digit)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Course {
    Once,
    Looping,
}

/// Draws one step of a marquee, and returns false once the text has left the field.
#[inline]
fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
    text: &str,
    step: usize,
    course: Course,
) -> Result<bool, GlassError<D::Error>> {
    let (leading, glyphs) = Glyphs::of(text);
    let round = leading.has_marks().then_some(leading).into_iter().chain(glyphs);
    let last = slot.cells.iter().filter(|cell| !is_passed_by(slot, cell)).count().saturating_sub(1);
    let (blanks, gone) = (last.saturating_sub(step), step.saturating_sub(last));
    // A marquee draws its step even if one character cannot be shown, and then returns that error.
    // The check for a shared electrode that must be both lit and dark skips a write that failed,
    // but is needed here too. So the result of drawing is wrapped in a further `Ok`.
    let shown: Result<Result<_, GlassError<D::Error>>, _> = if course == Course::Looping {
        let round = round.chain([Glyph::BLANK]);
        let gone = gone.checked_rem(round.clone().count()).unwrap_or(0);
        let glyphs = round.cycle().skip(gone);
        guarded!(lights, slot, |lights| draw::<P, _>(lights, slot, blanks, glyphs).map(Ok))
    } else {
        let glyphs = round.skip(gone);
        guarded!(lights, slot, |lights| draw::<P, _>(lights, slot, blanks, glyphs).map(Ok))
    };
    shown.map_err(GlassError::Target)??
}

/// Draws `blanks` blank cells and then `glyphs`. Returns false if there were no glyphs left to
/// draw.
fn draw<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
    mut blanks: usize,
    glyphs: impl Iterator<Item = Glyph>,
) -> Result<Result<bool, GlassError<D::Error>>, D::Error> {
    let mut glyphs = glyphs.peekable();
    let is_showing = glyphs.peek().is_some();
    let (mut pen, mut carried) = (Pen::default(), Glyph::BLANK);
    for (index, cell) in slot.each() {
        let earlier = slot.cells.get(..index).unwrap_or_default();
        let glyph = if is_passed_by(slot, &cell) {
            pen.draw::<P, D>(&mut lights, earlier, &cell, Glyph::BLANK)?;
            continue;
        } else if carried.has_marks() {
            let colon = if carried.has_point() && carried.has_colon() {
                Glyph::BLANK.with_colon()
            } else {
                Glyph::BLANK
            };
            in_a_cell::<P>(&cell, carried).with_marks_of(colon)
        } else if blanks != 0 {
            blanks -= 1;
            Glyph::BLANK
        } else {
            glyphs.next().unwrap_or(Glyph::BLANK)
        };
        let has_gap = cell.marks_for::<P>(glyph).is_ok();
        carried = if has_gap { Glyph::BLANK } else { glyph };
        pen.draw::<P, D>(&mut lights, earlier, &cell, if has_gap { glyph } else { glyph.bare() })?;
    }
    lights.set_sign::<P>(slot.sign, 0)?;
    Ok(pen.result().map(|()| is_showing))
}
