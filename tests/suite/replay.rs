//! Recordings of our own traffic, and made-up ones, played into virtual chips.

use std::{fmt::Write, fs, io::Read, process::Command, time::Duration};

use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use lcd_glass::{
    Chip, Lcd, Wiring,
    aip31108e::Aip31108e,
    bus::{Backpack, Parallel, ParallelPins, PinMap, ThreeWire, ThreeWirePins},
    sim::{BackpackBoard, Module, Picture, Replay, Report, Violation, VirtualChip, VirtualModel},
    vk2c21::Vk2c21b,
    vk1626::Vk1626,
    vkl144::Vkl144c,
};

use crate::support::{
    analyser::Analyser, dice::Dice, drawing::Shape, effort::cases, project::scratch,
};

/// Two screens of noise, with a rest between them.
fn record<C: Chip, B: Wiring<C>, M: VirtualModel + 'static>(
    chip: &VirtualChip<M>,
    part: C,
    wire: impl FnOnce(&Analyser) -> B,
) -> (Analyser, Vec<Picture>) {
    let analyser = Analyser::new(chip);
    let mut lcd = Lcd::new(wire(&analyser), part);
    lcd.init(&mut chip.delay()).unwrap();
    let screens = [1, 2].map(|seed| {
        chip.delay().delay_ms(20);
        Shape::noise(lcd.bounding_box(), seed).draw(&mut lcd);
        lcd.flush().unwrap();
        chip.picture()
    });
    (analyser, screens.to_vec())
}

pub fn play<M: VirtualModel>(chip: &VirtualChip<M>, capture: impl Read) -> (Vec<Picture>, Report) {
    let mut screens = Vec::new();
    let report = Replay::new(chip).play(capture, |_| screens.push(chip.picture())).unwrap();
    (screens, report)
}

#[track_caller]
fn assert_replays<M: VirtualModel>(
    chip: impl Fn() -> VirtualChip<M>,
    (analyser, expected): &(Analyser, Vec<Picture>),
) {
    for capture in [analyser.vcd(), analyser.csv()] {
        let (screens, report) = play(&chip(), capture.as_bytes());
        assert!(screens.ends_with(expected), "{} screens", screens.len());
        assert!(report.passed() && report.findings.is_empty(), "{report:?}");
    }
}

pub fn vkl144_recording() -> (Analyser, Vec<Picture>) {
    let chip = VirtualChip::vkl144c();
    record(&chip, Vkl144c, |analyser| analyser.i2c(chip.i2c()))
}

fn dot_module() -> VirtualChip<lcd_glass::sim::Aip31108eModel> {
    VirtualChip::aip31108e(Module::DOTS_128X64)
}

pub fn dot_recording() -> (Analyser, Vec<Picture>) {
    let chip = dot_module();
    record(&chip, Aip31108e::DOTS_128X64, |analyser| {
        let (mut bits, [cs1, cs2]) = (0.., chip.select());
        let data = chip.data().map(|pin| analyser.pin(&format!("DB{}", bits.next().unwrap()), pin));
        let select = [analyser.pin("CS1", cs1), analyser.pin("CS2", cs2)];
        let pins = ParallelPins {
            data,
            e: analyser.pin("E", chip.e()),
            rs: analyser.pin("D/I", chip.rs()),
            select,
        };
        Parallel::new(pins, chip.delay())
    })
}

fn vk1626_recording() -> (Analyser, Vec<Picture>) {
    let chip = VirtualChip::vk1626();
    record(&chip, Vk1626, |analyser| {
        let [cs, wr, data] = [("/CS", chip.cs()), ("wr", chip.wr()), ("MOSI", chip.data())]
            .map(|(name, pin)| analyser.pin(name, pin));
        ThreeWire::new(ThreeWirePins { cs, wr, data }, chip.delay())
    })
}

#[test]
fn our_own_traffic_replays_to_the_same_pictures() {
    assert_replays(VirtualChip::vkl144c, &vkl144_recording());
    assert_replays(dot_module, &dot_recording());
    assert_replays(VirtualChip::vk1626, &vk1626_recording());
    let chip = VirtualChip::vk2c21b();
    assert_replays(
        VirtualChip::vk2c21b,
        &record(&chip, Vk2c21b::<8>, |analyser| analyser.i2c(chip.i2c())),
    );

    let chip = dot_module();
    let (analyser, expected) = record(&chip, Aip31108e::DOTS_128X64, |analyser| {
        Backpack::new(
            analyser.i2c(chip.backpack(BackpackBoard::Gammon, 0x20)),
            0x20,
            PinMap::GAMMON,
        )
    });
    let chip = dot_module();
    chip.backpack(BackpackBoard::Gammon, 0x20);
    let (screens, report) = play(&chip, analyser.vcd().as_bytes());
    assert!(screens.ends_with(&expected) && report.passed(), "{report:?}");
}

