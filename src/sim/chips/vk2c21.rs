//! The virtual VK2C21 and its family.

use super::{
    bench::Bench,
    chip::VirtualChip,
    i2c::{self, AtEnd, VirtualI2c},
    model::{Model, SegmentModel, blink_is_lit, pin_mask},
    ram::Ram,
    tap::{I2cModel, Taken, Tap},
    violation::Violation,
};
use crate::sim::picture::Outputs;

/// The registers of a virtual VK2C2x part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vk2c21State {
    /// The oscillator runs. Without it the chip is in standby.
    pub oscillator_on: bool,
    /// The display is on.
    pub screen_on: bool,
    /// The count of COM lines in use.
    pub coms: u8,
    /// The denominator of the bias: 3 for 1/3.
    pub bias: u8,
    /// How many times a second the panel is refreshed.
    pub frame_hz: u8,
    /// The period of blinking.
    pub blink_period_ms: Option<u32>,
    /// The last SEG pin serves as VLCD, and not as a SEG.
    pub vlcd_pin: bool,
    /// The internal voltage divider, which makes the LCD's drive voltage, is on.
    pub divider_on: bool,
    /// The setting of the voltage divider that makes the LCD's drive voltage, from 0 (highest) to
    /// 15.
    pub voltage_step: u8,
}

const AT_POWER_ON: Vk2c21State = Vk2c21State {
    oscillator_on: false,
    screen_on: false,
    coms: 4,
    bias: 3,
    frame_hz: 80,
    blink_period_ms: None,
    vlcd_pin: false,
    divider_on: true,
    voltage_step: 0,
};

#[derive(Debug)]
struct Die {
    i2c_address: u8,
    segs: usize,
    /// For each argument of the mode command: that argument, the count of COMs, the bias, and the
    /// bytes of RAM in use.
    modes: &'static [(u8, u8, u8, usize)],
    one_byte_commands: bool,
    at_end: AtEnd,
}

const VK2C21: Die = Die {
    i2c_address: 0x38,
    segs: 20,
    modes: &[(0, 4, 3, 10), (1, 4, 4, 10), (2, 8, 3, 16), (3, 8, 4, 16)],
    one_byte_commands: false,
    at_end: AtEnd::Unknown,
};
const VK2C22: Die = Die {
    i2c_address: 0x3F,
    segs: 44,
    modes: &[(0, 4, 3, 22), (1, 4, 2, 22)],
    one_byte_commands: true,
    at_end: AtEnd::Unknown,
};
const VK2C23: Die = Die {
    i2c_address: 0x3E,
    segs: 56,
    modes: &[(0, 4, 3, 28), (1, 4, 4, 28), (2, 8, 3, 52), (3, 8, 4, 52)],
    one_byte_commands: false,
    at_end: AtEnd::Unknown,
};
#[rustfmt::skip]
const VK2C24: Die = Die {
    i2c_address: 0x3D,
    segs: 72,
    modes: &[
        (0x00, 4, 3, 36), (0x01, 4, 4, 36), (0x04, 4, 5, 36),
        (0x02, 8, 3, 68), (0x03, 8, 4, 68), (0x06, 8, 5, 68),
        (0x08, 16, 3, 120), (0x09, 16, 4, 120), (0x0C, 16, 5, 120),
        // These further values of the mode command mean the same as some of those above. The duty
        // and the bias each have two bits, and if the high one is set, the chip ignores the low
        // one.
        (0x0A, 16, 3, 120), (0x0B, 16, 4, 120), (0x0E, 16, 5, 120),
        (0x05, 4, 5, 36), (0x07, 8, 5, 68), (0x0D, 16, 5, 120), (0x0F, 16, 5, 120),
    ],
    one_byte_commands: false,
    at_end: AtEnd::Wraps,
};

/// What the next byte of a write means.
#[derive(Clone, Copy, Debug)]
enum Expecting {
    Opcode,
    Argument(u8),
    Data,
    Stop,
}

