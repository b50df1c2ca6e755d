//! Where in a field a number goes, and with how many decimals. Nothing here draws.

use super::decimal::Decimal;
use crate::glass::{
    error::GlassError,
    lighting::guard::Obstacle,
    map::{BLANK, Cell, LEADING_ZERO, MINUS, PLUS, Panel, WITH_POINT},
    slot::{Options, Slot},
};

/// Why a number is not shown. This is used inside in place of [`GlassError`], because it fits in a
/// register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Refusal {
    NotANumber,
    TooLarge,
    NoPlaceForSign,
    /// The number needs this digit in a cell that cannot show it.
    Lacks(u8),
    Blocked(Obstacle),
}

impl From<Obstacle> for Refusal {
    fn from(obstacle: Obstacle) -> Self {
        Self::Blocked(obstacle)
    }
}

impl Refusal {
    /// Converts the refusal to the public error. `decimals` is the count that
    /// `FieldWriter::decimals` demanded, or zero.
    pub fn explained<E>(self, cells: &[Cell], decimals: u8) -> GlassError<E> {
        let has_point = || cells.iter().rev().skip(decimals.into()).any(|cell| cell.point != 0);
        match self {
            Self::NotANumber => GlassError::NotANumber,
            Self::TooLarge if decimals != 0 && !has_point() => GlassError::NoPlaceForPoint,
            Self::TooLarge => GlassError::TooLarge,
            Self::NoPlaceForSign => GlassError::NoPlaceForSign,
            Self::Lacks(digit) => GlassError::Unshowable(char::from(b'0' + digit)),
            Self::Blocked(obstacle) => obstacle.into(),
        }
    }
}

/// Which cells of the field a number takes. Its digits and sign are in a separate array, with the
/// rightmost first.
pub(crate) struct Placed {
    /// The index of the cell after the number's rightmost digit.
    pub end: usize,
    /// How many cells the number takes, counting zero padding and a sign that is in a cell.
    pub length: usize,
    /// What the cells that the number does not take show: a blank, or a dash after an error.
    pub filler: u8,
    pub own_sign: u8,
    /// Why the field shows dashes, if it does.
    pub refusal: Option<Refusal>,
}

impl Placed {
    pub const fn dashes(refusal: Refusal) -> Self {
        Self { end: 0, length: 0, filler: MINUS, own_sign: 0, refusal: Some(refusal) }
    }
}

/// The length and sign of a number whose rounded digits have been written into an array.
#[derive(Clone, Copy)]
struct Spelled {
    /// How many digits the number has, counting the zero of 0.5.
    length: usize,
    /// The number's sign: [`MINUS`], [`PLUS`], or [`BLANK`] for none.
    sign: u8,
}

/// Where a number's sign goes: in a cell or on the field's own sign. A number without a sign uses
/// neither.
#[derive(Clone, Copy)]
struct SignPlace {
    cell: Option<usize>,
    /// The electrodes to light in the field's own sign, as a mask. It is zero if the sign is in a
    /// cell.
    own: u8,
}

/// Decides how many decimals a number shows, and in which cells. It tries the most decimals first.
/// For each count it starts at the left, centre or right of the field, as the options say, and
/// moves a cell at a time until the number fits. The digits and any sign are written into `room`.
#[inline]
pub(crate) fn place<P: Panel>(
    slot: Slot,
    value: &Decimal<'_>,
    room: &mut [u8],
    options: Options,
) -> Placed {
    let mut refusal = Refusal::TooLarge;
    let symbols = room.get_mut(..slot.cells.len()).unwrap_or_default();
    let most = usize::from(value.decimals);
    let fewest = if options.has(Options::ALL_DECIMALS) { most } else { 0 };
    for decimals in (fewest..symbols.len().min(most + 1)).rev() {
        let Some(number) = spell(value, decimals, symbols, options) else { continue };
        if let Some((start, sign)) = find_start::<P>(slot, symbols, number, options, &mut refusal) {
            return finish::<P>(slot, symbols, number, start, sign, options);
        }
        if let Refusal::Lacks(_) = refusal {
            // A cell cannot show one of the digits. Dropping a decimal to avoid that cell would
            // make the reading jump about as its value changes, so show dashes.
            break;
        }
    }
    Placed::dashes(refusal)
}

/// Rounds `value` to `decimals` places, and writes its digits into `symbols`. Returns `None` if
/// they do not fit.
#[inline]
fn spell(
    value: &Decimal<'_>,
    decimals: usize,
    symbols: &mut [u8],
    options: Options,
) -> Option<Spelled> {
    let digits = value.round(decimals, symbols);
    let length = digits.max(decimals + 1);
    let units = symbols.get_mut(..length)?.get_mut(decimals)?;
    if decimals != 0 {
        *units = WITH_POINT | if digits > decimals { *units } else { LEADING_ZERO };
    }
    let sign = match digits {
        0 => BLANK,
        _ if value.negative => MINUS,
        _ if options.has(Options::PLUS) => PLUS,
        _ => BLANK,
    };
    Some(Spelled { length, sign })
}

