//! Replays ten seconds of a real product's bus: a BRTRO-420 reflow oven's 128x64 module, recorded
//! by the author of github.com/bleckers/DoMSnif. The recording is not ours to publish:
//!
//! `LCD_GLASS_CAPTURES=<folder with oven.csv> cargo test oven:: -- --ignored --nocapture`

use std::{env, error::Error, fs, path::Path};

use crate::support::wirings::parallel;
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_hal::{delay::DelayNs, digital::OutputPin};
use lcd_glass::{
    Lcd,
    aip31108e::Aip31108e,
    sim::{Module, Picture, VirtualChip},
};

/// A rest on the bus longer than this ends a screen.
const REST_US: f64 = 10_000.0;

/// Returns the screens, and how many reads the virtual chips predicted.
fn replay(recording: &str) -> Result<(Vec<Picture>, usize), Box<dyn Error>> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_reset_ms(0));
    let ([cs1, cs2], mut e, mut port, mut delay) =
        (chip.select(), chip.e(), chip.port(), chip.delay());
    let mut controls = [cs1, cs2, chip.rs(), chip.rw()];
    let (mut screens, mut predicted, mut last_time) = (Vec::new(), 0, None);
    let mut latch_is_known = [false; 2];

    for line in recording.lines().skip(1) {
        let [time, _, levels @ .., byte] = &line.split(',').collect::<Vec<_>>()[..] else {
            return Err(line.into());
        };
        let (time, byte): (f64, _) = (time.parse()?, u8::from_str_radix(byte, 16)?);
        if last_time.replace(time).is_some_and(|last| time - last > REST_US) {
            screens.push(chip.picture());
        }
        for (pin, &level) in controls.iter_mut().zip(levels) {
            pin.set_state((level == "1").into())?;
        }
        let is_read = levels[3] == "1";
        if is_read {
            port.float()
        } else {
            port.drive(byte)
        }
        // The recorded pulse widths are too coarse to use, so each cycle gets legal ones.
        delay.delay_ns(500);
        e.set_high()?;
        delay.delay_ns(500);
        // A chip's first read returns whatever its latch powered up with.
        if is_read && std::mem::replace(&mut latch_is_known[usize::from(levels[1] == "1")], true) {
            assert_eq!(port.sample(), byte, "{line}");
            predicted += 1;
        }
        e.set_low()?;
        delay.delay_us(12);
    }
    screens.push(chip.picture());
    assert_eq!(chip.violations(), []);
    Ok((screens, predicted))
}

#[test]
#[ignore = "needs LCD_GLASS_CAPTURES"]
fn the_oven() -> Result<(), Box<dyn Error>> {
    let folder = env::var_os("LCD_GLASS_CAPTURES")
        .ok_or("set LCD_GLASS_CAPTURES to the folder with oven.csv")?;
    let (screens, predicted) = replay(&fs::read_to_string(Path::new(&folder).join("oven.csv"))?)?;
    assert_eq!((screens.len(), predicted), (36, 23_978));

    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let mut lcd = Lcd::new(parallel(&chip), Aip31108e::DOTS_128X64);
    lcd.init(&mut chip.delay())?;
    let (start, mut changed_bytes) = (chip.clocks(), 0);
    for screen in &screens {
        let (old, lit) = (
            chip.ram(),
            lcd.bounding_box()
                .points()
                .filter(|point| screen.is_lit(point.x as u32, point.y as u32)),
        );
        lcd.clear(BinaryColor::Off)?;
        lcd.draw_iter(lit.map(|point| Pixel(point, BinaryColor::On)))?;
        lcd.flush()?;
        assert!(chip.picture() == *screen);
        changed_bytes += old.iter().zip(chip.ram()).filter(|&(&old, new)| old != new).count();
    }
    let cycles = chip.clocks() - start;
    println!("oven: {predicted} reads predicted, {} screens redrawn", screens.len());
    println!("oven: {cycles} cycles");
    assert_eq!((changed_bytes, chip.violations()), (1_926, vec![]));
    assert!(cycles <= 2_109);
    Ok(())
}