#[test]
fn traffic_that_is_too_fast_fails_with_its_time_and_cure() {
    let too_fast = vk1626_recording().0.vcd().replace("1 ns", "100 ps");
    let (_, report) = play(&VirtualChip::vk1626(), too_fast.as_bytes());
    let found = report
        .findings
        .iter()
        .find(|found| found.violation() == Some(Violation::PulseTooShort))
        .unwrap();
    assert!(!report.passed() && found.count() > 100 && found.times().len() == 10);
    assert!(
        found.to_string().contains(&format!("at {:.6} s", found.times()[0]))
            && found.to_string().contains("cure: Slow")
    );
}

#[test]
fn legal_traffic_is_legal_at_any_sample_rate_and_fast_traffic_is_not() {
    fn sample<M: VirtualModel>(
        chip: impl Fn() -> VirtualChip<M>,
        (analyser, expected): (Analyser, Vec<Picture>),
    ) {
        let mut dice = Dice::new();
        for _ in 0..cases(25) {
            let samples_in_fastest = 4.0 * 1.004f64.powi(dice.roll(0..1_000) as i32);
            let period = analyser.fastest_edges_ns() as f64 / samples_in_fastest;
            let sampled = analyser.sampled(period, dice.roll(0..100) as f64 / 100.0);
            let capture = if dice.one_in(2) { sampled.csv() } else { sampled.vcd() };
            let (screens, report) = play(&chip(), capture.as_bytes());
            assert!(
                screens.ends_with(&expected) && report.findings.is_empty(),
                "{period} ns: {report:?}"
            );
        }
    }
    sample(VirtualChip::vkl144c, vkl144_recording());
    sample(VirtualChip::vk1626, vk1626_recording());
    sample(dot_module, dot_recording());

    // At half its time, WR is high for 1,670 ns, which no sampling at 16 MHz can excuse.
    let halved = vk1626_recording().0.sampled(125.0, 0.3).vcd().replace("1 ns", "500 ps");
    let (_, report) = play(&VirtualChip::vk1626(), halved.as_bytes());
    let finding: String = report.findings.iter().map(ToString::to_string).collect();
    assert!(
        finding.contains("WR high: as short as 1625 ns, and the limit is 3340 ns"),
        "{finding}"
    );
}

#[test]
fn rounded_times_make_no_violation_and_hide_no_gross_one() {
    let (mut dice, (analyser, expected)) = (Dice::new(), vk1626_recording());
    for _ in 0..cases(40) {
        let hertz = dice.pick(&[1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 50]) * 1_000_000;
        let sampled = analyser.sampled(1e9 / hertz as f64, dice.roll(0..100) as f64 / 100.0);
        let (decimals, chip) = (dice.roll(6..9), VirtualChip::vk1626());
        // A rate of 0 is no stated rate.
        let replay = Replay::new(&chip).sample_rate_hz(dice.pick(&[0, hertz]));
        let report = replay.play(sampled.rounded_csv(decimals).as_bytes(), drop).unwrap();
        assert!(report.findings.is_empty(), "{hertz} Hz, {decimals} decimals: {report:?}");
        assert!(chip.picture() == expected[1]);
    }

    // WR is high for 1 µs, in a file that has no finer digit.
    let row = |time: u32| format!("0.{time:06},{},{},1\n", u32::from(time == 0), 1 - time % 2);
    let capture = "Time [s],CS,WR,DATA\n".to_owned() + &(0..40).map(row).collect::<String>();
    let (_, report) = play(&VirtualChip::vk1626(), capture.as_bytes());
    assert!(
        report.findings.iter().any(|found| found.violation() == Some(Violation::PulseTooShort))
    );
}

