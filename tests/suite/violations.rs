//! Provokes each violation that each virtual chip knows, and nothing else with it.

use std::collections::BTreeSet;

use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin},
    i2c::I2c,
};
use lcd_glass::sim::{
    BackpackBoard, Module,
    Violation::{self, *},
    VirtualChip,
};

/// A script, and the one violation that it provokes, if any.
type Case = (&'static str, Option<Violation>);

/// Runs a script of words such as `e1`, which raises E, `?`, which samples, `=3F`, which drives
/// the data lines, and `450`, which waits that many nanoseconds. `I3F`, `D00` and `R` are whole,
/// legal cycles.
fn parallel(script: &str) -> Vec<Violation> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_reset_ms(1));
    let expand = |word: &str| match word.split_at(1) {
        ("I", byte) => format!("rs0 ={byte} 500 e1 500 e0 12000"),
        ("D", byte) => format!("rs1 ={byte} 500 e1 500 e0 12000"),
        ("R", _) => "z rs1 rw1 500 e1 500 ? e0 12000 rw0".to_owned(),
        _ => word.to_owned(),
    };
    let script = format!("a1 1000000 {script}").replace("1000000 early", "");
    for word in script.split_whitespace().map(expand).collect::<Vec<_>>().join(" ").split(' ') {
        let [a, b] = chip.select();
        let mut pin = match word.trim_end_matches(['0', '1']) {
            "a" => a,
            "b" => b,
            "e" => chip.e(),
            "rs" => chip.rs(),
            "rw" => chip.rw(),
            "rst" => chip.reset(),
            _ => {
                match word.split_at(1) {
                    ("z", _) => chip.port().float(),
                    ("?", _) => _ = chip.port().sample(),
                    ("=", byte) => chip.port().drive(u8::from_str_radix(byte, 16).unwrap()),
                    _ => chip.delay().delay_ns(word.parse().unwrap()),
                }
                continue;
            }
        };
        let Ok(()) = pin.set_state(word.ends_with('1').into());
    }
    chip.violations()
}

const PARALLEL: &[Case] = &[
    ("=3E 200 e1 450 e0 10 =C0 11990 e1 450 e0 12000 IB8 I40 D00 R rst0 1000 rst1", None),
    ("=3E 200 e1 449 e0", Some(PulseTooShort)),
    ("rw1 200 e1 600 e0 449 e1", Some(PulseTooShort)),
    ("rw1 200 e1 450 e0 549 e1", Some(PulseTooShort)),
    ("rst0 999 rst1", Some(PulseTooShort)),
    ("=3E 200 b1 139 e1", Some(SetupTooShort)),
    ("e1 300 =3E 199 e0", Some(SetupTooShort)),
    ("=3E 200 e1 450 e0 9 =00", Some(HoldTooShort)),
    ("=3E 200 e1 450 e0 9 rs1", Some(HoldTooShort)),
    ("=3E 200 e1 450 b1", Some(HoldTooShort)),
    ("rw1 200 e1 319 ?", Some(SampledTooEarly)),
    ("rw1 200 e1 450 e0 ?", Some(SampledTooEarly)),
    ("rw1 b1 200 e1", Some(Contention)),
    ("rw1 =FF 200 e1", Some(Contention)),
    ("rw1 200 e1 =00", Some(Contention)),
    ("=3E 200 e1 450 e0 11999 e1 450 e0", Some(WhileBusy)),
    ("rst0 I3E", Some(WhileInReset)),
    ("early I3E", Some(WhileInReset)),
    ("I00", Some(UnknownCommand)),
    ("IB8 D00", Some(UndefinedAddress)),
    ("IB8 I40 rst0 1000 rst1 R", Some(UndefinedAddress)),
    ("I3F", Some(JunkShown)),
];

/// As [`parallel`], with `cs`, `wr`, `rd` and `d`. `:101` sends those bits legally, and `(` and
/// `)` open and close a frame.
fn three_wire(script: &str) -> Vec<Violation> {
    let chip = VirtualChip::vk1626();
    let chip = if script.contains("vk1620") { VirtualChip::vk1620() } else { chip };
    let expand = |word: &str| match word.split_at(1) {
        ("(", _) => "cs0 1000".to_owned(),
        (")", _) => "cs1 1000".to_owned(),
        (":", bits) => bits.chars().map(|bit| format!("wr0 d{bit} 3340 wr1 3340 ")).collect(),
        _ => word.replace("vk1620", ""),
    };
    let script = format!("1000000 {script}").replace("1000000 early", "");
    for word in
        script.split_whitespace().map(expand).collect::<Vec<_>>().join(" ").split_whitespace()
    {
        let level = word.ends_with('1').into();
        let Ok(()) = match word.trim_end_matches(['0', '1']) {
            "cs" => chip.cs().set_state(level),
            "wr" => chip.wr().set_state(level),
            "rd" => chip.rd().set_state(level),
            "d" => chip.data().set_state(level),
            "?" => chip.data().is_high().map(drop),
            _ => {
                chip.delay().delay_ns(word.parse().unwrap());
                Ok(())
            }
        };
    }
    chip.violations()
}

