//! Reads a value change dump (VCD).

use std::{
    collections::HashMap,
    io::{self, BufRead},
};

use vcd::{Command, IdCode, ParseError, Parser, Value, Vector};

use super::{source::Gauge, times::nanoseconds, vcd_header::Header};
use crate::sim::{
    chips::tap::Levels,
    replay::{channels::Channels, error::CaptureError, player::Player},
};

pub fn read(
    source: impl BufRead,
    gauge: &Gauge,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    let (mut source, mut header) = (source.chain(&b"\n"[..]), Header::default());
    let declared = header.read(&mut source, gauge).and_then(|()| {
        let channels = Channels::new(&header.names, &player.signals(), &player.options.channels)?;
        Ok((
            channels,
            header.tick_seconds.ok_or_else(|| CaptureError::new("there is no `$timescale`"))?,
        ))
    });
    let (channels, tick) = declared.map_err(|error| error.on_line(header.lines.max(1)))?;
    player.begin("VCD", player.options.sample_rate_hz.or(header.hertz), &channels.description);
    player.state_resolution(tick);

    let mut used = HashMap::<IdCode, Vec<(usize, Levels)>>::new();
    for (&(code, bit), &mask) in
        header.bits.iter().zip(&channels.masks).filter(|(_, mask)| **mask != 0)
    {
        used.entry(code).or_default().push((bit, mask));
    }
    let (mut parser, mut moment) = (
        Parser::new(source),
        Moment { used, time: 0, levels: channels.tied_high, has_changed: false },
    );
    let result = parser.try_for_each(|command| {
        gauge.begin_item();
        moment.take(command.map_err(invalid)?, tick, player)
    });
    result.and(moment.end(player)).map_err(|error| error.on_line(header.lines + parser.line()))
}

fn invalid(error: io::Error) -> CaptureError {
    match error.get_ref().and_then(|inner| inner.downcast_ref::<ParseError>()) {
        Some(inner) => CaptureError::new(format!("this is not valid VCD: {}", inner.kind())),
        None => CaptureError::new(error),
    }
}

/// One bit of a VCD vector, counted from the right. VCD may leave out leading bits: they are 0,
/// unless the first that is written is X or Z, which is then repeated.
fn bit_of(vector: &Vector, bit: usize) -> Option<Value> {
    match vector.len().checked_sub(bit + 1) {
        Some(index) => vector.get(index),
        None => vector.get(0).filter(|&first| first != Value::V1),
    }
}

/// Collects all the changes that have the same timestamp, so that they are played together.
struct Moment {
    /// For each VCD variable that is in use: which of its bits carry which of the chip's signals.
    used: HashMap<IdCode, Vec<(usize, Levels)>>,
    time: i64,
    levels: Levels,
    has_changed: bool,
}

impl Moment {
    fn take(
        &mut self,
        command: Command,
        tick: f64,
        player: &mut Player<'_>,
    ) -> Result<(), CaptureError> {
        match command {
            Command::Timestamp(ticks) => {
                self.end(player)?;
                self.time = nanoseconds(ticks as f64 * tick)?;
            }
            Command::ChangeScalar(code, value) => self.change(code, |_| Some(value)),
            Command::ChangeVector(code, vector) => self.change(code, |bit| bit_of(&vector, bit)),
            _ => {}
        }
        Ok(())
    }

    fn change(&mut self, code: IdCode, value_of: impl Fn(usize) -> Option<Value>) {
        for &(bit, mask) in self.used.get(&code).into_iter().flatten() {
            // Z counts as high, because a line that nobody drives is pulled up.
            let is_high = matches!(value_of(bit), Some(Value::V1 | Value::Z));
            (self.levels, self.has_changed) =
                (if is_high { self.levels | mask } else { self.levels & !mask }, true);
        }
    }

    fn end(&mut self, player: &mut Player<'_>) -> Result<(), CaptureError> {
        if std::mem::take(&mut self.has_changed) {
            player.levels(self.time, self.levels)
        } else {
            Ok(())
        }
    }
}
