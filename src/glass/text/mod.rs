//! Draws text in a field, or leaves the field unchanged if the text does not fit.

pub mod buffer;
pub mod glyph;
mod marquee;
mod pen;
pub mod style;
mod target;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use self::glyph::{Characters, Glyph};
use super::{
    lighting::{
        Lights,
        guard::{Obstacle, guarded},
    },
    map::{FieldMap, Panel},
    slot::{Options, Slot},
};

/// Why a text is not shown, with the glyph that caused it.
#[derive(Clone, Copy)]
pub(crate) enum Refusal {
    TooLong(Glyph),
    Unshowable(Glyph),
    Blocked(Obstacle),
}

impl From<Obstacle> for Refusal {
    fn from(obstacle: Obstacle) -> Self {
        Self::Blocked(obstacle)
    }
}

/// A text split into glyphs, in an array that is padded with blanks. A text that overflows the
/// array is too long for any field, and is refused later.
struct Line<'a> {
    glyphs: &'a mut [Glyph],
    /// The index in `glyphs` of the blank before the text's first character, which carries the
    /// point of a text such as ".5". It is 0, unless a leading `-` or `+` at index 1 has been
    /// blanked to be shown on the field's own sign.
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

    /// Returns the text's glyph `number`, counting from 1. Number 0 is a blank with any point or
    /// colon that begins the text, and a number past the end gives a blank.
    #[inline]
    fn glyph(&self, number: usize) -> Glyph {
        self.glyphs.get(self.leading.wrapping_add(number)).copied().unwrap_or(Glyph::BLANK)
    }

    /// Removes a leading `-` or `+`, which will go on the field's own sign. In "-.5", the point
    /// then becomes the start of the text.
    #[inline]
    fn drop_first_character(&mut self) {
        if let [_, first, ..] = self.glyphs {
            (*first, self.leading) = (Glyph::BLANK.with_marks_of(*first), 1);
        }
    }
}

/// Shows `text`. If it is too long, or if a cell lacks a glyph, the field is unchanged.
pub(crate) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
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
    // The two arrays are in one tuple, so that the compiler clears both with a single `memset`.
    let (blanks, bits) = &mut (P::scratch(Glyph::BLANK), P::scratch(0));
    let (slot, mut line) = (Slot::of(field, options.trim), Line::read(text, blanks.as_mut()));
    let own_sign =
        if line.glyph(0) == Glyph::BLANK { slot.sign.bits_for(line.glyph(1)) } else { 0 };
    // A leading `-` or `+` is first tried in a cell. If the text then does not fit, it is tried
    // again with that sign on the field's own sign.
    let mut sign = if options.has(Options::OWN_SIGN) { own_sign } else { 0 };
    loop {
        if sign != 0 {
            line.drop_first_character();
        }
        match place::<P>(slot, &line, bits.as_mut(), options) {
            Ok(()) => break,
            Err(refusal) if sign == own_sign => return Ok(Err(refusal)),
            // Do not retry with the leading `-` or `+` moved to the field's own sign. That would
            // shift the other characters, which `exact` forbids.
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

/// Chooses the cell in which a text starts: the one that its alignment gives, or else the nearest
/// at which every cell can show its glyph. Writes each cell's mask of electrodes into `bits`.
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
    // If the text has a character that no cell can show, name that one in the error. It helps more
    // than one that merely landed on a half digit.
    let is_nowhere = |glyph: &Glyph| !slot.cells.iter().any(|cell| cell.has_character::<P>(*glyph));
    let nowhere = line.glyphs.iter().copied().find(is_nowhere);
    Err(Refusal::Unshowable(nowhere.map_or(first_obstacle, Glyph::bare)))
}

/// Computes each cell's mask for a text that begins in the cell `start`. The error is the first
/// glyph that cannot be shown.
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
