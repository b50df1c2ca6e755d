//! Where in a field a number goes, and with how many decimals. Nothing here draws.

use super::{
    decimal::Decimal,
    error::GlassError,
    guard::Obstacle,
    map::{BLANK, Cell, LEADING_ZERO, MINUS, PLUS, Panel, WITH_POINT},
    slot::{Options, Slot},
};

/// Why a number is not shown. Unlike a [`GlassError`], it fits in a register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Refusal {
    NotANumber,
    TooLarge,
    NoPlaceForSign,
    /// A cell lacks this digit.
    Lacks(u8),
    Blocked(Obstacle),
}

impl From<Obstacle> for Refusal {
    fn from(obstacle: Obstacle) -> Self {
        Self::Blocked(obstacle)
    }
}

impl Refusal {
    /// `decimals` are those that were insisted on.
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

/// Where a number's symbols go, which are kept lowest first.
pub(super) struct Placed {
    /// The cell after the lowest.
    pub end: usize,
    /// With any padding, and a sign in a cell.
    pub length: usize,
    /// What the other cells show.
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

/// A number that has been rounded into symbols.
#[derive(Clone, Copy)]
struct Spelled {
    /// The count of its digits, with a zero before the point.
    length: usize,
    /// [`MINUS`], [`PLUS`] or [`BLANK`].
    sign: u8,
}

/// A number without a sign has neither.
#[derive(Clone, Copy)]
struct SignPlace {
    cell: Option<usize>,
    /// Electrodes of the field's own sign.
    own: u8,
}

/// Finds the most decimals, and then the nearest place, that the points and half digits allow.
#[inline]
pub(super) fn place<P: Panel>(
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
            // A number that gave up a decimal to avoid a cell would be misread.
            break;
        }
    }
    Placed::dashes(refusal)
}

/// Rounds `value` into `symbols`, unless it has more digits than those.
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

/// The cell for the number's first digit, and the place of its sign. If there is none, `refusal`
/// becomes the best reason so far.
///
/// The nearest start that has the point and suits the half digits is the number's own. Left of that
/// it would be misread, so a missing digit or sign can only send it further right.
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
            // Every other start is further left.
            break;
        }
    }
    None
}

/// Tries `symbols` on the last of `cells`. A half digit or a missing point is `TooLarge`.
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

/// A place for the sign of digits that begin at `start`.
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

/// Adds the padding and a sign in a cell to the symbols, which are zeros beyond the digits.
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

/// A cell that lacks a zero stays dark, and zeros left of it would read as another number.
fn blank_beyond_a_gap(cells: &[Cell], symbols: &mut [u8]) {
    let mut is_beyond = false;
    for (cell, symbol) in cells.iter().rev().zip(symbols) {
        if is_beyond {
            *symbol = BLANK;
        }
        is_beyond = cell.symbol(*symbol % WITH_POINT) == 0;
    }
}
