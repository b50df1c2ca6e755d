//! `lcd-glass import`: a file becomes grids, a grid becomes labelled electrodes, and those a map.

mod aligned;
mod digits;
mod grid;
mod label;
mod map;
mod names;
mod options;
mod pins;
mod text;
mod wiring;
mod workbook;

use std::{
    io::Read,
    path::{Path, PathBuf},
};

use clap::{Arg, ArgMatches, Command, value_parser};

pub use self::options::options;
use self::{map::Map, options::Options, pins::Table};
use crate::{Input, Outcome, chips, print, tell};

const MOST_MIB: u64 = 8;

/// What was assumed, or looks wrong. Each is a line on standard error.
type Notes = Vec<String>;

pub fn command() -> Command {
    Command::new("import")
        .about("Prints a `glass!` for a maker's pin table, and each assumption on standard error")
        .after_help(format!(
            "Limits: {MOST_MIB} MiB (a workbook: {} MiB unpacked), {} rows and columns, {} cells,\n\
             SEG0 to SEG255, COM0 to COM63, 256 digits and 256 icons.",
            workbook::MOST_UNPACKED_MIB,
            grid::MOST_LINES,
            grid::MOST_CELLS,
        ))
        .args([
            Arg::new("TABLE")
                .required_unless_present("empty")
                .value_parser(value_parser!(PathBuf))
                .help("CSV, TSV, xlsx, Markdown or text aligned with spaces; - for standard input"),
            Arg::new("name")
                .long("name")
                .value_name("NAME")
                .default_value("Panel")
                .value_parser(names::panel)
                .help("The name of the struct"),
            Arg::new("picture")
                .long("picture")
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf))
                .help("Draws the panel, all lit, as a PNG"),
            Arg::new("empty")
                .long("empty")
                .value_name("CHIP")
                .ignore_case(true)
                .value_parser(chips::parser(&[]))
                .conflicts_with_all(["TABLE", "picture"])
                .help("Prints an empty table in Probe's order, to fill in and import"),
        ])
        .args(options())
}

pub fn run(arguments: &ArgMatches) -> Outcome<()> {
    let Some(path) = arguments.get_one::<PathBuf>("TABLE") else {
        let chip = arguments.get_one::<String>("empty").and_then(|name| chips::segment_part(name));
        return print_empty_table(chip.ok_or("no such chip")?);
    };
    let name = arguments.get_one::<String>("name").ok_or("no name")?;
    let map = load(path, arguments)?;
    if let Some(file) = arguments.get_one::<PathBuf>("picture") {
        if file
            .canonicalize()
            .is_ok_and(|file| path.canonicalize().is_ok_and(|table| table == file))
        {
            return Err(format!("{}: the picture would replace the table", file.display()));
        }
        map.described(name)
            .all_lit()
            .save_png(file)
            .map_err(|error| format!("{}: {error}", file.display()))?;
    }
    print(map.source_code(name))
}

fn print_empty_table(part: &chips::Part) -> Outcome<()> {
    let electrodes: Vec<_> = (part.electrodes)().iter().map(ToString::to_string).collect();
    let places: Vec<_> =
        electrodes.iter().filter_map(|electrode| electrode.split_once('/')).collect();
    for (index, row) in places.chunk_by(|one, next| one.0 == next.0).enumerate() {
        if index == 0 {
            print(row.iter().fold("Pin".to_owned(), |header, (_, com)| header + ",COM" + com))?;
        }
        print(format!("SEG{}{}", row[0].0, ",".repeat(row.len())))?;
    }
    Ok(())
}

/// Reads a table, and tells the user what it assumed.
pub fn load(path: &Path, arguments: &ArgMatches) -> Outcome<Map> {
    let (input, mut notes) = (Input::open(path)?, Notes::new());
    let map = convert(input.bytes, &Options::new(arguments), &mut notes);
    notes.iter().for_each(|note| tell(format!("note: {}: {note}", input.name)));
    map.map_err(|cause| format!("{}: {cause}", input.name))
}

fn convert(input: impl Read, options: &Options, notes: &mut Notes) -> Outcome<Map> {
    let mut bytes = Vec::new();
    input.take((MOST_MIB << 20) + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MOST_MIB << 20 {
        return Err(format!("it is larger than {MOST_MIB} MiB; save the pin table alone"));
    }
    let table: Table = if bytes.starts_with(b"PK\x03\x04") {
        workbook::table(&bytes, options.sheet.as_deref(), notes)?
    } else {
        text::table(&bytes, notes)?
    };
    notes.extend(table.notes.iter().cloned());
    Map::new(&wiring::electrodes(&table, options, notes)?, options, notes)
}
