//! Text that moves through a field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    error::GlassError,
    glyph::{Glyph, Glyphs},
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

/// Step 0 has the first character in the last cell. Gives false once the text has left.
pub(super) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
    text: &str,
    step: usize,
) -> Result<bool, GlassError<D::Error>> {
    let (leading, glyphs) = Glyphs::of(text);
    let glyphs = leading.has_marks().then_some(leading).into_iter().chain(glyphs);
    let last = slot.cells.len().saturating_sub(1);
    let mut glyphs = glyphs.skip(step.saturating_sub(last)).peekable();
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
        } else if step < last - index {
            Glyph::BLANK
        } else {
            glyphs.next().unwrap_or(Glyph::BLANK)
        };
        let has_gap = cell.marks_for::<P>(glyph).is_ok();
        carried = if has_gap { Glyph::BLANK } else { glyph };
        let earlier = slot.cells.get(..index).unwrap_or_default();
        pen.draw::<P, D>(&mut lights, earlier, &cell, if has_gap { glyph } else { glyph.bare() })
            .map_err(GlassError::Target)?;
    }
    lights.set(slot.sign.runs, 0).map_err(GlassError::Target)?;
    pen.result().map(|()| is_showing)
}
