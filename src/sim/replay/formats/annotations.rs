//! Reads the annotations of sigrok's I2C decoder, as sigrok-cli prints them and PulseView exports
//! them.

use std::collections::BTreeMap;

use super::{
    exports::{Row, Sink, byte_in},
    rows::Rows,
    times::nanoseconds,
};
use crate::sim::replay::{error::CaptureError, i2c::Event};

/// How many annotations are held back to be sorted. PulseView writes the first address before its
/// Start, so the order of the lines cannot be trusted.
const MOST_HELD: usize = 65_536;

/// A file without times is played as if each byte took `BYTE_NS`, and each write began `WRITE_NS`
/// after the last. That pause makes every write a screen of its own.
const BYTE_NS: i64 = 90_000;
const WRITE_NS: i64 = 1_000_000_000;

#[derive(Clone, Copy)]
enum Annotation {
    /// An I2C event. An address or a byte counts as acknowledged unless a NACK follows, since the
    /// user may have left the ACKs out of the export.
    Event(Event),
    /// A NACK, which means that the address or byte before it was not acknowledged.
    Nack,
}

pub fn read(rows: &mut Rows<'_>, hertz: Option<u64>, sink: Sink<'_>) -> Result<(), CaptureError> {
    let mut sorter = Sorter {
        hertz,
        sink,
        decoder: String::new(),
        held: BTreeMap::new(),
        last_sample: None,
        time: 0,
        unanswered: None,
    };
    let mut read_all = || {
        while rows.advance()? {
            let line = rows.field(0).to_lowercase().replace('"', "");
            let parts: Vec<_> = line.split(':').map(str::trim).collect();
            let (samples, decoder) = parts[0]
                .split_once(' ')
                .filter(|(samples, _)| samples.starts_with(|c: char| c.is_ascii_digit()))
                .unwrap_or(("", parts[0]));
            if let Some(annotation) = annotation(&parts[1..], rows)? {
                let sample = samples.split_once('-').and_then(|(first, _)| first.parse().ok());
                sorter.add(decoder, (sample, rows.line()), annotation)?;
            }
        }
        Ok(())
    };
    // `send_all` runs even after an error, so that what came before a faulty line is still played.
    read_all().and(sorter.send_all())
}

/// Parses one of sigrok's annotations. For the line `i2c-1: Address write: 3E`, `parts` is
/// `["address write", "3e"]`.
fn annotation(parts: &[&str], rows: &Rows<'_>) -> Result<Option<Annotation>, CaptureError> {
    let value = |hex: &str| byte_in(rows, 0, &format!("0x{hex}"));
    Ok(Some(Annotation::Event(match parts {
        [.., "nack"] => return Ok(Some(Annotation::Nack)),
        [.., "start" | "start repeat"] => Event::Start,
        [.., "stop"] => Event::Stop,
        [.., what @ ("address write" | "address read"), hex] => Event::Address {
            address: value(hex)?,
            reads: what.ends_with("read"),
            acknowledged: true,
        },
        [.., "data write" | "data read", hex] => {
            Event::Byte { value: value(hex)?, acknowledged: true }
        }
        _ => return Ok(None),
    })))
}

/// The key that annotations are sorted by: the first sample, if the file has sample numbers, and
/// then the line number.
type Position = (Option<u64>, u64);

/// Sorts the annotations of one I2C decoder by their sample numbers, and passes them on as events.
struct Sorter<'a> {
    hertz: Option<u64>,
    sink: Sink<'a>,
    decoder: String,
    held: BTreeMap<Position, Annotation>,
    last_sample: Option<u64>,
    time: i64,
    /// The last event, which waits here in case a NACK follows it.
    unanswered: Option<Event>,
}

impl Sorter<'_> {
    fn add(
        &mut self,
        decoder: &str,
        position @ (sample, _): Position,
        annotation: Annotation,
    ) -> Result<(), CaptureError> {
        if decoder != self.decoder {
            self.send_all()?;
            (self.decoder, self.last_sample) = (decoder.to_owned(), None);
        }
        if sample.is_none() {
            // A line without sample numbers cannot be sorted, so it is played in the order of the
            // file.
            self.send_held(0)?;
            return self.send(None, annotation);
        }
        if sample < self.last_sample {
            return Err(CaptureError::new(
                "the sample numbers go backwards; sort the lines by them",
            ));
        }
        self.held.insert(position, annotation);
        self.send_held(MOST_HELD)
    }

    fn send_all(&mut self) -> Result<(), CaptureError> {
        self.send_held(0)?;
        self.send_unanswered()
    }

    /// Annotations are held in a buffer to be sorted. This plays the earliest of them, until only
    /// `kept` are left in it.
    fn send_held(&mut self, kept: usize) -> Result<(), CaptureError> {
        while self.held.len() > kept
            && let Some(((sample, _), annotation)) = self.held.pop_first()
        {
            self.last_sample = sample;
            self.send(sample, annotation)?;
        }
        Ok(())
    }

    fn send(&mut self, sample: Option<u64>, annotation: Annotation) -> Result<(), CaptureError> {
        let Annotation::Event(event) = annotation else {
            if let Some(Event::Address { acknowledged, .. } | Event::Byte { acknowledged, .. }) =
                &mut self.unanswered
            {
                *acknowledged = false;
            }
            return Ok(());
        };
        self.send_unanswered()?;
        self.time = match (sample.zip(self.hertz), event) {
            (Some((sample, hertz)), _) => nanoseconds(sample as f64 / hertz as f64)?,
            (None, Event::Address { reads: false, .. }) => self.time.saturating_add(WRITE_NS),
            (None, _) => self.time.saturating_add(BYTE_NS),
        };
        self.unanswered = Some(event);
        Ok(())
    }

    fn send_unanswered(&mut self) -> Result<(), CaptureError> {
        let Some(event) = self.unanswered.take() else { return Ok(()) };
        (self.sink)(Row { time: self.time, decoder: &self.decoder, packet: "", event })
    }
}
