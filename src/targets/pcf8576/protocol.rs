//! Turns the driver's commands and writes into the bytes that the PCF8576 family takes.

use super::{
    plan::Plan,
    settings::{Bias, PowerMode},
};
use crate::{
    bus::serial::{OverI2c, Packet},
    driver::{
        chip::{Commands, Family, Part, SHOW, State},
        job::{Job, Update},
        settings::{Blink, settings},
    },
    frame::Frame,
    targets::segment::{
        pins::SegmentPart,
        protocol::{Protocol, Writes},
    },
};

/// The mode command, with the panel turned off.
const DARK: Commands = 1 << 0;
/// The mode command. It sets how data is packed into RAM, so it must come before any data, although
/// it also turns the panel on.
const MODE: Commands = 1 << 1;
const BLINK: Commands = 1 << 2;
const BANK: Commands = 1 << 3;

/// This bit of a command says that another command follows it, and not data.
const CONTINUED: u8 = 0x80;
const SELECT_DEVICE: u8 = 0x60;
/// The sleep command, which only the BL55077 has. It stops the oscillator when the transfer ends.
const SLEEP: u8 = 0x6C;

/// The bit for the address pin SA0 in a part's `straps`. The three bits below it are the pins A2 to
/// A0.
pub const SA0: u8 = 1 << 3;

pub enum Pcf {}

impl Pcf {
    /// The length of the longest write: the device select command, the RAM pointer, and all RAM
    /// with four COMs.
    pub const fn longest_packet(facts: &Facts) -> usize {
        2 + facts.segs as usize / 2
    }
}

pub struct Facts {
    /// The I2C address when the pin SA0 is low.
    pub i2c_address: u8,
    /// The count of SEGs on the die. A package may have fewer pins.
    pub segs: u32,
    pub saves_power: bool,
    pub has_sleep_command: bool,
    /// The part has the address pins SA0 and A0 to A2, and the bank command.
    pub is_full_featured: bool,
}

#[derive(Clone, Copy)]
pub struct Settings {
    bias: Bias,
    power_mode: PowerMode,
    blink: Blink,
}

settings! {
    Pcf {
        Bias => bias, SHOW;
        PowerMode => power_mode, SHOW;
        Blink => blink, BLINK;
    }
}

impl Settings {
    const fn mode(&self, coms: u32, shows: bool) -> u8 {
        0x40 | self.power_mode as u8 | (shows as u8) << 3 | self.bias as u8 | (coms % 4) as u8
    }

    const fn blink(&self) -> u8 {
        match self.blink {
            Blink::Off => 0x70,
            Blink::Hz2 => 0x71,
            Blink::Hz1 => 0x72,
            Blink::HalfHz => 0x73,
        }
    }
}

impl Family for Pcf {
    type Facts = Facts;
    type Settings = Settings;
    const DEFAULTS: Settings =
        Settings { bias: Bias::Third, power_mode: PowerMode::Normal, blink: Blink::Off };
    const COLD_START: Commands = DARK;
    const SHOWING: Commands = MODE | SHOW;

    fn setup(_: &Facts) -> Commands {
        MODE | BLINK | BANK
    }

    fn check<C: Part<Family = Self>>(settings: &Settings) -> Result<(), &'static str> {
        if settings.power_mode == PowerMode::Saving && !C::FACTS.saves_power {
            Err("this part has no power-saving mode")
        } else {
            Ok(())
        }
    }
}

fn select_device(chip: &impl SegmentPart) -> u8 {
    SELECT_DEVICE | chip.straps() & !SA0
}

impl<C: SegmentPart<Family = Pcf>> Protocol<C> for Pcf {
    type Medium = OverI2c;
    type Writes<const WHOLE_BYTES: bool> = Plan;
    // The bank command is sent only with one or two COMs, since the other modes have no second RAM
    // bank.
    const COMMANDS: Commands = if C::FACTS.is_full_featured && C::ROWS <= 2 { !0 } else { !BANK };
    const WAKES_ON_ANY_COMMAND: bool = C::FACTS.has_sleep_command;

    fn i2c_address(chip: &C) -> u8 {
        C::FACTS.i2c_address | u8::from(chip.straps() & SA0 != 0)
    }

    fn commands(
        chip: &C,
        State { power, settings }: &State<Self>,
        pending: Commands,
        packet: &mut Packet<'_>,
    ) -> Commands {
        let mut send = |commands: Commands, byte: u8| {
            if pending & commands != 0 {
                packet.push_byte(CONTINUED | byte);
            }
        };
        send(DARK | MODE | SHOW, settings.mode(C::ROWS, power.shows() && pending & DARK == 0));
        send(BLINK, settings.blink());
        send(BANK, 0x78);
        // The last command of a transfer must have its top bit clear, which says that no more
        // commands follow. If the chip is to sleep, that is the sleep command. Otherwise end with a
        // device select, which changes nothing.
        let sleeps = C::FACTS.has_sleep_command && power.asleep && pending & SHOW != 0;
        packet.push_byte(if sleeps { SLEEP } else { select_device(chip) });
        0
    }
}

impl<C: SegmentPart<Family = Pcf>> Writes<C> for Plan {
    #[inline]
    fn plan(update: Option<&Update<'_, C>>) -> Self {
        Self::new(update, C::FACTS.segs)
    }

    #[inline]
    fn pack_next(&mut self, job: &Job<'_, C>, packet: &mut Packet<'_>) -> Option<()> {
        let update = job.ram.as_ref()?;
        let segs = self.next(update, C::FACTS.segs)?;
        // Select the device again in every write, because a write that reaches the last SEG makes
        // the chip select the next one of a cascade.
        packet.push_byte(CONTINUED | select_device(job.chip));
        packet.push_byte(segs.start as u8);
        let mut seg = segs.start;
        while seg < segs.end {
            packet.push_byte(byte_from(update.new, seg));
            seg += Plan::segs_in_byte::<C>();
        }
        Some(())
    }
}

/// Packs the data byte that starts at SEG `first`. Its top bit is COM0 of that SEG.
#[inline]
fn byte_from<C: Part>(frame: &Frame<C>, first: u32) -> u8 {
    let mut lowest_first = 0;
    for seg in 0..Plan::segs_in_byte::<C>() {
        lowest_first |= frame.bits(first + seg, 0, C::ROWS) << (seg * C::ROWS);
    }
    lowest_first.reverse_bits()
}
