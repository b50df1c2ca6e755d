//! The boiler's screen of `../bench` on an ATmega328P, without a frame.
#![no_std]
#![no_main]

use lcd_glass_small::board::{input, log, rest};

#[unsafe(no_mangle)]
extern "C" fn main() {
    let inputs = core::iter::repeat_with(|| {
        rest();
        input(0)
    });
    lcd_glass_small::boiler(log, inputs);
}
