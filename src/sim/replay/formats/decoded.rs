//! I2C as the analysers' own decoders export it.

use super::{Rows, nanoseconds, number};
use crate::sim::replay::{
    Options,
    error::{CaptureError, quoted},
    i2c::Event,
    player::Player,
};

#[derive(Clone, Copy)]
pub enum Layout {
    /// Logic 1: `0.1,I2C,Setup Write to [0x7C] + ACK`.
    Sentences,
    /// Logic 2's data table: `name,type,start_time,duration,ack,address,read,data`.
    Frames,
    /// Either one's export of one analyser: `Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK`.
    Packets,
    /// sigrok-cli: `i2c-1: Address write: 3E`, perhaps after sample numbers.
    Annotations,
}

impl Layout {
    pub fn of(head: &str) -> Option<Self> {
        let head = head.to_lowercase();
        let marks = [
            ("decoded protocol result", Self::Sentences),
            ("setup write to", Self::Sentences),
            ("start_time", Self::Frames),
            ("packet id", Self::Packets),
            ("i2c-1:", Self::Annotations),
        ];
        marks.into_iter().find(|(mark, _)| head.contains(mark)).map(|(_, layout)| layout)
    }
}

pub fn read(
    layout: Layout,
    rows: &mut Rows<'_>,
    options: &Options,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    match layout {
        Layout::Sentences => sentences(rows, player),
        Layout::Frames => frames(rows, player),
        Layout::Packets => packets(rows, player),
        Layout::Annotations => annotations(rows, options, player),
    }
}

/// In hexadecimal with `0x`, binary with `0b`, or decimal. Logic 1 may add other forms around it.
fn byte(text: &str) -> Result<u8, CaptureError> {
    let lower = text.to_lowercase();
    let digits =
        |text: &str| text.chars().take_while(char::is_ascii_alphanumeric).collect::<String>();
    match (lower.split_once("0x"), lower.strip_prefix("0b")) {
        (Some((_, hex)), _) => u8::from_str_radix(&digits(hex), 16),
        (None, Some(binary)) => u8::from_str_radix(&binary.replace(' ', ""), 2),
        (None, None) => lower.trim_matches(['\'', ' ', '[', ']']).parse(),
    }
    .map_err(|_| {
        CaptureError::new(format!("{} is not a byte; export in hexadecimal", quoted(text)))
    })
}

fn columns<const N: usize>(
    rows: &mut Rows<'_>,
    titles: [&str; N],
) -> Result<[usize; N], CaptureError> {
    while rows.advance()? {
        let find = |title: &str| {
            rows.fields().position(|field| field.to_lowercase().replace(' ', "") == title)
        };
        if find(titles[0]).is_some() {
            return match titles.iter().find(|title| find(title).is_none()) {
                Some(missing) => Err(CaptureError::new(format!("there is no column `{missing}`"))),
                None => Ok(titles.map(|title| find(title).unwrap_or(0))),
            };
        }
    }
    Err(CaptureError::new(format!("there is no column `{}`", titles[0])))
}

/// Addresses have eight bits. There are no STOPs, and people type notes between and after the rows.
fn sentences(rows: &mut Rows<'_>, player: &mut Player<'_>) -> Result<(), CaptureError> {
    while rows.advance()? {
        let sentence = rows.field(2).to_lowercase();
        if !rows.field(1).to_lowercase().contains("i2c") || sentence.is_empty() {
            continue;
        }
        let (what, answer) = sentence.rsplit_once(" + ").ok_or_else(|| {
            CaptureError::new(format!(
                "expected a byte and its ACK or NAK, not {}",
                quoted(rows.field(2))
            ))
        })?;
        let acknowledged = answer.trim_start().starts_with("ack");
        let event = match what.split_once(" to ") {
            Some((setup, address)) => Event::Address {
                address: byte(address)? >> 1,
                reads: setup.contains("read"),
                acknowledged,
            },
            None => Event::Byte { value: byte(what)?, acknowledged },
        };
        player.decoded(nanoseconds(number(rows.field(0))?)?, event)?;
    }
    Ok(())
}

