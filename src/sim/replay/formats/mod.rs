//! Tells the kinds of recording apart, and has what their readers share.

mod decoded;
mod levels;
mod rows;
mod vcd;

use std::{
    cell::Cell,
    io::{self, BufReader, Read},
};

use self::rows::Rows;
use super::{
    Options,
    error::{CaptureError, quoted},
    player::Player,
};

/// No line, quoted field or comment is longer. That bounds the memory that a replay takes.
const LONGEST_ITEM: usize = 1 << 20;
const LONGEST_SECONDS: f64 = 1e9;

/// Fails when too much is read without `pending` being reset.
struct Bounded<'a> {
    source: &'a mut dyn Read,
    pending: &'a Cell<usize>,
}

impl Read for Bounded<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.pending.get() > LONGEST_ITEM {
            return Err(io::Error::other("a line or comment is longer than 1 MiB"));
        }
        let count = self.source.read(buffer)?;
        self.pending.set(self.pending.get() + count);
        Ok(count)
    }
}

pub fn read(
    capture: &mut dyn Read,
    options: &Options,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    let mut head = Vec::new();
    capture.take(16_384).read_to_end(&mut head).map_err(CaptureError::new)?;
    let head = head.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&head);
    refuse_binary(head)?;
    let (text, pending) = (String::from_utf8_lossy(head), Cell::new(0));
    let source = Bounded { source: &mut head.chain(capture), pending: &pending };
    if let Some(hertz) = options.sample_rate_hz {
        player.set_sample_rate(hertz);
    }
    if text.contains("$timescale") || text.contains("$var") {
        return vcd::read(BufReader::new(source), &text, &pending, options, player);
    }
    let mut rows = Rows::new(source, &text, &pending);
    match decoded::Layout::of(&text) {
        Some(_) if !player.is_on_i2c() => {
            Err(CaptureError::new("this is decoded I2C, and the chip is not on I2C"))
        }
        Some(layout) => decoded::read(layout, &mut rows, options, player),
        None => levels::read(&mut rows, options, player),
    }
    .map_err(|error| error.on_line(rows.line()))
}

fn refuse_binary(head: &[u8]) -> Result<(), CaptureError> {
    Err(CaptureError::new(match head {
        [b'P', b'K', 3, 4, ..] => {
            "this is an analyser's session file or a zip; export it as VCD or CSV"
        }
        [0x1F, 0x8B, ..] | [0xFD, b'7', b'z', ..] | [b'7', b'z', 0xBC, ..] => {
            "this is compressed; unpack it first"
        }
        _ if head.contains(&0) => "this is not UTF-8 text; export it as VCD or CSV",
        _ if head.trim_ascii().is_empty() => "the file is empty",
        _ => return Ok(()),
    }))
}

fn nanoseconds(seconds: f64) -> Result<i64, CaptureError> {
    if seconds.abs() <= LONGEST_SECONDS {
        Ok((seconds * 1e9).round() as i64)
    } else {
        Err(CaptureError::new("the time is beyond 1,000,000,000 s"))
    }
}

/// Takes a decimal comma too.
fn number(text: &str) -> Result<f64, CaptureError> {
    text.parse()
        .or_else(|_| text.replace(',', ".").parse())
        .map_err(|_| CaptureError::new(format!("{} is not a time", quoted(text))))
}

/// From text that ends like "24 MHz".
fn sample_rate(text: &str) -> Option<u64> {
    let mut words = text.split_whitespace().rev();
    let unit = ["hz", "khz", "mhz", "ghz"].iter().zip(0..).find_map({
        let word = words.next()?;
        move |(unit, power)| word.eq_ignore_ascii_case(unit).then_some(1e3f64.powi(power))
    })?;
    Some((number(words.next()?).ok()? * unit) as u64).filter(|&hertz| hertz > 0)
}
