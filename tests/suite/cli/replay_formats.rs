//! One small recording for each way in which an analyser's file was misread or refused.

use std::{
    fs,
    io::{Cursor, Write},
};

use lcd_glass::sim::VirtualChip;
use zip::{ZipWriter, write::SimpleFileOptions};

use super::{Run, lcd_glass};
use crate::support::{effort::sample, project::scratch};

/// What most of the files show: the SEGs that are lit, screen by screen.
const USUAL: &str = "S0 | S0 S2";

fn file(name: &str) -> Vec<u8> {
    fs::read(format!("tests/captures/{name}")).unwrap()
}

/// The screens come from `--readings`, on a glass with an icon on COM3 of each SEG.
fn replay(capture: &[u8], options: &str) -> (String, Run) {
    let folder = scratch(&format!("formats-{:?}", std::thread::current().id()));
    let [table, readings] =
        ["pins.csv", "readings.csv"].map(|name| folder.join(name).display().to_string());
    fs::write(&table, "Pin,COM0,COM1,COM2,COM3\nSEG0,,,,S0\nSEG1,,,,S1\nSEG2,,,,S2\nSEG3,,,,S3\n")
        .unwrap();
    let fixed = ["replay", "-", "--table", &table, "--readings", &readings, "--chip"];
    let run = lcd_glass(&[&fixed[..], &Vec::from_iter(options.split(' '))].concat(), capture);
    let readings = fs::read_to_string(readings).unwrap_or_default();
    let screens: Vec<_> =
        readings.lines().skip(1).map(|row| row.split_once(',').unwrap().1).collect();
    (screens.join(" | "), run)
}

#[track_caller]
fn assert_shows(capture: &[u8], options: &str, screens: &str, said: &str) {
    let (shown, Run { status, output, errors }) = replay(capture, options);
    assert_eq!((&*shown, status), (screens, Some(0)), "{output}{errors}");
    assert!(output.starts_with("reading ") && output.contains(said), "{output}");
}

#[track_caller]
fn assert_refused(capture: &[u8], options: &str, message: &str) {
    let (shown, Run { status, output, errors }) = replay(capture, options);
    assert!(shown.is_empty() && status == Some(2) && errors.contains(message), "{output}{errors}");
}

#[test]
fn each_file_gives_its_screens() {
    #[rustfmt::skip]
    let cases = [
        ("ok-logic2-table.csv excel-de-table.csv logic2-table-iso.csv", "vkl144a", USUAL, "data table"),
        ("levels-iso.csv excel-sep.csv vcd-space-in-name.vcd", "bu9792", USUAL, "SCL is `SCL`, SDA is `SDA`"),
        ("pulseview-annotations.txt", "vkl144a", USUAL, "each write is a screen"),
        ("pulseview-annotations.txt", "vkl144a --sample-rate 1000000", USUAL, "screen 2 at 0.101"),
        ("packets-8bit.csv sentences-renamed.txt", "vkl144a", USUAL, "have 8 bits"),
        ("sentences-7bit.txt", "vkl144a", USUAL, "have 7 bits"),
        ("cut-in-last-byte.csv", "vkl144a", "S0 | S0", "The last row is cut short"),
        ("legal-at-16000kHz.csv legal-at-500kHz.csv logic2-x.csv", "ht1621", "S0", "violations: 0"),
        ("sigrok-no-header.csv", "vk1621 --sample-rate 20000000", "S0", "sampled at 20 MHz"),
        ("bl55077-sleep.csv", "bl55077", "S0 S1 S2 S3 | ", "violations: 0"),
        ("no-rest.csv", "vk1621", "S0 | ", "The traffic never rests"),
        ("vcd-scopes.vcd", "vkl144a --channel SCL=lcd.SCL,SDA=lcd.SDA", USUAL, "SCL is `lcd.SCL`"),
        ("vcd-vector-up.vcd", "vkl144a --channel SCL=P0,SDA=P1", USUAL, ""),
        ("vcd-vector-offset.vcd", "vkl144a --channel SCL=P7,SDA=P6", USUAL, ""),
        ("vcd-vector-z-extend.vcd", "vkl144a --channel SCL=P1,SDA=P0", USUAL, ""),
    ];
    for (names, options, screens, said) in cases {
        names.split(' ').for_each(|name| assert_shows(&file(name), options, screens, said));
    }
    assert!(
        replay(&file("vcd-scopes.vcd"), "vkl144a")
            .1
            .output
            .contains("there are two channels for SCL")
    );
}

