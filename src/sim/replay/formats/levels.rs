//! CSV with a column for each channel, from Saleae Logic or sigrok.

use super::{Rows, nanoseconds, number, sample_rate};
use crate::sim::replay::{
    Options,
    channels::Channels,
    error::{CaptureError, quoted},
    player::Player,
};

/// The seconds in one unit of a column with this title, or `None` if it is not the time.
fn time_unit(title: &str, hertz: Option<u64>, is_sigrok: bool) -> Option<Option<f64>> {
    let title = title.to_lowercase().replace([' ', '[', ']', '(', ')', '_'], "");
    Some(match title.strip_prefix("time").unwrap_or(&title) {
        "sample" | "samples" => hertz.map(|hertz| 1.0 / hertz as f64),
        // sigrok counts in the largest of s, ms, µs and so on that is no longer than a sample.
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

pub fn read(
    rows: &mut Rows<'_>,
    options: &Options,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    let (mut hertz, mut listed) = (options.sample_rate_hz, None::<Vec<String>>);
    let (mut is_sigrok, mut has_times) = (false, true);
    loop {
        if !rows.advance()? {
            return Err(CaptureError::new("expected VCD, or CSV with a row of channel names"));
        }
        let line = rows.fields().collect::<Vec<_>>().join(",");
        if !line.starts_with([';', '#']) && !line.starts_with("META") && line.contains(',') {
            break;
        }
        is_sigrok |= line.contains("sigrok");
        match line.split_once(':') {
            Some((key, names)) if key.contains("Channels") => {
                listed = Some(names.split(',').map(|name| name.trim().to_owned()).collect());
            }
            Some((key, rate)) if key.contains("Samplerate") => hertz = hertz.or(sample_rate(rate)),
            // When sigrok learns the rate this late, it fills any time column with zeros.
            Some(("META samplerate", rate)) => {
                (hertz, has_times) =
                    (hertz.or(rate.trim().parse().ok().filter(|&hertz| hertz > 0)), false)
            }
            _ => {}
        }
    }
    let mut names: Vec<_> = rows.fields().map(str::to_owned).collect();
    let time = names
        .iter()
        .enumerate()
        .find_map(|(column, title)| Some((column, time_unit(title, hertz, is_sigrok)?)));
    if let Some(listed) = listed.filter(|_| names.iter().any(|name| name == "logic")) {
        names.splice(usize::from(time.is_some()).., listed);
    }
    let time = time.filter(|_| has_times);
    let channels = Channels::new(&names, &player.signals(), &options.channels)?;
    let unit =
        time.map_or(hertz.map(|hertz| 1.0 / hertz as f64), |(_, unit)| unit).ok_or_else(|| {
            CaptureError::new(
                "there is no time in seconds; give the sample rate, as in `--sample-rate 24000000`",
            )
        })?;
    if let Some(hertz) = hertz {
        player.set_sample_rate(hertz);
    }
    let used: Vec<_> =
        channels.masks.iter().copied().enumerate().filter(|&(_, mask)| mask != 0).collect();
    let mut samples = 0u64;
    while rows.advance()? {
        if rows.field(0).starts_with([';', '#']) {
            continue;
        }
        let units = time.map_or(Ok(samples as f64), |(column, _)| number(rows.field(column)))?;
        let mut levels = channels.tied_high;
        for &(column, mask) in &used {
            match rows.field(column) {
                "0" | "0.0" => {}
                "1" | "1.0" => levels |= mask,
                other => {
                    let cause = format!(
                        "channel {} is {}, not 0 or 1",
                        quoted(&names[column]),
                        quoted(other)
                    );
                    return Err(CaptureError::new(cause));
                }
            }
        }
        player.levels(nanoseconds(units * unit)?, levels)?;
        samples += 1;
    }
    Ok(())
}
