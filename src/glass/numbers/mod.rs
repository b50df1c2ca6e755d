//! Draws a number in a field. If the number cannot be shown rightly, the field shows dashes.
//!
//! The `inline` attributes in these modules keep each call site small, and keep only one copy of
//! each step in flash. They save 30% of a thermometer's flash.

pub mod decimal;
pub mod hex;
pub mod placing;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use self::{
    decimal::{Decimal, ToDecimal},
    placing::{Placed, Refusal},
};
use super::{
    lighting::{Lights, guard::guarded},
    map::{FieldMap, Panel, WITH_POINT},
    slot::{Options, Packed, Slot},
};

/// Shows `value` with up to `decimals` decimals, or else dashes. This is never inlined, so that
/// each further call in a program costs only its arguments.
#[inline(never)]
pub(crate) fn show<P: Panel, D: DrawTarget<Color = BinaryColor>, N: ToDecimal>(
    mut lights: Lights<'_, D>,
    field: &'static FieldMap,
    value: N,
    decimals: Option<u8>,
    options: Packed,
) -> Result<Result<(), Refusal>, D::Error> {
    let options = Options::unpacked(options);
    let mut zeros = N::ZEROS;
    let value = value.to_decimal(zeros.as_mut(), decimals);
    guarded!(lights, Slot::of(field, options.trim), |lights| show_decimal::<P, _>(
        lights,
        field,
        value.as_ref(),
        options
    ))
}

/// Draws a number that has been converted to decimal digits. A `value` of `None` stands for NaN.
fn show_decimal<P: Panel, D: DrawTarget<Color = BinaryColor>>(
    mut lights: Lights<'_, D>,
    field: &'static FieldMap,
    value: Option<&Decimal<'_>>,
    options: Options,
) -> Result<Result<(), Refusal>, D::Error> {
    let slot = Slot::of(field, options.trim);
    let mut room = P::scratch(0);
    let symbols = room.as_mut();
    let placed = match value {
        Some(value) => placing::place::<P>(slot, value, symbols, options),
        None => Placed::dashes(Refusal::NotANumber),
    };

    let mut place = placed.end;
    for (_, cell) in slot.each() {
        place = place.wrapping_sub(1);
        let symbol = match symbols.get(place) {
            Some(&symbol) if place < placed.length => symbol,
            _ => placed.filler,
        };
        let point = u32::from(cell.point) * u32::from(symbol / WITH_POINT);
        let strokes = cell.symbol(symbol % WITH_POINT);
        lights.set(cell.runs, strokes | point.wrapping_shl(cell.stroke_bits.into()))?;
    }
    lights.set_sign::<P>(slot.sign, placed.own_sign)?;
    Ok(placed.refusal.map_or(Ok(()), Err))
}
