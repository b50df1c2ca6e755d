//! The virtual VK162x's commands, buzzer, time base and watchdog.

use crate::sim::chips::{bench::Bench, violation::Violation};

/// The registers of a virtual VK162x part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Vk1626State {
    /// The system oscillator runs. Without it the chip is in standby.
    pub oscillator_on: bool,
    /// The LCD bias generator is on.
    pub screen_on: bool,
    /// The count of COM lines in use.
    pub coms: u8,
    /// The denominator of the bias: 3 for 1/3.
    pub bias: u8,
    /// The clock comes from OSCI: a clock or a crystal.
    pub external_clock: bool,
    /// The tone on BZ, if it sounds.
    pub buzzer_hz: Option<u16>,
    /// The time base's frequency.
    pub time_base_hz: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CommandSet {
    DisplayOnly,
    Vk1621,
    FixedBias,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum IrqSource {
    TimeBase,
    Watchdog,
}

#[derive(Debug)]
pub struct Registers {
    pub state: Vk1626State,
    commands: CommandSet,
    most_coms: u8,
    tone_hz: u16,
    tone_on: bool,
    irq_on: bool,
    irq_source: Option<IrqSource>,
    /// `run_ns` is how long the oscillator had run in all when the last command came, and
    /// `counted_at` is the time of that command.
    run_ns: u64,
    counted_at: u64,
    /// How long the oscillator had run when the time base was last cleared. `watchdog_cleared` is
    /// the same for the watchdog.
    time_base_cleared: u64,
    watchdog_cleared: u64,
}

impl Registers {
    pub fn new(commands: CommandSet, coms: u8) -> Self {
        let state = Vk1626State {
            oscillator_on: false,
            screen_on: false,
            coms,
            bias: match coms {
                16 => 5,
                8 => 4,
                _ => 3,
            },
            external_clock: commands == CommandSet::DisplayOnly,
            buzzer_hz: None,
            time_base_hz: 128,
        };
        Self {
            state,
            commands,
            most_coms: coms,
            tone_hz: 4_000,
            tone_on: false,
            irq_on: false,
            irq_source: None,
            run_ns: 0,
            counted_at: 0,
            time_base_cleared: 0,
            watchdog_cleared: 0,
        }
    }

    pub fn power_up(&mut self) {
        *self = Self::new(self.commands, self.most_coms);
    }

    pub fn shows(&self) -> bool {
        self.state.oscillator_on && self.state.screen_on
    }

    fn run_ns_at(&self, now: u64) -> u64 {
        self.run_ns + if self.state.oscillator_on { now - self.counted_at } else { 0 }
    }

    pub fn pulls_irq_low(&self, now: u64) -> bool {
        let half_periods = |since: u64| {
            (self.run_ns_at(now) - since) / (500_000_000 / u64::from(self.state.time_base_hz))
        };
        self.irq_on
            && match self.irq_source {
                Some(IrqSource::TimeBase) => half_periods(self.time_base_cleared) % 2 == 1,
                Some(IrqSource::Watchdog) => half_periods(self.watchdog_cleared) >= 8,
                None => false,
            }
    }

    pub fn execute(&mut self, code: u8, bench: &mut Bench) {
        (self.run_ns, self.counted_at) = (self.run_ns_at(bench.now), bench.now);
        let is_1621 = self.commands == CommandSet::Vk1621;
        let state = &mut self.state;
        match code {
            0x00 => (state.oscillator_on, state.screen_on) = (false, false),
            0x01 => state.oscillator_on = true,
            0x02 | 0x03 => state.screen_on = code == 0x03,
            0x20..=0x2B if self.commands != CommandSet::FixedBias => {
                (state.coms, state.bias) = (2 + (code >> 2 & 3), 2 + (code & 1));
            }
            0xE0 => bench.report(Violation::TestMode),
            _ if self.commands == CommandSet::DisplayOnly => {
                bench.report(Violation::UnknownCommand)
            }
            0x04 => {
                self.irq_source = self.irq_source.filter(|&source| source != IrqSource::TimeBase)
            }
            0x05 => {
                self.irq_source = self.irq_source.filter(|&source| source != IrqSource::Watchdog)
            }
            0x06 => self.irq_source = Some(IrqSource::TimeBase),
            0x07 => self.irq_source = Some(IrqSource::Watchdog),
            0x08 => self.tone_on = false,
            0x09 if is_1621 => self.tone_on = true,
            // The datasheet's bit patterns for CLR TIMER and CLR WDT overlap. Only 0x0D is surely
            // the first, and only 0x0F the second.
            0x0D => self.time_base_cleared = self.run_ns,
            0x0F => (self.time_base_cleared, self.watchdog_cleared) = (self.run_ns, self.run_ns),
            // Working HT1621 drivers send 0x0C for CLR TIMER and 0x0E for CLR WDT, so accept those
            // on that chip.
            0x0C if is_1621 => self.time_base_cleared = self.run_ns,
            0x0E if is_1621 => {
                (self.time_base_cleared, self.watchdog_cleared) = (self.run_ns, self.run_ns)
            }
            0x14..=0x17 if is_1621 => state.external_clock = true,
            0x18..=0x1F => state.external_clock = code >= 0x1C,
            0x40..=0x7F => {
                self.tone_hz = if code < 0x60 { 4_000 } else { 2_000 };
                self.tone_on |= !is_1621;
            }
            0x80..=0x9F => self.irq_on = code & 0x08 != 0,
            0xA0..=0xBF => state.time_base_hz = 1 << (code & 7),
            0xE3 => {}
            _ => bench.report(Violation::UnknownCommand),
        }
        state.buzzer_hz = (self.tone_on && state.oscillator_on).then_some(self.tone_hz);
    }
}