fn frames(rows: &mut Rows<'_>, player: &mut Player<'_>) -> Result<(), CaptureError> {
    let [time, kind, ack, address, read, data] =
        columns(rows, ["start_time", "type", "ack", "address", "read", "data"])?;
    while rows.advance()? {
        let is_true = |column| rows.field(column).eq_ignore_ascii_case("true");
        let acknowledged = is_true(ack);
        let event = match &*rows.field(kind).to_lowercase() {
            "start" => Event::Start,
            "stop" => Event::Stop,
            "address" => Event::Address {
                address: byte(rows.field(address))?,
                reads: is_true(read),
                acknowledged,
            },
            // Another analyser's data have no ACK.
            "data" if !rows.field(ack).is_empty() => {
                Event::Byte { value: byte(rows.field(data))?, acknowledged }
            }
            _ => continue,
        };
        player.decoded(nanoseconds(number(rows.field(time))?)?, event)?;
    }
    Ok(())
}

fn packets(rows: &mut Rows<'_>, player: &mut Player<'_>) -> Result<(), CaptureError> {
    let [packet, time, address, data, direction, ack] =
        columns(rows, ["packetid", "time[s]", "address", "data", "read/write", "ack/nak"])?;
    let mut last = None;
    while rows.advance()? {
        let time = nanoseconds(number(rows.field(time))?)?;
        let (address, reads) =
            (byte(rows.field(address))?, rows.field(direction).eq_ignore_ascii_case("read"));
        let (acknowledged, has_data) =
            (rows.field(ack).eq_ignore_ascii_case("ack"), !rows.field(data).is_empty());
        let this = Some((rows.field(packet).to_owned(), address, reads));
        if last != this || !has_data {
            player.decoded(
                time,
                Event::Address { address, reads, acknowledged: acknowledged || has_data },
            )?;
            last = this;
        }
        if has_data {
            player.decoded(time, Event::Byte { value: byte(rows.field(data))?, acknowledged })?;
        }
    }
    Ok(())
}

/// Without sample numbers and a rate there are no times, so each transaction counts as a screen.
fn annotations(
    rows: &mut Rows<'_>,
    options: &Options,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    const BYTE_NS: i64 = 90_000;
    const TRANSACTION_NS: i64 = 1_000_000_000;
    // A byte waits here for its ACK or NACK, which the user may have left out.
    let (mut time, mut waiting) = (0i64, None);
    while rows.advance()? {
        let line = rows.field(0).to_lowercase();
        let Some((samples, text)) = line.split_once("i2c-1:") else { continue };
        let (what, value) = text.trim().split_once(": ").unwrap_or((text.trim(), ""));
        let value = || byte(&format!("0x{value}"));
        let event = match (what, &mut waiting) {
            (
                "nack",
                Some((_, Event::Address { acknowledged, .. } | Event::Byte { acknowledged, .. })),
            ) => {
                *acknowledged = false;
                continue;
            }
            ("start" | "start repeat", _) => Event::Start,
            ("stop", _) => Event::Stop,
            ("address write" | "address read", _) => Event::Address {
                address: value()?,
                reads: what.ends_with("read"),
                acknowledged: true,
            },
            ("data write" | "data read", _) => Event::Byte { value: value()?, acknowledged: true },
            _ => continue,
        };
        time = match (samples.split_once('-'), options.sample_rate_hz) {
            (Some((sample, _)), Some(hertz)) => nanoseconds(number(sample)? / hertz as f64)?,
            _ => {
                time.saturating_add(if what == "address write" { TRANSACTION_NS } else { BYTE_NS })
            }
        };
        if let Some((time, event)) = waiting.replace((time, event)) {
            player.decoded(time, event)?;
        }
    }
    waiting.map_or(Ok(()), |(time, event)| player.decoded(time, event))
}
