//! Converts numbers to exact decimal digits by shifting and adding. That needs neither division nor
//! floating point, which small microcontrollers would have to link from a library.

use crate::glass::map::MOST_CELLS;

/// An `f32` holds this many significant digits faithfully.
const F32_DIGITS: usize = 6;

/// The largest power of two that a decimal number is multiplied or divided by in one pass over its
/// digits. With more bits, what carries from one digit to the next would overflow a `u32`.
const LONGEST_SHIFT: u32 = 28;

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
#[diagnostic::on_unimplemented(
    message = "a field shows integers, `Fixed` and `f32`, not `{Self}`",
    note = "convert an `f64` with `as f32`, and show a string with `text`"
)]
pub trait Number: Widen {}

/// Converts a number to one of a few wide types. All small integers become a [`Fixed`], so that a
/// program links the code for numbers only once.
pub trait Widen {
    type Wide: ToDecimal;

    fn widen(self) -> Self::Wide;
}

pub trait ToDecimal: Copy {
    /// An array that is long enough for the decimal digits of any value of this type.
    type Digits: AsMut<[u8]>;
    const ZEROS: Self::Digits;

    fn is_below_zero(self) -> bool;

    /// Converts the number to decimal digits, in the zeroed buffer `zeros`. `decimals` is the most
    /// decimal places that will be shown; a float is converted to one place more, for rounding.
    /// Returns `None` for NaN.
    fn to_decimal(self, zeros: &mut [u8], decimals: Option<u8>) -> Option<Decimal<'_>>;
}

pub struct Decimal<'a> {
    /// The decimal digits, least significant first, without leading zeros.
    digits: &'a [u8],
    /// How many of the digits are after the point.
    scale: u8,
    /// The most decimals to show. Fewer are shown if the field has no room for them.
    pub(crate) decimals: u8,
    pub(crate) negative: bool,
}

impl Decimal<'_> {
    /// Rounds the number to `decimals` places, halves away from zero, and writes it into `digits`,
    /// least significant first. Returns how many digits it has, which exceeds `digits.len()` if
    /// they do not fit.
    #[inline]
    pub(crate) fn round(&self, decimals: usize, digits: &mut [u8]) -> usize {
        let dropped = usize::from(self.scale).wrapping_sub(decimals);
        let mut count = if self.digits.is_empty() {
            0
        } else {
            (self.digits.len().wrapping_sub(dropped) as isize).max(0) as usize
        };
        for (place, slot) in digits.iter_mut().enumerate() {
            *slot = self.digits.get(dropped.wrapping_add(place)).copied().unwrap_or(0);
        }
        if let Some(5..) = self.digits.get(dropped.wrapping_sub(1)) {
            let mut carried = 1;
            for digit in digits {
                if *digit < 9 {
                    *digit += 1;
                    break;
                }
                (*digit, carried) = (0, carried + 1);
            }
            count = count.max(carried);
        }
        count
    }
}

/// Divides by ten without a division instruction, and returns the quotient and the remainder.
#[inline(always)]
fn tenth(number: u32) -> (u32, u8) {
    if number >> 16 == 0 {
        let quotient = (number * 0xCCCD) >> 19;
        return (quotient, (number - 10 * quotient) as u8);
    }
    // These shifts divide by ten, as they multiply by almost 0.8 and then divide by 8. The result
    // can be one too small, which the remainder reveals.
    let mut quotient = (number >> 1) + (number >> 2);
    quotient += quotient >> 4;
    quotient += quotient >> 8;
    quotient = (quotient + (quotient >> 16)) >> 3;
    let remainder = (number - 10 * quotient) as u8;
    if remainder > 9 { (quotient + 1, remainder - 10) } else { (quotient, remainder) }
}

/// Writes the decimal digits of `number`, least significant first, and returns their count.
#[inline(never)]
fn write_digits(digits: &mut [u8], mut number: u32) -> usize {
    let mut count = 0;
    while number != 0
        && let Some(digit) = digits.get_mut(count)
    {
        (number, *digit) = tenth(number);
        count += 1;
    }
    count
}

