//! Finds the header and the glyphs in a BDF font file. This runs at compile time, which is slow, so
//! it reads as little of the file as it can.

use crate::table::{Message, is_identical};

/// The part of the file that has not been read yet.
#[derive(Clone, Copy)]
pub struct Rest<'a>(pub &'a [u8]);

impl<'a> Rest<'a> {
    const fn skip_blanks(&mut self) {
        while let [b' ' | b'\t' | b'"', rest @ ..] = self.0 {
            self.0 = rest;
        }
    }

    /// The next word of this line, without quotes. It is empty at the line's end.
    pub const fn word(&mut self) -> &'a [u8] {
        self.skip_blanks();
        let mut length = 0;
        while length < self.0.len() && self.0[length] > b' ' && self.0[length] != b'"' {
            length += 1;
        }
        let word;
        (word, self.0) = self.0.split_at(length);
        word
    }

    pub const fn number(&mut self) -> Option<i32> {
        let (sign, mut digits) = match self.word() {
            [b'-', digits @ ..] => (-1, digits),
            [b'+', digits @ ..] | digits => (1, digits),
        };
        if digits.is_empty() || digits.len() > 7 {
            return None;
        }
        let mut number = 0;
        while let [digit @ b'0'..=b'9', rest @ ..] = digits {
            (number, digits) = (10 * number + (*digit - b'0') as i32, rest);
        }
        if digits.is_empty() { Some(sign * number) } else { None }
    }

    pub const fn next_line(&mut self) {
        while let [byte, rest @ ..] = self.0 {
            self.0 = rest;
            if *byte == b'\n' {
                return;
            }
        }
    }

    /// Moves past the next glyph's `ENCODING`, and gives its code. A glyph without a code sorts
    /// after all others.
    pub const fn next_glyph(&mut self) -> Option<u32> {
        loop {
            match self.0 {
                [b'\n', b'E', b'N', b'C', b'O', b'D', b'I', b'N', b'G', rest @ ..] => {
                    self.0 = rest;
                    return Some(match self.number() {
                        Some(code @ 0..) => code as u32,
                        _ => u32::MAX,
                    });
                }
                [_, rest @ ..] => self.0 = rest,
                [] => return None,
            }
        }
    }

    /// Finds a glyph by binary search in the file's bytes. That works if the glyphs are sorted by
    /// code, as they nearly always are.
    pub const fn find(self, code: u32) -> Option<Self> {
        // The first glyph that this binary search tries is the one right after the previous result.
        // Characters are usually wanted in consecutive ranges, so that is often the right one.
        let (mut low, mut high, mut middle) = (0, self.0.len(), 0);
        while low < high {
            let mut glyph = Self(self.0.split_at(middle).1);
            match glyph.next_glyph() {
                Some(found) if found == code => return Some(glyph),
                Some(found) if found < code => low = self.0.len() - glyph.0.len(),
                _ => high = middle,
            }
            middle = (low + high) / 2;
        }
        None
    }
}

pub struct Header<'a> {
    pub ascent: i32,
    pub descent: i32,
    /// The font's default advance, for a glyph that states none.
    pub advance: Option<i32>,
    /// The highest code up to which the file's encoding agrees with Unicode: 0xFF for Latin-1, for
    /// example.
    pub unicode_up_to: u32,
    pub glyphs: Rest<'a>,
}

