//! The buffer into which `write!` formats a field's text.

use core::fmt::{self, Write};

use crate::glass::map::MOST_CELLS;

/// A buffer for formatted text. It holds more than any field can show, so a string that overflows
/// it would have been refused as too long anyway.
pub(crate) struct TextBuffer {
    bytes: [u8; Self::CAPACITY],
    length: usize,
    full: bool,
}

impl TextBuffer {
    /// Room for a few more characters than the longest field has cells. Each may need five bytes:
    /// three of UTF-8, a point and a colon.
    const CAPACITY: usize = (MOST_CELLS + 3) * 5;

    pub const fn new() -> Self {
        Self { bytes: [0; Self::CAPACITY], length: 0, full: false }
    }

    /// Returns the formatted text, or `None` if a `Display` implementation failed.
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
