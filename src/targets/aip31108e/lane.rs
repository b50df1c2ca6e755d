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

#[repr(C)]
pub struct Lane<'a> {
    /// The next cycle that the chip needs, unless it is `done`.
    pub wish: Cycle,
    pub done: bool,
    /// Turns an address into a column.
    mirror: u8,
    /// The addresses and the rows in which this band has changes.
    changed: Range<u8>,
    changed_rows: u32,
    /// The chip's column counter.
    counter: u32,
    band: Option<Both<'a>>,
    /// The band, while the wish is one of its bytes.
    run: Option<Both<'a>>,
}

impl<'a> Lane<'a> {
    pub const fn new(chip: usize, levels: u8, mirror: u8) -> Self {
        let wish = Cycle { byte: 0, register: Register::Control, levels, chips: 1 << chip };
        Self {
            wish,
            done: true,
            mirror,
            changed: 0..0,
            changed_rows: 0,
            counter: UNKNOWN,
            band: None,
            run: None,
        }
    }

    pub fn instruct(&mut self, byte: u8) {
        (self.wish.byte, self.wish.register, self.done) = (byte, Register::Control, false);
    }

    /// `old` is what the chip holds, if that is known.
    pub fn enter_band(&mut self, new: &'a Words, old: Option<&'a Words>) {
        let (rows, Range { start, end }) =
            old.map_or((u32::MAX, 0..END), |old| differences(new, old));
        let (start, end) = if self.mirror == 0 { (start, end) } else { (END - end, END - start) };
        (self.changed_rows, self.changed) = (rows, start as u8..end as u8);
        self.band = Some((new, old.unwrap_or(new)));
    }

    pub fn enter_page(&mut self, page: u8, rows: &Rows) {
        if self.changed_rows & rows.mask != 0 {
            self.instruct(SET_PAGE | page);
        }
    }

    /// The wish has been met. Nearly always it was a byte, and the next one follows.
    #[inline(always)]
    pub fn advance(&mut self, rows: &Rows) {
        if let Some(words) = self.run {
            self.counter += 1;
            if let Some(byte) = rows.change(words, self.counter ^ u32::from(self.mirror)) {
                self.wish.byte = byte;
                return;
            }
        }
        self.seek(rows);
    }

    /// Wishes for the next changed byte, or first for its address.
    #[inline(never)]
    fn seek(&mut self, rows: &Rows) {
        self.done = true;
        let from = match self.wish.byte {
            _ if self.run.take().is_some() => self.counter,
            SET_PAGE..0xC0 => self.changed.start.into(),
            byte @ SET_COLUMN..0x80 => {
                self.counter = u32::from(byte - SET_COLUMN);
                self.counter
            }
            _ => return,
        };
        if self.counter == END {
            self.counter = 0;
        }
        let Some(words) = self.band else { return };
        let change =
            |address| Some((address, rows.change(words, address ^ u32::from(self.mirror))?));
        match (from..self.changed.end.into()).find_map(change) {
            Some((address, byte)) if address == self.counter => {
                (self.wish.byte, self.wish.register, self.done) = (byte, Register::Ram, false);
                self.run = self.band;
            }
            Some((address, _)) => self.instruct(SET_COLUMN | address as u8),
            None => {}
        }
    }
}
