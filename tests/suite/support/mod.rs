//! What several modules of tests share.

pub mod analyser;
pub mod bdf;
pub mod dice;
pub mod drawing;
pub mod effort;
pub mod faults;
pub mod panels;
pub mod products;
pub mod project;
pub mod properties;
pub mod random_glass;
pub mod reading;
pub mod recorder;
pub mod rig;
pub mod setups;
pub mod tap;
pub mod wirings;

use proptest::{
    prelude::*,
    test_runner::{Config, TestRunner},
};

/// Runs a property on inputs from a fixed seed, and shrinks one that fails. `cases` is their count
/// in a thorough run.
#[track_caller]
pub fn for_all<S: Strategy>(
    name: &str,
    cases: u32,
    inputs: S,
    property: impl Fn(S::Value) -> Result<(), TestCaseError>,
) {
    let cases = effort::cases(cases);
    let config = Config { cases, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, dice::seeded());
    if let Err(failure) = runner.run(&inputs, property) {
        panic!("{name}: {failure}");
    }
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// Asserts a snapshot in `tests/snapshots`.
#[track_caller]
pub fn snapshot(name: &str, picture: &lcd_glass::sim::Picture) {
    lcd_glass::sim::assert_snapshot(format!("tests/snapshots/{name}.png"), picture);
}
