//! Where a recording goes into a virtual chip.

use super::{chip::Bench, i2c::I2cModel};

pub enum Tap<'a> {
    I2c(&'a mut dyn I2cModel),
    Pins(&'a mut dyn Follower),
}

/// One line of a bus.
#[derive(Clone, Copy)]
pub struct Signal {
    /// What people call it, our own name first.
    pub names: &'static [&'static str],
    /// The level that it is tied to on boards that do not drive it.
    pub if_missing: Option<bool>,
}

impl Signal {
    pub const fn needed(names: &'static [&'static str]) -> Self {
        Self { names, if_missing: None }
    }

    pub const fn tied(names: &'static [&'static str], high: bool) -> Self {
        Self { names, if_missing: Some(high) }
    }
}

/// Bit n is the level of signal n.
pub type Levels = u32;

pub const fn is_high(levels: Levels, signal: usize) -> bool {
    levels >> signal & 1 != 0
}

/// A family whose pins can follow recorded levels.
pub trait Follower {
    fn signals(&self) -> Vec<Signal>;

    /// Whether these levels are inside a transfer.
    fn is_strobed(&self, levels: Levels) -> bool;

    /// Takes one sample. If that ends a read whose answer is known, says whether the real chip
    /// gave the same.
    fn follow(&mut self, old: Levels, new: Levels, bench: &mut Bench) -> Option<bool>;
}
