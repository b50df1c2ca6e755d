//! The levels on the virtual VK162x's pins, and how far the current transfer has come.

#[derive(Clone, Copy, Debug)]
pub enum Line {
    Cs,
    Wr,
    Rd,
    Data,
    Irq,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    Id,
    Commands,
    Address {
        writes: bool,
    },
    Nibbles {
        writes: bool,
        address: usize,
    },
    /// The chip is deselected, or ignores all bits until the next pulse on CS.
    Idle,
}

#[derive(Debug)]
pub struct Wires {
    pub half_period_ns: u64,
    /// The level that the microcontroller gives each [`Line`]. The next field has the time at which
    /// each last changed.
    pub(super) high: [bool; 4],
    pub(super) changed_at: [Option<u64>; 4],
    pub(super) last_clock_rise: Option<u64>,
    /// What the chip drives onto DATA during a read, or `None` at other times.
    pub(super) output: Option<bool>,
    pub(super) output_is_known: bool,
    pub(super) phase: Phase,
    /// The bits of the current command, address or nibble that have arrived so far. The first is
    /// the most significant.
    pub(super) shifted: u32,
    pub(super) bits_in: u32,
    pub(super) bits_out: u32,
}

impl Wires {
    pub fn new() -> Self {
        Self {
            half_period_ns: 3_340,
            high: [true; 4],
            changed_at: [None; 4],
            last_clock_rise: None,
            output: None,
            output_is_known: false,
            phase: Phase::Idle,
            shifted: 0,
            bits_in: 0,
            bits_out: 0,
        }
    }

    pub fn is_answering(&self) -> bool {
        self.output.is_some()
    }

    pub fn drop_frame(&mut self) {
        self.enter(Phase::Idle);
        self.output = None;
    }

    pub fn enter(&mut self, phase: Phase) {
        (self.phase, self.shifted, self.bits_in, self.bits_out) = (phase, 0, 0, 0);
    }

    /// The bits of the current nibble that have arrived so far, with D0 in bit 0.
    pub fn nibble(&self) -> u8 {
        (self.shifted.reverse_bits().checked_shr(32 - self.bits_in).unwrap_or(0)) as u8
    }
}
