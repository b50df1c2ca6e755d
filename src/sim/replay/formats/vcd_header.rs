//! Reads the header of a value change dump (VCD). The crate `vcd` is not used for this, because it
//! refuses a name with a space in it, and sigrok writes such names.

use std::io::BufRead;

use vcd::{IdCode, TimescaleUnit};

use super::{source::Gauge, times::sample_rate};
use crate::sim::replay::{
    channels::{MOST_CHANNELS, Name},
    error::{CaptureError, quoted},
};

const LONGEST_NAME: usize = 64;
const WIDEST_VECTOR: usize = 64;
const DEEPEST_SCOPE: usize = 32;

#[derive(Default)]
pub struct Header {
    pub names: Vec<Name>,
    /// For each channel of the recording: its VCD variable, and its bit in that variable, counted
    /// from the right.
    pub bits: Vec<(IdCode, usize)>,
    pub tick_seconds: Option<f64>,
    pub hertz: Option<u64>,
    /// How many newlines have been read, for the line numbers in errors.
    pub lines: u64,
}

fn invalid(what: &str, words: &[String]) -> CaptureError {
    CaptureError::new(format!("this is not valid VCD: {} is no {what}", quoted(&words.join(" "))))
}

fn short(name: &str) -> String {
    name.trim().chars().take(LONGEST_NAME).collect()
}

impl Header {
    pub fn read(&mut self, source: &mut impl BufRead, gauge: &Gauge) -> Result<(), CaptureError> {
        let mut scopes = Vec::new();
        while self.names.len() <= MOST_CHANNELS {
            gauge.begin_item();
            let words = self.declaration(source)?;
            match (words[0].as_str(), &words[1..]) {
                ("$enddefinitions", _) => break,
                ("$timescale", scale) => {
                    let text = scale.concat();
                    let (count, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(0));
                    let parts = count.parse::<u32>().ok().zip(unit.parse::<TimescaleUnit>().ok());
                    let (count, unit) = parts.ok_or_else(|| invalid("timescale", scale))?;
                    self.tick_seconds = Some(f64::from(count) * unit.fraction());
                }
                ("$comment", text) => self.hertz = self.hertz.or(sample_rate(&text.join(" "))),
                ("$scope", [_, name @ ..]) if scopes.len() < DEEPEST_SCOPE => {
                    scopes.push(short(&name.join(" ")))
                }
                ("$upscope", _) => _ = scopes.pop(),
                ("$var", variable) => {
                    self.add(variable, &scopes).ok_or_else(|| invalid("variable", variable))?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads the words from the next `$keyword` up to its `$end`. Any text before the keyword is
    /// skipped, since sigrok-cli may print a line of its own there.
    fn declaration(&mut self, source: &mut impl BufRead) -> Result<Vec<String>, CaptureError> {
        let (mut words, mut word) = (Vec::new(), Vec::new());
        for byte in std::io::Read::bytes(source) {
            let byte = byte.map_err(CaptureError::new)?;
            self.lines += u64::from(byte == b'\n');
            match (byte.is_ascii_whitespace(), word.strip_suffix(b"$end")) {
                (false, _) => word.push(byte),
                (true, Some(last)) if !words.is_empty() => {
                    words.extend(
                        (!last.is_empty()).then(|| String::from_utf8_lossy(last).into_owned()),
                    );
                    return Ok(words);
                }
                (true, _) => {
                    let is_kept = !word.is_empty() && (!words.is_empty() || word[0] == b'$');
                    words.extend(is_kept.then(|| String::from_utf8_lossy(&word).into_owned()));
                    word.clear();
                }
            }
        }
        Err(CaptureError::new("the file ends before `$enddefinitions`"))
    }

    /// Adds the channels of one `$var`. Each bit of a vector is a channel, named with its index: `P
    /// [7:6]` gives P7 and P6.
    fn add(&mut self, variable: &[String], scopes: &[String]) -> Option<()> {
        let [_, width, code, reference @ ..] = variable else { return None };
        let (width, code, reference): (usize, IdCode, _) =
            (width.parse().ok()?, code.parse().ok()?, reference.join(" "));
        let range = reference.strip_suffix(']').and_then(|reference| {
            let (name, range) = reference.rsplit_once('[')?;
            let (left, right) = range.split_once(':').unwrap_or((range, range));
            Some((name, left.trim().parse::<i32>().ok()?, right.trim().parse::<i32>().ok()?))
        });
        for bit in 0..width.min(WIDEST_VECTOR) {
            let name = match range {
                Some((name, left, right)) => format!(
                    "{}{}",
                    short(name),
                    i64::from(right) + bit as i64 * if left < right { -1 } else { 1 }
                ),
                None if width > 1 => format!("{}{bit}", short(&reference)),
                None => short(&reference),
            };
            self.names.push(Name(scopes.iter().cloned().chain([name]).collect()));
            self.bits.push((code, bit));
        }
        Some(())
    }
}
