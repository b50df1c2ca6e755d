//! Real products' buses: a reflow oven's 128x64 module, and a thermometer's glass.

use std::{
    fs::{self, File},
    path::Path,
    process::Command,
};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_glass::{
    Lcd,
    aip31108e::Aip31108e,
    glass::Fixed,
    sim::{Module, Picture, Violation, VirtualChip},
    vkl144::Vkl144c,
};

use super::path;
use crate::{
    cli::lcd_glass,
    replay::play,
    support::{panels::Cgdk2, project::scratch, wirings::parallel},
};

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn the_oven() {
    let raw = Command::new("xz")
        .arg("-dc")
        .arg(path("captures/oven-raw.csv.xz"))
        .output()
        .unwrap()
        .stdout;
    let (screens, report) =
        play(&VirtualChip::aip31108e(Module::DOTS_128X64.with_clock_hz(300_000)), &*raw);
    assert_eq!((screens.len(), report.predicted_reads), (36, 23_978));
    // Its first E pulse lasts 432 ns.
    let faults: Vec<_> = report
        .findings
        .iter()
        .filter(|found| !found.is_advice())
        .map(|found| (found.violation(), found.count()))
        .collect();
    assert_eq!(faults, [(Some(Violation::PulseTooShort), 1)]);

    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let mut lcd = Lcd::new(parallel(&chip), Aip31108e::DOTS_128X64);
    lcd.init(&mut chip.delay()).unwrap();
    let (start, mut changed_bytes) = (chip.clocks(), 0);
    for screen in &screens {
        let (old, area) = (chip.ram(), lcd.bounding_box());
        let colors = area
            .points()
            .map(|point| BinaryColor::from(screen.is_lit(point.x as u32, point.y as u32)));
        let Ok(()) = lcd.fill_contiguous(&area, colors);
        lcd.flush().unwrap();
        assert!(chip.picture() == *screen);
        changed_bytes += old.iter().zip(chip.ram()).filter(|&(&old, new)| old != new).count();
    }
    let cycles = chip.clocks() - start;
    println!("oven: {cycles} cycles");
    assert_eq!((changed_bytes, chip.violations()), (1_926, vec![]));
    assert!(cycles <= 2_109);
}

