//! Drives the virtual VK162x's pins from the levels in a recording.

use super::{lines::Line, model::Vk1626Model};
use crate::sim::chips::{
    bench::Bench,
    pin::PinModel,
    tap::{Follower, Levels, Signal, is_high},
};

const CS: usize = 0;
const WR: usize = 1;
const DATA: usize = 2;
const RD: usize = 3;

impl Follower for Vk1626Model {
    fn signals(&self) -> Vec<Signal> {
        vec![
            Signal::needed(&["CS", "NCS", "CSB", "SS", "NSS", "ENABLE"]),
            Signal::needed(&["WR", "NWR", "WRB", "SCK", "SCLK", "CLK", "CLOCK"]),
            Signal::needed(&["DATA", "DAT", "DIO", "DIN", "MOSI", "SDA"]),
            Signal::tied(&["RD", "NRD", "RDB"], true),
        ]
    }

    fn is_strobed(&self, levels: Levels) -> bool {
        !is_high(levels, CS)
    }

    /// If several lines change in one sample, they are applied in the order that a correct driver
    /// uses: CS falls first and rises last, and DATA changes while the clock is low.
    fn follow(&mut self, old: Levels, new: Levels, bench: &mut Bench) -> Option<bool> {
        let read_ends = !is_high(old, RD) && is_high(new, RD);
        let answer = self.known_answer().filter(|_| read_ends);
        for (line, signal) in [(Line::Cs, CS), (Line::Wr, WR)] {
            if !is_high(new, signal) {
                self.drive(line, false, bench);
            }
        }
        // During a read, the recorded DATA comes from the real chip, so do not drive it onto the
        // virtual one.
        let is_reading = self.wires.is_answering() || !(is_high(new, CS) || is_high(new, RD));
        self.drive(Line::Data, is_reading || is_high(new, DATA), bench);
        for (line, signal) in [(Line::Rd, RD), (Line::Wr, WR), (Line::Cs, CS)] {
            self.drive(line, is_high(new, signal), bench);
        }
        answer.map(|answer| answer == is_high(new, DATA))
    }
}
