//! Readings and text on segment glass.

use core::{cell::Cell, convert::Infallible, hint::black_box};

use embedded_hal::i2c::{ErrorType, I2c, Operation};
use lcd_glass::{Lcd, vk1626::Vk1622, vkl144::Vkl144c};
use lcd_glass_bench::{
    Dm8ba10, NoDelay, Thermometer, Twi,
    by_hand::ByHand,
    thermometer::{Reading, update},
};

use crate::count::{instructions, row};

const fn reading(tenths: i32, humidity: i32, bars: u8) -> Reading {
    Reading { tenths, humidity, celsius: true, bars }
}

/// The name, the reading, and what the same driver takes when it is written in C.
const UPDATES: [(&str, Reading, u32); 3] = [
    ("glass_update", reading(235, 46, 3), 601),
    ("glass_same", reading(235, 46, 3), 435),
    ("glass_jump", reading(-1_087, 7, 1), 532),
];

#[inline(never)]
pub fn measure() {
    let (mut ours, mut by_hand) = (Lcd::new(Twi, Vkl144c), ByHand::new(Twi, &mut NoDelay));
    ours.init(&mut NoDelay).unwrap();
    update(&mut ours, black_box(reading(234, 45, 3)));
    by_hand.update(black_box(reading(234, 45, 3)));
    for (name, reading, in_c) in UPDATES {
        let count = instructions(&mut || update(black_box(&mut ours), black_box(reading)));
        let reference = instructions(&mut || black_box(&mut by_hand).update(black_box(reading)));
        row(name, count, Some((reference, "by hand")));
        assert!(4 * reference <= 5 * in_c, "the reference is not lean");
    }

    let count = instructions(&mut || {
        let mut glass = black_box(&mut ours).glass(Thermometer);
        assert!(glass.number(Thermometer::TEMPERATURE, black_box(23.5)).is_ok());
    });
    row("glass_f32", count, None);

    let mut lcd = Lcd::new((), Vk1622);
    let count = instructions(&mut || {
        let mut glass = black_box(&mut lcd).glass(Dm8ba10);
        assert!(glass.text(Dm8ba10::TEXT, black_box("MAX 4.7kW/h")).is_ok());
    });
    row("glass_text", count, None);
}

/// A VKL144's RAM, one nibble for each SEG.
struct Ram<'a>(&'a [Cell<u8>; 36]);

impl ErrorType for Ram<'_> {
    type Error = Infallible;
}

impl I2c for Ram<'_> {
    fn transaction(&mut self, _: u8, operations: &mut [Operation<'_>]) -> Result<(), Infallible> {
        let [Operation::Write(bytes)] = operations else { panic!("not one write") };
        let mut bytes = bytes.iter();
        if let Some(&address) = bytes.find(|&byte| byte & 0x80 == 0) {
            let nibbles = bytes.flat_map(|byte| [byte >> 4, byte & 0xF]);
            self.0[address.into()..].iter().zip(nibbles).for_each(|(seg, bits)| seg.set(bits));
        }
        Ok(())
    }
}

/// Both drivers light the same electrodes, for every temperature that keeps its decimal.
pub fn check_the_reference() {
    let rams: [[Cell<u8>; 36]; 2] = [const { [const { Cell::new(0) }; 36] }; 2];
    let mut ours = Lcd::new(Ram(&rams[0]), Vkl144c);
    let mut by_hand = ByHand::new(Ram(&rams[1]), &mut NoDelay);
    ours.init(&mut NoDelay).unwrap();
    for tenths in (-1_999..2_000).chain([20_000, i32::MIN]) {
        let (humidity, bars) = (tenths.rem_euclid(120) - 15, tenths.rem_euclid(5) as u8);
        let reading = Reading { tenths, humidity, celsius: tenths % 3 != 0, bars };
        update(&mut ours, reading);
        by_hand.update(reading);
        assert!(rams[0] == rams[1], "the drivers differ at {}", tenths);
    }
}
