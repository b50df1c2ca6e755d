//! The program `lcd-glass`, run as a user would.

mod import;
mod import_faults;
mod import_random;
mod layouts;
mod replay;
mod replay_formats;

use std::{
    io::Write,
    process::{Command, Stdio},
};

pub struct Run {
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

pub fn lcd_glass(arguments: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcd-glass"));
    let mut child = command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The program may refuse its input before it has read it all.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), output: text(output.stdout), errors: text(output.stderr) }
}

#[track_caller]
pub fn imported(table: &[u8], options: &[&str]) -> String {
    let run = lcd_glass(&[&["import", "-"], options].concat(), table);
    assert_eq!(run.status, Some(0), "{}\n{}", run.errors, String::from_utf8_lossy(table));
    run.output
}
