//! Plays a logic analyser's recording into a virtual chip.

mod channels;
mod error;
mod formats;
mod i2c;
mod listener;
mod opening;
mod player;
mod report;

use std::{io::Read, time::Duration};

pub use error::CaptureError;
pub use report::{Finding, Report};

use self::player::Player;
use super::{VirtualChip, VirtualModel};

/// Plays a recording of a real bus into a [`VirtualChip`], at its true timing.
///
/// It reads VCD, the level CSVs of Saleae Logic and sigrok, and their decoded I2C, and streams
/// them. A module that has a [`backpack`](VirtualChip::backpack) listens on I2C.
///
/// ```
/// use lcd_glass::sim::{Replay, VirtualChip};
///
/// let recording = "\
///     Time [s], Analyzer Name, Decoded Protocol Result
///     0.0001,I2C,Setup Write to [0x7C] + ACK
///     0.0002,I2C,0xC8 + ACK
///     0.0003,I2C,0x02 + ACK
///     0.0004,I2C,0x80 + ACK";
/// let chip = VirtualChip::vkl144c();
/// let mut screens = Vec::new();
/// // For a snapshot on your own `glass!`, take `chip.picture_of(Panel)`.
/// let report = Replay::new(&chip).play(recording.as_bytes(), |_| screens.push(chip.picture()))?;
///
/// assert!(screens[0].is_lit(2, 0));
/// assert!(report.passed());
/// # Ok::<(), lcd_glass::sim::CaptureError>(())
/// ```
#[derive(Debug)]
#[must_use]
pub struct Replay<M> {
    chip: VirtualChip<M>,
    options: Options,
}

#[derive(Debug)]
struct Options {
    /// Signals, each with the channel that the user says it is on.
    channels: Vec<(String, String)>,
    address: Option<u8>,
    sample_rate_hz: Option<u64>,
    rest: Duration,
}

impl<M: VirtualModel> Replay<M> {
    /// A replay into `chip`, which is taken to have had power for a long time.
    pub fn new(chip: &VirtualChip<M>) -> Self {
        let rest = Duration::from_millis(10);
        let options = Options { channels: Vec::new(), address: None, sample_rate_hz: None, rest };
        Self { chip: chip.clone(), options }
    }

    /// Says which channel a signal is on, as in `channel("SCL", "Channel 3")`. Channels with the
    /// usual names need none.
    pub fn channel(mut self, signal: &str, channel: &str) -> Self {
        self.options.channels.push((signal.to_owned(), channel.to_owned()));
        self
    }

    /// The seven-bit I2C address to listen to, if it is not the chip's own.
    pub fn address(mut self, address: u8) -> Self {
        self.options.address = Some(address);
        self
    }

    /// The analyser's sample rate, for a file that counts samples and does not state it.
    pub fn sample_rate_hz(mut self, hertz: u64) -> Self {
        self.options.sample_rate_hz = Some(hertz).filter(|&hertz| hertz > 0);
        self
    }

    /// A screen ends where the chip gets no traffic for longer than this. The default is 10 ms.
    pub fn rest(mut self, rest: Duration) -> Self {
        self.options.rest = rest;
        self
    }

    /// Plays all of `capture`. As each screen is complete, `on_screen` gets the recording's time
    /// in seconds, and can take a picture of the chip.
    ///
    /// # Errors
    ///
    /// If the file cannot be read, or holds no traffic for this chip. What the traffic does wrong
    /// is in the [`Report`].
    pub fn play(
        self,
        mut capture: impl Read,
        mut on_screen: impl FnMut(f64),
    ) -> Result<Report, CaptureError> {
        let mut player = Player::new(&*self.chip.0, &self.options, &mut on_screen);
        formats::read(&mut capture, &self.options, &mut player)?;
        player.finish()
    }
}
