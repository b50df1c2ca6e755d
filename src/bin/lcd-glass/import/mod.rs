//! `lcd-glass import`. [`files`] cuts a file into cells, [`tables`] finds the pin table and checks it against the file,
//! [`wiring`] gives each label its SEG and COM, and [`map`] writes the `glass!`.

mod digits;
mod electrode;
mod empty;
mod files;
mod grid;
mod kinds;
mod label;
mod letters;
mod map;
mod names;
mod notes;
mod options;
mod tables;
mod vocabulary;
mod wiring;

use std::{
    io::Read,
    mem::take,
    path::{Path, PathBuf},
};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

pub use self::options::options;
use self::{files::Sheet, map::Map, notes::Notes, options::Options, tables::table::Table};
use crate::{Input, Outcome, print, tell};

const MOST_MIB: u64 = 8;

const EXAMPLE: &str = "Type it like this, with a line for each pin:
    Pin,COM0,COM1,COM2,COM3
    1,1F,1G,1E,1D
    2,1A,1B,1C,P1
or with a line for each electrode:
    1A SEG2 COM0";
const WAY_FORWARD: &str = "--as-csv prints the table as it was read, to mend and import";

pub fn command() -> Command {
    Command::new("import")
        .about("Prints a `glass!` for a maker's pin table, and each assumption on standard error")
        .after_help(format!(
            "Limits: {MOST_MIB} MiB (a workbook: {} MiB unpacked), {} rows and columns, {} cells,\n\
             SEG0 to SEG255, COM0 to COM63, 256 digits and 256 icons.",
            files::workbook::MOST_UNPACKED_MIB,
            grid::MOST_LINES,
            grid::MOST_CELLS,
        ))
        .args([
            Arg::new("TABLE")
                .required_unless_present("empty")
                .value_parser(value_parser!(PathBuf))
                .help("CSV, TSV, xlsx, ods, HTML, Markdown, or plain text such as a comment; - for standard input"),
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
            Arg::new("as-csv")
                .long("as-csv")
                .action(ArgAction::SetTrue)
                .conflicts_with("picture")
                .help("Prints the table as it was read, even if it is refused, to mend and import"),
            Arg::new("empty")
                .long("empty")
                .value_name("CHIP")
                .value_parser(empty::table)
                .conflicts_with_all(["TABLE", "picture", "as-csv"])
                .help("Prints an empty table in Probe's order, for a chip or for SEGs by COMs, as in 44x4"),
        ])
        .args(options())
}

pub fn run(arguments: &ArgMatches) -> Outcome<()> {
    let Some(path) = arguments.get_one::<PathBuf>("TABLE") else {
        return print(arguments.get_one::<String>("empty").ok_or("no table")?);
    };
    if arguments.get_flag("as-csv") {
        return with_table(path, arguments, |sheet, table, _, _| {
            print(tables::print::csv(sheet, table))?;
            table.fault.clone().map_or(Ok(()), Err)
        });
    }
    let name = arguments.get_one::<String>("name").ok_or("no name")?;
    let map = load(path, arguments)?;
    if let Some(file) = arguments.get_one::<PathBuf>("picture") {
        if crate::is_same_file(file, path) {
            return Err(format!("{}: the picture would replace the table", file.display()));
        }
        map.described(name)
            .all_lit()
            .save_png(file)
            .map_err(|error| format!("{}: {error}", file.display()))?;
    }
    print(map.source_code(name))
}

/// Reads a table, and tells the user what it assumed.
pub fn load(path: &Path, arguments: &ArgMatches) -> Outcome<Map> {
    with_table(path, arguments, |sheet, table, options, notes| {
        let labels =
            table.fault.clone().map_or_else(|| wiring::electrodes(table, options, notes), Err);
        let map = labels.and_then(|mut labels| {
            if !sheet.vocabulary.has_digits() {
                digits::number_a_lone_digit(&mut labels, notes);
            }
            Map::new(&labels, options, notes)
        });
        map.map_err(|cause| format!("{cause}\n`lcd-glass import` with {WAY_FORWARD}"))
    })
}

fn with_table<T>(
    path: &Path,
    arguments: &ArgMatches,
    work: impl FnOnce(&Sheet, &Table, &Options, &mut Notes) -> Outcome<T>,
) -> Outcome<T> {
    let (input, options, mut notes) =
        (Input::open(path)?, Options::new(arguments), Notes::default());
    let result = read(input.bytes, &options, &mut notes)
        .and_then(|(sheet, table)| work(&sheet, &table, &options, &mut notes));
    notes.lines().for_each(|note| tell(format!("note: {}: {note}", input.name)));
    result.map_err(|cause| format!("{}: {cause}", input.name))
}

fn read(input: impl Read, options: &Options, notes: &mut Notes) -> Outcome<(Sheet, Table)> {
    let mut bytes = Vec::new();
    input.take((MOST_MIB << 20) + 1).read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MOST_MIB << 20 {
        return Err(format!("it is larger than {MOST_MIB} MiB; save the pin table alone"));
    }
    let (mut found, mut others) = (Vec::new(), Vec::new());
    for sheet in files::read(&bytes, options, notes)? {
        match sheet.map(|sheet| (tables::find(&sheet.cuts, &sheet.vocabulary), sheet)) {
            Ok((Some(table), sheet)) => found.push((sheet, table)),
            other => others.push(other.map(|(_, sheet)| sheet)),
        }
    }
    let names = Vec::from_iter(found.iter().flat_map(|(sheet, _)| sheet.name.clone())).join(", ");
    let Some((sheet, mut table)) = found.pop() else {
        others.sort_by_key(|sheet| sheet.as_ref().is_ok_and(|it| it.vocabulary.rows.is_empty()));
        let sheet = others.swap_remove(0)?;
        let fault = Some(format!("{}. {EXAMPLE}", sheet.vocabulary.what_is_missing()));
        return Ok((sheet, Table { fault, ..Table::default() }));
    };
    if !found.is_empty() {
        return Err(format!("sheets {names} each have a table; choose one with --sheet"));
    }
    if !others.is_empty() {
        notes.file.push(format!("sheet {names} is the only one with a table, and is read"));
    }
    match (&mut table.fault, &sheet.name) {
        (None, _) => *notes = Notes { file: take(&mut notes.file), ..take(&mut table.notes) },
        (Some(fault), Some(name)) => *fault = format!("sheet {name}: {fault}"),
        (Some(_), None) => {}
    }
    Ok((sheet, table))
}
