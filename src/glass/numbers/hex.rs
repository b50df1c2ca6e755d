//! Draws a hexadecimal number in a field. If the number cannot be shown rightly, the field shows
//! dashes.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use crate::glass::{
    error::GlassError,
    lighting::{
        Lights,
        guard::{dashes, guarded},
    },
    map::{Cell, Panel},
    slot::{Options, Slot},
    text::glyph::Glyph,
};

/// The hexadecimal digit of `value` at `place`, where 0 is the least significant.
fn digit(value: u32, place: usize) -> Glyph {
    let nibble = value.checked_shr(4 * place as u32).unwrap_or(0) as u8 & 0xF;
    Glyph::new(char::from(if nibble < 10 { b'0' + nibble } else { b'A' - 10 + nibble }))
}

pub(crate) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    slot: Slot,
    value: u32,
    options: Options,
) -> Result<(), GlassError<D::Error>> {
    let (first, end) = match place::<P, _>(slot.cells, value, options) {
        Ok(cells) => cells,
        Err(error) => {
            return dashes::<P, D>(lights, slot).map_err(GlassError::Target).and(Err(error));
        }
    };
    let bits = |index: usize, cell: &Cell| match end.checked_sub(index + 1) {
        Some(place) if index >= first => cell.bits_for::<P>(digit(value, place)).unwrap_or(0),
        _ => 0,
    };
    let shown = guarded!(lights, slot, |mut lights| slot
        .each()
        .try_for_each(|(index, cell)| lights.set(cell.runs, bits(index, &cell)))
        .and_then(|()| lights.set_sign::<P>(slot.sign, 0))
        .map(Ok));
    shown.map_err(GlassError::Target)?
}

/// Chooses the cells for a hexadecimal number and its zero padding, and returns the start and the
/// end of that range. The number is shifted from its aligned position only if a half digit is in
/// the way.
fn place<P: Panel, E>(
    cells: &[Cell],
    value: u32,
    options: Options,
) -> Result<(usize, usize), GlassError<E>> {
    let length = value.checked_ilog2().unwrap_or(0) as usize / 4 + 1;
    let spare = cells.len().checked_sub(length).ok_or(GlassError::TooLarge)?;
    for start in options.starts(spare) {
        let (before, from_start) = cells.split_at(start.min(cells.len()));
        let mut lacking = (0..length)
            .rev()
            .map(|place| digit(value, place))
            .zip(from_start)
            .filter(|(digit, cell)| !cell.has_character::<P>(*digit));
        if lacking.clone().any(|(_, cell)| cell.is_half()) {
            continue;
        } else if let Some((digit, _)) = lacking.next() {
            return Err(GlassError::Unshowable(digit.name()));
        }
        let is_padded = |cell: &&Cell| options.has(Options::ZERO_PADDED) && cell.can_show(0);
        return Ok((start - before.iter().rev().take_while(is_padded).count(), start + length));
    }
    Err(GlassError::TooLarge)
}
