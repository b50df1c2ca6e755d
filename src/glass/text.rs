//! Text in a field.

use core::fmt::{self, Write};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Alignment};

use super::{
    FieldWriter, GlassError, Glyph, Panel,
    field::{aligned_start, nearest_start},
    glyph::Glyphs,
    map::MOST_CELLS,
};

/// A string as cells, and the marks that come before them.
struct Line<'a> {
    leading: Option<Glyph>,
    glyphs: Glyphs<'a>,
}

impl<'a> Line<'a> {
    fn of(text: &'a str) -> Self {
        let (leading, glyphs) = Glyphs::of(text);
        Self { leading, glyphs }
    }

    /// What every cell from the first on shows, if the text starts at `start`.
    fn placed(&self, start: usize) -> impl Iterator<Item = Glyph> {
        let marks = Glyph { character: Some(' '), ..self.leading.unwrap_or(Glyph::BLANK) };
        (1..=start)
            .map(move |cell| if cell == start { marks } else { Glyph::BLANK })
            .chain(self.glyphs.clone())
    }
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> FieldWriter<'_, P, D> {
    /// Shows text. Points and colons take no cell.
    ///
    /// One that comes first lights the gap before the text, which is then kept out of the first
    /// cell. A leading `-` goes to the field's own minus if no cell can take it.
    ///
    /// # Errors
    ///
    /// [`GlassError::Unshowable`] or [`GlassError::TooLong`]. The field keeps what it showed.
    pub fn text(mut self, text: &str) -> Result<(), GlassError<D::Error>> {
        let mut line = Line::of(text);
        let mut start = self.start_of(&line);
        let unsigned =
            text.strip_prefix(['-', '−']).filter(|_| start.is_err() && self.own_minus().exists());
        if let Some(unsigned) = unsigned {
            line = Line::of(unsigned);
            start = self.start_of(&line);
        }
        let mut glyphs = line.placed(start?);
        self.fill(unsigned.is_some(), &mut |_| glyphs.next().unwrap_or(Glyph::BLANK))
    }

    /// What `write!` calls: [`text`](Self::text) with the formatted string.
    pub fn write_fmt(self, arguments: fmt::Arguments<'_>) -> Result<(), GlassError<D::Error>> {
        let mut buffer = TextBuffer { bytes: [0; TextBuffer::CAPACITY], length: 0, full: false };
        if buffer.write_fmt(arguments).is_err() && !buffer.full {
            return Err(GlassError::Format);
        }
        self.text(buffer.as_str())
    }

    fn start_of(&self, line: &Line<'_>) -> Result<usize, GlassError<D::Error>> {
        let cells = self.cells();
        if let Some(glyph) = line.glyphs.clone().nth(cells.len()) {
            return Err(GlassError::TooLong { field: self.field.name(), character: glyph.name() });
        }
        let obstacle = |start: usize| match line.leading {
            Some(marks) if start == 0 => Some(marks.name()),
            _ => cells
                .iter()
                .zip(line.placed(start))
                .find_map(|(cell, glyph)| cell.strokes_for::<P>(glyph).err()),
        };
        let spare = cells.len().saturating_sub(line.glyphs.clone().count());
        let alignment = self.alignment.unwrap_or(Alignment::Left);
        nearest_start(alignment, spare, |start| obstacle(start).is_none()).ok_or_else(|| {
            // A character that no cell can show is a better answer than one that met a half digit.
            let mut characters = line.glyphs.clone().filter_map(|glyph| glyph.character);
            let nowhere = characters.find(|&character| {
                !cells.iter().any(|cell| cell.can_show::<P>(Glyph::new(character)))
            });
            GlassError::Unshowable(
                nowhere.or(obstacle(aligned_start(alignment, spare))).unwrap_or(' '),
            )
        })
    }
}

/// Holds more than any field can show, so a string that is cut off here is refused anyway.
struct TextBuffer {
    bytes: [u8; Self::CAPACITY],
    length: usize,
    full: bool,
}

impl TextBuffer {
    /// A cell takes up to three bytes and two marks.
    const CAPACITY: usize = (MOST_CELLS + 3) * 5;

    fn as_str(&self) -> &str {
        self.bytes
            .get(..self.length)
            .and_then(|bytes| core::str::from_utf8(bytes).ok())
            .unwrap_or_default()
    }
}

impl Write for TextBuffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let end = self.length + character.len_utf8();
            let Some(room) = self.bytes.get_mut(self.length..end).filter(|_| !self.full) else {
                self.full = true;
                return Err(fmt::Error);
            };
            character.encode_utf8(room);
            self.length = end;
        }
        Ok(())
    }
}
