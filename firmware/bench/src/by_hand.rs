//! The thermometer's update, by a driver that was written for its one panel.

use embedded_hal::{delay::DelayNs, i2c::I2c};

use crate::thermometer::Reading;

/// Keeps the seven bytes from SEG11 on, and sends them in one burst if any changed. It shows
/// dashes where the library would first give up the decimal.
pub struct ByHand<I> {
    i2c: I,
    sent: [u8; 7],
}

const ADDRESS: u8 = 0x3E;
/// The strokes d e f a c g b, from bit 7 down.
const DIGITS: [u8; 10] = [0xFA, 0x0A, 0xD6, 0x9E, 0x2E, 0xBC, 0xFC, 0x1A, 0xFE, 0xBE];
const DASH: u8 = 0x04;

/// Takes the digit at `place` off `rest`.
fn take_digit(rest: &mut u32, place: u32) -> usize {
    let mut digit = 0;
    while *rest >= place {
        *rest -= place;
        digit += 1;
    }
    digit
}

fn strokes(digit: usize) -> u8 {
    DIGITS.get(digit).copied().unwrap_or(DASH)
}

impl<I: I2c> ByHand<I> {
    pub fn new(mut i2c: I, delay: &mut impl DelayNs) -> Self {
        delay.delay_ns(1_000_000);
        let clear = [0xEA, 0xE8, 0xA0, 0xC8, 0x0B, 0, 0, 0, 0, 0, 0, 0];
        while i2c.write(ADDRESS, &clear).is_err() {}
        Self { i2c, sent: [0; 7] }
    }

    pub fn update(&mut self, Reading { tenths, humidity, celsius, bars }: Reading) {
        let (mut half, mut point, mut t) = (0, 0, [DASH; 3]);
        let mut rest = tenths.unsigned_abs();
        if rest < 2_000 {
            (half, point) = (take_digit(&mut rest, 1_000) as u8, 0x80);
            let tens = take_digit(&mut rest, 100);
            let units = take_digit(&mut rest, 10);
            t = [strokes(tens), strokes(units), strokes(rest as usize)];
            if half == 0 && tens == 0 {
                t[0] = if tenths < 0 { DASH } else { 0 };
            } else if tenths < 0 {
                t[0] |= 1;
            }
        }
        let mut h = [DASH; 2];
        if (-9..100).contains(&humidity) {
            let mut rest = humidity.unsigned_abs();
            let tens = take_digit(&mut rest, 10);
            let first = if tens != 0 { strokes(tens) } else { u8::from(humidity < 0) * DASH };
            h = [first, strokes(rest as usize)];
        }
        let battery = [0x80, 0xA0, 0xE0, 0xF0][usize::from(bars.min(3))];
        let unit = if celsius { 0x60 } else { 0 };
        let ram = [
            battery | half << 3,
            t[0],
            t[1],
            point | unit | t[2] >> 4,
            t[2] << 4 | h[0] >> 4,
            h[0] << 4 | h[1] >> 4,
            (h[1] | 1) << 4,
        ];
        let mut burst = [0xE8, 0x0B, 0, 0, 0, 0, 0, 0, 0];
        let mut changed = 0;
        for ((slot, new), old) in burst[2..].iter_mut().zip(&ram).zip(&self.sent) {
            *slot = *new;
            changed |= new ^ old;
        }
        if changed != 0 && self.i2c.write(ADDRESS, &burst).is_ok() {
            self.sent = ram;
        }
    }
}
