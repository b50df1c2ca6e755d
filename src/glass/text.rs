//! Text in a field.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    cell::CANNOT,
    glyph::Glyph,
    light::Lights,
    map::{FieldMap, Panel},
    slot::{Options, Slot},
};

/// Why text is not shown, and the glyph to blame.
#[derive(Clone, Copy)]
pub(super) enum Refusal {
    TooLong(Glyph),
    Unshowable(Glyph),
}

/// Shows `text`, or else changes nothing.
#[inline(never)]
pub(super) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    field: &'static FieldMap,
    text: &str,
    options: Options,
) -> Result<Result<(), Refusal>, D::Error> {
    let (slot, mut room) = (Slot::of(field, options.trim), P::scratch(Glyph::BLANK));
    let mut bits = P::scratch(0);
    let mut line = read(text, room.as_mut());
    let own_sign = match line {
        [Glyph::BLANK, first, ..] => slot.sign.bits_for(*first),
        _ => 0,
    };
    // The second try moves a leading sign to the field's own.
    let mut sign = if options.has(Options::OWN_SIGN) { own_sign } else { 0 };
    loop {
        if sign != 0
            && let [_, rest @ ..] = line
        {
            line = rest;
        }
        match place::<P>(field, line, bits.as_mut(), options) {
            Ok(()) => break,
            Err(refusal) if sign == own_sign => return Ok(Err(refusal)),
            // The other characters could move with it.
            Err(refusal @ Refusal::Unshowable(_)) if options.has(Options::EXACT) => {
                return Ok(Err(refusal));
            }
            Err(_) => sign = own_sign,
        }
    }
    for ((_, cell), &bits) in slot.each().zip(bits.as_mut().iter()) {
        lights.set(cell.runs, bits)?;
    }
    lights.set(slot.sign.runs, sign.into()).map(Ok)
}

/// A line is a glyph whose marks come before the text, and then the text's own glyphs. Of a text
/// that is too long for any field, the end is left out.
#[inline(always)]
fn read<'a>(text: &str, blanks: &'a mut [Glyph]) -> &'a [Glyph] {
    let mut last = 0;
    for character in text.chars() {
        if let Some(glyph) = blanks.get_mut(last).and_then(|glyph| glyph.absorb(character)) {
            let Some(room) = blanks.get_mut(last + 1) else { break };
            (*room, last) = (glyph, last + 1);
        }
    }
    blanks.get(..=last).unwrap_or_default()
}

/// What the cell `index` shows, if the text starts at `start`.
#[inline(always)]
fn glyph_at(line: &[Glyph], start: usize, index: usize) -> Glyph {
    let glyph = line.get((index + 1).wrapping_sub(start)).copied().unwrap_or(Glyph::BLANK);
    if index < start { Glyph::BLANK.with_marks_of(glyph) } else { glyph }
}

/// Finds the nearest start at which every cell can show its glyph, and gives each its `bits`.
#[inline(always)]
fn place<P: Panel>(
    field: &'static FieldMap,
    line: &[Glyph],
    bits: &mut [u32],
    options: Options,
) -> Result<(), Refusal> {
    let slot = Slot::of(field, options.trim);
    let [leading, glyphs @ ..] = line else { return Ok(()) };
    if let Some(&glyph) = glyphs.get(slot.cells.len()) {
        return Err(Refusal::TooLong(glyph));
    }
    let spare = slot.cells.len() - glyphs.len();
    let (mut start, mut first_obstacle) = (options.first_start(spare), None);
    loop {
        let obstacle = if start == 0 && leading.has_marks() {
            Glyph::BLANK.with_marks_of(*leading)
        } else {
            let obstacle = slot.each().zip(bits.iter_mut()).find_map(|((index, cell), bits)| {
                let glyph = glyph_at(line, start, index);
                *bits = cell.bits_for::<P>(glyph);
                (*bits == CANNOT).then(|| cell.obstacle::<P>(glyph))
            });
            let Some(obstacle) = obstacle else { return Ok(()) };
            obstacle
        };
        let obstacle = *first_obstacle.get_or_insert(obstacle);
        let Some(next) = options.next_start(start, spare) else {
            // A character that no cell can show is a better answer than one that met a half digit.
            let is_nowhere =
                |glyph: &Glyph| !slot.cells.iter().any(|cell| cell.has_character::<P>(*glyph));
            return Err(Refusal::Unshowable(
                glyphs.iter().copied().find(is_nowhere).map_or(obstacle, Glyph::bare),
            ));
        };
        start = next;
    }
}
