//! The inputs of a whole program, which the compiler cannot predict.

/// `memory.x` keeps the program out of these 16 words, and `emulate` fills them before each turn.
const INPUTS: *const i32 = (0x2000_4000 - 64) as _;

#[inline(always)]
pub fn input(index: usize) -> i32 {
    // SAFETY: the callers' indices are below 16.
    unsafe { INPUTS.add(index).read_volatile() }
}

/// Waits for the next turn of a whole program's loop.
#[inline(always)]
pub fn rest() {
    cortex_m::asm::wfi();
}
