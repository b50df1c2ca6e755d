//! The virtual PCF8576 and its family.

use super::{
    bench::Bench,
    chip::VirtualChip,
    i2c::VirtualI2c,
    model::{Model, SegmentModel, blink_is_lit, pin_mask},
    ram::Ram,
    tap::{I2cModel, Taken, Tap},
    violation::Violation,
};
use crate::sim::picture::Outputs;

/// The time of one LCD refresh, at 64 Hz. Unwritten RAM that shows for less than this is never
/// seen.
const FRAME_NS: u64 = 15_625_000;

/// The registers of a virtual PCF8576 or one of its family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pcf8576State {
    /// The display is on.
    pub screen_on: bool,
    /// The count of backplanes: 1 is static drive.
    pub coms: u8,
    /// The bias is 1/2 if this is 2, and 1/3 if it is 3.
    pub bias: u8,
    /// The power-saving mode is on.
    pub saves_power: bool,
    /// The chip is a BL55077 whose last command was its sleep command, so it is dark and its
    /// oscillator is stopped.
    pub asleep: bool,
    /// The period of blinking.
    pub blink_period_ms: Option<u32>,
    /// Blinking alternates between the two RAM banks, instead of blanking the panel.
    pub blink_swaps_banks: bool,
    /// Data is stored in the second RAM bank. Only the static and 1:2 modes have two banks.
    pub stores_second_bank: bool,
    /// The second RAM bank is shown. Only the static and 1:2 modes have two banks.
    pub shows_second_bank: bool,
}

const AT_POWER_ON: Pcf8576State = Pcf8576State {
    screen_on: false,
    coms: 4,
    bias: 3,
    saves_power: false,
    asleep: false,
    blink_period_ms: None,
    blink_swaps_banks: false,
    stores_second_bank: false,
    shows_second_bank: false,
};

/// What a part does with the BL55077's sleep command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum SleepCommand {
    Unknown,
    /// The BL55077's sleep command is accepted and ignored while the display is off. That lets
    /// users' tests run that part's driver against [`VirtualChip::pcf8576`]: the driver turns the
    /// display off before it sleeps, so both chips show the same.
    IgnoredWhileDark,
    Obeyed,
}

/// What differs between the chips of this family.
#[derive(Clone, Copy, Debug)]
struct Die {
    /// The I2C address when the pin SA0 is low.
    i2c_address: u8,
    segs: u8,
    has_power_saving: bool,
    has_banks: bool,
    allows_repeated_start: bool,
    sleep_command: SleepCommand,
}

const PCF8566: Die = Die {
    i2c_address: 0x3E,
    segs: 24,
    has_power_saving: true,
    has_banks: true,
    allows_repeated_start: false,
    sleep_command: SleepCommand::Unknown,
};
const FORTY_SEGS: Die = Die { i2c_address: 0x38, segs: 40, ..PCF8566 };

/// The inside of a [`VirtualChip`] of the PCF8576 family.
#[derive(Debug)]
pub struct Pcf8576Model {
    die: Die,
    i2c_address: u8,
    subaddress: u8,
    segs: u128,
    /// The display RAM: a nibble for each SEG, with row 0 in bit 0.
    ram: Ram,
    /// The rows of each SEG that have been written since power-on.
    written_rows: Vec<u8>,
    state: Pcf8576State,
    blinking_since: u64,
    junk_since: Option<u64>,
    pointer: Option<usize>,
    /// The subaddress of the chip that takes the next data. It counts up when data passes the last SEG.
    counter: u8,
    /// The subaddress that the last device select command named.
    commanded_subaddress: u8,
    data_follows: bool,
}

impl VirtualChip<Pcf8576Model> {
    fn of_die(die @ Die { i2c_address, segs, .. }: Die) -> Self {
        Self::new(Pcf8576Model {
            die,
            i2c_address,
            subaddress: 0,
            segs: pin_mask(&[0..=segs - 1]),
            ram: Ram::new(segs.into(), 0x0F),
            written_rows: vec![0; segs.into()],
            state: AT_POWER_ON,
            blinking_since: 0,
            junk_since: None,
            pointer: None,
            counter: 0,
            commanded_subaddress: 0,
            data_follows: false,
        })
    }

    /// A PCF8576 or PCF8576C. The driver chooses the drive mode.
    ///
    /// A BL55077's driver can be tested against this chip too, but it ignores that part's sleep
    /// command. Use [`bl55077`](Self::bl55077) to test sleeping.
    pub fn pcf8576() -> Self {
        Self::of_die(Die { sleep_command: SleepCommand::IgnoredWhileDark, ..FORTY_SEGS })
    }

    /// A BL55077, which has a sleep command.
    pub fn bl55077() -> Self {
        Self::of_die(Die { sleep_command: SleepCommand::Obeyed, ..FORTY_SEGS })
    }

