//! `Glyph`, which is what one cell shows and serves as the "colour" of a glass, and the splitting
//! of a string into glyphs.

use core::fmt;

use embedded_graphics::pixelcolor::PixelColor;

use crate::utf8;

const POINT: u32 = 1;
const COLON: u32 = 2;
const MARKS: u32 = POINT | COLON;
const MARK_BITS: u32 = 2;

/// What one cell shows: a character, and the point or colon in the gap after it.
// The low two bits are the point and the colon, and the rest is the character's code, so that a
// glyph fits in a register. The code is XORed with that of the space, so that a blank glyph is all
// zeros.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Glyph(u32);

impl Glyph {
    /// An empty cell.
    pub const BLANK: Self = Self::new(' ');
    /// A special glyph that has no character. Drawing it lights only its point or colon, and leaves
    /// the cell's strokes as they are.
    pub(crate) const NOTHING: Self = Self(!MARKS);
    /// A special glyph that draws nothing. It tells the glass that a text's leading point or colon
    /// was clipped away, so that ".5" is not shown as "5".
    pub(crate) const CUT_OFF: Self = Self(!MARKS << 1);

    /// A character with no point or colon after it. Given `'.'` or `':'`, this takes a whole cell
    /// and uses the font's glyph.
    pub const fn new(character: char) -> Self {
        Self::of_code(character as u32)
    }

    const fn of_code(code: u32) -> Self {
        Self((code ^ ' ' as u32) << MARK_BITS)
    }

    /// This glyph, with the decimal point after it lit.
    #[must_use]
    pub const fn with_point(self) -> Self {
        Self(self.0 | POINT)
    }

    /// This glyph, with the colon after it lit.
    #[must_use]
    pub const fn with_colon(self) -> Self {
        Self(self.0 | COLON)
    }

    pub(crate) const fn code(self) -> u32 {
        self.0 >> MARK_BITS ^ ' ' as u32
    }

    pub(crate) const fn has_point(self) -> bool {
        self.0 & POINT != 0
    }

    pub(crate) const fn has_colon(self) -> bool {
        self.0 & COLON != 0
    }

    pub(crate) const fn has_marks(self) -> bool {
        self.0 & MARKS != 0
    }

    pub(crate) const fn has_character(self) -> bool {
        self.code() <= char::MAX as u32
    }

    pub(crate) const fn is_cut_off(self) -> bool {
        self.code() == Self::CUT_OFF.code()
    }

    pub(crate) const fn bare(self) -> Self {
        Self(self.0 & !MARKS)
    }

    pub(crate) const fn with_marks_of(self, other: Self) -> Self {
        Self(self.0 | other.0 & MARKS)
    }

    pub(crate) fn character(self) -> char {
        char::from_u32(self.code()).unwrap_or(' ')
    }

    /// The character that an error message names for this glyph. For a blank with a point or colon,
    /// it is that mark.
    pub(crate) fn name(self) -> char {
        match self.character() {
            ' ' if self.has_point() => '.',
            ' ' if self.has_colon() => ':',
            character => character,
        }
    }

    fn parts(self) -> (Option<char>, bool, bool) {
        (char::from_u32(self.code()), self.has_point(), self.has_colon())
    }
}

impl fmt::Debug for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (character, point, colon) = self.parts();
        f.debug_struct("Glyph")
            .field("character", &character)
            .field("point", &point)
            .field("colon", &colon)
            .finish()
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Glyph {
    fn format(&self, f: defmt::Formatter<'_>) {
        let (character, point, colon) = self.parts();
        defmt::write!(
            f,
            "Glyph {{ character: {}, point: {}, colon: {} }}",
            character,
            point,
            colon
        );
    }
}

impl PixelColor for Glyph {
    type Raw = ();
}

impl Glyph {
    /// Handles the `character` that follows this glyph in a text. A point or a colon is added to
    /// this glyph, and `None` is returned. Any other character is returned as the next glyph. A
    /// repeated point or colon gets a blank glyph of its own.
    #[inline]
    pub(crate) fn absorb(&mut self, character: Self) -> Option<Self> {
        const A_POINT: Glyph = Glyph::new('.');
        const A_COLON: Glyph = Glyph::new(':');
        let mark = match character {
            A_POINT => POINT,
            A_COLON => COLON,
            _ => return Some(character),
        };
        let is_second = self.0 & mark != 0;
        self.0 |= mark;
        is_second.then_some(Self(Self::BLANK.0 | mark))
    }
}

/// Iterates over a string's characters, each as a glyph without a point or a colon.
#[derive(Clone)]
pub(crate) struct Characters<'a>(&'a [u8]);

impl<'a> Characters<'a> {
    #[inline]
    pub fn of(text: &'a str) -> Self {
        Self(text.as_bytes())
    }
}

impl Iterator for Characters<'_> {
    type Item = Glyph;

    #[inline]
    fn next(&mut self) -> Option<Glyph> {
        utf8::take_code(&mut self.0).map(Glyph::of_code)
    }
}

/// Iterates over a string with one glyph for each cell. Points and colons join the character before
/// them.
#[derive(Clone)]
pub(crate) struct Glyphs<'a> {
    begun: Option<Glyph>,
    rest: Characters<'a>,
}

impl<'a> Glyphs<'a> {
    /// Returns a blank glyph that holds any point or colon at the start of `text`, and an iterator
    /// over the rest.
    pub fn of(text: &'a str) -> (Glyph, Self) {
        let mut glyphs = Self { begun: Some(Glyph::BLANK), rest: Characters::of(text) };
        (glyphs.next().unwrap_or(Glyph::BLANK), glyphs)
    }
}

impl Iterator for Glyphs<'_> {
    type Item = Glyph;

    fn next(&mut self) -> Option<Glyph> {
        let mut glyph = self.begun?;
        self.begun = self.rest.find_map(|character| glyph.absorb(character));
        Some(glyph)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_is_decoded() {
        let all: String = ('\0'..=char::MAX).flat_map(|character| [character, 'a']).collect();
        assert!(Characters::of(&all).map(Glyph::character).eq(all.chars()));
    }

    #[test]
    fn marks_join_the_character_before_them() {
        let (leading, glyphs) = Glyphs::of(":1.:°..");
        let [one, degree] = ['1', '°'].map(|character| Glyph::new(character).with_point());
        assert_eq!(leading, Glyph::BLANK.with_colon());
        assert_eq!(
            glyphs.collect::<Vec<_>>(),
            [one.with_colon(), degree, Glyph::BLANK.with_point()]
        );
    }
}
