//! Wraps a recording's bytes, and limits how long one line or other item may be.

use std::{
    cell::Cell,
    io::{self, Read},
};

/// The limit on one line, quoted field or comment. It bounds the memory that a replay takes.
const LONGEST_ITEM: usize = 1 << 20;

/// Shared counters that say how far a [`Source`] has been read. They are separate because the CSV
/// or VCD parser owns the source itself.
#[derive(Default)]
pub struct Gauge {
    in_item: Cell<usize>,
    ends_a_line: Cell<bool>,
    has_ended: Cell<bool>,
}

impl Gauge {
    pub fn begin_item(&self) {
        self.in_item.set(0);
    }

    /// Whether the file has ended without a final newline, so that its last row may be cut short.
    pub fn is_unfinished(&self) -> bool {
        self.has_ended.get() && !self.ends_a_line.get()
    }
}

pub struct Source<'a> {
    pub bytes: &'a mut dyn Read,
    pub gauge: &'a Gauge,
}

impl Read for Source<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Gauge { in_item, ends_a_line, has_ended } = self.gauge;
        if in_item.get() > LONGEST_ITEM {
            return Err(io::Error::other("a line or comment is longer than 1 MiB"));
        }
        let count = self.bytes.read(buffer)?;
        in_item.set(in_item.get() + count);
        match buffer[..count].last() {
            Some(last) => ends_a_line.set(b"\r\n".contains(last)),
            None => has_ended.set(true),
        }
        Ok(count)
    }
}
