//! `--readings`: writes a CSV with the time, the fields and the icons of each screen.

use std::{fs::File, path::Path};

use lcd_glass::__private::Described;

use super::screens::Screen;
use crate::Outcome;

pub struct Readings<'a> {
    path: &'a Path,
    glass: &'a Described,
    /// The file is created only with the first row, so that a refused recording does not overwrite
    /// an older file.
    writer: Option<csv::Writer<File>>,
}

/// Puts a `'` before text such as "--" and "=E", which a spreadsheet would take for a formula.
fn inert(text: String) -> String {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(&text);
    let is_number =
        digits.parse::<f64>().is_ok() && digits.bytes().all(|c| c.is_ascii_digit() || c == b'.');
    if text.starts_with(['=', '+', '-', '@']) && !is_number { format!("'{text}") } else { text }
}

impl<'a> Readings<'a> {
    pub fn new(path: &'a Path, glass: &'a Described) -> Self {
        Self { path, glass, writer: None }
    }

    pub fn add(&mut self, seconds: f64, screen: &Screen) -> Outcome<()> {
        self.write(seconds, screen).map_err(|error| format!("{}: {error}", self.path.display()))
    }

    fn write(&mut self, seconds: f64, screen: &Screen) -> csv::Result<()> {
        let writer = match &mut self.writer {
            Some(writer) => writer,
            None => {
                let writer = self.writer.insert(csv::Writer::from_path(self.path)?);
                writer.write_record([&["seconds"], self.glass.fields(), &["icons"]].concat())?;
                writer
            }
        };
        let (fields, mut icons) = Described::read(&screen.picture);
        // "blinking" goes in the column of icons. It cannot be mistaken for one, since their names
        // are in capitals.
        icons.extend(screen.blink_period_ms.map(|_| "blinking"));
        let texts = fields.into_iter().chain([icons.join(" ")]).map(inert);
        writer.write_record([format!("{seconds:.6}")].into_iter().chain(texts))
    }

    pub fn finish(self) -> Outcome<()> {
        self.writer
            .map_or(Ok(()), |mut writer| writer.flush())
            .map_err(|error| format!("{}: {error}", self.path.display()))
    }
}
