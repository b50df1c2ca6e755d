//! Glyphs that are put into cells one by one, with no chance to refuse the whole. What stands in
//! for one that its cell cannot show must not leave a row that reads as a number.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::{
    error::GlassError,
    glyph::Glyph,
    light::Lights,
    map::{Cell, MINUS, Panel},
};

/// What one drawing operation remembers from cell to cell.
#[derive(Default)]
pub(super) struct Pen {
    /// The first character that could not be shown.
    unshowable: Option<char>,
    /// A cell that had something to show is outside the target.
    is_outside: bool,
    /// A stand-in may be the head of a number, whose other digits must then go too.
    head_is_lost: bool,
    /// Whether anything has been drawn that a dash cannot be the minus of.
    has_begun: bool,
    /// How many of the cells just before were given digits.
    digits: usize,
}

impl Pen {
    pub fn result<E>(&self) -> Result<(), GlassError<E>> {
        if self.is_outside {
            return Err(GlassError::OutsideTarget);
        }
        self.unshowable.map_or(Ok(()), |character| Err(GlassError::Unshowable(character)))
    }

    /// The next cell does not follow the last one.
    pub fn lift(&mut self) {
        *self =
            Self { unshowable: self.unshowable, is_outside: self.is_outside, ..Self::default() };
    }

    /// A character had no place before the next cell.
    pub fn lose(&mut self, character: char) {
        self.unshowable.get_or_insert(character);
        self.head_is_lost |= self.digits == 0;
    }

    /// The same, because its electrodes are outside the target.
    pub fn lose_outside(&mut self) {
        self.is_outside = true;
        self.head_is_lost |= self.digits == 0;
    }

    /// Draws `glyph` in `cell`, which follows the cells `earlier`.
    pub fn draw<P: Panel, D: DrawTarget<Color = BinaryColor>>(
        &mut self,
        lights: &mut Lights<'_, D>,
        earlier: &[Cell],
        cell: &Cell,
        glyph: Glyph,
    ) -> Result<(), D::Error> {
        let is_outside = glyph != Glyph::BLANK && !lights.has(cell.runs);
        self.is_outside |= is_outside;
        let bits = if is_outside {
            Err(glyph)
        } else if glyph.has_character() {
            cell.bits_for::<P>(glyph)
        } else {
            match cell.marks_for::<P>(glyph) {
                Ok(marks) => return lights.switch(cell, marks, true),
                Err(mark) => Err(mark),
            }
        };
        let Ok(bits) = bits.map_err(|obstacle| self.lose(obstacle.name())) else {
            let stand_in = self.stand_in::<P>(cell);
            if stand_in == 0 || is_outside {
                // A blank would pass for the end of the number before it.
                self.head_is_lost = true;
                for cell in earlier.iter().rev().take(self.digits) {
                    lights.set(cell.runs, Self::default().stand_in::<P>(cell))?;
                }
                self.digits = 0;
            } else if self.digits != 0 {
                self.digits += 1;
            }
            return lights.set(cell.runs, stand_in);
        };
        // By its strokes, because an O or an S reads as a digit.
        let strokes = bits & !cell.in_gap(u8::MAX);
        let is_digit = strokes != 0 && (0..10).any(|digit| cell.symbol(digit) == strokes);
        if is_digit && self.head_is_lost {
            return lights.set(cell.runs, self.stand_in::<P>(cell));
        }
        self.digits = if is_digit { self.digits + 1 } else { 0 };
        if strokes != 0 && strokes != cell.symbol(MINUS) {
            (self.head_is_lost, self.has_begun) = (false, true);
        }
        lights.set(cell.runs, bits)
    }

    /// A dash, unless that could be taken for a minus.
    fn stand_in<P: Panel>(&self, cell: &Cell) -> u32 {
        if self.has_begun && cell.can_show(MINUS) {
            cell.symbol(MINUS)
        } else {
            P::MAP.stand_ins.get(usize::from(cell.kind)).map_or(0, |&strokes| strokes.into())
        }
    }
}