    /// A PCF8576D, PCF8576E or PCF85176.
    pub fn pcf8576d() -> Self {
        Self::of_die(Die { has_power_saving: false, allows_repeated_start: true, ..FORTY_SEGS })
    }

    /// A PCF8562 or PCF85162.
    pub fn pcf8562() -> Self {
        Self::of_die(Die { segs: 32, has_power_saving: false, ..FORTY_SEGS })
    }

    /// A PCF8566 or BL55066.
    pub fn pcf8566() -> Self {
        Self::of_die(PCF8566)
    }

    /// A BL55028.
    pub fn bl55028() -> Self {
        Self::of_die(Die { segs: 19, has_banks: false, ..PCF8566 })
    }

    /// Sets the level of the address pin SA0, and those of A2 to A0 from the low three bits of
    /// `subaddress`. The driver's counterpart is [`Strapped`](crate::pcf8576::Strapped).
    #[must_use]
    pub fn with_straps(self, sa0_is_high: bool, subaddress: u8) -> Self {
        self.with(|model, _| {
            model.i2c_address = model.i2c_address & !1 | u8::from(sa0_is_high);
            model.subaddress = subaddress & 7;
        });
        self
    }

    /// The bus that the chip is on. For a cascade, add the others with
    /// [`shared_with`](VirtualI2c::shared_with).
    pub fn i2c(&self) -> VirtualI2c<Pcf8576Model> {
        VirtualI2c::to(self)
    }

    /// The chip's registers.
    pub fn state(&self) -> Pcf8576State {
        self.with(|model, _| model.state)
    }
}

impl Pcf8576Model {
    fn is_showing(&self) -> bool {
        self.state.screen_on && !self.state.asleep
    }

    /// The RAM row that holds COM0: row 2 for the second bank of the static and 1:2 modes, and
    /// otherwise row 0.
    fn first_row(&self, is_second_bank: bool) -> usize {
        if is_second_bank && self.state.coms <= 2 { 2 } else { 0 }
    }

    /// Whether this is the one RAM bit that cannot be written in 1:3 mode without running past the
    /// end: COM2 of the last SEG. No glass uses it, so it is shown dark until it is written.
    fn is_out_of_reach(&self, seg: usize, row: usize) -> bool {
        (self.state.coms, seg + 1, row) == (3, self.ram.cells.len(), 2)
            && self.written_rows[seg] >> row & 1 == 0
    }

    /// Whether the datasheet's way of filling RAM in 1:3 mode never writes this bit. It skips COM2
    /// of every third SEG, and the SEGs that are left over at the end. Firmware that fills RAM that
    /// way has a glass without those electrodes.
    fn is_skipped_by_usual_fill(&self, seg: usize, row: usize) -> bool {
        self.state.coms == 3 && ((seg % 3, row) == (2, 2) || seg >= self.ram.cells.len() / 3 * 3)
    }

    fn command(&mut self, code: u8, bench: &mut Bench) {
        let bit = |n: u8| code >> n & 1 != 0;
        let (state, sleep_command) = (&mut self.state, self.die.sleep_command);
        state.asleep = false;
        match code {
            0x00..=0x3F => {
                let exists = usize::from(code) < self.ram.cells.len();
                self.pointer =
                    bench.require(exists, Violation::AddressOutOfRange).then_some(code.into());
            }
            0x40..=0x5F => {
                bench.screen_was_switched = true;
                state.saves_power = bit(4) && self.die.has_power_saving;
                state.screen_on = bit(3);
                state.bias = if bit(2) { 2 } else { 3 };
                state.coms = [4, 1, 2, 3][usize::from(code & 3)];
            }
            0x60..=0x67 => (self.counter, self.commanded_subaddress) = (code & 7, code & 7),
            0x68..=0x6F if sleep_command == SleepCommand::Obeyed => state.asleep = bit(2),
            0x6C if sleep_command == SleepCommand::IgnoredWhileDark && !state.screen_on => {}
            0x70..=0x77 => {
                let period = [None, Some(500), Some(1_000), Some(2_000)][usize::from(code & 3)];
                if state.blink_period_ms != period {
                    (state.blink_period_ms, self.blinking_since) = (period, bench.now);
                }
                state.blink_swaps_banks = bit(2);
            }
            0x78..=0x7B if self.die.has_banks => {
                (state.stores_second_bank, state.shows_second_bank) = (bit(1), bit(0));
            }
            _ => bench.report(Violation::UnknownCommand),
        }
    }

