//! This program can reach a panic, so it must fail to link. That shows that `no_panic` could fail.
#![no_std]
#![no_main]

#[cortex_m_rt::entry]
fn main() -> ! {
    loop {
        core::hint::black_box([0; 4][lcd_glass_bench::sensor() as usize]);
    }
}

lcd_glass_bench::refuse_to_link_a_panic!();
