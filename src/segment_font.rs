//! Which strokes each character lights. Nothing here knows a glass.
//!
//! ```text
//!   seven          fourteen        sixteen         joints
//!   --a--         ----a----       -a1- -a2-      tl --- tr
//!  f     b       f h  i  j b     f h  i  j b      |     |
//!   --g--         -g1- -g2-       -g1- -g2-      ml --- mr
//!  e     c       e k  l  m c     e k  l  m c      |     |
//!   --d--         ----d----       -d1- -d2-      bl --- br
//! ```
//!
//! Every font shows the space, and shows the typographic minus `−` as `-`. In a text, `.` and `:`
//! are never glyphs: they light the panel's own point and colon, and are an error where it has none.
//! [`segment_font!`](crate::segment_font!) adds or replaces glyphs, or makes a new font.

pub(crate) mod compile;
mod fonts;

pub use fonts::{FOURTEEN, JOINTED, SEVEN, SEVEN_LETTERS, SIXTEEN};
pub(crate) use fonts::{HALF, HALF_TURNED};

pub(crate) const MOST_STROKES: usize = 16;

/// The glyphs of one kind of cell. Only fonts that a glass uses take flash. That is 2 bytes a
/// character if the whole font has at most eight strokes and only Latin-1 characters, and otherwise
/// 4.
#[derive(Clone, Copy, Debug)]
pub struct Font {
    /// The strokes' names, separated by spaces. The nth name is bit n of a glyph. They are not
    /// stored in firmware unless a call needs them.
    pub(crate) strokes: &'static str,
    pub(crate) glyphs: Glyphs,
}

impl Font {
    /// The characters that have a glyph.
    pub fn characters(&self) -> impl Iterator<Item = char> + use<> {
        self.glyphs.characters()
    }
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Entry<T = u16> {
    character: T,
    strokes: T,
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Glyphs {
    Narrow(&'static [Entry<u8>]),
    Wide(&'static [Entry]),
}

impl Glyphs {
    pub(crate) fn characters(self) -> impl Iterator<Item = char> {
        let entries = (0..).map_while(move |index| self.entry(index));
        entries.filter_map(|entry| char::from_u32(entry.character.into()))
    }

    #[inline]
    pub(crate) const fn strokes(self, code: u32) -> Option<u16> {
        let wanted = if is_minus(code) { '-' as u32 } else { code };
        macro_rules! find {
            ($entries:ident) => {
                while let [entry, rest @ ..] = $entries {
                    if entry.character as u32 == wanted {
                        return Some(entry.strokes as u16);
                    }
                    $entries = rest;
                }
            };
        }
        match self {
            Self::Narrow(mut entries) => find!(entries),
            Self::Wide(mut entries) => find!(entries),
        }
        None
    }

    #[allow(clippy::indexing_slicing, reason = "`get` is not `const`")]
    const fn entry(self, index: usize) -> Option<Entry> {
        match self {
            Self::Narrow(entries) if index < entries.len() => {
                let Entry { character, strokes } = entries[index];
                Some(Entry { character: character as u16, strokes: strokes as u16 })
            }
            Self::Wide(entries) if index < entries.len() => Some(entries[index]),
            _ => None,
        }
    }
}

pub(crate) const fn is_minus(code: u32) -> bool {
    code == '-' as u32 || code == '−' as u32
}

/// Converts a stroke's letter from the scheme of ST and Silicon Labs to ours. Returns `None` if the
/// letter is the same in both.
pub(crate) const fn from_st_letter(letter: &[u8]) -> Option<&'static str> {
    Some(match letter {
        b"G" | b"g" => "g1",
        b"J" | b"j" => "i",
        b"K" | b"k" => "j",
        b"M" | b"m" => "g2",
        b"N" | b"n" => "m",
        b"P" | b"p" => "l",
        b"Q" | b"q" => "k",
        _ => return None,
    })
}
