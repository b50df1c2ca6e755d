//! Draws column fonts and icons on a frame in every way, from an ATmega328P's flash.
#![no_std]
#![no_main]

use lcd_glass_small::{
    board::{log, rest},
    columns,
};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    columns::on_frame(log);
    loop {
        rest();
    }
}