/// Finds the cell in which the number's first digit goes, and where its sign goes. If the number
/// fits nowhere, this updates `refusal` to the most helpful reason found so far.
///
/// The aligned position is tried first, and then those further and further from it. A position is
/// skipped if the glass has no point where the number needs one, or if a half digit would have to
/// show more than a 1. If the first position that remains lacks a stroke or a place for the sign,
/// the number may move to the right of it. It never moves to the left, where it would look ten
/// times larger.
#[inline]
fn find_start<P: Panel>(
    slot: Slot,
    symbols: &[u8],
    number: Spelled,
    options: Options,
    refusal: &mut Refusal,
) -> Option<(usize, SignPlace)> {
    let digits = symbols.get(..number.length)?;
    let mut own_start = None;
    for start in options.starts(slot.cells.len().wrapping_sub(number.length)) {
        let fits = fit(slot.cells.get(..start + number.length)?, digits);
        if fits == Err(Refusal::TooLarge) || start < *own_start.get_or_insert(start) {
            continue;
        }
        match (find_sign::<P>(slot, start, number.sign, options), fits) {
            (Some(sign), Ok(())) => return Some((start, sign)),
            (Some(_), Err(lacks)) => *refusal = lacks,
            (None, _) if *refusal == Refusal::TooLarge => *refusal = Refusal::NoPlaceForSign,
            (None, _) => {}
        }
        if options.alignment() == Options::RIGHT {
            // Every position that remains for a right-aligned number is further left, where it
            // would look ten times larger. So give up.
            break;
        }
    }
    None
}

/// Checks whether a number can be shown so that it ends in the last of `cells`. `symbols` has its
/// digits, with the rightmost first. The error is `TooLarge` if a half digit would have to show
/// more than a 1, or if the glass has no point where one is needed.
#[inline(never)]
fn fit(cells: &[Cell], symbols: &[u8]) -> Result<(), Refusal> {
    let mut fits = Ok(());
    for (cell, &symbol) in cells.iter().rev().zip(symbols) {
        if !cell.can_show(symbol) {
            if cell.is_half() || (symbol >= WITH_POINT && cell.point == 0) {
                return Err(Refusal::TooLarge);
            }
            fits = Err(Refusal::Lacks(symbol % WITH_POINT));
        }
    }
    fits
}

/// Finds a place for the sign of a number whose first digit is in the cell `start`.
#[inline]
fn find_sign<P: Panel>(slot: Slot, start: usize, sign: u8, options: Options) -> Option<SignPlace> {
    let own = match sign {
        BLANK => return Some(SignPlace { cell: None, own: 0 }),
        _ if start < slot.sign.covered::<P>() => 0,
        MINUS => slot.sign.minus,
        _ => slot.sign.plus,
    };
    let can_show = |index: &usize| slot.cells.get(*index).is_some_and(|cell| cell.can_show(sign));
    let cell = if own != 0 && options.has(Options::OWN_SIGN | Options::ZERO_PADDED) {
        None
    } else if options.has(Options::ZERO_PADDED) {
        (0..start).find(can_show)
    } else {
        Some(start.wrapping_sub(1)).filter(can_show)
    };
    match cell {
        Some(_) => Some(SignPlace { cell, own: 0 }),
        None => (own != 0).then_some(SignPlace { cell, own }),
    }
}

/// Works out the final range of cells that a number takes, with any zero padding, and writes its
/// sign into `symbols` if that takes a cell. Padding needs no writes, as the entries beyond the
/// digits start out as zeros.
#[inline]
fn finish<P: Panel>(
    slot: Slot,
    symbols: &mut [u8],
    number: Spelled,
    start: usize,
    sign: SignPlace,
    options: Options,
) -> Placed {
    let end = start + number.length;
    let mut first = start;
    if options.has(Options::ZERO_PADDED) {
        blank_beyond_a_gap(slot.cells.get(..end).unwrap_or_default(), symbols);
        first = if sign.own == 0 { 0 } else { slot.sign.covered::<P>() };
    }
    if let Some(cell) = sign.cell
        && let Some(symbol) = symbols.get_mut(end - 1 - cell)
    {
        (*symbol, first) = (number.sign, cell);
    }
    Placed { end, length: end - first, filler: BLANK, own_sign: sign.own, refusal: None }
}

/// Stops the zero padding at the first cell, going left, that cannot show a zero. That cell stays
/// dark, so zeros beyond it would look like a separate number.
fn blank_beyond_a_gap(cells: &[Cell], symbols: &mut [u8]) {
    let mut is_beyond = false;
    for (cell, symbol) in cells.iter().rev().zip(symbols) {
        if is_beyond {
            *symbol = BLANK;
        }
        is_beyond = cell.symbol(*symbol % WITH_POINT) == 0;
    }
}
