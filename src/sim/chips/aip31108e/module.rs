//! How a virtual dot module is built.

/// The hardware of a virtual dot module. The constants match those of
/// [`Aip31108e`](crate::aip31108e::Aip31108e).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Module {
    /// For each chip, the levels that select it, as a character for each of CS1, CS2 and so on:
    /// `0`, `1`, or `x` for either.
    selects: &'static [&'static str],
    pub(super) rows: usize,
    reversed: &'static [bool],
    pub(super) clock_hz: u32,
    pub(super) reset_ms: u32,
}

impl Module {
    /// One chip, selected by a high level.
    pub const DOTS_64X64: Self = Self::new(&["1"]);
    /// Two chips, each selected by a high level on its own line.
    pub const DOTS_128X64: Self = Self::new(&["1x", "x1"]);
    /// Two chips, each selected by a low level on its own line.
    pub const DOTS_128X64_ACTIVE_LOW: Self = Self::new(&["0x", "x0"]);
    /// Two chips on one select line, which is low for the left chip and high for the right.
    pub const DOTS_128X64_ONE_LINE: Self = Self::new(&["0", "1"]);
    /// Three chips, each selected by a high level on its own line.
    pub const DOTS_192X64: Self = Self::new(&["1xx", "x1x", "xx1"]);
    /// Three chips, each selected by a low level on its own line.
    pub const DOTS_192X64_ACTIVE_LOW: Self = Self::new(&["0xx", "x0x", "xx0"]);
    /// Three chips, selected by a code on two lines as on the JHD19264A.
    pub const DOTS_192X64_JHD: Self = Self::new(&["00", "10", "01"]);
    /// Three chips, selected by a code on two lines as on the HJ19264A.
    pub const DOTS_192X64_HJ: Self = Self::new(&["00", "01", "10"]);
    /// Four chips, selected by a code on two lines.
    pub const DOTS_256X64: Self = Self::new(&["00", "10", "11", "01"]);

    /// A module with 64 rows, a 250 kHz clock and a slow reset of 50 ms.
    ///
    /// `selects` has a string for each chip, from left to right, with the levels that select it.
    /// There is a character for each of CS1, CS2 and so on: `0`, `1`, or anything else if that line
    /// does not matter.
    pub const fn new(selects: &'static [&'static str]) -> Self {
        Self { selects, rows: 64, reversed: &[], clock_hz: 250_000, reset_ms: 50 }
    }

    /// Sets how many rows the glass has, from 32 to 64.
    #[must_use]
    pub const fn with_rows<const ROWS: usize>(mut self) -> Self {
        const { assert!(32 <= ROWS && ROWS <= 64, "a module has 32 to 64 rows") };
        self.rows = ROWS;
        self
    }

    /// Says for each chip, from left to right, whether its ADC pin reverses its columns.
    #[must_use]
    pub const fn with_reversed(mut self, reversed: &'static [bool]) -> Self {
        self.reversed = reversed;
        self
    }

    /// The module's clock. A chip is busy for three periods after each instruction.
    #[must_use]
    pub const fn with_clock_hz(mut self, hertz: u32) -> Self {
        self.clock_hz = hertz;
        self
    }

    /// How long the module stays in reset after power-on.
    #[must_use]
    pub const fn with_reset_ms(mut self, milliseconds: u32) -> Self {
        self.reset_ms = milliseconds;
        self
    }

    pub(super) fn chips(&self) -> usize {
        self.selects.len()
    }

    pub(super) fn select_lines(&self) -> usize {
        self.selects.iter().map(|levels| levels.len().min(8)).max().unwrap_or(0)
    }

    pub(super) fn is_reversed(&self, chip: usize) -> bool {
        self.reversed.get(chip) == Some(&true)
    }

    pub(super) fn selection(&self, chip: usize) -> Selection {
        let lines = |level| {
            let needs = self.selects[chip].bytes().zip(0..8);
            needs.fold(0, |lines, (needed, line)| lines | u8::from(needed == level) << line)
        };
        Selection { high: lines(b'1'), low: lines(b'0') }
    }
}

/// The select lines that a chip needs high, and those that it needs low, with CS1 in bit 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Selection {
    high: u8,
    low: u8,
}

impl Selection {
    #[inline]
    pub fn is_met_by(self, levels: u8) -> bool {
        levels & (self.high | self.low) == self.high
    }
}
