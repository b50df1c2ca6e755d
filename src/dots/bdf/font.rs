//! Builds a font's tables, with the chosen glyphs side by side in one bitmap.

use super::{
    file::{Glyph, Header, Rest},
    wanted::{self, MOST_CHARACTERS},
};
use crate::{
    dots::{
        column_font::{CharacterRun, FontTables, GlyphPlace},
        strips::Shape,
    },
    frame::{Bitmap, FlashSlice},
    table::{List, Message},
};

const MOST_ROWS: i32 = 64;
/// The largest file that is searched from end to end if its glyphs are not sorted. A larger one
/// would take the compiler too long.
const MOST_BYTES_UNSORTED: u64 = 1 << 20;

/// A BDF file that the compiler is turning into columns.
#[doc(hidden)]
pub struct FontFile<'a> {
    pub shape: Shape,
    pub runs: List<CharacterRun, MOST_CHARACTERS>,
    /// Where each glyph is in the bitmap. Two more entries may follow: the box that stands for a
    /// missing character, and the bitmap's end.
    pub places: List<GlyphPlace, { MOST_CHARACTERS + 2 }>,
    glyphs: List<Glyph<'a>, MOST_CHARACTERS>,
    ascent: i32,
    stand_in: usize,
    overlaps: bool,
}

const fn larger(left: i32, right: i32) -> i32 {
    if left > right { left } else { right }
}

const fn naming(message: Message, code: u32) -> Message {
    let character = match char::from_u32(code) {
        Some(character) if code >= 0x20 => character,
        _ => char::REPLACEMENT_CHARACTER,
    };
    message.quoted(character.encode_utf8(&mut [0; 4])).text(" (ENCODING ").number(code).text(")")
}

impl<'a> FontFile<'a> {
    pub const fn read(path: &str, file: &'a [u8], characters: &[(&str, &str)]) -> Self {
        let (header, codes, error) = (
            Header::read(path, file),
            wanted::codes(path, characters),
            Message::about("font", path),
        );
        let none = Glyph { advance: 0, width: 0, height: 0, left: 0, bottom: 0, rows: Rest(&[]) };
        let mut font = Self {
            shape: Shape { width: 0, height: 0 },
            runs: List::new(CharacterRun { first_code: 0, first_glyph: 0, count: 0 }, "characters"),
            places: List::new(GlyphPlace { start: 0, overhang: 0, advance: 0 }, "characters"),
            glyphs: List::new(none, "characters"),
            ascent: header.ascent,
            stand_in: codes.len,
            overlaps: false,
        };
        let (found, mut descent) = (locate(&header, codes.as_slice(), error), header.descent);
        while font.glyphs.len < codes.len {
            let code = codes.items[font.glyphs.len];
            let glyph = match Glyph::read(found[font.glyphs.len], header.advance) {
                Ok(glyph) => glyph,
                Err(cause) => {
                    naming(error.text(" is damaged at "), code).text(": ").text(cause).fail()
                }
            };
            if glyph.height != 0 {
                (font.ascent, descent) = (
                    larger(font.ascent, glyph.bottom + glyph.height),
                    larger(descent, -glyph.bottom),
                );
            }
            font.add(code, glyph);
        }
        let height = font.ascent + descent;
        if height < 1 || height > MOST_ROWS {
            error
                .text(" is ")
                .number(larger(height, 0) as u32)
                .text(" rows tall, and a font has 1 to 64")
                .fail();
        }
        font.shape.height = height as u32;
        if font.stand_in == codes.len {
            let width = larger(height / 2, 3) + 1;
            font.add_place(0, width, width);
        }
        font.add_place(0, 0, 0);
        if font.shape.width > u16::MAX as u32 {
            error.text(": these characters have over 65535 columns in all; split them between two fonts").fail();
        }
        font
    }

    const fn add(&mut self, code: u32, glyph: Glyph<'a>) {
        let index = self.glyphs.len;
        match self.runs.items.split_at_mut(self.runs.len).0 {
            [.., run] if run.first_code + run.count as u32 == code => run.count += 1,
            _ => self.runs.push(CharacterRun {
                first_code: code,
                first_glyph: index as u16,
                count: 1,
            }),
        }
        if code == '?' as u32 {
            self.stand_in = index;
        }
        let (overhang, right) =
            (larger(-glyph.left, 0), larger(glyph.left + glyph.width, glyph.advance));
        self.overlaps |= overhang + right > glyph.advance;
        self.add_place(overhang, overhang + right, glyph.advance);
        self.glyphs.push(glyph);
    }

