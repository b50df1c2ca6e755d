//! Opens a recording, and shows how far a long replay has come.

use std::{
    fs::File,
    io::{self, BufReader, Cursor, Read, Seek, SeekFrom},
    ops::ControlFlow,
    path::{Path, PathBuf},
    time::Duration,
};

use encoding_rs_io::DecodeReaderBytes;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use lcd_glass::{
    __private::Progress,
    sim::{Replay, Report, VirtualModel},
};

use crate::{Input, Outcome};

pub const MOST_GIB: u64 = 64;
/// The limit on a zip that comes through a pipe. It must be held in memory, because a zip's index
/// is at its end.
const MOST_PIPED_ZIP_MIB: u64 = 64;
const PROGRESS_AFTER: Duration = Duration::from_secs(1);

pub struct Capture {
    input: Input,
    path: PathBuf,
    pub bar: ProgressBar,
}

impl Capture {
    pub fn open(path: &Path) -> Outcome<Self> {
        let input = Input::open(path)?;
        if input.length.is_some_and(|length| length > MOST_GIB << 30) {
            return Err(format!(
                "{}: it is larger than {MOST_GIB} GiB; export a part of it",
                input.name
            ));
        }
        let bar = ProgressBar::with_draw_target(input.length, ProgressDrawTarget::hidden());
        let template = if input.length.is_some() {
            "{wide_bar} {bytes} of {total_bytes}, {eta} left"
        } else {
            "{spinner} {bytes}"
        };
        bar.set_style(ProgressStyle::with_template(template).map_err(|error| error.to_string())?);
        Ok(Self { input, path: path.to_owned(), bar })
    }

    pub fn play<M: VirtualModel>(
        self,
        replay: Replay<M>,
        watch: &mut dyn FnMut(Progress<'_>) -> ControlFlow<()>,
    ) -> Outcome<Report> {
        let Self { input: Input { name, mut bytes, length }, path, bar } = self;
        let play = || -> Result<Report, Box<dyn std::error::Error>> {
            let mut start = Vec::new();
            bytes.by_ref().take(4).read_to_end(&mut start)?;
            if start != b"PK\x03\x04" {
                return Ok(replay.play_text(
                    DecodeReaderBytes::new(Watched(start.as_slice().chain(bytes), &bar)),
                    watch,
                )?);
            }
            if length.is_some() {
                return Ok(replay.play_zip(
                    BufReader::new(Watched(File::open(path)?, &bar)),
                    MOST_GIB << 30,
                    watch,
                )?);
            }
            if bytes.take(MOST_PIPED_ZIP_MIB << 20).read_to_end(&mut start)? as u64
                == MOST_PIPED_ZIP_MIB << 20
            {
                return Err(format!(
                    "a zip in a pipe has at most {MOST_PIPED_ZIP_MIB} MiB; give its file's name"
                )
                .into());
            }
            Ok(replay.play_zip(Cursor::new(start), MOST_GIB << 30, watch)?)
        };
        let report = play();
        bar.finish_and_clear();
        report.map_err(|error| format!("{name}: {error}"))
    }
}

/// A reader that moves the progress bar, and shows the bar once the replay has taken a while.
struct Watched<'a, R>(R, &'a ProgressBar);

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Self(bytes, bar) = self;
        if bar.is_hidden() && bar.elapsed() > PROGRESS_AFTER {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bytes.read(buffer).inspect(|&count| bar.inc(count as u64))
    }
}

impl<R: Seek> Seek for Watched<'_, R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to).inspect(|&position| self.1.set_position(position))
    }
}
