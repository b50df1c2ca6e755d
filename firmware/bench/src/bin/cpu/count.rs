//! Counts instructions under QEMU's `-icount shift=6`, and prints them as Markdown rows.

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::hprintln;

const SYSTICK_MASK: u32 = 0x00FF_FFFF;

pub fn start(mut systick: SYST) {
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(SYSTICK_MASK);
    systick.clear_current();
    systick.enable_counter();
}

/// An instruction takes 64 ns of QEMU's time, and SysTick counts at 16 MHz.
#[inline(never)]
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    let start = SYST::get_current();
    work();
    (start.wrapping_sub(SYST::get_current()) & SYSTICK_MASK) * 125 / 128
}

/// `reference` is a figure from this run, and what it is of.
pub fn row(name: &str, ours: u32, reference: Option<(u32, &str)>) {
    match reference {
        Some((figure, of)) => hprintln!("| {} | {} | {} {} |", name, ours, figure, of),
        None => hprintln!("| {} | {} | |", name, ours),
    }
}
