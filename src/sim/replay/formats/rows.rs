//! A recording as rows of fields, whichever separator it has.

use csv::{ByteRecord, Reader, ReaderBuilder};

use super::source::{Gauge, Source};
use crate::sim::replay::error::CaptureError;

pub struct Rows<'a> {
    reader: Reader<Source<'a>>,
    record: ByteRecord,
    gauge: &'a Gauge,
    line: u64,
}

impl<'a> Rows<'a> {
    pub fn new(source: Source<'a>, head: &str) -> Self {
        let lines = || head.split(['\n', '\r']).filter(|line| !line.starts_with([';', '#']));
        // The separator is whichever of the three is on the most lines. In a tie the comma loses,
        // as it may be a decimal comma.
        let separator = [',', ';', '\t']
            .into_iter()
            .max_by_key(|&separator| lines().filter(|line| line.contains(separator)).count())
            .filter(|&separator| lines().any(|line| line.contains(separator)));
        // A file that is meant for Excel may state its separator in a first line such as `sep=;`.
        let stated =
            head.strip_prefix("sep=").and_then(|rest| rest.chars().next()).filter(char::is_ascii);
        let mut builder = ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .delimiter(stated.or(separator).unwrap_or(',') as u8);
        // End rows at `\n` only. With its default terminator, the csv crate's line numbers are one
        // too low in a CRLF file.
        if head.contains('\n') {
            builder.terminator(csv::Terminator::Any(b'\n'));
        }
        Self {
            gauge: source.gauge,
            reader: builder.from_reader(source),
            record: ByteRecord::new(),
            line: 0,
        }
    }

    /// Moves to the next row that is not empty, if there is one.
    pub fn advance(&mut self) -> Result<bool, CaptureError> {
        loop {
            self.gauge.begin_item();
            if !self.reader.read_byte_record(&mut self.record).map_err(CaptureError::new)? {
                return Ok(false);
            }
            // The csv crate does not count a last line that has no newline, so always advance by at
            // least one.
            self.line = (self.reader.position().line() - 1).max(self.line + 1);
            if str::from_utf8(self.record.as_slice()).is_err() {
                // Decode the row as Latin-1, in which Windows programs write the `²` of "I²C" and
                // the `µ` of "µs".
                let decoded = |field: &[u8]| field.iter().copied().map(char::from).collect();
                self.record = self.record.iter().map(decoded).collect::<Vec<String>>().into();
            }
            if self.record.iter().any(|field| !field.trim_ascii().is_empty()) {
                return Ok(true);
            }
        }
    }

    /// Whether this field ends a file that has no final newline, and so may have been cut short.
    pub fn may_be_cut(&self, index: usize) -> bool {
        self.gauge.is_unfinished() && index + 1 >= self.record.len()
    }

    pub fn line(&self) -> u64 {
        self.line.max(1)
    }

    /// The text of a field. It is empty if the row has no such field, or the field is not text.
    pub fn field(&self, index: usize) -> &str {
        let field = self.record.get(index).unwrap_or_default();
        str::from_utf8(field).unwrap_or_default().trim().trim_matches('"')
    }

    pub fn fields(&self) -> impl Iterator<Item = &str> {
        (0..self.record.len()).map(|index| self.field(index))
    }
}