#[test]
fn each_family_that_blinks_is_shown_lit() {
    /// Starts a blink at 1 Hz with the panel on, and then lights SEG0 every 0.3 s.
    fn lit_screens<M: VirtualModel>(chip: VirtualChip<M>, address: u8, writes: [&str; 3]) -> usize {
        let mut capture = String::new();
        for (index, bytes) in writes.into_iter().chain([writes[2]; 5]).enumerate() {
            let time = index as f64 * 0.3;
            writeln!(capture, "{time},I2C,Setup Write to [{:#04X}] + ACK", address << 1).unwrap();
            bytes
                .split(' ')
                .for_each(|byte| writeln!(capture, "{time},I2C,0x{byte} + ACK").unwrap());
        }
        let (screens, report) = play(&chip, capture.as_bytes());
        assert!(report.findings.iter().any(|found| found.to_string().contains("was blinking")));
        screens.iter().filter(|screen| screen.is_lit(0, 0)).count()
    }
    assert_eq!(lit_screens(VirtualChip::vkl144c(), 0x3E, ["48", "72", "00 FF"]), 6);
    assert_eq!(lit_screens(VirtualChip::vk2c21a(), 0x38, ["84 03", "88 02", "80 00 FF"]), 6);
    assert_eq!(lit_screens(VirtualChip::pcf8576(), 0x38, ["48", "72", "00 FF"]), 6);
}

#[test]
fn firmware_that_changes_the_picture_without_a_rest_gives_one_each_second() {
    let write = |count: usize| {
        ["Setup Write to [0x7C]", "0x00", &format!("{:#04X}", count % 256)]
            .map(|what| format!("{},I2C,{what} + ACK\n", count as f64 / 200.0))
            .concat()
    };
    let (screens, report) =
        play(&VirtualChip::vkl144c(), (1..700).map(write).collect::<String>().as_bytes());
    assert!(
        screens.len() == 4
            && report.findings.iter().any(|found| found.to_string().contains("never rests")),
        "{report:?}"
    );
}

#[test]
fn a_read_is_held_against_what_was_written() {
    let mut capture = "Time [s],DB0,DB1,DB2,DB3,DB4,DB5,DB6,DB7,E,RS,RW,CS1,CS2\n".to_owned();
    let writes =
        [(0, 0, 0x3F), (0, 0, 0xB8), (0, 0, 0x40), (1, 0, 0x5A), (1, 0, 0x0F), (0, 0, 0x40)];
    for (cycle, (rs, rw, byte)) in
        writes.into_iter().chain([(1, 1, 0x77), (1, 1, 0x5A), (1, 1, 0x1F)]).enumerate()
    {
        let bits: String = (0..8).map(|bit| format!("{},", byte >> bit & 1)).collect();
        for (step, e) in [0, 1, 0].into_iter().enumerate() {
            writeln!(capture, "{}e-6,{bits}{e},{rs},{rw},1,0", 20 * cycle + step).unwrap();
        }
    }
    let (_, report) = play(&dot_module(), capture.as_bytes());
    let faults: Vec<_> = report
        .findings
        .iter()
        .filter(|found| !found.is_advice())
        .map(ToString::to_string)
        .collect();
    assert_eq!((report.predicted_reads, faults.len()), (1, 1));
    assert!(
        faults[0].contains("A read gave other data") && faults[0].contains("0.000162 s"),
        "{faults:?}"
    );
}

#[test]
fn a_vk162x_read_is_held_against_what_was_written_bit_by_bit() {
    // By the datasheet: 101 writes and 110 reads, each with eight address bits and then the data.
    let faults = |answer: &str| {
        let (mut capture, mut time) = ("Time [s],CS,WR,RD,DATA\n".to_owned(), 0);
        let mut sample = |[cs, wr, rd]: [u8; 3], data: char| {
            time += 10;
            writeln!(capture, "{time}e-6,{cs},{wr},{rd},{data}").unwrap();
        };
        for (written, read) in [("101000000111101", ""), ("11000000011", answer)] {
            [[1, 1, 1], [0, 1, 1]].into_iter().for_each(|levels| sample(levels, '1'));
            let writes = written.chars().map(|bit| ([0, 0, 1], bit));
            for (clocked, bit) in writes.chain(read.chars().map(|bit| ([0, 1, 0], bit))) {
                [clocked, [0, 1, 1]].into_iter().for_each(|levels| sample(levels, bit));
            }
        }
        sample([1, 1, 1], '1');
        let (_, report) = play(&VirtualChip::vk1626(), capture.as_bytes());
        let faults = report.findings.iter().filter(|found| !found.is_advice());
        let faults = faults.map(|found| (found.violation(), found.count(), found.times().len()));
        (report.predicted_reads, faults.collect::<Vec<_>>())
    };
    assert_eq!(faults("1101"), (4, vec![]));
    assert_eq!(faults("1011"), (2, vec![(None, 2, 2)]));
}

