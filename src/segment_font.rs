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
//! Every font shows the space, and shows the typographic minus `−` as `-`.
//! [`segment_font!`](crate::segment_font!) adds or replaces glyphs, or makes a new font.

pub(crate) mod compile;

pub(crate) const MOST_STROKES: usize = 16;

/// The glyphs of one kind of cell. Only fonts that a glass uses take flash: 4 bytes a character.
#[derive(Clone, Copy, Debug)]
pub struct Font {
    /// The strokes' names, in the order of the glyphs' bits. Firmware does not keep them.
    pub(crate) strokes: &'static str,
    pub(crate) glyphs: &'static Glyphs,
}

impl Font {
    /// The characters that have a glyph.
    pub fn characters(&self) -> impl Iterator<Item = char> + use<> {
        self.glyphs.0.iter().filter_map(|entry| char::from_u32(entry.character.into()))
    }
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    character: u16,
    strokes: u16,
}

#[doc(hidden)]
#[derive(Debug)]
pub struct Glyphs(pub &'static [Entry]);

impl Glyphs {
    pub(crate) fn strokes(&self, character: char) -> Option<u16> {
        let wanted = if is_minus(character) { '-' } else { character };
        let entry = self.0.iter().find(|entry| u32::from(entry.character) == u32::from(wanted));
        entry.map(|entry| entry.strokes).or((character == ' ').then_some(0))
    }
}

pub(crate) const fn is_minus(character: char) -> bool {
    matches!(character, '-' | '−')
}

crate::segment_font! {
    /// Seven strokes: digits, hex, the letters that can be told apart, `°` and a few signs.
    ///
    /// A letter with only one legible form has it in both cases. K, M, V, W, X and Z have none.
    pub const SEVEN {
        strokes [a b c d e f g]
        '0' 'O' [a b c d e f]
        '1' [b c]
        '2' [a b d e g]
        '3' [a b c d g]
        '4' [b c f g]
        '5' 'S' 's' [a c d f g]
        '6' [a c d e f g]
        '7' [a b c]
        '8' [a b c d e f g]
        '9' [a b c d f g]
        '-' [g]
        'A' 'a' [a b c e f g]
        'B' 'b' [c d e f g]
        'C' '[' [a d e f]
        'c' [d e g]
        'D' 'd' [b c d e g]
        'E' 'e' [a d e f g]
        'F' 'f' [a e f g]
        'G' 'g' [a c d e f]
        'H' [b c e f g]
        'h' [c e f g]
        'I' 'l' [e f]
        'i' [e]
        'J' 'j' [b c d e]
        'L' [d e f]
        'N' 'n' [c e g]
        'o' [c d e g]
        'P' 'p' [a b e f g]
        'Q' 'q' [a b c f g]
        'R' 'r' [e g]
        'T' 't' [d e f g]
        'U' [b c d e f]
        'u' [c d e]
        'Y' 'y' [b c d f g]
        '°' [a b f g]
        '_' [d]
        '=' [d g]
        ']' [a b c d]
        '"' [b f]
        '\'' [f]
        '?' [a b e g]
    }
}

crate::segment_font! {
    /// Fourteen strokes: printable ASCII and `°`.
    pub const FOURTEEN {
        strokes [a b c d e f g1 g2 h i j k l m]
        '0' [a b c d e f j k]
        '1' [b c]
        '2' [a b d e g]
        '3' [a b c d g2]
        '4' [b c f g]
        '5' [a c d f g]
        '6' [a c d e f g]
        '7' [a b c]
        '8' [a b c d e f g]
        '9' [a b c d f g]
        '-' [g]
        'A' [a b c e f g]
        'B' [a b c d g2 i l]
        'C' [a d e f]
        'D' [a b c d i l]
        'E' [a d e f g1]
        'F' [a e f g1]
        'G' [a c d e f g2]
        'H' [b c e f g]
        'I' [a d i l]
        'J' [b c d e]
        'K' [e f g1 j m]
        'L' [d e f]
        'M' [b c e f h j]
        'N' [b c e f h m]
        'O' [a b c d e f]
        'P' [a b e f g]
        'Q' [a b c d e f m]
        'R' [a b e f g m]
        'S' [a c d g2 h]
        'T' [a i l]
        'U' [b c d e f]
        'V' [e f j k]
        'W' [b c e f k m]
        'X' [h j k m]
        'Y' [h j l]
        'Z' [a d j k]
        'a' [d e g1 l]
        'b' [c d e f g]
        'c' [d e g]
        'd' [b c d e g]
        'e' [d e g1 k]
        'f' [g j l]
        'g' [a b c d g2 h]
        'h' [c e f g]
        'i' [l]
        'j' [b c d]
        'k' [i j l m]
        'l' [e f]
        'm' [c e g l]
        'n' [c e g]
        'o' [c d e g]
        'p' [a e f g1 j]
        'q' [a b c f g]
        'r' [e g1]
        's' [d g2 m]
        't' [d e f g1]
        'u' [c d e]
        'v' [e k]
        'w' [c e k m]
        'x' [g k m]
        'y' [b c d g2 i]
        'z' [d g1 k]
        '!' [d i]
        '"' [f i]
        '#' [b c d g i l]
        '$' [a c d f g i l]
        '%' [c f j k]
        '&' [a d e g1 h j m]
        '\'' [i]
        '(' [j m]
        ')' [h k]
        '*' [g h i j k l m]
        '+' [g i l]
        ',' [k]
        '.' [m]
        '/' [j k]
        ':' [a d]
        ';' [a k]
        '<' [d k]
        '=' [d g]
        '>' [d m]
        '?' [a b g2 l]
        '@' [a b d e f g2 i]
        '[' [a d e f]
        '\\' [h m]
        ']' [a b c d]
        '^' [k m]
        '_' [d]
        '`' [h]
        '{' [g1 j m]
        '|' [i l]
        '}' [g2 h k]
        '~' [b f h g2]
        '°' [a b f g]
    }
}

crate::segment_font! {
    /// Sixteen strokes: printable ASCII and `°`. The split bars give it narrower small letters.
    pub const SIXTEEN extends FOURTEEN {
        strokes [a1 a2 b c d1 d2 e f g1 g2 h i j k l m]
        'b' [d1 e f g1 l]
        'c' [d1 e g1]
        'd' [b c d2 g2 l]
        'e' [d1 e g1 k]
        'f' [a2 g i l]
        'g' [a1 d1 f g1 i l]
        'h' [e f g1 l]
        'j' [d1 i l]
        'l' [d2 i l]
        'n' [e g1 l]
        'o' [d1 e g1 l]
        'p' [a1 e f g1 i]
        'q' [a1 f g1 i l]
        's' [a1 d1 f g1 l]
        't' [d2 g i l]
        'u' [d1 e l]
        'y' [b c d2 g2 i]
        'z' [d1 g1 k]
        '!' [d1 f]
        '%' [a1 c d2 f g i j k l]
        '&' [a1 d e g1 h i m]
        '.' [d1]
        ':' [d1 g1]
        ';' [a1 k]
        '[' [a2 d2 i l]
        ']' [a1 d1 i l]
        '{' [a2 d2 g1 i l]
        '}' [a1 d1 g2 i l]
        '°' [a1 f g1 i]
    }
}

crate::segment_font! {
    /// A half digit, which is a 1 or nothing.
    pub(crate) const HALF {
        strokes [b c]
        '1' [b c]
    }
}

crate::segment_font! {
    /// A half digit upside down. It follows the other digits, where a 1 would make numbers jump.
    pub(crate) const HALF_TURNED {
        strokes [e f]
    }
}