/// The status, and all output after the line of assumptions.
fn played(capture: &[u8], options: &str) -> (Option<i32>, String) {
    let options: Vec<_> = options.split(' ').collect();
    let run = lcd_glass(&[&["replay", "-", "--chip"], &options[..]].concat(), capture);
    (run.status, run.output.split_once('\n').unwrap_or_default().1.to_owned() + &run.errors)
}

#[test]
fn annotations_are_played_in_the_order_of_their_samples() {
    let right = file("pulseview-first-address.right.txt");
    let backwards: Vec<_> = right.split_inclusive(|&byte| byte == b'\n').rev().collect();
    for options in ["pcf8576", "pcf8576 --sample-rate 1000000"] {
        let expected = played(&right, options);
        assert!(expected.1.ends_with("screens: 2, predicted reads: 0, violations: 0\n"));
        for capture in
            [file("pulseview-first-address.txt"), file("pulseview-cp1252.txt"), backwards.concat()]
        {
            assert_eq!(played(&capture, options), expected);
        }
    }
}

#[test]
fn times_with_too_few_decimals_make_no_violation() {
    let (screens, _) = replay(&file("legal-4MHz-7-decimals.right.csv"), "ht1621");
    for options in ["ht1621", "ht1621 --sample-rate 4000000"] {
        assert_shows(&file("legal-4MHz-7-decimals.csv"), options, &screens, "violations: 0");
    }
}

#[test]
fn a_blinking_screen_is_shown_lit_and_said_to_blink() {
    let readings = scratch("replay-blink").join("readings.csv");
    let options = "pcf8576 --table tests/captures/pcf-blink-table.csv --readings";
    let (_, output) = played(&file("pcf-blink.csv"), &format!("{options} {}", readings.display()));
    let rows = fs::read_to_string(readings).unwrap();
    assert_eq!(
        Vec::from_iter(rows.lines().skip(1).map(|row| row.split_once(',').unwrap().1)),
        ["", "1", "2", "3", "4", "5", "6"].map(|reading| format!("{reading},blinking"))
    );
    assert_eq!(output.matches(" s, blinking at 1 Hz\n").count(), 7, "{output}");
}

