//! The levels on the virtual module's pins, and when they changed.

#[derive(Clone, Copy, Debug)]
pub enum Line {
    Data(u8),
    Select(u8),
    E,
    Rs,
    Rw,
    Reset,
}

/// The chip selects, RS and R/W, which must all be steady while E is high.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Address {
    pub(super) select: u8,
    pub(super) rs: bool,
    pub(super) rw: bool,
}

#[derive(Debug, Default)]
pub struct Wires {
    pub(super) e: bool,
    pub(super) address: Address,
    /// `data` has the levels that the microcontroller puts on the data lines, and `driven` has a
    /// bit for each line that it drives.
    pub(super) data: u8,
    pub(super) driven: u8,
    /// What a chip drives onto the data lines during a read, or `None` at other times.
    pub(super) output: Option<u8>,
    pub(super) e_rose: Option<u64>,
    pub(super) e_fell: Option<u64>,
    pub(super) address_changed: Option<u64>,
    pub(super) data_changed: Option<u64>,
    pub(super) reset_fell: Option<u64>,
}

impl Wires {
    pub fn new() -> Self {
        Self { data: 0xFF, ..Self::default() }
    }

    #[inline]
    pub fn data_levels(&self) -> u8 {
        self.data & self.output.unwrap_or(0xFF)
    }

    pub fn holds_reset(&self) -> bool {
        self.reset_fell.is_some()
    }
}
