//! A user's own snapshot test.

use lcd_glass::sim::{VirtualChip, assert_snapshot};
use lcd_glass::{Lcd, vk2c21::Vk2c21b};

lcd_glass::glass! {
    struct Counter;
    row { field COUNT { seven [0: d e f a, 1: c g b -] again [seg +2 times 2] } }
}

#[test]
fn the_count_shows() {
    let count: u32 = std::env::var("COUNT").unwrap().parse().unwrap();
    let chip = VirtualChip::vk2c21b();
    let mut lcd = Lcd::new(chip.i2c(), Vk2c21b::<4>);
    lcd.init(&mut chip.delay()).unwrap();
    lcd.glass(Counter).number(Counter::COUNT, count).unwrap();
    lcd.flush().unwrap();
    assert_snapshot("tests/snapshots/count.png", &chip.picture_of(Counter));
}