#[test]
fn a_pcf8576s_acknowledge_is_compared_with_the_recordings() {
    let text = |name| String::from_utf8(file(name)).unwrap();
    let (overflow, elsewhere) = (text("pcf-overflow-nak.csv"), text("pcf-subaddress-1.csv"));
    let one_more =
        overflow.replace("\"stop\",0.011620,0.00000004,,,,", "data,0.0117,0,false,,,0xFF");
    let deaf = overflow.replace("0.010360,0.00008,true", "0.010360,0.00008,false");
    for (capture, chip, status, findings) in [
        (overflow.clone(), "pcf8576d", 0, ["advice: A read or write ran past"].as_slice()),
        (one_more, "pcf8576d", 0, &["advice: A read or write ran past"]),
        (deaf, "pcf8576d", 1, &["violation: The chip did not ack", "advice: A read or write"]),
        (elsewhere.clone(), "pcf8576", 0, &["advice: Data went to subaddress 1"]),
        (elsewhere.clone(), "pcf8576 --subaddress 1", 0, &[]),
        (
            elsewhere.replace("true,,,0xFF", "false,,,0xFF"),
            "pcf8576",
            1,
            &["violation: Data went to subaddress 1, and no chip", "advice: The panel was turned"],
        ),
        (text("pcf8576d-restart.csv"), "pcf8576d", 0, &[]),
        (text("pcf8576d-restart.csv"), "pcf8576", 0, &["advice: A repeated START"]),
        (text("pcf-third-standard-fill.csv"), "pcf8576d", 0, &[]),
    ] {
        let (given, output) = played(capture.as_bytes(), chip);
        let is_finding =
            |line: &&str| line.starts_with("advice:") || line.starts_with("violation:");
        let found: Vec<_> = output.lines().filter(is_finding).collect();
        assert_eq!((given, found.len()), (Some(status), findings.len()), "{output}");
        assert!(
            found.iter().zip(findings).all(|(line, start)| line.starts_with(start)),
            "{output}"
        );
    }
    assert!(played(elsewhere.as_bytes(), "pcf8576").1.contains("pass `--subaddress 1`"));
    let (screens, _) = crate::replay::play(&VirtualChip::pcf8576d(), overflow.as_bytes());
    assert!(screens[0].is_lit(39, 0) && screens[0].is_lit(39, 1));
}

#[test]
fn what_cannot_be_known_is_refused_with_a_cure() {
    for (name, chip, message) in [
        ("packets-id-always-0.csv", "vkl144a", "export the data table"),
        ("sigrok-no-header.csv", "vk1621", "--sample-rate"),
        ("levels-channel-n.csv", "vkl144a", "--channel \"SCL=Channel 0,SDA=Channel 1\""),
        ("spi-table.csv", "vk1621", "this is decoded SPI: export the levels"),
    ] {
        assert_refused(&file(name), chip, message);
    }
    assert_refused(
        &zip(&[("meta.json", b"{}"), ("digital-0.bin", b"<SALEAE>")]),
        "vk1621",
        "open it in Logic 2",
    );
    assert_refused(b"\x7F\x01\x0A\0\0Data save2", "vk1621", "open it in Logic 1");
}

#[test]
fn a_missing_rw_is_told_and_can_be_named() {
    let run = |name, options: &[&str]| {
        let output =
            lcd_glass(&[&["replay", "-", "--chip", "ks0108"], options].concat(), &file(name))
                .output;
        output.split_once('\n').map(|(first, rest)| (first.to_owned(), rest.to_owned())).unwrap()
    };
    let (first, _) = run("rw-unnamed.csv", &[]);
    assert!(first.contains("R/W has no channel and is taken as low (if it has one, say so, as in --channel \"RW=Channel 2\")"), "{first}");
    assert_eq!(
        run("rw-unnamed.csv", &["--channel", "RW=Channel 2"]).1,
        run("rw-unnamed.right.csv", &[]).1
    );
}

#[test]
fn a_file_cut_anywhere_in_its_last_row_loses_nothing_before_it() {
    for name in [
        "ok-logic2-table.csv",
        "excel-sep.csv",
        "packets-8bit.csv",
        "sentences-7bit.txt",
        "pulseview-annotations.txt",
        "vcd-space-in-name.vcd",
    ] {
        let whole = file(name);
        for length in sample(whole.len() - 45..whole.len(), 8) {
            let (screens, run) = replay(&whole[..length], "vkl144a");
            assert!(
                [USUAL, "S0 | S0", "S0"].contains(&&*screens),
                "{name} at {length}: {screens}{}",
                run.errors
            );
            assert_eq!(run.status, Some(0), "{name} at {length}: {}", run.output);
        }
    }
}

#[test]
fn swapped_channels_are_suspected() {
    let (_, run) = replay(&file("no-rest.csv"), "vk1621 --channel WR=DATA,DATA=WR");
    assert!(
        run.output.contains("The channels may be swapped, or the chip may be the wrong one"),
        "{}",
        run.output
    );
}

