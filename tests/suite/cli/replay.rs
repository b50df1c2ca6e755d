//! `lcd-glass replay`.

use std::{
    fs,
    io::{ErrorKind, Write},
    process::{Command, Stdio},
};

use super::lcd_glass;
use crate::{
    replay::{dot_recording, vkl144_recording},
    support::project::scratch,
};

#[test]
fn screens_are_shown_and_saved() {
    let ((analyser, screens), folder) = (vkl144_recording(), scratch("replay-out"));
    let run = lcd_glass(
        &["replay", "-", "--chip", "vkl144c", "--out", folder.to_str().unwrap()],
        analyser.vcd().as_bytes(),
    );
    assert!(
        screens.iter().all(|screen| run.output.contains(&screen.to_string())),
        "{}",
        run.output
    );
    assert!(
        run.output.ends_with("screens: 3, predicted reads: 0, violations: 0\n")
            && run.status == Some(0)
    );
    screens[1].save_png(folder.join("expected.png")).unwrap();
    assert!(
        fs::read(folder.join("screen-00003.png")).unwrap()
            == fs::read(folder.join("expected.png")).unwrap()
    );
}

#[test]
fn a_pin_table_gives_the_glass() {
    let table = scratch("replay-table").join("pins.csv");
    fs::write(&table, "Pin,COM0,COM1\nSEG2,Bell,Key\n").unwrap();
    let capture = b"0,I2C,Setup Write to [0x7C] + ACK\n0,I2C,0x02 + ACK\n0,I2C,0x80 + ACK\n";
    let run = lcd_glass(
        &["replay", "-", "--chip", "vkl144c", "--table", table.to_str().unwrap()],
        capture,
    );
    assert!(
        run.output.contains("BELL") && !run.output.contains("KEY"),
        "{}{}",
        run.output,
        run.errors
    );
}

#[test]
fn the_status_tells_violations_from_bad_input() {
    let capture = dot_recording().0.csv();
    let run = |options: &[&str], input: &str| {
        lcd_glass(
            &[&["replay", "-", "--chip", "aip31108e", "--quiet"], options].concat(),
            input.as_bytes(),
        )
    };
    assert_eq!(run(&[], &capture).status, Some(0));
    let slow = run(&["--clock-khz", "50"], &capture);
    assert!(
        slow.status == Some(1) && slow.output.contains("violation: A chip that was busy"),
        "{}",
        slow.output
    );
    let bad = run(&[], &capture.replacen(",E,", ",Channel 8,", 1));
    assert!(
        bad.status == Some(2)
            && bad.errors.contains("standard input: line 1: no channel is called E"),
        "{}",
        bad.errors
    );
    assert_eq!(
        run(&["--channel", "E=Channel 8"], &capture.replacen(",E,", ",Channel 8,", 1)).status,
        Some(0)
    );
}

/// Writes of two bytes from SEG0 on a VKL144, 0.1 s apart.
fn writes(screens: &[[u8; 2]]) -> String {
    let write = |(index, [first, second]): (usize, &[u8; 2])| {
        ["Setup Write to [0x7C]", "0x00", &format!("{first:#04X}"), &format!("{second:#04X}")]
            .map(|what| format!("{},I2C,{what} + ACK\n", index as f64 / 10.0))
            .concat()
    };
    screens.iter().enumerate().map(write).collect()
}

#[test]
fn readings_are_data_and_equal_screens_are_printed_once() {
    let folder = scratch("replay-readings");
    let [table, readings] =
        ["pins.csv", "readings.csv"].map(|name| folder.join(name).display().to_string());
    // A byte is a to g and the point, from its top bit.
    let pins = "Pin,COM0,COM1,COM2,COM3\nSEG0,1A,1B,1C,1D\nSEG1,1E,1F,1G,=BELL\nSEG2,2A,2B,2C,2D\nSEG3,2E,2F,2G,P2\n";
    fs::write(&table, pins).unwrap();
    let capture = writes(&[
        [0x02, 0x60],
        [0x00, 0x60],
        [0x00, 0x60],
        [0x00, 0x60],
        [0x03, 0x02],
        [0x12, 0x9E],
    ]);
    let run = |readings: &str| {
        lcd_glass(
            &["replay", "-", "--chip", "vkl144c", "--table", &table, "--readings", readings],
            capture.as_bytes(),
        )
    };
    let output = run(&readings).output;
    assert_eq!(
        fs::read_to_string(&readings).unwrap(),
        "seconds,DIGITS,icons\n0.000000,-1,\n0.100000,1,\n0.200000,1,\n0.300000,1,\n0.400000,'--,BELL\n0.500000,'=E,\n"
    );
    assert_eq!(output.matches('┌').count(), 4);
    assert!(
        output.contains("that is 3 times in a row, up to screen 4 at 0.300000 s\nscreen 5"),
        "{output}"
    );
    assert_eq!(
        (run(&table).status, fs::read_to_string(&table).unwrap()),
        (Some(2), pins.to_owned())
    );
}

#[test]
fn a_long_glass_fits_100_columns() {
    let table = scratch("replay-wide").join("pins.csv");
    let digit =
        |n: usize| format!("SEG{},{n}A,{n}B,{n}C,{n}D\nSEG{},{n}E,{n}F,{n}G,\n", 2 * n, 2 * n + 1);
    fs::write(
        &table,
        "Pin,COM0,COM1,COM2,COM3\n".to_owned() + &(0..18).map(digit).collect::<String>(),
    )
    .unwrap();
    let run = lcd_glass(
        &["replay", "-", "--chip", "vkl144c", "--table", table.to_str().unwrap()],
        writes(&[[0xFE; 2]]).as_bytes(),
    );
    let widest = run
        .output
        .lines()
        .filter(|line| line.starts_with('│'))
        .map(|line| line.chars().count())
        .max();
    assert!(matches!(widest, Some(80..=100)), "{}", run.output);
}

#[test]
fn it_stops_when_its_output_is_closed() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-glass"));
    let mut child = command
        .args(["replay", "-", "--chip", "vkl144c"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    let capture = writes(&[[0x00; 2], [0xFF; 2]].repeat(10_000));
    let sent = child.stdin.take().unwrap().write_all(capture.as_bytes());
    assert_eq!(
        (sent.map_err(|error| error.kind()), child.wait().unwrap().code()),
        (Err(ErrorKind::BrokenPipe), Some(0))
    );
}
