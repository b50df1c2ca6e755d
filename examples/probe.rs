//! Maps a glass that has no pin table: lights one electrode at a time and names it.
//!
//! On a board, the loop waits for a button and you note what lights up. Here the "unknown" glass
//! is on a virtual chip, so each step prints what you would see.

use lcd_glass::{Bonded, Lcd, Probe, seg_pins, sim::VirtualChip, vkl144::Vkl144c};

lcd_glass::glass! {
    /// What the probe is there to find out.
    struct Unknown;
    row { field DIGIT { seven [0: d e f a, 1: c g b -] } }
    icons { ALARM [1/3]; }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let chip = VirtualChip::vkl144c().with_seg_pins(&[0..=1]);
    // Naming only the SEG pins that go to the glass keeps the walk short.
    let mut lcd = Lcd::new(chip.i2c(), Bonded::<_, { seg_pins(&[0..=1]) }>(Vkl144c));
    lcd.init(&mut chip.delay())?;

    let mut probe = Probe::new();
    while let Some(electrode) = probe.advance(&mut lcd) {
        lcd.flush()?;
        println!(
            "{electrode} (SEG{}, COM{}) is:\n{}",
            electrode.seg(),
            electrode.com(),
            chip.picture_of(Unknown)
        );
    }
    Ok(lcd.flush()?)
}
