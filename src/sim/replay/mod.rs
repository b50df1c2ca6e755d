//! Plays a logic analyser's recording into a virtual chip.

mod channels;
mod error;
mod formats;
mod i2c;
mod i2c_bus;
mod listener;
mod opening;
mod options;
mod pin_bus;
mod playback;
pub(crate) mod player;
mod refreshes;
mod report;
mod reporter;
mod sampling;

use std::{io::Read, ops::ControlFlow, time::Duration};

pub use error::CaptureError;
pub use report::{Finding, Report};

use self::{
    options::Options,
    player::Player,
    reporter::{Progress, Watcher},
};
use super::{VirtualChip, VirtualModel};

/// Plays a recording of a real bus into a [`VirtualChip`], at its true timing.
///
/// It reads VCD, the level CSVs of Saleae Logic and sigrok, and their decoded I2C, without holding
/// the whole file in memory. The command `lcd-glass replay` reads sigrok's `.sr` too. For a module
/// that has a [`backpack`](VirtualChip::backpack), the recording must be of its I2C bus.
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

impl<M: VirtualModel> Replay<M> {
    /// A replay into `chip`, which is taken to have had power for a long time.
    pub fn new(chip: &VirtualChip<M>) -> Self {
        let rest = Duration::from_millis(10);
        let options = Options { channels: Vec::new(), address: None, sample_rate_hz: None, rest };
        Self { chip: chip.clone(), options }
    }

    /// Says which channel a signal is on, as in `channel("SCL", "Channel 3")`. This is not needed
    /// if the channel is already named after its signal.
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

    /// Sets the pause that ends a screen: a screen is complete once the chip has had no traffic for
    /// this long. If firmware never pauses, it is complete once the same picture has been rewritten
    /// for this long. The default is 10 ms.
    pub fn rest(mut self, rest: Duration) -> Self {
        self.options.rest = rest;
        self
    }

    /// Plays all of `capture`. As each screen is complete, `on_screen` gets the recording's time
    /// in seconds, and can take a picture of the chip. A panel that blinks is lit in that picture.
    ///
    /// # Errors
    ///
    /// Fails if the file cannot be read, or holds no traffic for this chip. Faults in the traffic
    /// itself are not errors, and are in the [`Report`].
    pub fn play(
        self,
        mut capture: impl Read,
        mut on_screen: impl FnMut(f64),
    ) -> Result<Report, CaptureError> {
        self.play_with(|player| formats::read(&mut capture, player), &mut |progress| {
            if let Progress::Screen { seconds, .. } = progress {
                on_screen(seconds);
            }
            ControlFlow::Continue(())
        })
    }

    /// For the command-line program: like `play`, but `watch` is first told how the file is being
    /// read, such as its format and channels. `watch` can also stop the replay.
    #[cfg(feature = "cli")]
    #[doc(hidden)]
    pub fn play_text(
        self,
        mut capture: impl Read,
        watch: Watcher<'_>,
    ) -> Result<Report, CaptureError> {
        self.play_with(|player| formats::read(&mut capture, player), watch)
    }

    /// Like `play_text`, for a zip. The only zip that can be read is sigrok's `.sr` session file.
    #[cfg(feature = "cli")]
    #[doc(hidden)]
    pub fn play_zip(
        self,
        zip: impl Read + std::io::Seek,
        most_bytes: u64,
        watch: Watcher<'_>,
    ) -> Result<Report, CaptureError> {
        self.play_with(|player| formats::session::read(zip, most_bytes, player), watch)
    }

    fn play_with(
        self,
        read: impl FnOnce(&mut Player<'_>) -> Result<(), CaptureError>,
        watch: Watcher<'_>,
    ) -> Result<Report, CaptureError> {
        let mut player = Player::new(&*self.chip.0, &self.options, watch);
        let result = read(&mut player);
        player.finish(result)
    }
}
