//! The virtual VKL144 and its family.

use std::ops::Range;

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

/// The registers of a virtual VKL part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vkl144State {
    /// The display is on. While it is off, the chip is in standby.
    pub screen_on: bool,
    /// The bias is 1/2 if this is 2, and 1/3 if it is 3.
    pub bias: u8,
    /// How many times a second the panel is refreshed.
    pub frame_hz: u8,
    /// The drive voltage changes sign once for each refresh of the panel, and not for every COM
    /// that is scanned.
    pub frame_inversion: bool,
    /// The power mode, as a percentage of the normal current.
    pub current_percent: u8,
    /// The period of blinking.
    pub blink_period_ms: Option<u32>,
    /// Whether a command has forced every pixel on (`true`) or off (`false`).
    pub all_pixels: Option<bool>,
    /// The clock comes from OSCIN.
    pub external_clock: bool,
}

const AT_RESET: Vkl144State = Vkl144State {
    screen_on: false,
    bias: 3,
    frame_hz: 80,
    frame_inversion: false,
    current_percent: 100,
    blink_period_ms: None,
    all_pixels: None,
    external_clock: false,
};

/// The inside of a [`VirtualChip`] of the VKL family.
#[derive(Debug)]
pub struct Vkl144Model {
    segs: u128,
    /// The display RAM: a nibble for each SEG, with COM0 in bit 3.
    ram: Ram,
    state: Vkl144State,
    blinking_since: u64,
    a5: bool,
    pointer: Option<usize>,
    data_follows: bool,
}

impl VirtualChip<Vkl144Model> {
    /// A VKL144C. It stands for the VKL144A and VKL144B too, which are the same die.
    pub fn vkl144c() -> Self {
        Self::new(Vkl144Model {
            segs: pin_mask(&[0..=35]),
            ram: Ram::new(36, 0x0F),
            state: AT_RESET,
            blinking_since: 0,
            a5: false,
            pointer: None,
            data_follows: false,
        })
    }

    /// A VKL060.
    pub fn vkl060() -> Self {
        Self::vkl144c().with_seg_pins(&[11..=25])
    }

    /// A BU9796.
    pub fn bu9796() -> Self {
        Self::vkl144c().with_seg_pins(&[0..=19])
    }

    /// The bus that the chip is on.
    pub fn i2c(&self) -> VirtualI2c<Vkl144Model> {
        VirtualI2c::to(self)
    }

    /// The chip's registers.
    pub fn state(&self) -> Vkl144State {
        self.with(|model, _| model.state)
    }
}

impl Vkl144Model {
    /// The RAM addresses from the package's first SEG pin to its last. The others may not exist in
    /// a small package, so using them is a violation.
    fn addresses(&self) -> Range<usize> {
        self.segs.trailing_zeros() as usize..(128 - self.segs.leading_zeros()) as usize
    }

    fn next_address(&mut self, bench: &mut Bench) -> Option<usize> {
        let addresses = self.addresses();
        i2c::next_address(&mut self.pointer, addresses, AtEnd::SeemsToWrap(36), bench)
    }

    fn command(&mut self, code: u8, bench: &mut Bench) {
        let bit = |n: u8| code >> n & 1 != 0;
        let field = |lowest: u8| usize::from(code >> lowest & 3);
        match code {
            0x00..=0x1F => {
                let address = usize::from(self.a5) << 5 | usize::from(code);
                bench.require(self.addresses().contains(&address), Violation::AddressOutOfRange);
                self.pointer = Some(address);
            }
            0x20..=0x3F => {
                self.state.frame_hz = [80, 71, 64, 53][field(3)];
                self.state.frame_inversion = bit(2);
                self.state.current_percent = [50, 67, 100, 180][field(0)];
            }
            0x40..=0x5F => {
                (self.state.screen_on, bench.screen_was_switched) = (bit(3), true);
                self.state.bias = if bit(2) { 2 } else { 3 };
                let is_defined =
                    self.addresses().all(|seg| self.segs >> seg & 1 == 0 || self.ram.written[seg]);
                bench.require(!bit(3) || is_defined, Violation::JunkShown);
            }
            0x68..=0x6F if bit(1) => {
                bench.require(code == 0x6A, Violation::ResetWithOtherBits);
                self.power_up(bench);
                bench.screen_was_switched = true;
            }
            0x68..=0x6F => (self.a5, self.state.external_clock) = (bit(2), bit(0)),
            0x70..=0x73 => {
                let period = [None, Some(2_000), Some(1_000), Some(500)][field(0)];
                if self.state.blink_period_ms != period {
                    (self.state.blink_period_ms, self.blinking_since) = (period, bench.now);
                }
            }
            0x7C..=0x7F => {
                self.state.all_pixels = [None, Some(false), Some(true), Some(false)][field(0)]
            }
            _ => bench.report(Violation::UnknownCommand),
        }
    }
}

impl Model for Vkl144Model {
    fn power_up(&mut self, _: &mut Bench) {
        (self.state, self.a5, self.pointer) = (AT_RESET, false, None);
    }

    fn ram(&mut self) -> &mut Ram {
        &mut self.ram
    }

    fn tap(&mut self) -> Tap<'_> {
        Tap::I2c(self)
    }

    fn assume_running(&mut self, bench: &Bench) -> bool {
        !bench.screen_was_switched && !std::mem::replace(&mut self.state.screen_on, true)
    }

    fn restart_blink(&mut self, now: u64) -> Option<u32> {
        self.blinking_since = now;
        self.state.blink_period_ms.filter(|_| self.state.screen_on)
    }

    fn outputs(&self, now: u64) -> Outputs {
        let shows = self.state.screen_on
            && blink_is_lit(self.state.blink_period_ms, self.blinking_since, now);
        Outputs::of_segments(self.segs, 4, |seg, com| {
            shows && self.state.all_pixels.unwrap_or(self.ram.cells[seg] >> (3 - com) & 1 != 0)
        })
    }
}

impl SegmentModel for Vkl144Model {
    fn seg_pins(&mut self) -> &mut u128 {
        &mut self.segs
    }
}

impl I2cModel for Vkl144Model {
    fn knows_its_ram(&self) -> bool {
        self.pointer.is_some() && self.addresses().all(|address| self.ram.written[address])
    }

    fn i2c_address(&self) -> u8 {
        0x3E
    }

    fn start(&mut self, repeated: bool, bench: &mut Bench) {
        bench.require_power_on_wait();
        bench.require(!repeated, Violation::RepeatedStart);
        self.data_follows = false;
    }

    fn write(&mut self, byte: u8, bench: &mut Bench) -> Taken {
        if self.data_follows {
            for nibble in [byte >> 4, byte] {
                if let Some(address) = self.next_address(bench) {
                    self.ram.write(address, nibble);
                }
            }
        } else {
            self.command(byte & 0x7F, bench);
            self.data_follows = byte & 0x80 == 0;
        }
        Taken::All
    }

    fn read(&mut self, bench: &mut Bench) -> u8 {
        let mut nibble =
            || self.next_address(bench).map_or(0x0F, |address| self.ram.cells[address]);
        nibble() << 4 | nibble()
    }
}