    /// Handles a data byte. Every chip of a cascade advances its pointer, but stores the bits only
    /// while the subaddress counter matches its own subaddress.
    fn store(&mut self, byte: u8, bench: &mut Bench) -> Taken {
        bench.require(self.pointer.is_some(), Violation::UndefinedAddress);
        let Some(pointer) = self.pointer else { return Taken::All };
        let (coms, segs) = (usize::from(self.state.coms), self.ram.cells.len());
        let mut stored = 0;
        for index in 0..8 {
            let place = pointer + index / coms;
            if usize::from(self.counter) + place / segs == usize::from(self.subaddress) {
                let seg = place % segs;
                let mask = 1 << (self.first_row(self.state.stores_second_bank) + index % coms);
                let lit = if byte << index & 0x80 != 0 { mask } else { 0 };
                self.ram.write(seg, self.ram.cells[seg] & !mask | lit);
                self.written_rows[seg] |= mask;
                stored += 1;
            }
        }
        let next = pointer + 8usize.div_ceil(coms);
        // No source says whether the subaddress counter wraps from 7 to 0, so here it goes on
        // counting and selects no chip.
        self.counter = self.counter.saturating_add((next / segs) as u8);
        self.pointer = Some(next % segs);
        match stored {
            0 => Taken::Nothing,
            8 => Taken::All,
            _ => Taken::Part,
        }
    }

    /// Reports a violation if RAM that was never written shows for a whole LCD refresh. A shorter
    /// time is allowed, because firmware must set the mode before it writes RAM, and that command
    /// also turns the display on.
    fn watch_for_junk(&mut self, bench: &mut Bench) {
        let first_row = self.first_row(self.state.shows_second_bank);
        let junk = Outputs::of_segments(self.segs, self.state.coms.into(), |seg, com| {
            let is_unused = self.is_out_of_reach(seg, com)
                || bench.is_replaying() && self.is_skipped_by_usual_fill(seg, com);
            self.written_rows[seg] >> (first_row + com) & 1 == 0 && !is_unused
        });
        if bench.screen_was_switched && self.is_showing() && !junk.is_blank() {
            self.junk_since.get_or_insert(bench.now);
        } else if let Some(since) = self.junk_since.take() {
            bench.require(bench.now - since < FRAME_NS, Violation::JunkShown);
        }
    }
}

impl Model for Pcf8576Model {
    fn power_up(&mut self, _: &mut Bench) {
        self.state = AT_POWER_ON;
        (self.pointer, self.counter, self.commanded_subaddress) = (Some(0), 0, 0);
        self.written_rows.fill(0);
        self.junk_since = None;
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

    fn assumes_its_mode(&self, bench: &Bench) -> bool {
        !bench.screen_was_switched
    }

    fn restart_blink(&mut self, now: u64) -> Option<u32> {
        self.blinking_since = now;
        self.state.blink_period_ms.filter(|_| self.is_showing())
    }

    fn outputs(&self, now: u64) -> Outputs {
        let state = self.state;
        let is_dark_half = !blink_is_lit(state.blink_period_ms, self.blinking_since, now);
        let is_swapped = is_dark_half && state.blink_swaps_banks && state.coms <= 2;
        let shows = self.is_showing() && (!is_dark_half || is_swapped);
        let first_row = self.first_row(state.shows_second_bank != is_swapped);
        Outputs::of_segments(self.segs, state.coms.into(), |seg, com| {
            shows
                && self.ram.cells[seg] >> (first_row + com) & 1 != 0
                && !self.is_out_of_reach(seg, com)
        })
    }

    fn standing_violation(&self) -> Option<Violation> {
        self.junk_since.map(|_| Violation::JunkShown)
    }
}

impl SegmentModel for Pcf8576Model {
    fn seg_pins(&mut self) -> &mut u128 {
        &mut self.segs
    }
}

impl I2cModel for Pcf8576Model {
    fn knows_its_ram(&self) -> bool {
        false
    }

    fn can_be_read(&self) -> bool {
        false
    }

    fn selected_subaddress(&self) -> u8 {
        self.counter
    }

    fn has_overflowed(&self) -> bool {
        self.counter != self.commanded_subaddress
    }

    fn i2c_address(&self) -> u8 {
        self.i2c_address
    }

    fn start(&mut self, repeated: bool, bench: &mut Bench) {
        bench.require_power_on_wait();
        bench.require(!repeated || self.die.allows_repeated_start, Violation::RepeatedStart);
        self.data_follows = false;
    }

    fn write(&mut self, byte: u8, bench: &mut Bench) -> Taken {
        let taken = if self.data_follows {
            self.store(byte, bench)
        } else {
            self.command(byte & 0x7F, bench);
            self.data_follows = byte & 0x80 == 0;
            Taken::All
        };
        self.watch_for_junk(bench);
        taken
    }

    fn read(&mut self, _: &mut Bench) -> u8 {
        0xFF
    }
}
