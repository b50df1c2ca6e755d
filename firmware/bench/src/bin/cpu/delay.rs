//! Checks on the Cortex-M0 that the busy wait is never short.

use core::hint::black_box;

use embedded_hal::delay::DelayNs;
use lcd_glass::delay::Spin;

use crate::count::instructions;

/// QEMU counts instructions, not cycles. A turn of the loop must have four, two of which are a
/// store and a load that take two cycles each: so three cycles for every two instructions.
pub fn check() {
    let nothing = instructions(&mut || ());
    for hz in [32_768, 1_000_000, 16_000_000, 48_000_000, 133_000_000] {
        for ns in [0, 10, 450, 540, 3_340, 15_000, 1_000_000, 50_000_000] {
            let mut spin = Spin::new(hz);
            let cycles =
                u64::from(instructions(&mut || spin.delay_ns(black_box(ns))) - nothing) * 3 / 2;
            let wanted = (u64::from(ns) * u64::from(hz)).div_ceil(1_000_000_000);
            assert!(
                wanted <= cycles && cycles <= wanted * 3 / 2 + 60,
                "{} ns at {} Hz: {} cycles",
                ns,
                hz,
                cycles
            );
        }
    }
}