#[test]
fn the_address_and_the_rest_can_be_chosen() {
    let capture = "0.1,I2C,Setup Write to [0x70] + ACK\n0.1001,I2C,0x02 + ACK\n0.1002,I2C,0x80 + ACK\n\
                   0.2,I2C,Setup Write to [0x70] + ACK\n0.2001,I2C,0x04 + ACK\n0.2002,I2C,0x80 + ACK\n";
    let ends = |rest_ms| {
        let mut ends = Vec::new();
        let replay = Replay::new(&VirtualChip::vkl144c()).address(0x38);
        let replay = replay.rest(Duration::from_millis(rest_ms));
        replay.play(capture.as_bytes(), |time| ends.push(format!("{time:.4}"))).unwrap();
        ends
    };
    assert_eq!(ends(99), ["0.1002", "0.2002"]);
    assert_eq!(ends(100), ["0.2002"]);
}

/// A sensor's traffic, and then 0x81 for the LCD's SEG2 and SEG3. The chip is already running.
const DECODED: [&str; 4] = [
    "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0xE0] + ACK\n0.1001,I2C,0xEA + NAK\npause 1 ms\n\
     0.2,I2C,Setup Write to [0x7C] + ACK\n0.2001,I2C,0x02 + ACK address\n0.2002,I2C,0x81 + ACK\n",
    "name,type,start_time,duration,ack,address,read,data\nI2C,start,0.1,1e-8,,,,\nI2C,address,0.1,1e-4,true,0x70,false,\n\
     I2C,data,0.1001,1e-4,false,,,0xEA\nI2C,stop,0.1002,1e-8,,,,\nI2C,start,0.2,1e-8,,,,\nI2C,address,0.2,1e-4,true,0x3E,false,\n\
     I2C,data,0.2001,1e-4,true,,,0x02\nI2C,data,0.2002,1e-4,true,,,0x81\nI2C,stop,0.2003,1e-8,,,,\n",
    "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x70,0xEA,Write,NAK\n0.2,1,0x3E,0x02,Write,ACK\n0.2001,1,0x3E,0x81,Write,ACK\n",
    "i2c-1: Start\ni2c-1: Write\ni2c-1: Address write: 70\ni2c-1: ACK\ni2c-1: Data write: EA\ni2c-1: NACK\ni2c-1: Stop\ni2c-1: Start\n\
     i2c-1: Address write: 3E\ni2c-1: ACK\ni2c-1: Data write: 02\ni2c-1: ACK\ni2c-1: Data write: 81\ni2c-1: ACK\ni2c-1: Stop\n",
];

#[test]
fn decoded_i2c_of_a_running_chip_among_other_devices() {
    for capture in DECODED {
        let (screens, report) = play(&VirtualChip::vkl144c(), capture.as_bytes());
        let lit: Vec<_> = (0..144)
            .map(|index| (index / 4, index % 4))
            .filter(|&(seg, com)| screens[0].is_lit(seg, com))
            .collect();
        assert_eq!((screens.len(), lit), (1, vec![(2, 0), (3, 3)]), "{capture}");
        assert!(
            report.passed()
                && report.findings[0].to_string().contains("Nothing had switched the panel on")
        );
    }
}

#[test]
fn a_chip_that_was_reset_stays_dark_and_one_that_is_deaf_fails() {
    let after = |first: &str| format!("0,I2C,Setup Write to [0x7C] + {first}\n{}", DECODED[0]);
    let (screens, _) = play(&VirtualChip::vkl144c(), after("ACK\n0,I2C,0xEA + ACK").as_bytes());
    assert!(!screens[1].is_lit(2, 0));
    assert!(!play(&VirtualChip::vkl144c(), after("NAK").as_bytes()).1.passed());
    let (_, report) = play(&VirtualChip::vkl144c(), after("ACK\n0,I2C,0xC8 + ACK").as_bytes());
    assert!(report.passed() && report.findings[0].violation() == Some(Violation::JunkShown));
}

#[test]
fn channels_can_be_named() {
    let (analyser, expected) = vkl144_recording();
    let (capture, chip) =
        (analyser.csv().replace("SCL,SDA", "Channel 0,Channel 1"), VirtualChip::vkl144c());
    let error = Replay::new(&chip).play(capture.as_bytes(), drop).unwrap_err().to_string();
    assert!(
        error.starts_with("line 1: no channel is called SCL") && error.contains("`Channel 1`"),
        "{error}"
    );
    Replay::new(&chip)
        .channel("scl", "Channel 0")
        .channel("SDA", "channel1")
        .play(capture.as_bytes(), drop)
        .unwrap();
    assert!(chip.picture() == expected[1]);
}