    const fn add_place(&mut self, overhang: i32, columns: i32, advance: i32) {
        self.places.push(GlyphPlace {
            start: self.shape.width as u16,
            overhang: overhang as u8,
            advance: advance as u8,
        });
        self.shape.width += columns as u32;
    }

    pub const fn paint(&self, words: &mut [u32]) {
        let mut index = 0;
        while index < self.glyphs.len {
            let (Glyph { width, height, left, bottom, mut rows, .. }, place) =
                (self.glyphs.items[index], self.places.items[index]);
            let (left, top, mut y) = (
                place.start as i32 + place.overhang as i32 + left,
                self.ascent - bottom - height,
                0,
            );
            while y < height {
                rows.next_line();
                let (digits, mut x) = (rows.word(), 0);
                while x < width {
                    let digit = digits[x as usize / 4];
                    if (digit % 16 + digit / 64 * 9) >> (3 - x % 4) & 1 != 0 {
                        self.shape.light(words, (left + x) as u32, (top + y) as u32);
                    }
                    x += 1;
                }
                y += 1;
            }
            index += 1;
        }
        if self.stand_in == self.glyphs.len {
            self.paint_box(words, self.places.items[self.stand_in]);
        }
    }

    const fn paint_box(&self, words: &mut [u32], place: GlyphPlace) {
        let (left, width, mut dot) = (place.start as u32, place.advance as u32 - 1, 0);
        let height = if 0 < self.ascent && self.ascent as u32 <= self.shape.height {
            self.ascent as u32
        } else {
            self.shape.height
        };
        while dot < width * height {
            let (x, y) = (dot % width, dot / width);
            if x == 0 || y == 0 || x == width - 1 || y == height - 1 {
                self.shape.light(words, left + x, y);
            }
            dot += 1;
        }
    }

    pub const fn tables(
        &self,
        bitmap: Bitmap,
        runs: FlashSlice<CharacterRun>,
        glyphs: FlashSlice<GlyphPlace>,
    ) -> FontTables {
        let Self { shape: Shape { height, .. }, ascent, stand_in, overlaps, .. } = *self;
        FontTables {
            bitmap,
            runs,
            glyphs,
            height: height as u16,
            ascent: ascent as u32,
            stand_in,
            overlaps,
        }
    }
}

/// Finds the glyph of each of `codes` in the file. A missing one fails the build.
const fn locate<'a>(
    header: &Header<'a>,
    codes: &[u32],
    error: Message,
) -> [Rest<'a>; MOST_CHARACTERS] {
    if let [.., highest] = *codes
        && highest > header.unicode_up_to
    {
        naming(
            error.text(" does not number its glyphs as Unicode does, so it cannot give "),
            highest,
        )
        .text("; use an ISO10646 font")
        .fail();
    }
    let (mut found, mut rest, mut count) = ([Rest(&[]); MOST_CHARACTERS], header.glyphs, 0);
    while count < codes.len()
        && let Some(glyph) = rest.find(codes[count])
    {
        (found[count], rest) = (glyph, glyph);
        count += 1;
    }
    let is_small = header.glyphs.0.len() as u64 <= MOST_BYTES_UNSORTED;
    rest = header.glyphs;
    while count < codes.len()
        && is_small
        && let Some(code) = rest.next_glyph()
    {
        let (mut low, mut high) = (count, codes.len() - 1);
        while low < high {
            let middle = (low + high) / 2;
            (low, high) = if codes[middle] < code { (middle + 1, high) } else { (low, middle) };
        }
        if codes[low] == code {
            found[low] = rest;
        }
    }
    while count < codes.len() {
        if found[count].0.is_empty() {
            let doubt = ", or its glyphs are out of order and it is too large to search: `bdftopcf FONT.bdf | pcf2bdf` sorts them";
            naming(error.text(" has no "), codes[count])
                .text(if is_small { "" } else { doubt })
                .fail();
        }
        count += 1;
    }
    found
}
