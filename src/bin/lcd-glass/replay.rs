//! `lcd-glass replay`.

use std::{
    path::{Path, PathBuf},
    process::ExitCode,
    time::Duration,
};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use encoding_rs_io::DecodeReaderBytes;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use lcd_glass::sim::{BackpackBoard, Module, Replay, VirtualChip, VirtualModel};

use crate::{
    Input, Outcome,
    chips::{self, SegmentChip},
    import, print,
};

const MOST_GIB: u64 = 64;
const MOST_SAVED_SCREENS: u32 = 99_999;
const PROGRESS_AFTER: Duration = Duration::from_secs(1);

const MODULES: [(&str, Module); 9] = [
    ("64x64", Module::DOTS_64X64),
    ("128x64", Module::DOTS_128X64),
    ("128x64-active-low", Module::DOTS_128X64_ACTIVE_LOW),
    ("128x64-one-line", Module::DOTS_128X64_ONE_LINE),
    ("192x64", Module::DOTS_192X64),
    ("192x64-active-low", Module::DOTS_192X64_ACTIVE_LOW),
    ("192x64-jhd", Module::DOTS_192X64_JHD),
    ("192x64-hj", Module::DOTS_192X64_HJ),
    ("256x64", Module::DOTS_256X64),
];

pub fn command() -> Command {
    let option =
        |name: &'static str, value: &'static str| Arg::new(name).long(name).value_name(value);
    let for_dots = |name, value| option(name, value).help_heading("For the aip31108e");
    Command::new("replay")
        .about("Plays a recording of a real bus into a virtual chip, and shows its screens and violations")
        .after_help(format!(
            "The status is 0 if there is at most advice, 1 if there are violations, and 2 for bad input.\n\
             Limits: {MOST_GIB} GiB, 1 MiB in a line, 4,096 channels, {MOST_SAVED_SCREENS} saved screens."
        ))
        .args([
            Arg::new("CAPTURE").required(true).value_parser(value_parser!(PathBuf))
                .help("VCD, or levels or decoded I2C from Saleae Logic or sigrok; - for standard input"),
            option("chip", "CHIP").required(true).ignore_case(true).value_parser(chips::parser())
                .help("The part; -8 and -16 are for one that already runs with that many COMs"),
            option("out", "DIR").value_parser(value_parser!(PathBuf)).help("Saves each screen there as a PNG"),
            option("table", "TABLE").value_parser(value_parser!(PathBuf)).help("Shows the screens on this pin table's glass"),
            option("channel", "SIGNAL=CHANNEL").action(ArgAction::Append).value_delimiter(',').value_parser(pair)
                .help("Says where a signal is, as in SCL=D3, if its channel lacks the usual name"),
            option("address", "ADDRESS").value_parser(address).help("The seven-bit I2C address, if not the chip's own"),
            option("sample-rate", "HZ").value_parser(value_parser!(u64).range(1..)).help("For a file that counts samples"),
            option("rest-ms", "MS").value_parser(value_parser!(u64)).default_value("10")
                .help("A longer rest in the traffic ends a screen"),
            Arg::new("quiet").long("quiet").action(ArgAction::SetTrue).help("Does not print the screens"),
            Arg::new("5v").long("5v").action(ArgAction::SetTrue).help("Allows a VK162x its timing at 5 V"),
            for_dots("module", "MODULE").value_parser(MODULES.map(|(name, _)| name)).default_value("128x64")
                .help("The size and the select lines"),
            for_dots("clock-khz", "KHZ").value_parser(value_parser!(u32).range(1..=10_000)).default_value("400")
                .help("The module's clock, which sets how long it is busy"),
            for_dots("backpack", "BOARD").value_parser(["gammon", "diymore"])
                .help("The recording is of an MCP23017's I2C, at 0x20 unless --address is given"),
        ])
        .args(import::options().map(|option| option.requires("table")))
}

fn pair(text: &str) -> Outcome<(String, String)> {
    let (signal, channel) =
        text.split_once('=').ok_or("expected SIGNAL=CHANNEL, such as SCL=D3")?;
    Ok((signal.to_owned(), channel.to_owned()))
}

fn address(text: &str) -> Outcome<u8> {
    text.strip_prefix("0x")
        .map_or_else(|| text.parse(), |hex| u8::from_str_radix(hex, 16))
        .ok()
        .filter(|&address| address < 0x80)
        .ok_or_else(|| "expected seven bits, such as 0x3E".to_owned())
}

