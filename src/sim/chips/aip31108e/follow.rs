//! Drives the virtual module's pins from the levels in a recording.

use super::{lines::Line, model::Aip31108eModel};
use crate::sim::chips::{
    bench::Bench,
    pin::PinModel,
    tap::{Follower, Levels, Signal, is_high},
};

const E: usize = 8;
const RS: usize = 9;
const RW: usize = 10;
const RESET: usize = 11;
const SELECT: usize = 12;

const SIGNALS: [Signal; SELECT + 8] = [
    Signal::needed(&["DB0", "D0"]),
    Signal::needed(&["DB1", "D1"]),
    Signal::needed(&["DB2", "D2"]),
    Signal::needed(&["DB3", "D3"]),
    Signal::needed(&["DB4", "D4"]),
    Signal::needed(&["DB5", "D5"]),
    Signal::needed(&["DB6", "D6"]),
    Signal::needed(&["DB7", "D7"]),
    Signal::needed(&["E", "EN", "ENABLE"]),
    Signal::needed(&["RS", "DI", "DC", "A0"]),
    Signal::tied(&["RW"], false),
    Signal::tied(&["RST", "RESET", "RES", "RSTB"], true),
    Signal::needed(&["CS1", "CSA", "CS"]),
    Signal::needed(&["CS2", "CSB"]),
    Signal::needed(&["CS3", "CSC"]),
    Signal::needed(&["CS4"]),
    Signal::needed(&["CS5"]),
    Signal::needed(&["CS6"]),
    Signal::needed(&["CS7"]),
    Signal::needed(&["CS8"]),
];

impl Aip31108eModel {
    fn compare_read(&mut self, levels: Levels) -> Option<bool> {
        let select = (levels >> SELECT) as u8;
        let chip = self.selections.iter().position(|selection| selection.is_met_by(select))?;
        let chip = &mut self.chips[chip];
        if is_high(levels, RS) {
            return chip.latch_is_known.then_some(chip.output_latch == levels as u8);
        }
        // If the recorded status shows that the real chip is not busy, believe that over the busy
        // time that was estimated from its clock.
        if !is_high(levels, 7) {
            chip.busy_until = 0;
        }
        None
    }
}

impl Follower for Aip31108eModel {
    fn signals(&self) -> Vec<Signal> {
        SIGNALS[..SELECT + self.module.select_lines()].to_vec()
    }

    fn is_strobed(&self, levels: Levels) -> bool {
        is_high(levels, E)
    }

    /// A line that changes in the same sample as E is taken to change while E is low, since the
    /// recording cannot show which came first.
    fn follow(&mut self, old: Levels, new: Levels, bench: &mut Bench) -> Option<bool> {
        let mut agrees = None;
        if is_high(old, E) && !is_high(new, E) {
            agrees = is_high(old, RW).then(|| self.compare_read(old)).flatten();
            self.drive(Line::E, false, bench);
        }
        self.drive(Line::Reset, is_high(new, RESET), bench);
        self.drive(Line::Rs, is_high(new, RS), bench);
        self.drive(Line::Rw, is_high(new, RW), bench);
        for line in 0..self.module.select_lines() {
            self.drive(Line::Select(line as u8), is_high(new, SELECT + line), bench);
        }
        // During a read, the recorded data comes from the real chip, so do not drive it onto the
        // virtual one.
        self.drive_data(new as u8, if is_high(new, RW) { 0 } else { 0xFF }, bench);
        self.drive(Line::E, is_high(new, E), bench);
        agrees
    }
}
