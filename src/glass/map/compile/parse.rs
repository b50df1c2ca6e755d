//! Parses the text between the square brackets of a `glass!`, at compile time.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use crate::{
    glass::map::Electrode,
    segment_font::{Font, HALF, MOST_STROKES, from_st_letter},
    table::{Message, Token, Tokens, same_word},
};

/// The most COM lines of any chip.
pub const MOST_COMS: usize = 64;

const NOT_ST_LETTERS: &str =
    "; ST's letters have no I and no L, so if yours do, drop `letters st;`";

/// Names the field, icon or level that is being read, for error messages.
#[derive(Clone, Copy)]
pub struct Place {
    pub glass: &'static str,
    pub item: &'static str,
    pub st_letters: bool,
    /// While an `again` line is being read, the index within its field of the cell that is being
    /// added. Error messages name it.
    pub repeated_cell: Option<u8>,
}

impl Place {
    pub const fn error(self) -> Message {
        Message::about("glass", self.glass).text(", ").quoted(self.item).text(": ")
    }

    const fn checked(self, seg: i64, com: i64) -> Electrode {
        if seg < 0 || seg > u8::MAX as i64 || com < 0 || com >= MOST_COMS as i64 {
            self.error().text("an electrode is outside SEG0 to SEG255 or COM0 to COM63").fail();
        }
        Electrode::new(seg as u8, com as u8)
    }

    pub const fn electrode(self, tokens: &mut Tokens<'_>) -> Electrode {
        let at = tokens.0.trim_ascii();
        match (tokens.take(), tokens.take(), tokens.take()) {
            (Token::Number(seg), Token::Sign(b'/'), Token::Number(com)) => {
                self.checked(seg as i64, com as i64)
            }
            _ => self.error().text("expected SEG/COM, such as 13/2, at ").quoted(at).fail(),
        }
    }

    /// Reads a list of 1 to `N` electrodes, and fills the rest of the array with
    /// `Electrode::ABSENT`.
    pub const fn few<const N: usize>(self, table: &str) -> [Electrode; N] {
        let (mut tokens, mut electrodes, mut count) = (Tokens(table), [Electrode::ABSENT; N], 0);
        while count == 0 || !tokens.is_empty() {
            if count == N {
                self.error().text("too many electrodes in ").quoted(table).fail();
            }
            electrodes[count] = self.electrode(&mut tokens);
            count += 1;
        }
        electrodes
    }
}

/// The index of the point in `Pattern::electrodes`. The strokes come before it, and the colon's two
/// dots after it.
pub const POINT: usize = MOST_STROKES;
pub const COLON: usize = POINT + 1;

/// One cell's font and electrodes, as its line in the map gives them.
#[derive(Clone, Copy)]
pub struct Pattern {
    pub font: Font,
    pub electrodes: [Electrode; COLON + 2],
    /// Bit n is set if the map says that entry n of `electrodes` shares its electrode with another
    /// entry, as in `a+d`.
    pub wired: u32,
}

impl Pattern {
    pub const fn empty(font: Font) -> Self {
        Self { font, electrodes: [Electrode::ABSENT; COLON + 2], wired: 0 }
    }

    pub const fn stroke_count(&self) -> usize {
        Tokens(self.font.strokes).count()
    }

    pub const fn half(table: &str, place: Place) -> Self {
        let [upper, lower] = place.few(table);
        let mut pattern = Self::empty(HALF);
        pattern.electrodes[0] = upper;
        pattern.electrodes[1] = if lower.exists() { lower } else { upper };
        pattern.wired = if lower.exists() { 0 } else { 0b10 };
        pattern
    }

    pub const fn read(font: Font, table: &str, place: Place) -> Self {
        let mut pattern = Self::empty(font);
        let mut ahead = Tokens(table);
        match (ahead.take(), ahead.take()) {
            (Token::Number(_), Token::Sign(b':')) => pattern.read_by_pin(table, place),
            _ => pattern.read_by_stroke(table, place),
        }
        pattern
    }

