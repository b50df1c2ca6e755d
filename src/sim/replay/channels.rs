//! Which of a recording's channels carries which signal.

use super::error::{CaptureError, quoted};
use crate::sim::chips::tap::{Levels, Signal};

pub const MOST_CHANNELS: usize = 4_096;

pub struct Channels {
    /// For each channel, the bits of the signals on it.
    pub masks: Vec<Levels>,
    /// The signals that were not recorded, and are high.
    pub tied_high: Levels,
}

/// "R/W", "r_w" and "/RW" are one name.
fn plain(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_uppercase).collect()
}

impl Channels {
    pub fn new(
        names: &[String],
        signals: &[Signal],
        chosen: &[(String, String)],
    ) -> Result<Self, CaptureError> {
        if names.len() > MOST_CHANNELS {
            return Err(CaptureError::new(format!("there are more than {MOST_CHANNELS} channels")));
        }
        let listed =
            || names.iter().take(32).map(|name| quoted(name)).collect::<Vec<_>>().join(", ");
        let plain_names: Vec<_> = names.iter().map(|name| plain(name)).collect();
        let mut channels = Self { masks: vec![0; names.len()], tied_high: 0 };
        for (signal, channel) in chosen {
            let Some(bit) = signals.iter().position(|ours| ours.names.contains(&&*plain(signal)))
            else {
                let ours: Vec<_> = signals.iter().map(|signal| signal.names[0]).collect();
                let cause =
                    format!("{} is none of the signals {}", quoted(signal), ours.join(", "));
                return Err(CaptureError::new(cause));
            };
            let index =
                plain_names.iter().position(|name| *name == plain(channel)).ok_or_else(|| {
                    CaptureError::new(format!(
                        "there is no channel {}, only {}",
                        quoted(channel),
                        listed()
                    ))
                })?;
            channels.masks[index] |= 1 << bit;
        }
        for (bit, signal) in signals.iter().enumerate() {
            if channels.masks.iter().any(|mask| mask >> bit & 1 != 0) {
                continue;
            }
            let found = signal.names.iter().find_map(|&usual| {
                (0..names.len()).find(|&index| {
                    let name = &plain_names[index];
                    channels.masks[index] == 0 && name.strip_prefix("LCD").unwrap_or(name) == usual
                })
            });
            match (found, signal.if_missing) {
                (Some(index), _) => channels.masks[index] = 1 << bit,
                (None, Some(high)) => channels.tied_high |= Levels::from(high) << bit,
                (None, None) => {
                    let name = signal.names[0];
                    return Err(CaptureError::new(format!(
                        "no channel is called {name}; say which of {} it is, as in `--channel {name}=...`",
                        listed()
                    )));
                }
            }
        }
        Ok(channels)
    }
}