#[test]
fn bad_input_is_named_with_its_line() {
    let header = "$timescale 1 ns $end\n$var wire 1 A SCL $end\n$var wire 1 B SDA $end\n$enddefinitions $end\n";
    for (capture, message) in [
        (
            "Time [s],SCL,SDA\r\n0,1,1\r\n\r\n0.1,1,x\r\n",
            "line 4: channel `SDA` is `x`, not 0 or 1",
        ),
        ("Time [s],SCL,SDA\n0,1,1\n0.1,1", "line 3: channel `SDA` is ``"),
        ("Time [s],SCL,SDA\n0.2,1,1\n0.1,1,0\n", "line 3: the time goes backwards"),
        ("SCL,SDA\n1,1\n", "line 1: there is no time in seconds"),
        (&format!("{header}#0\n1A\n#x\n"), "line 7: this is not valid VCD"),
        ("0.1,I2C,Setup Write to [0x70] + ACK\n", "there is no traffic for 0x3E, only for 0x38"),
        ("PK\x03\x04", "this is an analyser's session file"),
        ("", "the file is empty"),
    ] {
        let error =
            Replay::new(&VirtualChip::vkl144c()).play(capture.as_bytes(), drop).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
        let line = message.strip_prefix("line ").map(|rest| rest[..1].parse().unwrap());
        assert_eq!(error.line(), line);
    }
    for opening in ["Time [s],SCL,SDA\n", "$timescale 1 ns $end $comment "] {
        let endless = opening.as_bytes().chain(std::io::repeat(b'1'));
        let error =
            Replay::new(&VirtualChip::vkl144c()).play(endless, drop).unwrap_err().to_string();
        assert!(error.contains("longer than 1 MiB"), "{error}");
    }
}

#[test]
fn mutated_captures_are_played_or_refused() {
    fn mutate<M: VirtualModel>(chip: impl Fn() -> VirtualChip<M>, captures: &[String]) {
        let (mut dice, mut played) = (Dice::new(), 0);
        for capture in captures.iter().cycle().take(cases(600) as usize) {
            let start: String = capture.split_inclusive('\n').take(300).collect();
            played += u32::from(
                Replay::new(&chip()).play(&*dice.mutated(start.as_bytes()), drop).is_ok(),
            );
        }
        assert!((cases(20)..cases(590)).contains(&played), "{played}");
    }
    let both = |(analyser, _): (Analyser, _)| vec![analyser.vcd(), analyser.csv()];
    mutate(
        VirtualChip::vkl144c,
        &[both(vkl144_recording()), DECODED.map(str::to_owned).to_vec()].concat(),
    );
    mutate(VirtualChip::vk1626, &both(vk1626_recording()));
    mutate(dot_module, &both(dot_recording()));
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigrok_decodes_the_same_bytes_and_its_exports_replay() {
    let ((analyser, expected), file) = (vkl144_recording(), scratch("sigrok").join("bus.vcd"));
    fs::write(&file, analyser.vcd()).unwrap();
    let sigrok = |arguments: &str| {
        let output = Command::new("sigrok-cli")
            .args(["-I", "vcd:downsample=100", "-i"])
            .arg(&file)
            .args(arguments.split(' '))
            .output();
        String::from_utf8(output.unwrap().stdout).unwrap()
    };
    let mut sent = String::new();
    for (address, bytes) in analyser.writes() {
        writeln!(sent, "i2c-1: Address write: {address:02X}").unwrap();
        bytes.iter().for_each(|byte| writeln!(sent, "i2c-1: Data write: {byte:02X}").unwrap());
    }
    let decoder = "-P i2c:scl=SCL:sda=SDA";
    assert_eq!(
        sigrok(&format!("{decoder} -A i2c=address-write:data-write")).replace("i2c-1: Write\n", ""),
        sent
    );
    for export in
        [decoder, "-O vcd", "-O csv", "-O csv:time=true", "-O csv:time=true:label=channel"]
    {
        let (screens, report) = play(&VirtualChip::vkl144c(), sigrok(export).as_bytes());
        assert!(screens.last() == expected.last() && screens.contains(&expected[0]), "{export}");
        assert!(report.passed(), "{export}: {report:?}");
    }
}
