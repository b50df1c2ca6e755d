//! Why a recording cannot be played.

use std::{error::Error, fmt};

/// Why a [`Replay`](super::Replay) could not read its recording.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CaptureError {
    line: Option<u64>,
    cause: String,
    /// Whether the faulty row is the last, and the file ends in the middle of it.
    pub(super) is_cut_short: bool,
}

impl CaptureError {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self { line: None, cause: cause.to_string(), is_cut_short: false }
    }

    pub(super) fn on_line(self, line: u64) -> Self {
        Self { line: self.line.or(Some(line)), ..self }
    }

    pub(super) fn cut_short_if(self, is_cut_short: bool) -> Self {
        Self { is_cut_short, ..self }
    }

    /// The number of the faulty line, counted from 1, if the fault is on one line.
    pub fn line(&self) -> Option<u64> {
        self.line
    }
}

impl fmt::Display for CaptureError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.cause)
    }
}

impl Error for CaptureError {}

/// Quotes text from the file for a message, cut short and escaped so that it is safe for a
/// terminal.
pub fn quoted(text: &str) -> String {
    format!("`{}`", text.chars().take(40).collect::<String>().escape_debug())
}
