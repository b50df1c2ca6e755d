//! Which of a recording's channels carries which signal.

use super::error::{CaptureError, quoted};
use crate::sim::chips::tap::{Levels, Signal};

pub const MOST_CHANNELS: usize = 4_096;
/// A message names no more channels than this.
const MOST_LISTED: usize = 32;

/// A channel's path: the names of any VCD scopes that it is in, and then its own name.
pub struct Name(pub Vec<String>);

impl Name {
    pub fn plain(name: &str) -> Self {
        Self(vec![name.to_owned()])
    }

    fn is(&self, wanted: &str) -> bool {
        (0..self.0.len()).any(|first| simple(&self.0[first..].concat()) == simple(wanted))
    }

    fn is_usual(&self, usual: &str) -> bool {
        let name = simple(self.0.last().map_or("", String::as_str));
        name.strip_prefix("LCD").unwrap_or(&name) == usual
    }
}

/// Drops punctuation and case, so that "R/W", "r_w" and "/RW" compare equal.
fn simple(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_uppercase).collect()
}

pub struct Channels {
    /// For each channel of the recording, a mask of the chip's signals that it carries.
    pub masks: Vec<Levels>,
    /// The signals that were not recorded, and are assumed to be tied high.
    pub tied_high: Levels,
    /// Tells the user which channel is which signal, and what was assumed.
    pub description: String,
}

struct Search<'a> {
    names: &'a [Name],
    masks: Vec<Levels>,
}

impl Search<'_> {
    /// A channel's name for messages. If two channels of a VCD file have the same name, this adds
    /// the `$scope` names that tell them apart.
    fn name(&self, index: usize) -> String {
        let own = self.names[index].0.last();
        let has_twin = self.names.iter().filter(|other| other.0.last() == own).count() > 1;
        if has_twin { self.names[index].0.join(".") } else { own.cloned().unwrap_or_default() }
    }

    fn listed(&self, indices: impl Iterator<Item = usize>) -> String {
        indices
            .take(MOST_LISTED)
            .map(|index| quoted(&self.name(index)))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.names.len())
            .filter(|&index| self.masks[index] == 0 && !self.names[index].0.is_empty())
    }

    fn on(&self, bit: usize) -> Option<usize> {
        self.masks.iter().position(|mask| mask >> bit & 1 != 0)
    }

    /// A sample `--channel` option for an error message. It assigns `signals` to the unused
    /// channels, for the user to correct.
    fn option(&self, signals: &[&str]) -> String {
        let channels = self
            .unused()
            .map(|index| quoted(&self.name(index)).replace('`', ""))
            .chain(std::iter::repeat("...".to_owned()));
        let pairs: Vec<_> = signals
            .iter()
            .zip(channels)
            .map(|(signal, channel)| format!("{signal}={channel}"))
            .collect();
        format!("--channel \"{}\"", pairs.join(","))
    }

    fn choose(
        &mut self,
        signals: &[Signal],
        (signal, channel): &(String, String),
    ) -> Result<(), CaptureError> {
        let bit = signals
            .iter()
            .position(|ours| ours.names.contains(&&*simple(signal)))
            .ok_or_else(|| {
                let ours: Vec<_> = signals.iter().map(|signal| signal.names[0]).collect();
                CaptureError::new(format!(
                    "{} is none of the signals {}",
                    quoted(signal),
                    ours.join(", ")
                ))
            })?;
        let index = self.names.iter().position(|name| name.is(channel)).ok_or_else(|| {
            let all = (0..self.names.len()).filter(|&index| !self.names[index].0.is_empty());
            CaptureError::new(format!(
                "there is no channel {}, only {}",
                quoted(channel),
                self.listed(all)
            ))
        })?;
        self.masks[index] |= 1 << bit;
        Ok(())
    }
}

impl Channels {
    /// Matches the recording's channels to the chip's signals, by the user's choices and then by
    /// name. In `names`, a column that is no channel, such as the time, has an empty name.
    pub fn new(
        names: &[Name],
        signals: &[Signal],
        chosen: &[(String, String)],
    ) -> Result<Self, CaptureError> {
        if names.len() > MOST_CHANNELS {
            return Err(CaptureError::new(format!("there are more than {MOST_CHANNELS} channels")));
        }
        let mut search = Search { names, masks: vec![0; names.len()] };
        chosen.iter().try_for_each(|choice| search.choose(signals, choice))?;
        let mut doubts = Vec::new();
        for (bit, signal) in signals.iter().enumerate() {
            let called = |usual: &&str| {
                search.unused().filter(|&index| names[index].is_usual(usual)).collect::<Vec<_>>()
            };
            let found = signal.names.iter().map(called).find(|found| !found.is_empty());
            let (None, Some([first, twins @ ..])) = (search.on(bit), found.as_deref()) else {
                continue;
            };
            if !twins.is_empty() {
                let (count, name) = (twins.len() + 1, signal.names[0]);
                let count = if count == 2 { "two".to_owned() } else { count.to_string() };
                doubts.push(format!(
                    "there are {count} channels for {name}, so see `--channel` if it is {}",
                    search.listed(twins.iter().copied())
                ));
            }
            search.masks[*first] = 1 << bit;
        }

        let (mut found, mut lacking, mut tied_high) = (Vec::new(), Vec::new(), 0);
        for (bit, signal) in signals.iter().enumerate() {
            let name = signal.names[0];
            match (search.on(bit), signal.if_missing) {
                (Some(index), _) => {
                    found.push(format!("{name} is {}", quoted(&search.name(index))))
                }
                (None, None) => lacking.push(name),
                (None, Some(high)) => {
                    tied_high |= Levels::from(high) << bit;
                    let cure = search.unused().next().map_or(String::new(), |_| {
                        format!(" (if it has one, say so, as in {})", search.option(&[name]))
                    });
                    let (name, level) = (
                        if name == "RW" { "R/W" } else { name },
                        if high { "high" } else { "low" },
                    );
                    doubts.push(format!("{name} has no channel and is taken as {level}{cure}"));
                }
            }
        }
        if !lacking.is_empty() {
            let others = Some(search.listed(search.unused())).filter(|others| !others.is_empty());
            return Err(CaptureError::new(format!(
                "no channel is called {}; {}. Say which is which, as in {}",
                lacking.join(", "),
                others.map_or("there are no others".to_owned(), |others| format!(
                    "the others are {others}"
                )),
                search.option(&lacking),
            )));
        }
        let description =
            [found.join(", ")].into_iter().chain(doubts).collect::<Vec<_>>().join("; ");
        Ok(Self { masks: search.masks, tied_high, description })
    }
}