impl<'a> Header<'a> {
    pub const fn read(path: &str, file: &'a [u8]) -> Self {
        let error = Message::about("font", path);
        let mut rest = Rest(match file {
            [0xEF, 0xBB, 0xBF, rest @ ..] | rest => rest,
        });
        match rest.0.trim_ascii_start() {
            [b'S', b'T', b'A', b'R', b'T', b'F', b'O', b'N', b'T', ..] => {}
            [1, b'f', b'c', b'p', ..] | [0x1F, 0x8B, ..] => error
                .text(" is a PCF font or is compressed: convert it with `pcf2bdf`, or unpack it")
                .fail(),
            [0, 1, 0, 0, ..] | [b'O', b'T', b'T', b'O', ..] => {
                error.text(" is an outline font: convert it with `otf2bdf`").fail()
            }
            _ => error.text(" is not a BDF file: it does not begin with STARTFONT").fail(),
        }
        match file.trim_ascii_end() {
            [.., b'E', b'N', b'D', b'F', b'O', b'N', b'T'] => {}
            // Many of u8g2's font files have no ENDFONT, so a file may also end with its last
            // glyph.
            [.., b'E', b'N', b'D', b'C', b'H', b'A', b'R'] => {}
            _ => error.text(" is cut short: it does not end with ENDFONT or ENDCHAR").fail(),
        }
        let (mut ascent, mut descent, mut advance, mut bounds) = (None, None, None, (None, None));
        let (mut registry, mut is_first_part): (&[u8], _) = (b"ISO10646", true);
        while !rest.0.is_empty() {
            match rest.word() {
                b"FONT_ASCENT" => ascent = rest.number(),
                b"FONT_DESCENT" => descent = rest.number(),
                b"DWIDTH" => advance = rest.number(),
                b"CHARSET_REGISTRY" => registry = rest.word(),
                b"CHARSET_ENCODING" => is_first_part = is_identical(rest.word(), b"1"),
                b"FONTBOUNDINGBOX" => {
                    let [_, height, _, bottom] =
                        [rest.number(), rest.number(), rest.number(), rest.number()];
                    bounds = (height, bottom);
                }
                b"CHARS" | b"STARTCHAR" => break,
                _ => {}
            }
            rest.next_line();
        }
        let (ascent, descent) = match (ascent, descent, bounds) {
            (Some(ascent), Some(descent), _) => (ascent, descent),
            (_, _, (Some(height), Some(bottom))) => (height + bottom, -bottom),
            _ => error.text(" is damaged: it has no FONTBOUNDINGBOX").fail(),
        };
        let unicode_up_to = match registry {
            []
            | [.., b'1', b'0', b'6', b'4', b'6']
            | [b'U' | b'u', b'n' | b'N', b'i' | b'I', ..] => u32::MAX,
            [.., b'8', b'8', b'5', b'9'] if is_first_part => 0xFF,
            _ => 0x7F,
        };
        Self { ascent, descent, advance, unicode_up_to, glyphs: rest }
    }
}

#[derive(Clone, Copy)]
pub struct Glyph<'a> {
    pub advance: i32,
    pub width: i32,
    pub height: i32,
    pub left: i32,
    pub bottom: i32,
    pub rows: Rest<'a>,
}

impl<'a> Glyph<'a> {
    /// Reads a glyph, starting just after its `ENCODING`. An error says what is damaged.
    pub const fn read(mut rest: Rest<'a>, mut advance: Option<i32>) -> Result<Self, &'static str> {
        let mut bounds = [None; 4];
        loop {
            rest.next_line();
            match rest.word() {
                b"DWIDTH" => advance = rest.number(),
                b"BBX" => bounds = [rest.number(), rest.number(), rest.number(), rest.number()],
                b"BITMAP" => break,
                b"ENDCHAR" | b"STARTCHAR" | b"ENDFONT" => return Err("it has no BITMAP"),
                _ if rest.0.is_empty() => return Err("it has no BITMAP"),
                _ => {}
            }
        }
        let Some(advance @ 0..=255) = advance else { return Err("it needs a DWIDTH of 0 to 255") };
        let [
            Some(width @ 0..=255),
            Some(height @ 0..=255),
            Some(left @ -255..=255),
            Some(bottom @ -255..=255),
        ] = bounds
        else {
            return Err("it needs a BBX of four numbers, none above 255");
        };
        let (glyph, mut row) = (Self { advance, width, height, left, bottom, rows: rest }, 0);
        while row < height {
            rest.next_line();
            let mut digits = rest.word();
            let is_long_enough = 4 * digits.len() >= width as usize;
            while let [b'0'..=b'9' | b'A'..=b'F' | b'a'..=b'f', more @ ..] = digits {
                digits = more;
            }
            if !is_long_enough || !digits.is_empty() {
                return Err("a row of its BITMAP is missing, short or not hexadecimal");
            }
            row += 1;
        }
        rest.next_line();
        if is_identical(rest.word(), b"ENDCHAR") {
            Ok(glyph)
        } else {
            Err("its BITMAP has more rows than its BBX says")
        }
    }
}
