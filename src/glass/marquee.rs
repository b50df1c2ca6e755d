//! Text that moves through a field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    error::GlassError,
    glyph::{Glyph, Glyphs},
    guard::guarded,
    light::Lights,
    map::{Cell, Panel},
    row::Pen,
    slot::Slot,
};

/// What a mark shows as when it needs a cell: the font's own glyph, or else the nearest thing.
fn in_a_cell<P: Panel>(cell: &Cell, marks: Glyph) -> Glyph {
    let [own, nearest] = if marks.has_point() { ['.', '_'] } else { [':', '='] }.map(Glyph::new);
    let can_show = |glyph| cell.has_character::<P>(glyph);
    if !can_show(own) && can_show(nearest) { nearest } else { own }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Course {
    Once,
    Looping,
}

/// Step 0 has the first character in the last cell. Gives false once the text has left.
#[inline]
pub(super) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
    text: &str,
    step: usize,
    course: Course,
) -> Result<bool, GlassError<D::Error>> {
    let (leading, glyphs) = Glyphs::of(text);
    let round = leading.has_marks().then_some(leading).into_iter().chain(glyphs);
    let last = slot.cells.len().saturating_sub(1);
    let (blanks, gone) = (last.saturating_sub(step), step.saturating_sub(last));
    let shown = if course == Course::Looping {
        let round = round.chain([Glyph::BLANK]);
        let gone = gone.checked_rem(round.clone().count()).unwrap_or(0);
        guarded!(lights, slot, |lights| draw::<P, _>(
            lights,
            slot,
            blanks,
            round.cycle().skip(gone)
        ))
    } else {
        guarded!(lights, slot, |lights| draw::<P, _>(lights, slot, blanks, round.skip(gone)))
    };
    shown.map_err(GlassError::Target)?
}

/// Draws `glyphs` after `blanks` cells, and says whether there were any.
fn draw<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
    blanks: usize,
    glyphs: impl Iterator<Item = Glyph>,
) -> Result<Result<bool, GlassError<D::Error>>, D::Error> {
    let mut glyphs = glyphs.peekable();
    let is_showing = glyphs.peek().is_some();
    let (mut pen, mut carried) = (Pen::default(), Glyph::BLANK);
    for (index, cell) in slot.each() {
        let glyph = if carried.has_marks() {
            let colon = if carried.has_point() && carried.has_colon() {
                Glyph::BLANK.with_colon()
            } else {
                Glyph::BLANK
            };
            in_a_cell::<P>(&cell, carried).with_marks_of(colon)
        } else if index < blanks {
            Glyph::BLANK
        } else {
            glyphs.next().unwrap_or(Glyph::BLANK)
        };
        let has_gap = cell.marks_for::<P>(glyph).is_ok();
        carried = if has_gap { Glyph::BLANK } else { glyph };
        let earlier = slot.cells.get(..index).unwrap_or_default();
        pen.draw::<P, D>(&mut lights, earlier, &cell, if has_gap { glyph } else { glyph.bare() })?;
    }
    lights.set_sign::<P>(slot.sign, 0)?;
    Ok(pen.result().map(|()| is_showing))
}
