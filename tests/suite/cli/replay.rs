//! `lcd-glass replay`.

use std::fs;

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
