//! Turns a `segment_font!` table into glyphs, in the compiler.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{Entry, Font, Glyphs, MOST_STROKES};
use crate::table::{List, Message, Token, Tokens, same_word};

/// The text of a `segment_font!`, as the macro hands it to the `const` code.
#[doc(hidden)]
pub struct FontSource {
    pub name: &'static str,
    /// The font that this one extends, if there is one.
    pub base: &'static [Font],
    /// The names of the strokes. This is empty if the font keeps those of the font that it extends.
    pub strokes: &'static str,
    pub glyphs: &'static [(&'static [char], &'static str)],
}

impl Font {
    pub(crate) const fn is(&self, other: &Self) -> bool {
        macro_rules! are_same {
            ($ours:ident, $theirs:ident) => {{
                while let ([a, our_rest @ ..], [b, their_rest @ ..]) = ($ours, $theirs)
                    && a.character == b.character
                    && a.strokes == b.strokes
                {
                    ($ours, $theirs) = (our_rest, their_rest);
                }
                $ours.is_empty() && $theirs.is_empty()
            }};
        }
        same_word(self.strokes, other.strokes)
            && match (self.glyphs, other.glyphs) {
                (Glyphs::Narrow(mut ours), Glyphs::Narrow(mut theirs)) => are_same!(ours, theirs),
                (Glyphs::Wide(mut ours), Glyphs::Wide(mut theirs)) => are_same!(ours, theirs),
                _ => false,
            }
    }
}

impl FontSource {
    pub const fn font(&self, narrow: &'static [Entry<u8>], wide: &'static [Entry]) -> Font {
        let glyphs =
            if narrow.len() == wide.len() { Glyphs::Narrow(narrow) } else { Glyphs::Wide(wide) };
        Font { strokes: self.stroke_names(), glyphs }
    }

    /// Makes a compact copy of the glyphs, with two bytes for each, and stops at the first glyph
    /// that does not fit. The font uses this copy only if it is complete.
    pub const fn narrowed(wide: &List<Entry, 512>) -> List<Entry<u8>, 512> {
        let mut narrow = List::new(Entry { character: 0, strokes: 0 }, "glyphs");
        while narrow.len < wide.len
            && let Entry { character: character @ ..256, strokes: strokes @ ..256 } =
                wide.items[narrow.len]
        {
            narrow.push(Entry { character: character as u8, strokes: strokes as u8 });
        }
        narrow
    }

    pub const fn entries(&self) -> List<Entry, 512> {
        self.check_strokes();
        let mut entries = List::new(Entry { character: 0, strokes: 0 }, "glyphs");
        let mut glyphs = self.glyphs;
        while let [(characters, strokes), rest @ ..] = glyphs {
            let strokes = self.pattern(strokes, u16::MAX);
            let mut characters = *characters;
            while let [character, rest @ ..] = characters {
                let entry = Entry { character: *character as u16, strokes };
                if *character as u32 > 0xFFFF || contains(&entries, entry.character) {
                    self.error()
                        .text(": ")
                        .quoted(character.encode_utf8(&mut [0; 4]))
                        .text(" is defined twice, or is above U+FFFF")
                        .fail();
                }
                entries.push(entry);
                characters = rest;
            }
            glyphs = rest;
        }
        if let [base] = self.base {
            let mut index = 0;
            while let Some(entry) = base.glyphs.entry(index) {
                if !contains(&entries, entry.character) {
                    let strokes = self.pattern(base.strokes, entry.strokes);
                    entries.push(Entry { character: entry.character, strokes });
                }
                index += 1;
            }
        }
        entries
    }