#[test]
fn another_decoders_bus_is_left_out() {
    let text = String::from_utf8(file("ok-logic2-table.csv")).unwrap();
    let other = "\"Sensor\",\"address\",0.10115,8e-05,true,0x44,false,\n\"I2C\",\"data\",0.1012";
    assert_shows(text.replace("\"I2C\",\"data\",0.1012", other).as_bytes(), "vkl144a", USUAL, "");
}

#[test]
fn a_pcf8576_takes_its_mode_from_the_recording_or_its_name() {
    let write = |bytes: &str| {
        let data: String =
            bytes.split(' ').map(|byte| format!("i2c-1: Data write: {byte}\n")).collect();
        format!("i2c-1: Address write: 38\n{data}").into_bytes()
    };
    assert_shows(&write("E0 01 10"), "pcf8576", "S1", "it is taken to be 1:4");
    assert_shows(&write("E1 01 10"), "pcf8576 --subaddress 1", "S1", "");
    // In static drive the same bit is SEG4's.
    let art = |chip, bytes| {
        lcd_glass(&["replay", "-", "--chip", chip], &write(bytes))
            .output
            .lines()
            .filter(|line| line.starts_with('│'))
            .collect::<String>()
    };
    assert_eq!(art("pcf8576-1", "E0 01 10"), art("pcf8576", "C9 E0 04 80"));
    assert_ne!(art("pcf8576-1", "E0 01 10"), art("pcf8576", "E0 01 10"));
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, SimpleFileOptions::default().large_file(true)).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// A file of levels as 1 MHz samples of two bytes, with SCL on probe 2 and SDA on probe 10.
fn samples() -> Vec<u8> {
    let (mut bytes, mut sample) = (Vec::new(), [0, 0]);
    for row in String::from_utf8(file("levels-channel-n.csv")).unwrap().lines().skip(1) {
        let [time, scl, sda] =
            row.split(',').map(|field| field.parse::<f64>().unwrap()).collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        bytes.extend(sample.repeat((time * 1e6).round() as usize - bytes.len() / 2));
        sample = [(scl as u8) << 1, (sda as u8) << 1];
    }
    [bytes, sample.to_vec()].concat()
}

const METADATA: &[u8] = b"[global]\n[device 1]\ncapturefile = logic-1\nsamplerate=1MHz\nprobe2=SCL\nprobe10=SDA\nunitsize=2\n";

#[test]
fn a_sigrok_session_is_read_whole_or_in_chunks() {
    let samples = samples();
    let whole = zip(&[("version", b"1"), ("metadata", METADATA), ("logic-1", &samples)]);
    assert_shows(&whole, "vkl144a", USUAL, "screen 2 at 0.1012");
    let names: Vec<_> = (1..=11).map(|number| format!("logic-1-{number}")).collect();
    let mut files: Vec<_> =
        names.iter().map(String::as_str).zip(samples.chunks(20_000)).rev().collect();
    files.extend([("version", b"2".as_slice()), ("metadata", METADATA)]);
    assert_shows(&zip(&files), "vkl144a", USUAL, "screen 2 at 0.1012");
}

#[test]
fn a_session_that_unpacks_to_too_much_is_refused_at_once() {
    let samples = samples();
    let honest = zip(&[("version", b"2"), ("metadata", METADATA), ("logic-1", &samples)]);
    let stating = |size: u64| {
        let (mut bytes, true_size) = (honest.clone(), (samples.len() as u64).to_le_bytes());
        while let Some(at) = bytes.windows(8).position(|window| window == true_size) {
            bytes[at..at + 8].copy_from_slice(&size.to_le_bytes());
        }
        bytes
    };
    assert_refused(&stating(65 << 30), "vkl144a", "it unpacks to more than 64 GiB");
    assert_refused(&stating(100), "vkl144a", "not a sound sigrok session");
}