/// The inside of a [`VirtualChip`] of the VK2C2x family.
#[derive(Debug)]
pub struct Vk2c21Model {
    die: Die,
    segs: u128,
    /// The display RAM, at the size that the mode with the most COMs needs.
    ram: Ram,
    /// How many bytes of RAM the present mode uses.
    ram_bytes: usize,
    state: Vk2c21State,
    blinking_since: u64,
    pointer: Option<usize>,
    expecting: Expecting,
}

impl VirtualChip<Vk2c21Model> {
    fn of_die(die: Die) -> Self {
        let most_bytes = die.modes.iter().map(|mode| mode.3).max().unwrap_or(0);
        Self::new(Vk2c21Model {
            segs: pin_mask(&[0..=die.segs as u8 - 1]),
            die,
            ram: Ram::new(most_bytes, 0xFF),
            ram_bytes: 0,
            state: AT_POWER_ON,
            blinking_since: 0,
            pointer: None,
            expecting: Expecting::Opcode,
        })
    }

    /// A VK2C21A. The driver chooses the duty.
    pub fn vk2c21a() -> Self {
        Self::of_die(VK2C21)
    }

    /// A VK2C21B or VK2C21BA.
    pub fn vk2c21b() -> Self {
        Self::vk2c21a().with_seg_pins(&[0..=7, 10..=15, 18..=19])
    }

    /// A VK2C21C.
    pub fn vk2c21c() -> Self {
        Self::vk2c21a().with_seg_pins(&[0..=5, 10..=13, 18..=19])
    }

    /// A VK2C22.
    pub fn vk2c22() -> Self {
        Self::of_die(VK2C22)
    }

    /// A VK2C23.
    pub fn vk2c23() -> Self {
        Self::of_die(VK2C23)
    }

    /// A VK2C24.
    pub fn vk2c24() -> Self {
        Self::of_die(VK2C24)
    }

    /// The bus that the chip is on.
    pub fn i2c(&self) -> VirtualI2c<Vk2c21Model> {
        VirtualI2c::to(self)
    }

    /// The chip's registers.
    pub fn state(&self) -> Vk2c21State {
        self.with(|model, _| model.state)
    }
}

impl Vk2c21Model {
    /// The pins that are SEGs in the present mode. With 8 or 16 COMs, the lowest SEG pins become
    /// COMs.
    fn seg_outputs(&self) -> u128 {
        self.segs & u128::MAX << (self.state.coms - 4)
    }

    /// The RAM address and the bit that hold an electrode.
    fn place(&self, seg: usize, com: usize) -> (usize, usize) {
        match self.state.coms {
            4 => (seg / 2, seg % 2 * 4 + com),
            8 => (seg - 4, com),
            _ => (2 * (seg - 12) + com / 8, com % 8),
        }
    }

    fn next_address(&mut self, bench: &mut Bench) -> Option<usize> {
        i2c::next_address(&mut self.pointer, 0..self.ram_bytes, self.die.at_end, bench)
    }

    fn execute(&mut self, opcode: u8, argument: u8, bench: &mut Bench) {
        self.expecting = Expecting::Stop;
        match opcode {
            0x80 => {
                bench.require(usize::from(argument) < self.ram_bytes, Violation::AddressOutOfRange);
                (self.pointer, self.expecting) = (Some(argument.into()), Expecting::Data);
            }
            0x82 => match self.die.modes.iter().find(|mode| mode.0 == argument) {
                Some(&(_, coms, bias, bytes)) => {
                    (self.state.coms, self.state.bias, self.ram_bytes) = (coms, bias, bytes)
                }
                None => bench.report(Violation::UnknownCommand),
            },
            0x84 => {
                bench.screen_was_switched = true;
                (self.state.oscillator_on, self.state.screen_on) =
                    (argument & 2 != 0, argument & 3 == 3);
                let junk =
                    Outputs::of_segments(self.seg_outputs(), self.state.coms.into(), |seg, com| {
                        !self.ram.written[self.place(seg, com).0]
                    });
                bench.require(!self.state.screen_on || junk.is_blank(), Violation::JunkShown);
            }
            0x86 => self.state.frame_hz = if argument & 1 != 0 { 160 } else { 80 },
            0x88 => {
                let period = [None, Some(500), Some(1_000), Some(2_000)][usize::from(argument & 3)];
                if self.state.blink_period_ms != period {
                    (self.state.blink_period_ms, self.blinking_since) = (period, bench.now);
                }
            }
            0x8A => {
                self.state.vlcd_pin = argument & 0x20 == 0;
                self.state.divider_on = argument & 0x10 != 0;
                self.state.voltage_step = argument & 0x0F;
            }
            _ => bench.report(Violation::UnknownCommand),
        }
    }

