//! Where `write!` to a field is formatted.

use core::fmt::{self, Write};

use super::map::MOST_CELLS;

/// Holds more than any field can show, so a string that is cut off here is refused anyway.
pub(super) struct TextBuffer {
    bytes: [u8; Self::CAPACITY],
    length: usize,
    full: bool,
}

impl TextBuffer {
    /// A cell takes up to three bytes and two marks.
    const CAPACITY: usize = (MOST_CELLS + 3) * 5;

    pub const fn new() -> Self {
        Self { bytes: [0; Self::CAPACITY], length: 0, full: false }
    }

    /// Gives `None` if a value could not be formatted.
    pub fn format(&mut self, arguments: fmt::Arguments<'_>) -> Option<&str> {
        (self.write_fmt(arguments).is_ok() || self.full).then(|| self.as_str())
    }

    fn as_str(&self) -> &str {
        self.bytes
            .get(..self.length)
            .and_then(|bytes| core::str::from_utf8(bytes).ok())
            .unwrap_or_default()
    }
}

impl Write for TextBuffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let end = self.length + character.len_utf8();
            let Some(room) = self.bytes.get_mut(self.length..end).filter(|_| !self.full) else {
                self.full = true;
                return Err(fmt::Error);
            };
            character.encode_utf8(room);
            self.length = end;
        }
        Ok(())
    }
}
