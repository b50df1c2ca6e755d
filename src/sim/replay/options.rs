//! What the user says about a recording.

use std::time::Duration;

#[derive(Debug)]
pub struct Options {
    /// Pairs of a signal's name and the channel that the user says it is on.
    pub channels: Vec<(String, String)>,
    pub address: Option<u8>,
    pub sample_rate_hz: Option<u64>,
    pub rest: Duration,
}
