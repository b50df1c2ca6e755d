//! Reads a CSV of raw levels from Saleae Logic or sigrok, which has a column for each channel.

use super::{
    rows::Rows,
    times::{Clock, last_digit, nanoseconds, sample_rate},
};
use crate::sim::replay::{
    channels::{Channels, Name},
    error::{CaptureError, quoted},
    player::Player,
};

/// Recognises the time column by its title, and gives its unit in seconds. The result is `None` for
/// any other column, and `Some(None)` if the unit needs a sample rate that is not known.
fn time_unit(title: &str, hertz: Option<u64>, is_sigrok: bool) -> Option<Option<f64>> {
    let title = title.to_lowercase().replace([' ', '[', ']', '(', ')', '_'], "");
    Some(match title.strip_prefix("time").unwrap_or(&title) {
        "sample" | "samples" => hertz.map(|hertz| 1.0 / hertz as f64),
        // sigrok's `Time` column is in the largest of s, ms, µs and so on that is no longer than
        // one sample.
        "" if is_sigrok && !title.is_empty() => hertz.map(|hertz| {
            1.0 / (0..7).map(|n| 1e3f64.powi(n)).find(|&unit| unit >= hertz as f64).unwrap_or(1.0)
        }),
        "" if title.is_empty() => return None,
        "" | "s" | "seconds" => Some(1.0),
        "ms" | "milliseconds" => Some(1e-3),
        "us" | "µs" | "microseconds" => Some(1e-6),
        "ns" | "nanoseconds" => Some(1e-9),
        "ps" | "picoseconds" => Some(1e-12),
        _ => return None,
    })
}

/// What the comment lines at the top of sigrok's CSV say about the recording.
struct Preamble {
    hertz: Option<u64>,
    names: Option<Vec<String>>,
    is_sigrok: bool,
    has_times: bool,
}

fn preamble(rows: &mut Rows<'_>, hertz: Option<u64>) -> Result<Preamble, CaptureError> {
    let mut all = Preamble { hertz, names: None, is_sigrok: false, has_times: true };
    while rows.advance()? {
        let line = rows.fields().collect::<Vec<_>>().join(",");
        if !["META", "sep=", ";", "#"].iter().any(|start| line.starts_with(start))
            && line.contains(',')
        {
            return Ok(all);
        }
        all.is_sigrok |= line.contains("sigrok");
        match line.split_once(':') {
            Some((key, names)) if key.contains("Channels") => {
                all.names = Some(names.split(',').map(|name| name.trim().to_owned()).collect());
            }
            Some((key, rate)) if key.contains("Samplerate") => {
                all.hertz = all.hertz.or(sample_rate(rate))
            }
            // sigrok writes a `META samplerate` line if it learned the rate after it wrote the
            // header. The file's time column is then all zeros, so that column is ignored.
            Some(("META samplerate", rate)) => {
                (all.hertz, all.has_times) =
                    (all.hertz.or(rate.trim().parse().ok().filter(|&hertz| hertz > 0)), false);
            }
            _ => {}
        }
    }
    Err(CaptureError::new("expected VCD, or CSV with a row of channel names"))
}

pub fn read(head: &str, rows: &mut Rows<'_>, player: &mut Player<'_>) -> Result<(), CaptureError> {
    let Preamble { hertz, names: listed, is_sigrok, has_times } =
        preamble(rows, player.options.sample_rate_hz)?;
    // sigrok's `Time` is not in seconds. If its comment lines were removed, its file can still be
    // recognised by having no decimals at all.
    let is_whole = |line: &str| line.bytes().all(|c| c.is_ascii_digit() || b",;\t \r".contains(&c));
    let has_decimal_comma = head.contains([';', '\t']) && head.contains(',');
    let is_sigrok =
        is_sigrok || !has_decimal_comma && head.lines().skip(rows.line() as usize).all(is_whole);
    let mut names: Vec<_> = rows.fields().map(str::to_owned).collect();
    let time = names
        .iter()
        .enumerate()
        .find_map(|(column, title)| Some((column, time_unit(title, hertz, is_sigrok)?)));
    if let Some(listed) = listed.filter(|_| names.iter().any(|name| name == "logic")) {
        names.splice(usize::from(time.is_some()).., listed);
    }
    let name = |(column, name): (usize, &String)| {
        if time.is_some_and(|(time, _)| time == column) {
            Name(Vec::new())
        } else {
            Name::plain(name)
        }
    };
    let channels = Channels::new(
        &Vec::from_iter(names.iter().enumerate().map(name)),
        &player.signals(),
        &player.options.channels,
    )?;
    let time = time.filter(|_| has_times);
    let unit =
        time.map_or(hertz.map(|hertz| 1.0 / hertz as f64), |(_, unit)| unit).ok_or_else(|| {
            CaptureError::new(
                "there is no time in seconds; give the sample rate, as in `--sample-rate 24000000`",
            )
        })?;
    player.begin("CSV of levels", hertz, &channels.description);

    let used: Vec<_> =
        channels.masks.iter().copied().enumerate().filter(|&(_, mask)| mask != 0).collect();
    let (mut clock, mut samples) = (Clock::default(), 0u64);
    while rows.advance()? {
        if rows.field(0).starts_with([';', '#']) {
            continue;
        }
        let time = match time {
            Some((column, _)) => {
                player.state_resolution(last_digit(rows.field(column)) * unit);
                clock.read(rows.field(column), unit)?
            }
            None => nanoseconds(samples as f64 * unit)?,
        };
        let (mut levels, mut is_known) = (channels.tied_high, true);
        for &(column, mask) in &used {
            match rows.field(column) {
                "0" | "0.0" => {}
                "1" | "1.0" => levels |= mask,
                // Saleae Logic 2 writes an X where the recording has a gap.
                "X" => is_known = false,
                other => {
                    return Err(CaptureError::new(format!(
                        "channel {} is {}, not 0 or 1",
                        quoted(&names[column]),
                        quoted(other)
                    )));
                }
            }
        }
        if is_known {
            player.levels(time, levels)?;
        } else {
            player.gap();
        }
        samples += 1;
    }
    Ok(())
}