    const fn stroke_names(&self) -> &'static str {
        match self.base {
            [base] if self.strokes.is_empty() => base.strokes,
            _ => self.strokes,
        }
    }

    const fn error(&self) -> Message {
        Message::about("font", self.name)
    }

    const fn check_strokes(&self) {
        let all = Tokens(self.stroke_names());
        let (mut names, mut index) = (all, 0);
        while let Token::Word(name) = names.take() {
            if !matches!(all.position(name), Some(first) if first == index) {
                self.error().text(" has two strokes called ").quoted(name).fail();
            }
            index += 1;
        }
        if index != all.count() || index == 0 || index > MOST_STROKES {
            self.error().text(" needs `strokes [..]` with 1 to 16 names").fail();
        }
    }

    /// Converts stroke names to a mask of this font's strokes. Only the names whose bits are set in
    /// `chosen` are used, with the first name as bit 0.
    const fn pattern(&self, names: &str, chosen: u16) -> u16 {
        let (mut names, mut chosen, mut pattern) = (Tokens(names), chosen, 0);
        loop {
            match names.take() {
                Token::Word(name) if chosen & 1 != 0 => pattern |= self.strokes_called(name),
                Token::Word(_) => {}
                Token::End => return pattern,
                _ => self.error().text(": a glyph is a list of stroke names").fail(),
            }
            chosen = chosen.rotate_right(1);
        }
    }

    const fn strokes_called(&self, name: &str) -> u16 {
        let strokes = stroke_or_halves(self.stroke_names(), name);
        if strokes == 0 {
            self.error().text(" has no stroke ").quoted(name).fail();
        }
        strokes
    }
}

/// Returns the mask of the stroke `name` in the list `all`. If the list has that stroke only as two
/// halves, such as `a1` and `a2` for `a`, the mask has both.
pub(crate) const fn stroke_or_halves(all: &str, name: &str) -> u16 {
    let mut candidates = Tokens(all);
    if let Some(index) = candidates.position(name) {
        return 1 << index;
    }
    let (mut halves, mut index) = (0, 0);
    while let Token::Word(candidate) = candidates.take() {
        if let [.., b'1' | b'2'] = candidate.as_bytes()
            && same_word(candidate.split_at(candidate.len() - 1).0, name)
        {
            halves |= 1 << index;
        }
        index += 1;
    }
    halves
}

const fn contains(entries: &List<Entry, 512>, character: u16) -> bool {
    let mut index = 0;
    while index < entries.len && entries.items[index].character != character {
        index += 1;
    }
    index < entries.len
}

/// Defines a [`Font`](crate::segment_font::Font) for the cells of a [`glass!`](crate::glass!).
///
/// A font lists up to 16 strokes, then the strokes that each character lights. A font that
/// `extends` another keeps its strokes and glyphs, and adds or replaces some.
///
/// ```
/// use lcd_glass::segment_font::SEVEN;
///
/// lcd_glass::segment_font! {
///     /// A 7 with a hook, and a micro sign.
///     pub const HOOKED extends SEVEN {
///         '7' [a b c f]
///         'µ' 'μ' [b e f g]
///     }
/// }
///
/// lcd_glass::segment_font! {
///     /// The "+1" cell of a voltmeter.
///     pub const PLUS_ONE {
///         strokes [b c g i l]
///         '1' [b c]
///         '-' [g]
///         '+' [g i l]
///     }
/// }
///
/// assert!(HOOKED.characters().any(|character| character == 'µ'));
/// ```
///
/// Pictures in the simulator give the [usual stroke names](mod@crate::segment_font) their shapes.
/// A mistake fails the build:
///
/// ```compile_fail,E0080
/// # use lcd_glass::segment_font::SEVEN;
/// lcd_glass::segment_font! {
///     // error: font `WRONG` has no stroke `x`
///     const WRONG extends SEVEN { '7' [a b x] }
/// }
/// ```
#[macro_export]
macro_rules! segment_font {
    (
        $(#[$attribute:meta])*
        $visibility:vis const $name:ident $(extends $base:path)? {
            $(strokes [$($stroke:tt)*])?
            $($($character:literal)+ [$($lit:tt)*])*
        }
    ) => {
        $(#[$attribute])*
        $visibility const $name: $crate::segment_font::Font = {
            use $crate::__private::{Entry, FontSource, List};
            const __SOURCE: FontSource = FontSource {
                name: stringify!($name),
                base: &[$($base)?],
                strokes: stringify!($($($stroke)*)?),
                glyphs: &[$((&[$($character),+], stringify!($($lit)*))),*],
            };
            const __ENTRIES: List<Entry, 512> = __SOURCE.entries();
            const __NARROW: List<Entry<u8>, 512> = FontSource::narrowed(&__ENTRIES);
            __SOURCE.font($crate::__trimmed!(__NARROW), $crate::__trimmed!(__ENTRIES))
        };
    };
}
