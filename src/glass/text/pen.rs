//! Draws glyphs one at a time, for marquees and for embedded-graphics' `Text`, where the whole text
//! cannot be checked first. A glyph that its cell cannot show is replaced by a stand-in pattern,
//! and so are any digits that would then read as a wrong number.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};

use super::glyph::Glyph;
use crate::glass::{
    error::GlassError,
    lighting::Lights,
    map::{Cell, MINUS, Panel},
};

/// The state that is carried from cell to cell while one text is drawn.
#[derive(Default)]
pub(crate) struct Pen {
    /// The first character that could not be shown.
    unshowable: Option<char>,
    /// Whether a cell that should have shown something has electrodes outside the target.
    is_outside: bool,
    /// Whether a number's first digit or its sign could not be shown. Its remaining digits would
    /// read as another number, so they are replaced by a pattern that is clearly no digit.
    head_is_lost: bool,
    /// Whether anything but blanks and dashes has been drawn yet. After that, a dash cannot be
    /// mistaken for a minus.
    has_begun: bool,
    /// How many cells just before the current one show digits of one number.
    digits: usize,
}

impl Pen {
    pub fn result<E>(&self) -> Result<(), GlassError<E>> {
        if self.is_outside {
            return Err(GlassError::OutsideTarget);
        }
        self.unshowable.map_or(Ok(()), |character| Err(GlassError::Unshowable(character)))
    }

    /// Starts a new piece of text, for when the next cell is not next to the last one drawn. The
    /// digits so far then no longer count as part of the same number. Any error that was recorded
    /// is still returned at the end.
    pub fn lift(&mut self) {
        *self =
            Self { unshowable: self.unshowable, is_outside: self.is_outside, ..Self::default() };
    }

    /// Records that `character` could not be shown, which becomes the call's error. If digits
    /// follow it directly and none came just before it, they are not shown either, as it may have
    /// been their first digit or sign.
    pub fn lose(&mut self, character: char) {
        self.unshowable.get_or_insert(character);
        self.head_is_lost |= self.digits == 0;
    }

    /// Records that the text's leading sign could not be shown, because its electrodes are outside
    /// the target. The digits that follow it are then not shown as a number.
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
                // This cell stays blank, because it cannot even show a stand-in such as three bars.
                // That splits a number in two, and neither half may be left looking like a number.
                // So the digits on both sides are replaced by stand-ins.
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
        // Check whether the glyph looks like a digit. Compare strokes and not characters, because
        // the letters O and S look like 0 and 5.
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

    /// The pattern to show in place of a character that `cell` cannot show. It is a dash, or, where
    /// a dash could be taken for a minus, another pattern such as three bars.
    fn stand_in<P: Panel>(&self, cell: &Cell) -> u32 {
        if self.has_begun && cell.can_show(MINUS) {
            cell.symbol(MINUS)
        } else {
            P::MAP.stand_ins.get(usize::from(cell.kind)).map_or(0, |&strokes| strokes.into())
        }
    }
}