    /// Runs a VK2C22's command. It is a single byte, and is translated here to the two-byte
    /// commands of the other chips.
    fn execute_short(&mut self, byte: u8, bench: &mut Bench) {
        match byte >> 6 {
            0 => self.execute(0x80, byte, bench),
            1 => self.execute(0x8A, byte, bench),
            2 => {
                self.execute(0x82, byte & 0x23, bench);
                self.execute(0x86, byte >> 4, bench);
                self.execute(0x84, byte >> 2, bench);
            }
            _ => self.execute(0x88, byte, bench),
        }
    }
}

impl Model for Vk2c21Model {
    fn power_up(&mut self, _: &mut Bench) {
        (self.state, self.ram_bytes) = (AT_POWER_ON, self.die.modes[0].3);
        // Only the HT16C24's datasheet says that the RAM pointer starts at 0. That is the one chip
        // whose pointer wraps, so `at_end` identifies it.
        self.pointer = (self.die.at_end == AtEnd::Wraps).then_some(0);
    }

    fn ram(&mut self) -> &mut Ram {
        &mut self.ram
    }

    fn tap(&mut self) -> Tap<'_> {
        Tap::I2c(self)
    }

    fn assume_running(&mut self, bench: &Bench) -> bool {
        self.state.oscillator_on |= !bench.screen_was_switched;
        !bench.screen_was_switched && !std::mem::replace(&mut self.state.screen_on, true)
    }

    fn restart_blink(&mut self, now: u64) -> Option<u32> {
        self.blinking_since = now;
        self.state.blink_period_ms.filter(|_| self.state.screen_on)
    }

    fn outputs(&self, now: u64) -> Outputs {
        let shows = self.state.screen_on
            && blink_is_lit(self.state.blink_period_ms, self.blinking_since, now);
        let vlcd = u128::from(self.state.vlcd_pin) << (self.die.segs - 1);
        Outputs::of_segments(self.seg_outputs() & !vlcd, self.state.coms.into(), |seg, com| {
            let (address, bit) = self.place(seg, com);
            shows && self.ram.cells[address] >> bit & 1 != 0
        })
    }
}

impl SegmentModel for Vk2c21Model {
    fn seg_pins(&mut self) -> &mut u128 {
        &mut self.segs
    }
}

impl I2cModel for Vk2c21Model {
    fn knows_its_ram(&self) -> bool {
        self.pointer.is_some()
            && self.ram.written.iter().take(self.ram_bytes).all(|&written| written)
    }

    fn i2c_address(&self) -> u8 {
        self.die.i2c_address
    }

    fn start(&mut self, repeated: bool, bench: &mut Bench) {
        bench.require_power_on_wait();
        bench.require(!repeated, Violation::RepeatedStart);
        self.expecting = Expecting::Opcode;
    }

    fn write(&mut self, byte: u8, bench: &mut Bench) -> Taken {
        match self.expecting {
            Expecting::Opcode if self.die.one_byte_commands => self.execute_short(byte, bench),
            Expecting::Opcode => self.expecting = Expecting::Argument(byte),
            Expecting::Argument(opcode) => self.execute(opcode, byte, bench),
            Expecting::Data => {
                if let Some(address) = self.next_address(bench) {
                    self.ram.write(address, byte);
                }
            }
            Expecting::Stop => bench.report(Violation::ExtraBytes),
        }
        Taken::All
    }

    fn read(&mut self, bench: &mut Bench) -> u8 {
        self.next_address(bench).map_or(0xFF, |address| self.ram.cells[address])
    }
}