const THREE_WIRE: &[Case] = &[
    ("( :100 :000000010 :0000 ) ( :101 :00000000 :1010 ) ( :101 :10111111 :0000 :101 )", None),
    ("( :110 :00000000 d1 rd0 6680 rd1 ? 6680 )", None),
    ("( :101 :00000000 :1111 ) ( :101 :00000000 :0 ) ( :101 :00000000 :0000 )", None),
    ("early (", Some(TooSoonAfterPowerOn)),
    ("( wr0 3339 wr1", Some(PulseTooShort)),
    ("( wr0 3340 wr1 3339 wr0", Some(PulseTooShort)),
    ("( :110 :00000000 d1 rd0 6679 rd1", Some(PulseTooShort)),
    ("( cs1 999 cs0", Some(PulseTooShort)),
    ("cs0 999 wr0", Some(SetupTooShort)),
    ("( wr0 3340 d0 119 wr1", Some(SetupTooShort)),
    ("( wr0 3340 wr1 999 d0", Some(HoldTooShort)),
    ("( wr0 3340 wr1 999 cs1", Some(HoldTooShort)),
    ("( :110 :00000000 d1 rd0 6680 ?", Some(SampledTooEarly)),
    ("( :110 :00000000 rd0", Some(Contention)),
    ("( :110 :00000000 d1 rd0 d0", Some(Contention)),
    ("( :111", Some(UnknownCommand)),
    ("( :100 :000010010", Some(UnknownCommand)),
    ("( :100 :001010010", Some(UnknownCommand)),
    ("vk1620 ( :100 :000110000", Some(UnknownCommand)),
    ("( :100 :111000000", Some(TestMode)),
    ("( :101 :11000000", Some(AddressOutOfRange)),
    ("( :101 :10111111 :0000 :0000", Some(PastEndOfRam)),
    ("( :101 :00000000 :1111 ) ( :101 :00000000 :0 )", Some(PartialNibble)),
    ("( :101 :00000000 :1111 ) ( :101 :10111111 :0000 :0 )", Some(PartialNibble)),
    ("( :100 :000000010 :000000110", Some(JunkShown)),
];

/// Transactions with `;` between them. `?` reads a byte after a STOP, and `+` after a repeated START.
fn i2c(script: &str, mut bus: impl I2c, address: u8, mut delay: impl DelayNs) {
    delay.delay_ms(if script.contains("early") { 0 } else { 1 });
    for transaction in script.split(';') {
        let bytes: Vec<_> = transaction
            .split_whitespace()
            .filter_map(|byte| u8::from_str_radix(byte, 16).ok())
            .collect();
        match transaction.chars().last() {
            Some('?') => bus.read(address, &mut [0]),
            Some('+') => bus.write_read(address, &bytes, &mut [0]),
            _ => bus.write(address, &bytes),
        }
        .unwrap();
    }
}

fn vkl144(script: &str) -> Vec<Violation> {
    let chip =
        if script.contains("vkl060") { VirtualChip::vkl060() } else { VirtualChip::vkl144c() };
    i2c(script, chip.i2c(), 0x3E, chip.delay());
    chip.violations()
}

const VKL144: &[Case] = &[
    ("EA BE F0 FC; EC 02 00; E8 00; ?", None),
    ("early EA", Some(TooSoonAfterPowerOn)),
    ("E0", Some(UnknownCommand)),
    ("?", Some(UndefinedAddress)),
    ("EC 04", Some(AddressOutOfRange)),
    ("EC; 10", Some(AddressOutOfRange)),
    ("vkl060 0A", Some(AddressOutOfRange)),
    ("EC 03 00", Some(PastEndOfRam)),
    ("E8 00 +", Some(RepeatedStart)),
    ("EB", Some(ResetWithOtherBits)),
    ("C8", Some(JunkShown)),
];

fn vk2c21(script: &str) -> Vec<Violation> {
    let chip = VirtualChip::vk2c21b();
    i2c(script, chip.i2c(), 0x38, chip.delay());
    chip.violations()
}

const VK2C21: &[Case] = &[
    ("80 09 00; 82 02; 80 0F 00; 80 00; ?; 84 02", None),
    ("early 82 00", Some(TooSoonAfterPowerOn)),
    ("8C 00", Some(UnknownCommand)),
    ("82 08", Some(UnknownCommand)),
    ("82 00 86 00", Some(ExtraBytes)),
    ("?", Some(UndefinedAddress)),
    ("80 0A", Some(AddressOutOfRange)),
    ("80 09 00 00", Some(PastEndOfRam)),
    ("80 00 +", Some(RepeatedStart)),
    ("84 03", Some(JunkShown)),
];

fn backpack(script: &str) -> Vec<Violation> {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64.with_reset_ms(0));
    i2c(
        &format!("0A 20; 12 10; 00 00 00; {script}"),
        chip.backpack(BackpackBoard::Gammon, 0x20),
        0x20,
        chip.delay(),
    );
    chip.violations()
}

const BACKPACK: &[Case] = &[
    ("12 14 3E 94 3E 14", None),
    ("12 14 3E B4", Some(SetupTooShort)),
    ("12 54 00 D4", Some(Contention)),
    ("16", Some(AddressOutOfRange)),
];

type Runner = fn(&str) -> Vec<Violation>;

const ALL: [(Runner, &[Case]); 5] = [
    (parallel, PARALLEL),
    (three_wire, THREE_WIRE),
    (vkl144, VKL144),
    (vk2c21, VK2C21),
    (backpack, BACKPACK),
];

#[test]
fn each_script_provokes_its_violation() {
    for (run, cases) in ALL {
        for (script, violation) in cases {
            assert_eq!(run(script), violation.as_slice(), "{script}");
        }
    }
}

#[test]
fn each_violation_has_a_script() {
    let provoked: BTreeSet<_> =
        ALL.iter().flat_map(|(_, cases)| cases.iter().filter_map(|case| case.1)).collect();
    assert_eq!(Vec::from_iter(provoked), Violation::ALL);
}
