//! Reads the files in which Saleae Logic and sigrok export I2C that they have decoded.

use super::{annotations, rows::Rows, times::Clock};
use crate::sim::replay::{
    error::{CaptureError, quoted},
    i2c::Event,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Export {
    /// Saleae Logic 1's decoded I2C, with rows like `0.1,I2C,Setup Write to [0x7C] + ACK`.
    Sentences,
    /// Saleae Logic 2's data table, with the header
    /// `name,type,start_time,duration,ack,address,read,data`.
    Frames,
    /// The export of a single I2C analyser from Saleae Logic 1 or 2, with the header `Time
    /// [s],Packet ID,Address,Data,Read/Write,ACK/NAK`.
    Packets,
    /// sigrok's annotations, with lines like `i2c-1: Address write: 3E` from sigrok-cli, or `10-50
    /// I²C: Address/Data: ...` from PulseView.
    Annotations,
}

/// One I2C event from an export. An address in `event` is as the file writes it, with seven bits or
/// eight.
pub struct Row<'a> {
    pub time: i64,
    /// The name of the I2C decoder that made this row. A file may have several, each on a bus of
    /// its own.
    pub decoder: &'a str,
    /// The column "Packet ID" of Saleae Logic's export of one analyser. It is empty for other
    /// formats.
    pub packet: &'a str,
    pub event: Event,
}

pub type Sink<'a> = &'a mut dyn FnMut(Row<'_>) -> Result<(), CaptureError>;

impl Export {
    /// Recognises the kind of export from the start of its file. `None` means that the file has raw
    /// levels, and not decoded I2C.
    pub fn of(head: &str) -> Result<Option<Self>, CaptureError> {
        let head = head.to_lowercase();
        let has = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
        let is_a_table = has(&["start_time", "packet id", "decoded protocol result"]);
        if (is_a_table && has(&["mosi", "miso"]) || has(&["spi-1:", " spi: "]))
            && !has(&["address", "setup "])
        {
            return Err(CaptureError::new("this is decoded SPI: export the levels, as CSV or VCD"));
        }
        let marks = [
            ("decoded protocol result", Self::Sentences),
            ("setup write to", Self::Sentences),
            ("start_time", Self::Frames),
            ("packet id", Self::Packets),
            ("i2c-1:", Self::Annotations),
            (": address write: ", Self::Annotations),
        ];
        Ok(marks.into_iter().find(|(mark, _)| head.contains(mark)).map(|(_, export)| export))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sentences => "Logic 1's decoded I2C",
            Self::Frames => "Logic 2's data table of I2C",
            Self::Packets => "Logic's export of an I2C analyser",
            Self::Annotations => "sigrok's decoded I2C",
        }
    }

    pub fn read(
        self,
        rows: &mut Rows<'_>,
        hertz: Option<u64>,
        sink: Sink<'_>,
    ) -> Result<(), CaptureError> {
        match self {
            Self::Sentences => sentences(rows, sink),
            Self::Frames => frames(rows, sink),
            Self::Packets => packets(rows, sink),
            Self::Annotations => annotations::read(rows, hertz, sink),
        }
    }
}

/// Parses a byte in hexadecimal with `0x`, binary with `0b`, or decimal. Saleae Logic 1 may put it
/// in brackets.
fn byte(text: &str) -> Result<u8, CaptureError> {
    let lower = text.to_lowercase();
    let digits =
        |text: &str| text.chars().take_while(char::is_ascii_alphanumeric).collect::<String>();
    match (lower.split_once("0x"), lower.trim_start_matches('[').strip_prefix("0b")) {
        (Some((_, hex)), _) => u8::from_str_radix(&digits(hex), 16),
        (None, Some(binary)) => u8::from_str_radix(&binary.replace([' ', ']'], ""), 2),
        (None, None) => lower.trim_matches(['\'', ' ', '[', ']']).parse(),
    }
    .map_err(|_| {
        CaptureError::new(format!("{} is not a byte; export in hexadecimal", quoted(text)))
    })
}

/// Parses the byte in a row's `column`. If that is the last thing in the file it may have been cut
/// short, so there it must have both hexadecimal digits.
pub fn byte_in(rows: &Rows<'_>, column: usize, text: &str) -> Result<u8, CaptureError> {
    if rows.may_be_cut(column) && !(text.starts_with("0x") && text.len() == 4) {
        return Err(CaptureError::new(format!("the file ends in {}", quoted(text))));
    }
    byte(text)
}

fn is_acknowledged(text: &str) -> Result<bool, CaptureError> {
    let text = text.trim().to_lowercase();
    let answers = [("ack", true), ("nak", false), ("nack", false), ("missing", false)];
    let answer = answers.into_iter().find(|(word, _)| text.starts_with(word));
    answer
        .map(|(_, answer)| answer)
        .ok_or_else(|| CaptureError::new(format!("expected ACK or NAK, not {}", quoted(&text))))
}

