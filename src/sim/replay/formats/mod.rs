//! Recognises a recording's file format, and calls the reader for it.

mod annotations;
mod decoded;
mod exports;
mod levels;
mod rows;
#[cfg(feature = "cli")]
pub mod session;
mod source;
mod times;
mod vcd;
mod vcd_header;

use std::io::{BufReader, Read};

use self::{
    exports::Export,
    rows::Rows,
    source::{Gauge, Source},
};
use super::{error::CaptureError, player::Player};

/// A file's format is recognised from this many bytes at its start.
const HEAD_BYTES: u64 = 16_384;

pub fn read(capture: &mut dyn Read, player: &mut Player<'_>) -> Result<(), CaptureError> {
    let mut head = Vec::new();
    capture.take(HEAD_BYTES).read_to_end(&mut head).map_err(CaptureError::new)?;
    let head = head.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&head);
    refuse_binary(head)?;
    let (text, gauge) = (String::from_utf8_lossy(head), Gauge::default());
    let source = Source { bytes: &mut head.chain(capture), gauge: &gauge };
    let result = if text.contains("$timescale") || text.contains("$var") {
        vcd::read(BufReader::new(source), &gauge, player)
    } else {
        let mut rows = Rows::new(source, &text);
        let result = Export::of(&text).and_then(|export| match export {
            Some(export) => decoded::read(export, &text, &mut rows, player),
            None => levels::read(&text, &mut rows, player),
        });
        result.map_err(|error| error.on_line(rows.line()))
    };
    result.map_err(|error| error.cut_short_if(gauge.is_unfinished()))
}

fn refuse_binary(head: &[u8]) -> Result<(), CaptureError> {
    Err(CaptureError::new(match head {
        [b'P', b'K', 3, 4, ..] => {
            "this is an analyser's session file or a zip; export it as VCD or CSV"
        }
        [0x1F, 0x8B, ..] | [0xFD, b'7', b'z', ..] | [b'7', b'z', 0xBC, ..] => {
            "this is compressed; unpack it first"
        }
        _ if head.starts_with(b"<SALEAE>") => {
            "this is Logic 2's binary export; export the raw data as CSV"
        }
        _ if head.contains(&0) => {
            "this is not UTF-8 text. If it is a .logicdata, open it in Logic 1, choose Options, Export data, and save CSV or VCD"
        }
        _ if head.trim_ascii().is_empty() => "the file is empty",
        _ => return Ok(()),
    }))
}
