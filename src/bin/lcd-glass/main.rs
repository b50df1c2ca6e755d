//! `lcd-glass import` turns a maker's pin table into a `glass!`, and `lcd-glass replay` turns a
//! logic analyser's recording into pictures.

mod chips;
mod import;
mod replay;

use std::{
    fmt::Display,
    fs::File,
    io::{self, Read, Write},
    path::Path,
    process::ExitCode,
};

use clap::Command;

/// A result whose error is the message for the user.
type Outcome<T> = Result<T, String>;

/// The exit status if the input cannot be used. A replay that finds a violation exits with 1.
const BAD_INPUT: u8 = 2;

fn main() -> ExitCode {
    let arguments = Command::new("lcd-glass")
        .version(env!("CARGO_PKG_VERSION"))
        .about("From a pin table to a map, and from a logic analyser to a picture")
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands([import::command(), replay::command()])
        .get_matches();
    match arguments.subcommand() {
        Some(("import", arguments)) => import::run(arguments).map(|()| ExitCode::SUCCESS),
        Some((_, arguments)) => replay::run(arguments),
        None => Ok(ExitCode::from(BAD_INPUT)),
    }
    .unwrap_or_else(|message| {
        tell(format!("error: {message}"));
        ExitCode::from(BAD_INPUT)
    })
}

/// Writes a line to standard error.
fn tell(line: impl Display) {
    // If standard error cannot be written, there is nowhere to report that.
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes a line to standard output. A closed pipe, as after `| head`, is not an error.
fn print(line: impl Display) -> Outcome<()> {
    print_if_read(line).map(drop)
}

/// Like [`print`], but returns false once standard output has been closed.
fn print_if_read(line: impl Display) -> Outcome<bool> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}"))
        }
        result => Ok(result.is_ok()),
    }
}

fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// A file, or standard input for `-`.
struct Input {
    name: String,
    bytes: Box<dyn Read>,
    length: Option<u64>,
}

impl Input {
    fn open(path: &Path) -> Outcome<Self> {
        if path == Path::new("-") {
            return Ok(Self {
                name: "standard input".to_owned(),
                bytes: Box::new(io::stdin()),
                length: None,
            });
        }
        let name = path.display().to_string();
        let file = File::open(path).map_err(|error| format!("{name}: {error}"))?;
        let length = file.metadata().ok().filter(|facts| facts.is_file()).map(|facts| facts.len());
        Ok(Self { name, bytes: Box::new(file), length })
    }
}
