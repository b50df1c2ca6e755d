//! Prints and saves a replay's screens.

use std::path::Path;

use lcd_glass::sim::Picture;

use crate::{Outcome, print_if_read};

pub const MOST_SAVED_SCREENS: u64 = 99_999;

#[derive(PartialEq)]
pub struct Screen {
    /// What the panel shows. If it blinks, this is the lit half of the blink.
    pub picture: Picture,
    pub blink_period_ms: Option<u32>,
}

pub struct Screens<'a> {
    is_printed: bool,
    folder: Option<&'a Path>,
    /// Whether standard output is still open. It closes early if the output is piped into a program
    /// such as `head`.
    pub is_read: bool,
    count: u64,
    last: Option<Run>,
}

/// Consecutive screens that are all equal, which are printed only once.
struct Run {
    screen: Screen,
    length: u64,
    until_seconds: f64,
}

impl<'a> Screens<'a> {
    pub fn new(is_printed: bool, folder: Option<&'a Path>) -> Self {
        Self { is_printed, folder, is_read: true, count: 0, last: None }
    }

    pub fn say(&mut self, text: &str) -> Outcome<()> {
        self.is_read = self.is_read && print_if_read(text)?;
        Ok(())
    }

    pub fn add(&mut self, seconds: f64, screen: Screen) -> Outcome<()> {
        let number = self.count + 1;
        if let Some(folder) = self.folder {
            if number > MOST_SAVED_SCREENS {
                return Err(format!("there are more than {MOST_SAVED_SCREENS} screens to save"));
            }
            let file = folder.join(format!("screen-{number:05}.png"));
            screen
                .picture
                .save_png(&file)
                .map_err(|error| format!("{}: {error}", file.display()))?;
        }
        match &mut self.last {
            Some(run) if run.screen == screen => {
                (run.length, run.until_seconds) = (run.length + 1, seconds)
            }
            _ if self.is_printed => {
                self.end_repeats()?;
                let Screen { picture, blink_period_ms } = &screen;
                let blinking = blink_period_ms.map_or(String::new(), |period| {
                    format!(", blinking at {} Hz", 1e3 / f64::from(period))
                });
                self.say(&format!("screen {number} at {seconds:.6} s{blinking}\n{picture:.100}"))?;
                self.last = Some(Run { screen, length: 1, until_seconds: seconds });
            }
            _ => {}
        }
        self.count = number;
        Ok(())
    }

    pub fn end_repeats(&mut self) -> Outcome<()> {
        match self.last.take() {
            Some(Run { length: length @ 2.., until_seconds, .. }) => self.say(&format!(
                "that is {length} times in a row, up to screen {} at {until_seconds:.6} s",
                self.count
            )),
            _ => Ok(()),
        }
    }
}
