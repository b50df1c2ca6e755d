//! One chip's way through a page: its changed bytes, with an address wherever its counter stands
//! elsewhere. An address costs one cycle, the same as a byte, so bridging a gap never pays.

use core::ops::Range;

use crate::{
    bus::cycles::{Cycle, Register},
    frame::differences,
};

pub const COLUMNS: u8 = 64;
pub const SET_COLUMN: u8 = 0x40;
pub const SET_PAGE: u8 = 0xB8;

const END: u32 = COLUMNS as u32;
const UNKNOWN: u32 = 0xFF;

/// One chip's words in a band of pages.
pub type Words<W = u32> = [W; COLUMNS as usize];

/// The new words and the old.
type Both<'a> = (&'a Words, &'a Words);

/// The present page's place in a word.
#[derive(Clone, Copy)]
pub struct Rows {
    pub shift: u32,
    pub mask: u32,
    /// The masked difference of a byte that need not be sent: zero, or one that cannot occur.
    pub unchanged: u32,
}

impl Rows {
    /// The byte for column `x`, if there is such a column and it must be written.
    #[inline(always)]
    fn change(&self, (new, old): Both<'_>, x: u32) -> Option<u8> {
        let (new, old) = (*new.get(x as usize)?, *old.get(x as usize)?);
        ((new ^ old) & self.mask != self.unchanged).then_some(new.rotate_right(self.shift) as u8)
    }
}

/// What a lane's wish is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// It has none.
    Done,
    /// An instruction that nothing follows.
    Instruction,
    /// The page, which its changes follow.
    Page,
    /// The address of its next change.
    Column,
    /// A changed byte.
    Byte,
}

pub struct Lane<'a> {
    /// The next cycle that the chip needs, unless it is done.
    pub wish: Cycle,
    stage: Stage,
    /// Turns an address into a column.
    mirror: u8,
    /// The addresses and the rows in which this band has changes.
    changed: Range<u8>,
    changed_rows: u32,
    /// The chip's column counter, once any address that is wished for has been set.
    counter: u32,
    band: Option<Both<'a>>,
}

impl<'a> Lane<'a> {
    pub const fn new(chip: usize, levels: u8, mirror: u8) -> Self {
        Self {
            wish: Cycle { byte: 0, register: Register::Control, levels, chips: 1 << chip },
            stage: Stage::Done,
            mirror,
            changed: 0..0,
            changed_rows: 0,
            counter: UNKNOWN,
            band: None,
        }
    }

    #[inline]
    pub fn is_done(&self) -> bool {
        self.stage == Stage::Done
    }

    fn wish_for(&mut self, stage: Stage, byte: u8) {
        self.stage = stage;
        self.wish.byte = byte;
        self.wish.register = if stage == Stage::Byte { Register::Ram } else { Register::Control };
    }

    pub fn instruct(&mut self, byte: u8) {
        self.wish_for(Stage::Instruction, byte);
    }

    /// `old` is what the chip holds, if that is known.
    pub fn enter_band(&mut self, new: &'a Words, old: Option<&'a Words>) {
        let (rows, Range { start, end }) =
            old.map_or((u32::MAX, 0..END), |old| differences(new, old));
        let (start, end) = if self.mirror == 0 { (start, end) } else { (END - end, END - start) };
        self.changed_rows = rows;
        self.changed = start as u8..end as u8;
        self.band = Some((new, old.unwrap_or(new)));
    }

    pub fn enter_page(&mut self, page: u8, rows: &Rows) {
        if self.changed_rows & rows.mask != 0 {
            self.wish_for(Stage::Page, SET_PAGE | page);
        }
    }

    /// The byte for `address`, if it must be written.
    #[inline(always)]
    fn change_at(&self, address: u32, rows: &Rows) -> Option<u8> {
        rows.change(self.band?, address ^ u32::from(self.mirror))
    }

    /// The wish has been met. Nearly always it was a byte, and the next one follows.
    #[inline(always)]
    pub fn advance(&mut self, rows: &Rows) {
        if self.stage == Stage::Byte {
            self.counter += 1;
            if let Some(byte) = self.change_at(self.counter, rows) {
                self.wish.byte = byte;
                return;
            }
        }
        self.seek(rows);
    }

    /// Wishes for the page's next changed byte, or first for its address.
    #[inline(never)]
    fn seek(&mut self, rows: &Rows) {
        let end = u32::from(self.changed.end);
        let first = match self.stage {
            Stage::Page => self.changed.start.into(),
            Stage::Column | Stage::Byte => self.counter,
            Stage::Instruction | Stage::Done => end,
        };
        if self.counter == END {
            // The chip's counter wraps, which can spare the next page an address.
            self.counter = 0;
        }
        match (first..end).find_map(|address| Some((address, self.change_at(address, rows)?))) {
            Some((address, byte)) if address == self.counter => self.wish_for(Stage::Byte, byte),
            Some((address, _)) => {
                self.counter = address;
                self.wish_for(Stage::Column, SET_COLUMN | address as u8);
            }
            None => self.stage = Stage::Done,
        }
    }
}
