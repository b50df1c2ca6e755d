//! The AiP31108E's RAM, its instructions, and its one setting, the start line.

use crate::driver::{
    chip::{Commands, Family, Part, SHOW, State},
    settings::settings,
};

/// Hardware scroll: the line of the picture, 0 to 63, that shows in the top row.
///
/// Drawing is not affected. Screen row r shows line `(r + start) % 64`; on a module with fewer
/// than 64 rows, the lines below the picture are blank.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct StartLine(pub u8);

/// A chip's RAM is eight pages of 64 bytes. A byte is eight rows of one column.
pub const PAGES: u8 = 8;
pub const COLUMNS: u8 = 64;
pub const SET_PAGE: u8 = 0xB8;
pub const SET_COLUMN: u8 = 0x40;

/// Some rows of one chip's 64 columns, with an integer for each column: 32 rows by default, or 8
/// with `u8`.
pub type Words<W = u32> = [W; COLUMNS as usize];

pub const DISPLAY_OFF: Commands = 1 << 0;
pub const START_LINE: Commands = 1 << 1;

pub enum Ks0108 {}

#[derive(Clone, Copy)]
pub struct Settings {
    start_line: StartLine,
}

settings! {
    Ks0108 {
        StartLine => start_line, START_LINE;
    }
}

impl Family for Ks0108 {
    type Facts = ();
    type Settings = Settings;
    const DEFAULTS: Settings = Settings { start_line: StartLine(0) };
    const COLD_START: Commands = DISPLAY_OFF;

    fn setup((): &()) -> Commands {
        START_LINE
    }

    fn check<C: Part<Family = Self>>(settings: &Settings) -> Result<(), &'static str> {
        if settings.start_line.0 < 64 { Ok(()) } else { Err("a start line is 0 to 63") }
    }
}

/// The instruction bytes for `commands`, in the order in which they are sent.
#[inline]
pub fn instructions(state: &State<Ks0108>, commands: Commands) -> impl Iterator<Item = u8> {
    // The instructions are queued in one integer, with the next in its lowest byte. No instruction
    // is zero, so zero marks the end.
    let mut bytes = 0;
    let mut put_first = |command: Commands, byte: u8| {
        if commands & command != 0 {
            bytes = bytes << 8 | u32::from(byte);
        }
    };
    put_first(SHOW, 0x3E | u8::from(state.power.shows()));
    put_first(START_LINE, 0xC0 | state.settings.start_line.0);
    put_first(DISPLAY_OFF, 0x3E);
    core::iter::from_fn(move || {
        let byte = bytes as u8;
        bytes >>= 8;
        (byte != 0).then_some(byte)
    })
}
