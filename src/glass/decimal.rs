//! Numbers as exact decimal digits, made by doubling and halving. That needs neither division nor
//! floating point, which small microcontrollers would have to link from a library.

use super::{GlassError, map::MOST_CELLS};

/// The integer digits of `f32::MAX`, and one more decimal than a field can show.
const MOST_DIGITS: usize = 39 + MOST_CELLS;

/// An `f32` holds this many significant digits faithfully.
const F32_DIGITS: usize = 6;

/// A fixed-point number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Fixed {
    value: i32,
    decimals: u8,
}

impl Fixed {
    /// `value` with its last `decimals` digits after the point: `Fixed::new(-567, 1)` is -56.7.
    pub const fn new(value: i32, decimals: u8) -> Self {
        Self { value, decimals }
    }
}

/// What a field can show as a number: integers up to 64 bits, [`Fixed`] and `f32`. This trait is
/// sealed.
pub trait Number: ToDecimal {}

impl<T: ToDecimal> Number for T {}

#[diagnostic::on_unimplemented(message = "a field shows integers, `Fixed` and `f32`, not `{Self}`")]
pub trait ToDecimal {
    /// Fills a zero `decimal`, exactly enough to round to `decimals` places or fewer.
    fn to_decimal<E>(
        self,
        decimal: &mut Decimal,
        decimals: Option<u8>,
    ) -> Result<(), GlassError<E>>;
}

pub struct Decimal {
    pub(super) negative: bool,
    /// The decimals to show if the caller chooses none.
    pub(super) natural_decimals: usize,
    /// How many of the digits are after the point.
    scale: usize,
    /// The digits from here up are zero, and the one below is not.
    length: usize,
    /// Lowest first.
    digits: [u8; MOST_DIGITS],
}

impl Decimal {
    pub(super) const ZERO: Self = Self {
        negative: false,
        natural_decimals: 0,
        scale: 0,
        length: 0,
        digits: [0; MOST_DIGITS],
    };

    /// Doubles the number, and adds one if `carry`.
    fn double(&mut self, mut carry: bool) {
        for (index, digit) in self.digits.iter_mut().enumerate() {
            if index >= self.length {
                *digit = carry.into();
                self.length += usize::from(carry);
                return;
            }
            let sum = 2 * *digit + u8::from(carry);
            carry = sum >= 10;
            *digit = if carry { sum - 10 } else { sum };
        }
    }

    /// Halves the number, dropping what falls below the last digit. That cannot change how it
    /// rounds: halves round away from zero, so only the first digit dropped matters.
    fn halve(&mut self) {
        let mut remainder = 0;
        for digit in self.digits.iter_mut().take(self.length).rev() {
            (*digit, remainder) = (*digit / 2 + 5 * remainder, *digit % 2);
        }
        if self.digits.get(self.length.wrapping_sub(1)) == Some(&0) {
            self.length -= 1;
        }
    }

    fn append_bits(&mut self, word: u32) {
        for bit in (0..32).rev() {
            self.double(word >> bit & 1 != 0);
        }
    }

    /// Gives a whole number `scale` zeros after its point.
    fn add_decimals(&mut self, scale: usize) {
        for index in (0..MOST_DIGITS).rev() {
            let moved = self.digits.get(index.wrapping_sub(scale)).copied().unwrap_or(0);
            if let Some(digit) = self.digits.get_mut(index) {
                *digit = moved;
            }
        }
        self.scale = scale;
        self.length += if self.length == 0 { 0 } else { scale };
    }

    /// Rounds to `decimals` places into `digits`, lowest first. Gives the count of digits without
    /// leading zeros, or `None` if they do not fit.
    pub(super) fn round(&self, decimals: usize, digits: &mut [u8]) -> Option<usize> {
        let digit = |place: usize| {
            self.digits.get((self.scale + place).wrapping_sub(decimals + 1)).copied().unwrap_or(0)
        };
        let (mut carry, mut count) = (digit(0) >= 5, 0);
        for (place, slot) in (1..).zip(digits.iter_mut()) {
            let sum = digit(place) + u8::from(carry);
            carry = sum == 10;
            *slot = if carry { 0 } else { sum };
            if *slot != 0 {
                count = place;
            }
        }
        let overflows =
            carry || (self.length != 0 && self.length + decimals > self.scale + digits.len());
        (!overflows).then_some(count)
    }
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl ToDecimal for $integer {
            fn to_decimal<E>(self, decimal: &mut Decimal, _: Option<u8>) -> Result<(), GlassError<E>> {
                let magnitude = self.abs_diff(0) as u64;
                decimal.negative = self.cmp(&0).is_lt();
                if <$integer>::BITS > 32 {
                    decimal.append_bits((magnitude >> 32) as u32);
                }
                decimal.append_bits(magnitude as u32);
                Ok(())
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, isize, u8, u16, u32, u64, usize);

impl ToDecimal for Fixed {
    fn to_decimal<E>(
        self,
        decimal: &mut Decimal,
        decimals: Option<u8>,
    ) -> Result<(), GlassError<E>> {
        decimal.scale = self.decimals.into();
        decimal.natural_decimals = self.decimals.into();
        self.value.to_decimal(decimal, decimals)
    }
}

impl ToDecimal for f32 {
    fn to_decimal<E>(
        self,
        decimal: &mut Decimal,
        decimals: Option<u8>,
    ) -> Result<(), GlassError<E>> {
        const IMPLICIT_ONE: u32 = 1 << 23;
        /// The stored exponent at which the mantissa counts in units.
        const UNITS: u32 = 127 + 23;
        let bits = self.to_bits();
        let (mantissa, exponent) = match (bits % IMPLICIT_ONE, bits >> 23 & 0xFF) {
            (0, 0xFF) => return Err(GlassError::TooLarge),
            (_, 0xFF) => return Err(GlassError::NotANumber),
            (fraction, 0) => (fraction, 1),
            (fraction, exponent) => (fraction | IMPLICIT_ONE, exponent),
        };
        decimal.negative = self.is_sign_negative();
        decimal.append_bits(mantissa);
        decimal.add_decimals((decimals.map_or(F32_DIGITS, usize::from) + 1).min(MOST_CELLS));
        (UNITS..exponent).for_each(|_| decimal.double(false));
        (exponent..UNITS).for_each(|_| decimal.halve());
        decimal.natural_decimals =
            F32_DIGITS.saturating_sub(decimal.length.saturating_sub(decimal.scale));
        Ok(())
    }
}
