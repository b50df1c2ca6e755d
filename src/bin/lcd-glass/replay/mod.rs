//! `lcd-glass replay`: plays a logic analyser's recording into a virtual chip, and prints its
//! screens and violations.

mod capture;
mod readings;
mod screens;

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
    process::ExitCode,
    time::Duration,
};

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use lcd_glass::{
    __private::Progress,
    sim::{BackpackBoard, Module, Replay, VirtualChip, VirtualModel},
};

use self::{
    capture::{Capture, MOST_GIB},
    readings::Readings,
    screens::{MOST_SAVED_SCREENS, Screen, Screens},
};
use crate::{
    Outcome,
    chips::{self, SegmentChip},
    import, is_same_file, print,
};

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
             Limits: {MOST_GIB} GiB (unpacked, for an .sr), 1 MiB in a line, 4,096 channels, {MOST_SAVED_SCREENS} saved screens."
        ))
        .args([
            Arg::new("CAPTURE").required(true).value_parser(value_parser!(PathBuf))
                .help("sigrok's .sr, VCD, or levels or decoded I2C from Saleae Logic or sigrok; - for standard input"),
            option("chip", "CHIP").required(true).ignore_case(true).value_parser(chips::parser())
                .help("The part. If the recording begins after its mode was set, add the count of COMs, as in vk2c23-8 or pcf8576-1"),
            option("out", "DIR").value_parser(value_parser!(PathBuf)).help("Saves each screen there as a PNG"),
            option("table", "TABLE").value_parser(value_parser!(PathBuf)).help("Shows the screens on this pin table's glass"),
            option("readings", "FILE").value_parser(value_parser!(PathBuf)).requires("table")
                .help("Writes a CSV with each screen's time, fields and icons"),
            option("channel", "SIGNAL=CHANNEL").action(ArgAction::Append).value_delimiter(',').value_parser(pair)
                .help("Says where a signal is, as in SCL=D3, if its channel lacks the usual name"),
            option("address", "ADDRESS").value_parser(address).help("The seven-bit I2C address, if not the chip's own"),
            option("subaddress", "N").value_parser(value_parser!(u8).range(0..8)).default_value("0")
                .help("Which PCF8576 of a cascade to show: A2 to A0 as a number"),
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
        Some(SegmentChip::Pcf(chip)) => play(
            &chip.with_straps(false, *arguments.get_one("subaddress").ok_or("no subaddress")?),
            arguments,
        ),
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
    let capture = Capture::open(path("CAPTURE").unwrap_or(Path::new("-")))?;
    let mut readings = None;
    if let Some((file, glass)) = path("readings").zip(glass.as_ref()) {
        if ["CAPTURE", "table"].into_iter().filter_map(path).any(|input| is_same_file(file, input))
        {
            return Err(format!("{}: the readings would replace an input", file.display()));
        }
        readings = Some(Readings::new(file, glass));
    }
    let mut screens = Screens::new(!arguments.get_flag("quiet"), path("out"));
    let saves_files = readings.is_some() || path("out").is_some();

    let (bar, mut failure) = (capture.bar.clone(), None);
    // Handles each screen. It returns false, which ends the replay, once standard output is closed
    // and no file is being written.
    let mut take = |progress: Progress<'_>| -> Outcome<bool> {
        match progress {
            Progress::Assumptions(text) => screens.say(&format!("reading {text}"))?,
            Progress::Screen { seconds, blink_period_ms } => {
                let picture =
                    glass.iter().fold(chip.picture(), |picture, glass| glass.showing(picture));
                let screen = Screen { picture, blink_period_ms };
                readings.as_mut().map_or(Ok(()), |readings| readings.add(seconds, &screen))?;
                screens.add(seconds, screen)?;
            }
        }
        Ok(screens.is_read || saves_files)
    };
    let report = capture.play(configured(chip, arguments), &mut |progress| match bar
        .suspend(|| take(progress))
    {
        Ok(true) => ControlFlow::Continue(()),
        other => {
            failure = Some(other);
            ControlFlow::Break(())
        }
    });
    if let Some(failure) = failure {
        return failure.map(|_| ExitCode::SUCCESS);
    }
    screens.end_repeats()?;
    readings.map_or(Ok(()), Readings::finish)?;
    let report = report?;

    report.findings.iter().try_for_each(print)?;
    let violations: u64 =
        report.findings.iter().filter(|found| !found.is_advice()).map(|found| found.count()).sum();
    print(format!(
        "screens: {}, predicted reads: {}, violations: {violations}",
        report.screens, report.predicted_reads
    ))?;
    Ok(ExitCode::from(u8::from(!report.passed())))
}
