//! Glyphs, the "colours" of a glass, and how a string falls into them.

use core::{iter::Peekable, str::Chars};

use embedded_graphics::pixelcolor::PixelColor;

/// What one cell shows: a character, and the point or colon in the gap after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    /// `None` leaves the cell as it is, and only adds the marks.
    pub(super) character: Option<char>,
    pub(super) point: bool,
    pub(super) colon: bool,
}

impl Glyph {
    /// An empty cell.
    pub const BLANK: Self = Self::new(' ');
    pub(super) const MINUS: Self = Self::new('-');

    /// A character with nothing in its gap. `'.'` and `':'` here are the font's own glyphs.
    pub const fn new(character: char) -> Self {
        Self { character: Some(character), point: false, colon: false }
    }

    /// The same, with the point after it.
    #[must_use]
    pub const fn with_point(mut self) -> Self {
        self.point = true;
        self
    }

    /// The same, with the colon after it.
    #[must_use]
    pub const fn with_colon(mut self) -> Self {
        self.colon = true;
        self
    }

    pub(super) fn is_minus(self) -> bool {
        self.character.is_some_and(crate::segment_font::is_minus)
    }

    /// The character that a message names this glyph by.
    pub(super) fn name(self) -> char {
        match self.character {
            Some(' ') | None if self.point => '.',
            Some(' ') | None if self.colon => ':',
            character => character.unwrap_or(' '),
        }
    }
}

impl PixelColor for Glyph {
    type Raw = ();
}

/// The cells of a string. A second point or colon in one gap gets a blank cell to follow.
#[derive(Clone)]
pub(super) struct Glyphs<'a>(Peekable<Chars<'a>>);

impl<'a> Glyphs<'a> {
    /// Also gives the marks that come before the first character, if there are any.
    pub fn of(text: &'a str) -> (Option<Glyph>, Self) {
        let mut glyphs = Self(text.chars().peekable());
        let leading = glyphs.take_marks(Glyph { character: None, point: false, colon: false });
        ((leading.point || leading.colon).then_some(leading), glyphs)
    }

    fn take_marks(&mut self, mut glyph: Glyph) -> Glyph {
        loop {
            match self.0.peek() {
                Some('.') if !glyph.point => glyph.point = true,
                Some(':') if !glyph.colon => glyph.colon = true,
                _ => return glyph,
            }
            self.0.next();
        }
    }
}

impl Iterator for Glyphs<'_> {
    type Item = Glyph;

    fn next(&mut self) -> Option<Glyph> {
        self.0.peek()?;
        let character = self.0.next_if(|character| !matches!(character, '.' | ':')).unwrap_or(' ');
        Some(self.take_marks(Glyph::new(character)))
    }
}