/// Multiplies a decimal number of `length` digits by 2 to the power of `bits`, and adds `carry`.
/// Returns its new length.
fn shift_left(digits: &mut [u8], length: usize, bits: u32, mut carry: u32) -> usize {
    let Some((low, high)) = digits.split_at_mut_checked(length) else { return length };
    for digit in low {
        (carry, *digit) = tenth((u32::from(*digit) << bits) + carry);
    }
    length + write_digits(high, carry)
}

/// Divides a decimal number of `length` digits by 2 to the power of `bits`, and returns its new
/// length. The remainder is dropped. That cannot change the later rounding, which looks only at the
/// first digit that is not shown.
fn shift_right(digits: &mut [u8], length: usize, bits: u32) -> usize {
    let (mut remainder, mut count) = (0, 0);
    for (index, digit) in digits.iter_mut().enumerate().take(length).rev() {
        let dividend = 10 * remainder + u32::from(*digit);
        (*digit, remainder) = ((dividend >> bits) as u8, dividend & ((1 << bits) - 1));
        if count == 0 && *digit != 0 {
            count = index + 1;
        }
    }
    count
}

macro_rules! numbers {
    ($($($number:ty),+ => $wide:ty, |$value:ident| $widened:expr;)*) => {$($(
        impl Number for $number {}

        impl Widen for $number {
            type Wide = $wide;

            #[inline]
            fn widen(self) -> $wide {
                let $value = self;
                $widened
            }
        }
    )+)*};
}

numbers! {
    i8, i16, u8, u16 => Fixed, |value| Fixed::new(value.into(), 0);
    i32 => Fixed, |value| Fixed::new(value, 0);
    Fixed => Fixed, |value| value;
    u32 => u32, |value| value;
    i64 => i64, |value| value;
    u64 => u64, |value| value;
    f32 => f32, |value| value;
}

#[cfg(target_pointer_width = "64")]
numbers! {
    isize => i64, |value| value as i64;
    usize => u64, |value| value as u64;
}

#[cfg(not(target_pointer_width = "64"))]
numbers! {
    isize => Fixed, |value| Fixed::new(value as i32, 0);
    usize => u32, |value| value as u32;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl ToDecimal for $integer {
            type Digits = [u8; <$integer>::MAX.ilog10() as usize + 1];
            const ZEROS: Self::Digits = [0; <$integer>::MAX.ilog10() as usize + 1];

            #[inline]
            fn is_below_zero(self) -> bool {
                self.cmp(&0).is_lt()
            }

            #[inline]
            fn to_decimal(self, zeros: &mut [u8], decimals: Option<u8>) -> Option<Decimal<'_>> {
                let magnitude = self.abs_diff(0) as u64;
                let length = if <$integer>::BITS > 32 {
                    let length = write_digits(zeros, (magnitude >> 32) as u32);
                    let length = shift_left(zeros, length, 16, magnitude as u32 >> 16);
                    shift_left(zeros, length, 16, magnitude as u32 & 0xFFFF)
                } else {
                    write_digits(zeros, magnitude as u32)
                };
                let digits = zeros.get(..length).unwrap_or_default();
                Some(Decimal { digits, scale: 0, decimals: decimals.unwrap_or(0), negative: self.is_below_zero() })
            }
        }
    )*};
}

integers!(i32, i64, u32, u64);

impl ToDecimal for Fixed {
    type Digits = <i32 as ToDecimal>::Digits;
    const ZEROS: Self::Digits = i32::ZEROS;

    #[inline]
    fn is_below_zero(self) -> bool {
        self.value < 0
    }

    #[inline]
    fn to_decimal(self, zeros: &mut [u8], decimals: Option<u8>) -> Option<Decimal<'_>> {
        let whole = self.value.to_decimal(zeros, decimals.or(Some(self.decimals)))?;
        Some(Decimal { scale: self.decimals, ..whole })
    }
}

impl ToDecimal for f32 {
    /// There is room for the 39 digits of `f32::MAX`, and for one more decimal than a field can
    /// show.
    type Digits = [u8; 39 + MOST_CELLS];
    const ZEROS: Self::Digits = [0; 39 + MOST_CELLS];

