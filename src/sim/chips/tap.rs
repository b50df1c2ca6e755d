//! The interfaces through which a virtual bus or a recording drives a virtual chip.

use super::bench::Bench;

pub enum Tap<'a> {
    I2c(&'a mut dyn I2cModel),
    Pins(&'a mut dyn Follower),
}

/// One line of a bus.
#[derive(Clone, Copy)]
pub struct Signal {
    /// The names that people give this line, starting with our own.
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

/// How much of a written byte a chip took.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Taken {
    /// The chip stored nothing, and does not acknowledge.
    Nothing,
    /// The rest is for a neighbour in a cascade.
    Part,
    All,
}

/// A family that listens on I2C.
pub trait I2cModel {
    /// Whether I2C clocks count as traffic. Behind a port expander, E cycles are counted instead.
    fn counts_clocks(&self) -> bool {
        true
    }

    /// Whether a real chip must answer reads as this one does.
    fn knows_its_ram(&self) -> bool;

    /// False for a chip that does not answer a read.
    fn can_be_read(&self) -> bool {
        true
    }

    /// In a cascade: the subaddress of the chip that the next data byte goes to.
    fn selected_subaddress(&self) -> u8 {
        0
    }

    /// Whether data has run past the last SEG since a command last selected a chip.
    fn has_overflowed(&self) -> bool {
        false
    }

    fn i2c_address(&self) -> u8;
    fn start(&mut self, repeated: bool, bench: &mut Bench);
    fn write(&mut self, byte: u8, bench: &mut Bench) -> Taken;
    fn read(&mut self, bench: &mut Bench) -> u8;
}
