//! Text in a field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    glyph::{Characters, Glyph},
    guard::{Obstacle, guarded},
    light::Lights,
    map::{FieldMap, Panel},
    slot::{Options, Slot},
};

/// Why text is not shown, and the glyph to blame.
#[derive(Clone, Copy)]
pub(super) enum Refusal {
    TooLong(Glyph),
    Unshowable(Glyph),
    Blocked(Obstacle),
}

impl From<Obstacle> for Refusal {
    fn from(obstacle: Obstacle) -> Self {
        Self::Blocked(obstacle)
    }
}

/// A text's glyphs, among blanks. Of a text that is too long for any field, the end is left out.
struct Line<'a> {
    glyphs: &'a mut [Glyph],
    /// The blank that holds the marks before the first character.
    leading: usize,
    last: usize,
}

impl<'a> Line<'a> {
    #[inline]
    fn read(text: &str, blanks: &'a mut [Glyph]) -> Self {
        let (mut glyph, mut last) = (Glyph::BLANK, 0);
        for character in Characters::of(text) {
            if let Some(next) = glyph.absorb(character) {
                (glyph, last) = (next, last + 1);
            }
            let Some(room) = blanks.get_mut(last) else { break };
            *room = glyph;
        }
        Self { glyphs: blanks, leading: 0, last }
    }

    /// The first character's glyph is number 1.
    #[inline]
    fn glyph(&self, number: usize) -> Glyph {
        self.glyphs.get(self.leading.wrapping_add(number)).copied().unwrap_or(Glyph::BLANK)
    }

    /// Its marks then lead the text.
    #[inline]
    fn drop_first_character(&mut self) {
        if let [_, first, ..] = self.glyphs {
            (*first, self.leading) = (Glyph::BLANK.with_marks_of(*first), 1);
        }
    }
}

/// Shows `text`. If the cells cannot, nothing changes.
pub(super) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    field: &'static FieldMap,
    text: &str,
    options: Options,
) -> Result<Result<(), Refusal>, D::Error> {
    guarded!(lights, Slot::of(field, options.trim), |lights| write::<P, _>(
        lights, field, text, options
    ))
}

#[inline]
fn write<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    field: &'static FieldMap,
    text: &str,
    options: Options,
) -> Result<Result<(), Refusal>, D::Error> {
    // In one value, so that one call clears both.
    let (blanks, bits) = &mut (P::scratch(Glyph::BLANK), P::scratch(0));
    let (slot, mut line) = (Slot::of(field, options.trim), Line::read(text, blanks.as_mut()));
    let own_sign =
        if line.glyph(0) == Glyph::BLANK { slot.sign.bits_for(line.glyph(1)) } else { 0 };
    // The second try moves a leading sign to the field's own.
    let mut sign = if options.has(Options::OWN_SIGN) { own_sign } else { 0 };
    loop {
        if sign != 0 {
            line.drop_first_character();
        }
        match place::<P>(slot, &line, bits.as_mut(), options) {
            Ok(()) => break,
            Err(refusal) if sign == own_sign => return Ok(Err(refusal)),
            // The other characters could move with it.
            Err(refusal @ Refusal::Unshowable(_)) if options.has(Options::EXACT) => {
                return Ok(Err(refusal));
            }
            Err(_) => sign = own_sign,
        }
    }
    for (index, (cell, &bits)) in slot.cells.iter().zip(bits.as_mut().iter()).enumerate() {
        lights.set(slot.runs_of(index, cell), bits)?;
    }
    lights.set_sign::<P>(slot.sign, sign).map(Ok)
}

/// Finds the nearest start at which every cell can show its glyph, and gives each its `bits`.
#[inline]
fn place<P: Panel>(
    slot: Slot,
    line: &Line<'_>,
    bits: &mut [u32],
    options: Options,
) -> Result<(), Refusal> {
    let Some(spare) = (line.leading + slot.cells.len()).checked_sub(line.last) else {
        return Err(Refusal::TooLong(line.glyph(slot.cells.len() + 1)));
    };
    let (mut start, mut first_obstacle) = (options.first_start(spare), Glyph::BLANK);
    loop {
        let Err(obstacle) = fit::<P>(slot, line, start, bits) else { return Ok(()) };
        if start == options.first_start(spare) {
            first_obstacle = obstacle;
        }
        let Some(next) = options.next_start(start, spare) else { break };
        start = next;
    }
    // A character that no cell can show is a better answer than one that met a half digit.
    let is_nowhere = |glyph: &Glyph| !slot.cells.iter().any(|cell| cell.has_character::<P>(*glyph));
    let nowhere = line.glyphs.iter().copied().find(is_nowhere);
    Err(Refusal::Unshowable(nowhere.map_or(first_obstacle, Glyph::bare)))
}

/// Tries the text from the cell `start` on.
#[inline]
fn fit<P: Panel>(slot: Slot, line: &Line<'_>, start: usize, bits: &mut [u32]) -> Result<(), Glyph> {
    if start == 0 && line.glyph(0) != Glyph::BLANK {
        return Err(line.glyph(0));
    }
    let has_own_sign = line.leading != 0;
    if has_own_sign && start < slot.sign.covered::<P>() {
        return Err(Glyph::new('-'));
    }
    for (index, (cell, bits)) in slot.cells.iter().zip(bits).enumerate() {
        *bits = slot.bits_for::<P>(index, cell, line.glyph((index + 1).wrapping_sub(start)))?;
    }
    Ok(())
}
