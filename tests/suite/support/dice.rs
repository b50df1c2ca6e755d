//! Seeded choices, for inputs that are built before a program is compiled and cannot be shrunk.

use std::{env, ops::Range};

use proptest::{
    prelude::*,
    test_runner::{RngAlgorithm, TestRng},
};

/// The same random numbers in every run. The variable `LCD_GLASS_SEED`, a number, chooses others.
pub fn seeded() -> TestRng {
    match env::var("LCD_GLASS_SEED") {
        Ok(seed) => {
            let seed: u64 = seed.parse().expect("LCD_GLASS_SEED must be a number");
            TestRng::from_seed(RngAlgorithm::ChaCha, &seed.to_le_bytes().repeat(4))
        }
        Err(_) => TestRng::deterministic_rng(RngAlgorithm::ChaCha),
    }
}

pub struct Dice(TestRng);

impl Dice {
    pub fn new() -> Self {
        Self(seeded())
    }

    pub fn roll(&mut self, range: Range<usize>) -> usize {
        range.start + self.0.next_u32() as usize % range.len()
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.roll(0..count) == 0
    }

    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.roll(0..items.len())]
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|last| items.swap(last, self.roll(0..last + 1)));
    }

    /// A file with a few bytes changed, or pieces cut, doubled or made extreme.
    pub fn mutated(&mut self, file: &[u8]) -> Vec<u8> {
        const EXTREMES: [&[u8]; 8] = [
            b"\xFF\xFF\xFF\x7F",
            b"\0\0\0\x80",
            b"99999999999999999999",
            b"-1",
            b"\n",
            b"\"",
            b"0",
            b"4000000000",
        ];
        let mut file = file.to_vec();
        for _ in 0..self.roll(1..4) {
            let reach = if self.one_in(2) { file.len().min(160) } else { file.len() };
            let start = self.roll(0..reach + 1);
            let piece = start..file.len().min(start + self.roll(0..40));
            let (replaced, with) = match self.roll(0..5) {
                0 => (piece, Vec::new()),
                1 => (start..start, file[piece].to_vec()),
                2 => (start..file.len().min(start + 1), vec![self.roll(0..256) as u8]),
                3 => (start..file.len().min(start + 1), vec![self.pick(b"0123456789ABCx, \t|")]),
                _ => {
                    let extreme = self.pick(&EXTREMES);
                    (start..file.len().min(start + extreme.len().min(4)), extreme.to_vec())
                }
            };
            file.splice(replaced, with);
        }
        file
    }
}
