//! Prints the job's log on an ATmega328P's UART, and then two figures. It is meant for simavr.
#![no_std]
#![no_main]
#![feature(asm_experimental_arch)]

use core::{arch::asm, ptr};

use embedded_hal::delay::DelayNs;
use lcd_glass::delay::Spin;

const SMCR: usize = 0x53;
const SPL: usize = 0x5D;
const TCCR1B: usize = 0x81;
const TCNT1L: usize = 0x84;
const UCSR0A: usize = 0xC0;
const UCSR0B: usize = 0xC1;
const UDR0: usize = 0xC6;
const RAM_END: u16 = 0x8FF;

/// Unused stack holds this.
const PAINT: u8 = 0xA5;

unsafe extern "C" {
    /// The linker's end of static data.
    static __heap_start: u8;
}

fn store(address: usize, value: u8) {
    // SAFETY: every address in this file is a register, or RAM that nothing uses.
    unsafe { ptr::write_volatile(address as *mut u8, value) }
}

fn load(address: usize) -> u8 {
    // SAFETY: as above.
    unsafe { ptr::read_volatile(address as *const u8) }
}

fn load_pair(low: usize) -> u16 {
    u16::from_le_bytes([load(low), load(low + 1)])
}

fn print(character: u8) {
    const IS_READY: u8 = 1 << 5;
    while load(UCSR0A) & IS_READY == 0 {}
    store(UDR0, character);
}

fn print_hex(byte: u8) {
    for digit in [byte >> 4, byte & 0xF] {
        print(if digit < 10 { b'0' + digit } else { b'a' - 10 + digit });
    }
}

fn print_figure(name: u8, value: u16) {
    print(name);
    value.to_be_bytes().into_iter().for_each(print_hex);
    print(b'\n');
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    const TRANSMIT: u8 = 1 << 3;
    store(UCSR0B, TRANSMIT);
    let unused = (&raw const __heap_start).addr()..load_pair(SPL).into();
    for address in unused.clone() {
        store(address, PAINT);
    }
    lcd_glass_small::run(|byte| {
        print_hex(byte);
        print(b'\n');
    });
    let deepest = unused.into_iter().find(|&address| load(address) != PAINT).unwrap_or(0);
    print_figure(b'S', RAM_END + 1 - deepest as u16);

    // The timer counts clock cycles.
    store(TCCR1B, 1);
    const { Spin::new(16_000_000) }.delay_ns(500_000);
    print_figure(b'T', load_pair(TCNT1L));
    stop()
}

/// simavr ends at a sleep that nothing can wake.
fn stop() -> ! {
    store(SMCR, 1);
    loop {
        // SAFETY: it touches no memory.
        unsafe { asm!("cli", "sleep") }
    }
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    stop()
}