    fn is_below_zero(self) -> bool {
        self.is_sign_negative()
    }

    fn to_decimal(self, zeros: &mut [u8], decimals: Option<u8>) -> Option<Decimal<'_>> {
        const IMPLICIT_ONE: u32 = 1 << 23;
        /// The exponent field at which an `f32` equals its 24-bit mantissa, read as an integer.
        const UNITS: u32 = 127 + 23;
        let bits = self.to_bits();
        // NaN is refused here. Infinity is treated as 2 to the power of 128, which is too large for
        // any field.
        let (mantissa, mut exponent) = match (bits % IMPLICIT_ONE, bits >> 23 & 0xFF) {
            (1.., 0xFF) => return None,
            (fraction, 0) => (fraction, 1),
            (fraction, exponent) => (fraction | IMPLICIT_ONE, exponent),
        };
        let scale = (decimals.map_or(F32_DIGITS, usize::from) + 1).min(MOST_CELLS);
        let mut length = scale + write_digits(zeros.get_mut(scale..)?, mantissa);
        while exponent != UNITS {
            let bits = exponent.abs_diff(UNITS).min(LONGEST_SHIFT);
            (length, exponent) = if exponent > UNITS {
                (shift_left(zeros, length, bits, 0), exponent - bits)
            } else {
                (shift_right(zeros, length, bits), exponent + bits)
            };
        }
        let significant = F32_DIGITS.saturating_sub(length.saturating_sub(scale));
        Some(Decimal {
            digits: zeros.get(..length)?,
            scale: scale as u8,
            decimals: decimals.unwrap_or(significant as u8),
            negative: self.is_below_zero(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rounded<N: Number>(value: N, decimals: u8) -> Option<String> {
        let (mut zeros, mut digits) = (N::Wide::ZEROS, [0; 40]);
        let count = value
            .widen()
            .to_decimal(zeros.as_mut(), Some(decimals))?
            .round(decimals.into(), &mut digits);
        Some(digits[..count].iter().rev().map(u8::to_string).collect())
    }

    #[test]
    fn a_tenth_is_exact() {
        for number in
            (0..2_000).chain((0..=u32::MAX).step_by(65_521)).chain(u32::MAX - 2_000..=u32::MAX)
        {
            assert_eq!(tenth(number), (number / 10, (number % 10) as u8));
        }
    }

    #[test]
    fn the_largest_of_each_type_has_all_its_digits() {
        assert_eq!(rounded(i8::MIN, 0).unwrap(), "128");
        assert_eq!(rounded(u32::MAX, 0).unwrap(), "4294967295");
        assert_eq!(rounded(i64::MIN, 0).unwrap(), "9223372036854775808");
        assert_eq!(rounded(u64::MAX, 1).unwrap(), "184467440737095516150");
        assert_eq!(rounded(f32::MAX, 0).unwrap(), "340282346638528859811704183484516925440");
    }

    #[test]
    fn halves_round_away_from_zero_and_carry() {
        assert_eq!(rounded(Fixed::new(-2_345, 2), 1).unwrap(), "235");
        assert_eq!(rounded(Fixed::new(9_994, 1), 0).unwrap(), "999");
        assert_eq!(rounded(Fixed::new(9_995, 1), 0).unwrap(), "1000");
        assert_eq!(rounded(Fixed::new(1, 0), 3).unwrap(), "1000");
        assert_eq!(rounded(Fixed::new(i32::MAX, 255), 2).unwrap(), "");
        assert_eq!(rounded(0, 31).unwrap(), "");
    }

    #[test]
    fn a_float_is_taken_at_its_exact_value() {
        assert_eq!(rounded(0.1, 20).unwrap(), "10000000149011611938");
        assert_eq!(rounded(0.125, 2).unwrap(), "13");
        assert_eq!(rounded(1e-45, 31).unwrap(), "");
        assert_eq!((rounded(f32::NAN, 0), rounded(f32::INFINITY, 0).unwrap().len()), (None, 39));
    }
}