    const fn stroke_called(&self, name: &str, place: Place) -> usize {
        let strokes = Tokens(self.font.strokes);
        if place.st_letters
            && let Some(ours) = from_st_letter(name.as_bytes())
            && let Some(index) = strokes.position(ours)
        {
            return index;
        }
        match strokes.position(name) {
            Some(index) => index,
            None if same_word(name, "dp") => POINT,
            None if same_word(name, "col") || same_word(name, "colon") => {
                COLON + self.electrodes[COLON].exists() as usize
            }
            None => {
                let error = place
                    .error()
                    .quoted(name)
                    .text(" is not one of the strokes ")
                    .quoted(self.font.strokes);
                let may_be_st = !place.st_letters
                    && from_st_letter(name.as_bytes()).is_some()
                    && strokes.position("g2").is_some();
                error
                    .text(if may_be_st {
                        "; for the letters of ST and Silicon Labs, add `letters st;`"
                    } else {
                        ""
                    })
                    .fail()
            }
        }
    }

    const fn read_by_stroke(&mut self, table: &str, place: Place) {
        let (mut tokens, mut count, strokes) = (Tokens(table), 0, self.stroke_count());
        while !tokens.is_empty() {
            let index = if count == strokes { POINT } else { count };
            if let Token::Word(name) = tokens.peek() {
                tokens.take();
                let named = self.stroke_called(name, place);
                if named == COLON {
                    [self.electrodes[COLON], self.electrodes[COLON + 1]] = place.few(tokens.0);
                    break;
                } else if count <= strokes {
                    self.electrodes[index] = self.electrodes[named];
                    self.wired |= 1 << index;
                }
                if !self.electrodes[named].exists() {
                    place
                        .error()
                        .quoted(name)
                        .text(" needs an electrode before a stroke is wired to it")
                        .fail();
                }
            } else if !tokens.skip(b'-') {
                let electrode = place.electrode(&mut tokens);
                if count <= strokes {
                    self.electrodes[index] = electrode;
                }
            }
            count += 1;
        }
        if count < strokes || count > strokes + 1 {
            let error =
                place.error().text("a cell needs one entry for each of ").quoted(self.font.strokes);
            error.text(", but has ").quoted(table).fail();
        }
    }

    const fn read_by_pin(&mut self, table: &str, place: Place) {
        let (mut tokens, mut seg, mut com, mut joined) = (Tokens(table), 0, 0, false);
        loop {
            match tokens.take() {
                Token::Number(number) if tokens.skip(b':') => (seg, com) = (number as i64, 0),
                Token::Sign(b'-') => com += 1,
                Token::Word(name) => {
                    let index = self.stroke_called(name, place);
                    if self.electrodes[index].exists() {
                        place
                            .error()
                            .text("stroke ")
                            .quoted(name)
                            .text(" is listed twice in one cell")
                            .text(if place.st_letters { NOT_ST_LETTERS } else { "" })
                            .fail();
                    }
                    self.electrodes[index] = place.checked(seg, com);
                    self.wired |= (joined as u32) << index;
                    joined = tokens.skip(b'+');
                    com += !joined as i64;
                }
                Token::End => return,
                _ => {
                    place.error().text("expected `SEG:`, a stroke or `-` in ").quoted(table).fail()
                }
            }
        }
    }

    pub const fn moved(mut self, by: &Repeat, place: Place) -> Self {
        let mut index = 0;
        while index < self.electrodes.len() {
            let old = self.electrodes[index];
            if old.exists() {
                self.electrodes[index] =
                    place.checked(old.seg as i64 + by.seg, old.com as i64 + by.com);
            }
            index += 1;
        }
        self
    }
}

/// What an `again` line says: how far to move the cell before it, and how many times.
pub struct Repeat {
    seg: i64,
    com: i64,
    pub times: i64,
}

impl Repeat {
    pub const fn read(table: &str, place: Place) -> Self {
        let (mut tokens, mut repeat) = (Tokens(table), Self { seg: 0, com: 0, times: 1 });
        while !tokens.is_empty() {
            let key = tokens.take();
            let sign = if !tokens.skip(b'+') && tokens.skip(b'-') { -1 } else { 1 };
            match (key, tokens.take()) {
                (Token::Word(key), Token::Number(n)) if same_word(key, "seg") => {
                    repeat.seg = sign * n as i64
                }
                (Token::Word(key), Token::Number(n)) if same_word(key, "com") => {
                    repeat.com = sign * n as i64
                }
                (Token::Word(key), Token::Number(n))
                    if same_word(key, "times") && sign * n as i64 > 0 =>
                {
                    repeat.times = n as i64;
                }
                _ => place
                    .error()
                    .text("expected `again [seg +2 com -4 times 3]`, not ")
                    .quoted(table)
                    .fail(),
            }
        }
        repeat
    }
}
