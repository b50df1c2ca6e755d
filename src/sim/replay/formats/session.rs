//! Reads sigrok's `.sr` session file. That is a zip of `version`, `metadata`, and the samples in
//! one file or in numbered chunks.

use std::{
    collections::HashMap,
    io::{Read, Seek},
};

use zip::ZipArchive;

use super::times::{nanoseconds, sample_rate};
use crate::sim::{
    chips::tap::Levels,
    replay::{
        channels::{Channels, Name},
        error::CaptureError,
        player::Player,
    },
};

const LONGEST_METADATA: u64 = 1 << 20;
const MOST_BYTES_IN_SAMPLE: usize = 64;
const SAMPLES_IN_BUFFER: usize = 16_384;
/// Most samples equal the one before, so unchanged samples are skipped by comparing this many bytes
/// at a time.
const STRIDE: usize = 128;

fn damaged(cause: impl std::fmt::Display) -> CaptureError {
    CaptureError::new(format!("this is not a sound sigrok session: {cause}"))
}

fn text_of(zip: &mut ZipArchive<impl Read + Seek>, name: &str) -> Result<String, CaptureError> {
    let mut bytes = Vec::new();
    zip.by_name(name)
        .map_err(damaged)?
        .take(LONGEST_METADATA)
        .read_to_end(&mut bytes)
        .map_err(damaged)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The keys and values in the first device's section of the file `metadata`.
fn metadata(
    zip: &mut ZipArchive<impl Read + Seek>,
) -> Result<HashMap<String, String>, CaptureError> {
    if zip.index_for_name("metadata").is_none() {
        return Err(CaptureError::new(if zip.index_for_name("meta.json").is_some() {
            "this is a .sal, whose format is not open; open it in Logic 2, choose File, Export Data, and save the raw data as CSV"
        } else {
            "this is an analyser's session file or a zip, but no sigrok session; export it as VCD or CSV"
        }));
    }
    if !["1", "2"].contains(&text_of(zip, "version")?.trim()) {
        return Err(CaptureError::new(
            "this sigrok session is not of version 1 or 2; export it as VCD",
        ));
    }
    let text = text_of(zip, "metadata")?;
    let device = text
        .lines()
        .skip_while(|line| !line.starts_with("[device"))
        .skip(1)
        .take_while(|line| !line.starts_with('['));
    let pairs = device.filter_map(|line| line.split_once('='));
    Ok(pairs
        .map(|(key, value)| (key.trim().to_owned(), value.trim().replace("\\s", " ")))
        .collect())
}

/// The indices, within the zip, of the files that hold the samples, in order.
fn chunks(
    zip: &mut ZipArchive<impl Read + Seek>,
    name: &str,
    most_bytes: u64,
) -> Result<Vec<usize>, CaptureError> {
    let numbered =
        || (1..).map_while(|number| zip.index_for_name(&format!("{name}-{number}"))).collect();
    let chunks: Vec<_> = zip.index_for_name(name).map_or_else(numbered, |whole| vec![whole]);
    let mut bytes = 0u64;
    for &chunk in &chunks {
        bytes = bytes.saturating_add(zip.by_index_raw(chunk).map_err(damaged)?.size());
    }
    if bytes > most_bytes {
        return Err(CaptureError::new(format!(
            "it unpacks to more than {} GiB; save a part of it",
            most_bytes >> 30
        )));
    }
    Ok(chunks)
}

pub fn read(
    zip: impl Read + Seek,
    most_bytes: u64,
    player: &mut Player<'_>,
) -> Result<(), CaptureError> {
    let mut zip = ZipArchive::new(zip).map_err(damaged)?;
    let keys = metadata(&mut zip)?;
    let (Some(name), Some(unit)) = (keys.get("capturefile"), keys.get("unitsize")) else {
        return Err(CaptureError::new("this sigrok session has no logic channels"));
    };
    let unit = unit
        .parse()
        .ok()
        .filter(|unit| (1..=MOST_BYTES_IN_SAMPLE).contains(unit))
        .ok_or_else(|| damaged("its `unitsize`"))?;
    let chunks = chunks(&mut zip, name, most_bytes)?;
    let stated = keys
        .get("samplerate")
        .and_then(|rate| sample_rate(rate).or(rate.parse().ok()))
        .filter(|&hertz| hertz > 0);
    let hertz = player.options.sample_rate_hz.or(stated).ok_or_else(|| {
        CaptureError::new(
            "this sigrok session has no sample rate; give it, as in `--sample-rate 24000000`",
        )
    })?;
    let names: Vec<_> = (1..=8 * unit)
        .map(|probe| Name(keys.get(&format!("probe{probe}")).into_iter().cloned().collect()))
        .collect();
    let channels = Channels::new(&names, &player.signals(), &player.options.channels)?;
    player.begin("sigrok session", Some(hertz), &channels.description);

    let used = channels.masks.iter().copied().enumerate().filter(|&(_, mask)| mask != 0).collect();
    let mut samples =
        Samples { unit, hertz, used, tied_high: channels.tied_high, count: 0, levels: None };
    let mut buffer = Vec::new();
    for chunk in chunks {
        let file = zip.by_index(chunk).map_err(damaged)?;
        // Read no more than the size that the zip states, since only that was checked against
        // `most_bytes`. A hostile file may unpack to more.
        let size = file.size();
        let mut file = file.take(size);
        loop {
            buffer.clear();
            if file
                .by_ref()
                .take((SAMPLES_IN_BUFFER * unit) as u64)
                .read_to_end(&mut buffer)
                .map_err(damaged)?
                == 0
            {
                break;
            }
            samples.play(&buffer, player)?;
        }
        // Reading on to the file's end makes the zip library verify its checksum.
        if file.into_inner().read(&mut [0]).map_err(damaged)? != 0 {
            return Err(damaged("it unpacks to more than it states"));
        }
    }
    Ok(())
}

struct Samples {
    unit: usize,
    hertz: u64,
    /// For each channel that is in use: its bit in a sample, and a mask of the chip's signals that
    /// it carries.
    used: Vec<(usize, Levels)>,
    tied_high: Levels,
    count: u64,
    levels: Option<Levels>,
}

impl Samples {
    fn play(&mut self, bytes: &[u8], player: &mut Player<'_>) -> Result<(), CaptureError> {
        let (unit, mut start) = (self.unit, 0);
        while let Some(sample) = bytes.get(start..start + unit) {
            let high = self.used.iter().filter(|(bit, _)| sample[bit / 8] >> (bit % 8) & 1 != 0);
            let levels = high.fold(self.tied_high, |levels, (_, mask)| levels | mask);
            if self.levels.replace(levels) != Some(levels) {
                player.levels(
                    nanoseconds((self.count + (start / unit) as u64) as f64 / self.hertz as f64)?,
                    levels,
                )?;
            }
            let (these, next) = (&bytes[start..], &bytes[start + unit..]);
            let strides = these
                .chunks(STRIDE)
                .zip(next.chunks_exact(STRIDE))
                .take_while(|(one, other)| one == other)
                .count();
            let alike = STRIDE * strides
                + these
                    .iter()
                    .zip(next)
                    .skip(STRIDE * strides)
                    .take_while(|(one, other)| one == other)
                    .count();
            start += (alike / unit + 1) * unit;
        }
        self.count += (bytes.len() / unit) as u64;
        Ok(())
    }
}
