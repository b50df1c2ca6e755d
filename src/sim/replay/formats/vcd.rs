//! Value change dumps.

use std::{cell::Cell, collections::HashMap, io::BufRead};

use vcd::{Command, IdCode, ParseError, Parser, ReferenceIndex, Value};

use super::{nanoseconds, sample_rate};
use crate::sim::{
    chips::tap::Levels,
    replay::{
        Options,
        channels::{Channels, MOST_CHANNELS},
        error::CaptureError,
        player::Player,
    },
};

struct Dump<'a, R> {
    parser: Parser<R>,
    pending: &'a Cell<usize>,
}

pub fn read(
    mut source: impl BufRead,
    head: &str,
    pending: &Cell<usize>,
    options: &Options,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    // sigrok-cli may print a line of its own first.
    let has_preface = head.starts_with("META");
    if has_preface {
        source.skip_until(b'\n').map_err(CaptureError::new)?;
    }
    let mut dump = Dump { parser: Parser::new(source.chain(&b"\n"[..])), pending };
    dump.play(options, player)
        .map_err(|error| error.on_line(dump.parser.line() + u64::from(has_preface)))
}

impl<R: BufRead> Dump<'_, R> {
    fn next(&mut self) -> Result<Option<Command>, CaptureError> {
        self.pending.set(0);
        self.parser.next().transpose().map_err(|error| {
            match error.get_ref().and_then(|inner| inner.downcast_ref::<ParseError>()) {
                Some(inner) => {
                    CaptureError::new(format!("this is not valid VCD: {}", inner.kind()))
                }
                None => CaptureError::new(error),
            }
        })
    }

    fn play(&mut self, options: &Options, player: &mut Player<'_>) -> Result<(), CaptureError> {
        let (mut names, mut sources, mut tick) = (Vec::new(), Vec::new(), None);
        while names.len() <= MOST_CHANNELS {
            match self
                .next()?
                .ok_or_else(|| CaptureError::new("the file ends before `$enddefinitions`"))?
            {
                Command::Enddefinitions => break,
                Command::Timescale(count, unit) => tick = Some(f64::from(count) * unit.fraction()),
                Command::Comment(text) => {
                    if let (None, Some(hertz)) = (options.sample_rate_hz, sample_rate(&text)) {
                        player.set_sample_rate(hertz);
                    }
                }
                // Each bit of a vector is a channel: DB0, DB1 and so on.
                Command::VarDef(_, width, code, name, index) => {
                    let name: String =
                        name.chars().take_while(|&c| width == 1 || c != '[').take(64).collect();
                    for bit in 0..width.min(64) as usize {
                        sources.push((code, bit));
                        names.push(match index {
                            Some(ReferenceIndex::BitSelect(index)) => format!("{name}{index}"),
                            _ if width > 1 => format!("{name}{bit}"),
                            _ => name.clone(),
                        });
                    }
                }
                _ => {}
            }
        }
        let channels = Channels::new(&names, &player.signals(), &options.channels)?;
        let tick = tick.ok_or_else(|| CaptureError::new("there is no `$timescale`"))?;
        let mut used = HashMap::<IdCode, Vec<(usize, Levels)>>::new();
        for (&(code, bit), &mask) in
            sources.iter().zip(&channels.masks).filter(|(_, mask)| **mask != 0)
        {
            used.entry(code).or_default().push((bit, mask));
        }

        let (mut time, mut levels, mut has_changed) = (0, channels.tied_high, false);
        while let Some(command) = self.next()? {
            let (code, lowest_first): (_, &dyn Fn(usize) -> Option<Value>) = match &command {
                Command::Timestamp(ticks) => {
                    if std::mem::take(&mut has_changed) {
                        player.levels(time, levels)?;
                    }
                    time = nanoseconds(*ticks as f64 * tick)?;
                    continue;
                }
                Command::ChangeScalar(code, value) => (code, &|_| Some(*value)),
                Command::ChangeVector(code, vector) => {
                    (code, &|bit| vector.get(vector.len().checked_sub(bit + 1)?))
                }
                _ => continue,
            };
            for &(bit, mask) in used.get(code).into_iter().flatten() {
                // A line that nobody drives is pulled up.
                let is_high = matches!(lowest_first(bit), Some(Value::V1 | Value::Z));
                (levels, has_changed) =
                    (if is_high { levels | mask } else { levels & !mask }, true);
            }
        }
        if has_changed { player.levels(time, levels) } else { Ok(()) }
    }
}
