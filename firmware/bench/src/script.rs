//! The inputs of a whole program, which the compiler cannot predict.

use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

use cortex_m_semihosting::debug;

/// `memory.x` keeps the program out of these words. The last counts the turns.
const REGISTERS: *const AtomicU32 = (0x2000_4000 - 64) as _;
const TURNS: usize = 15;

#[inline(always)]
pub fn input(index: usize) -> i32 {
    // SAFETY: the callers' indices are below 16.
    unsafe { REGISTERS.add(index).cast::<i32>().read_volatile() }
}

/// Begins each turn of a whole program's loop. With the feature `scripted` the turn gets the next
/// inputs of `script`, and `firmware/measure` counts the instructions of the last.
#[inline(always)]
pub fn rest(script: &'static [&[i32]]) {
    if cfg!(feature = "scripted") {
        next_turn(script);
    } else {
        cortex_m::asm::wfi();
    }
}

#[inline(never)]
#[unsafe(no_mangle)]
fn next_turn(script: &[&[i32]]) {
    // SAFETY: these 16 words are RAM, which QEMU starts with zeros.
    let registers = unsafe { core::slice::from_raw_parts(REGISTERS, 16) };
    let turn = registers[TURNS].load(Relaxed);
    registers[TURNS].store(turn + 1, Relaxed);
    match script.get(turn as usize) {
        Some(inputs) => registers
            .iter()
            .zip(*inputs)
            .for_each(|(register, &value)| register.store(value as u32, Relaxed)),
        None => debug::exit(debug::EXIT_SUCCESS),
    }
}
