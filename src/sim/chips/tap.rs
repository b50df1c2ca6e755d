//! The interfaces through which a virtual bus or a recording drives a virtual chip.

use super::bench::Bench;

pub enum Tap<'a> {
    I2c(&'a mut dyn I2cModel),
    Pins(&'a mut dyn Follower),
}

/// One line of a bus.
#[derive(Clone, Copy)]
pub struct Signal {
    /// The names that a recording may give this line. The first is the one that messages use.
    pub names: &'static [&'static str],
    /// The level to assume if a recording lacks this line, as boards may tie it high or low. `None`
    /// means that the line is required.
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

/// The levels of a bus's lines at one moment, with signal n in bit n.
pub type Levels = u32;

pub const fn is_high(levels: Levels, signal: usize) -> bool {
    levels >> signal & 1 != 0
}

/// A virtual chip whose pins can be driven from the levels in a recording.
pub trait Follower {
    fn signals(&self) -> Vec<Signal>;

    /// Whether a transfer is under way at these levels, as when CS is low or E is high.
    fn is_strobed(&self, levels: Levels) -> bool;

    /// Applies one recorded change of levels. If that ends a read whose answer the virtual chip
    /// knows, this says whether the real chip gave the same answer.
    fn follow(&mut self, old: Levels, new: Levels, bench: &mut Bench) -> Option<bool>;
}

/// Whether a chip stored all, part or none of a data byte that it was sent over I2C.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Taken {
    /// The chip stored nothing, and does not acknowledge.
    Nothing,
    /// The chip stored only some bits of the data byte. The rest belong to the next or previous
    /// chip of a cascade.
    Part,
    All,
}

/// A virtual chip that is driven over I2C.
pub trait I2cModel {
    /// Whether `VirtualChip::clocks` counts I2C clocks. For a module behind a port expander it
    /// counts E cycles instead.
    fn counts_clocks(&self) -> bool {
        true
    }

    /// Whether the virtual chip knows all that a real one would return in a read, so that a replay
    /// can compare the two.
    fn knows_its_ram(&self) -> bool;

    /// False for a chip that does not answer a read.
    fn can_be_read(&self) -> bool {
        true
    }

    /// For a cascade of PCF8576s: the subaddress of the chip that the next data byte goes to.
    fn selected_subaddress(&self) -> u8 {
        0
    }

    /// For a PCF8576: whether data has run past its last SEG since the last device select command.
    fn has_overflowed(&self) -> bool {
        false
    }

    fn i2c_address(&self) -> u8;
    fn start(&mut self, repeated: bool, bench: &mut Bench);
    fn write(&mut self, byte: u8, bench: &mut Bench) -> Taken;
    fn read(&mut self, bench: &mut Bench) -> u8;
}