pub fn run(arguments: &ArgMatches) -> Outcome<ExitCode> {
    let text = |name| arguments.get_one::<String>(name).map_or("", String::as_str);
    match chips::segment_part(text("chip")).map(|part| (part.build)()) {
        Some(SegmentChip::Vk162x(chip)) if arguments.get_flag("5v") => {
            play(&chip.at_5_volts(), arguments)
        }
        Some(SegmentChip::Vk162x(chip)) => play(&chip, arguments),
        Some(SegmentChip::Vk2c2x(chip)) => play(&chip, arguments),
        Some(SegmentChip::Vkl(chip)) => play(&chip, arguments),
        Some(SegmentChip::Pcf(chip)) => play(&chip, arguments),
        None => {
            let (_, module) = MODULES
                .into_iter()
                .find(|&(name, _)| name == text("module"))
                .ok_or("no such module")?;
            let kilohertz: u32 = *arguments.get_one("clock-khz").ok_or("no clock")?;
            let chip = VirtualChip::aip31108e(module.with_clock_hz(kilohertz * 1_000));
            match text("backpack") {
                "gammon" => drop(chip.backpack(BackpackBoard::Gammon, 0x20)),
                "diymore" => drop(chip.backpack(BackpackBoard::Diymore, 0x20)),
                _ => {}
            }
            play(&chip, arguments)
        }
    }
}

fn configured<M: VirtualModel>(chip: &VirtualChip<M>, arguments: &ArgMatches) -> Replay<M> {
    let mut replay = Replay::new(chip);
    for (signal, channel) in arguments.get_many::<(String, String)>("channel").into_iter().flatten()
    {
        replay = replay.channel(signal, channel);
    }
    if let Some(&address) = arguments.get_one("address") {
        replay = replay.address(address);
    }
    if let Some(&hertz) = arguments.get_one("sample-rate") {
        replay = replay.sample_rate_hz(hertz);
    }
    if let Some(&milliseconds) = arguments.get_one("rest-ms") {
        replay = replay.rest(Duration::from_millis(milliseconds));
    }
    replay
}

fn play<M: VirtualModel>(chip: &VirtualChip<M>, arguments: &ArgMatches) -> Outcome<ExitCode> {
    let path = |name| arguments.get_one::<PathBuf>(name).map(PathBuf::as_path);
    let glass = path("table")
        .map(|table| import::load(table, arguments))
        .transpose()?
        .map(|map| map.described("Panel"));
    let Input { name, bytes, length } = Input::open(path("CAPTURE").unwrap_or(Path::new("-")))?;
    if length.is_some_and(|length| length > MOST_GIB << 30) {
        return Err(format!("{name}: it is larger than {MOST_GIB} GiB; export a part of it"));
    }
    let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden());
    let template = if length.is_some() {
        "{wide_bar} {bytes} of {total_bytes}, {eta} left"
    } else {
        "{spinner} {bytes}"
    };
    bar.set_style(ProgressStyle::with_template(template).map_err(|error| error.to_string())?);

    let (mut number, mut shown) = (0, Ok(()));
    let mut show = |seconds: f64| {
        number += 1;
        let picture = glass.iter().fold(chip.picture(), |picture, glass| glass.showing(picture));
        if !arguments.get_flag("quiet") {
            bar.suspend(|| print(format!("screen {number} at {seconds:.6} s\n{picture}")))?;
        }
        let Some(folder) = path("out") else { return Ok(()) };
        if number > MOST_SAVED_SCREENS {
            return Err(format!(
                "{name}: there are more than {MOST_SAVED_SCREENS} screens to save"
            ));
        }
        let file = folder.join(format!("screen-{number:05}.png"));
        picture.save_png(&file).map_err(|error| format!("{}: {error}", file.display()))
    };
    let capture = DecodeReaderBytes::new(Watched { bytes, bar: &bar });
    let report = configured(chip, arguments).play(capture, |seconds| {
        if shown.is_ok() {
            shown = show(seconds);
        }
        if shown.is_err() {
            bar.finish_and_clear();
        }
    });
    bar.finish_and_clear();
    shown?;
    let report = report.map_err(|error| format!("{name}: {error}"))?;

    report.findings.iter().try_for_each(print)?;
    let violations: u64 =
        report.findings.iter().filter(|found| !found.is_advice()).map(|found| found.count()).sum();
    print(format!(
        "screens: {}, predicted reads: {}, violations: {violations}",
        report.screens, report.predicted_reads
    ))?;
    Ok(ExitCode::from(u8::from(!report.passed())))
}

/// Moves the bar, shows it once the replay proves long, and ends the input if the bar is finished.
struct Watched<'a> {
    bytes: Box<dyn std::io::Read>,
    bar: &'a ProgressBar,
}

impl std::io::Read for Watched<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.bar.is_finished() {
            return Ok(0);
        }
        if self.bar.is_hidden() && self.bar.elapsed() > PROGRESS_AFTER {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        let count = self.bytes.read(buffer)?;
        self.bar.inc(count as u64);
        Ok(count)
    }
}