/// Parses true or false, in any of the languages in which a spreadsheet may have saved them.
fn is_true(text: &str) -> Result<bool, CaptureError> {
    const TRUE: [&str; 8] =
        ["true", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar"];
    const FALSE: [&str; 6] = ["false", "0", "falsch", "faux", "falso", "onwaar"];
    let word = text.to_lowercase();
    match (TRUE.contains(&&*word), FALSE.contains(&&*word)) {
        (false, false) => Err(CaptureError::new(format!(
            "{} is not true or false; use the file as Logic saved it",
            quoted(text)
        ))),
        (is_true, _) => Ok(is_true),
    }
}

fn columns<const N: usize>(
    rows: &mut Rows<'_>,
    titles: [&str; N],
) -> Result<[usize; N], CaptureError> {
    while rows.advance()? {
        if column(rows, titles[0]).is_some() {
            return match titles.iter().find(|title| column(rows, title).is_none()) {
                Some(missing) => Err(CaptureError::new(format!(
                    "there is no column `{missing}`, so this is not I2C; export the levels"
                ))),
                None => Ok(titles.map(|title| column(rows, title).unwrap_or(0))),
            };
        }
    }
    Err(CaptureError::new(format!("there is no column `{}`", titles[0])))
}

fn column(rows: &Rows<'_>, title: &str) -> Option<usize> {
    rows.fields().position(|field| field.to_lowercase().replace(' ', "") == title)
}

/// Reads Saleae Logic 1's decoded I2C. Such a file has no STOPs, and may have notes that people
/// typed between and after its rows.
fn sentences(rows: &mut Rows<'_>, sink: Sink<'_>) -> Result<(), CaptureError> {
    // Saleae Logic calls each protocol decoder an analyser, and users can rename it. So one is
    // recognised as I2C by its first "Setup" row, and not by its name.
    let (mut clock, mut decoders) = (Clock::default(), Vec::new());
    while rows.advance()? {
        let (decoder, sentence) = (rows.field(1), rows.field(2).to_lowercase());
        let is_known = decoders.iter().any(|known| known == decoder);
        if !is_known && sentence.starts_with("setup ") && decoders.len() < 64 {
            decoders.push(decoder.to_owned());
        } else if !is_known || sentence.is_empty() && !rows.may_be_cut(2) {
            continue;
        }
        let (what, answer) = sentence.rsplit_once(" + ").ok_or_else(|| {
            CaptureError::new(format!(
                "expected a byte and its ACK or NAK, not {}",
                quoted(rows.field(2))
            ))
        })?;
        let acknowledged = is_acknowledged(answer)?;
        let event = match what.split_once(" to ") {
            Some((setup, address)) => Event::Address {
                address: byte(address)?,
                reads: setup.contains("read"),
                acknowledged,
            },
            None => Event::Byte { value: byte(what)?, acknowledged },
        };
        sink(Row { time: clock.read(rows.field(0), 1.0)?, decoder, packet: "", event })?;
    }
    Ok(())
}

fn frames(rows: &mut Rows<'_>, sink: Sink<'_>) -> Result<(), CaptureError> {
    let [time, kind, ack, address, read, data] =
        columns(rows, ["start_time", "type", "ack", "address", "read", "data"])?;
    let (name, mut clock) = (column(rows, "name"), Clock::default());
    while rows.advance()? {
        // A data row whose column `ack` is empty is not from I2C, or was never answered, and is
        // skipped. But at the very end of the file, an empty `ack` may just have been cut off.
        let has_answer = !rows.field(ack).is_empty() || rows.may_be_cut(ack);
        let event = match &*rows.field(kind).to_lowercase() {
            "start" => Event::Start,
            "stop" => Event::Stop,
            "address" => Event::Address {
                address: byte_in(rows, address, rows.field(address))?,
                reads: is_true(rows.field(read))?,
                acknowledged: has_answer && is_true(rows.field(ack))?,
            },
            "data" if has_answer => Event::Byte {
                value: byte_in(rows, data, rows.field(data))?,
                acknowledged: is_true(rows.field(ack))?,
            },
            _ => continue,
        };
        let decoder = name.map_or("", |name| rows.field(name));
        sink(Row { time: clock.read(rows.field(time), 1.0)?, decoder, packet: "", event })?;
    }
    Ok(())
}

fn packets(rows: &mut Rows<'_>, sink: Sink<'_>) -> Result<(), CaptureError> {
    let [packet, time, address, data, direction, ack] =
        columns(rows, ["packetid", "time[s]", "address", "data", "read/write", "ack/nak"])?;
    let (mut last, mut clock) = (None, Clock::default());
    while rows.advance()? {
        let (time, packet) = (clock.read(rows.field(time), 1.0)?, rows.field(packet));
        let (address, reads) =
            (byte(rows.field(address))?, rows.field(direction).eq_ignore_ascii_case("read"));
        let (acknowledged, has_data) =
            (is_acknowledged(rows.field(ack))?, !rows.field(data).is_empty());
        let mut send = |event| sink(Row { time, decoder: "", packet, event });
        let this = Some((packet.to_owned(), address, reads));
        if last != this || !has_data {
            send(Event::Address { address, reads, acknowledged: acknowledged || has_data })?;
            last = this;
        }
        if has_data {
            send(Event::Byte { value: byte(rows.field(data))?, acknowledged })?;
        }
    }
    Ok(())
}