/// The readings are the sensor's replies in the same recordings, in tenths.
#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn the_cgdk2_gives_its_eight_readings() {
    let chip = VirtualChip::vkl144c();
    let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
    lcd.init(&mut chip.delay()).unwrap();
    let mut expected = vec![chip.picture()];
    for (temperature, humidity) in [
        (244, 315),
        (244, 314),
        (244, 312),
        (228, 321),
        (228, 320),
        (228, 319),
        (228, 317),
        (228, 316),
    ] {
        let mut glass = lcd.glass(Cgdk2);
        glass
            .number(Cgdk2::TEMPERATURE, Fixed::new(temperature, 1))
            .and(glass.number(Cgdk2::HUMIDITY, Fixed::new(humidity, 1)))
            .unwrap();
        glass
            .icon(Cgdk2::CELSIUS, true)
            .and(glass.icon(Cgdk2::PERCENT, true))
            .and(glass.level(Cgdk2::BATTERY, 5))
            .unwrap();
        lcd.flush().unwrap();
        expected.push(chip.picture());
    }
    let screens = ["captures/cgdk2-start.txt", "captures/cgdk2-run.txt"].map(|name| {
        let (screens, report) = play(&VirtualChip::vkl144c(), File::open(path(name)).unwrap());
        assert!(report.passed());
        screens
    });
    assert!(screens.concat() == expected);
}

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn the_cgdk2s_screens_read_back() {
    let readings = ["captures/cgdk2-start.txt", "captures/cgdk2-run.txt"].map(|name| {
        let (screens, _) = play(&VirtualChip::vkl144c(), File::open(path(name)).unwrap());
        let read = |screen: &Picture| {
            screen.read(Cgdk2::TEMPERATURE) + "/" + &screen.read(Cgdk2::HUMIDITY)
        };
        screens.iter().map(read).collect::<Vec<_>>().join(" ")
    });
    assert_eq!(readings[0], "/ 24.4/31.5 24.4/31.4 24.4/31.2");
    assert_eq!(readings[1], "22.8/32.1 22.8/32.0 22.8/31.9 22.8/31.7 22.8/31.6");
}

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn the_transmitters_screens_read_back() {
    lcd_glass::glass! {
        struct Jjrc;
        row {
            field Y { seven [10: - f g e, 11: a b c d] again [seg +2] }
            field X { again [seg +5] again [seg +2] }
            field VOLT { seven [24: dp c g b, 25: d e f a] seven [22: - c g b, 23: d e f a] }
        }
    }
    for (name, count, readings) in
        [("run", 20, ["78", "00", "6.0"]), ("power-on", 1, ["88", "88", "8.8"])]
    {
        let file = File::open(path(&format!("captures/jjrc-{name}.csv"))).unwrap();
        let (screens, _) = play(&VirtualChip::vk1621(), file);
        let read =
            |screen: &Picture| [Jjrc::Y, Jjrc::X, Jjrc::VOLT].map(|field| screen.read(field));
        assert_eq!(screens.iter().map(read).collect::<Vec<_>>(), vec![readings; count]);
    }
}

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES and sigrok-cli"]
fn the_transmitter_gives_its_readings_and_its_one_fault_in_each_format() {
    let (folder, csv) = (scratch("jjrc"), path("captures/jjrc-run.csv"));
    let [samples, session, dump, readings] =
        ["samples.bin", "run.sr", "run.vcd", "readings.csv"].map(|name| folder.join(name));
    // sigrok-cli takes each row of a CSV for one sample, so it gets the samples themselves.
    let (mut bytes, mut sample) = (Vec::new(), 0u8);
    for row in fs::read_to_string(&csv).unwrap().lines().skip(1) {
        let fields: Vec<f64> = row.split(',').map(|field| field.parse().unwrap()).collect();
        bytes.resize((fields[0] * 5e6).round() as usize, sample);
        sample = (fields[1] + 2.0 * fields[2] + 4.0 * fields[3]) as u8;
    }
    fs::write(&samples, [bytes, vec![sample; 8]].concat()).unwrap();
    let sigrok = |arguments: &[&str], from: &Path, to: &Path| {
        assert!(
            Command::new("sigrok-cli")
                .args(arguments)
                .arg("-i")
                .arg(from)
                .arg("-o")
                .arg(to)
                .status()
                .unwrap()
                .success()
        );
    };
    sigrok(&["-I", "binary:numchannels=3:samplerate=5000000", "-O", "srzip"], &samples, &session);
    sigrok(&["-O", "vcd"], &session, &dump);

    for (file, channels) in
        [(csv, "CS=CS"), (session, "DATA=0,WR=1,CS=2"), (dump, "DATA=0,WR=1,CS=2")]
    {
        let [file, table, out] = [&file, &path("captures/jjrc-pins.csv"), &readings]
            .map(|path| path.display().to_string());
        let options = ["--chip", "ht1621", "--row", "Y=1-2 X=3-4 VOLT=5-6", "--channel", channels];
        let output = lcd_glass(
            &[&["replay", &file, "--table", &table, "--readings", &out], &options[..]].concat(),
            b"",
        )
        .output;
        let rows = fs::read_to_string(&readings).unwrap();
        assert_eq!(rows.lines().filter(|row| row.contains(",78,00,6.0,")).count(), 20, "{rows}");
        assert_eq!(output.matches("violation:").count(), 1, "{output}");
        assert!(
            output.contains("WR high: as short as 400 ns, and the limit is 3340 ns"),
            "{output}"
        );
    }
}
