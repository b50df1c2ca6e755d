//! The kinds of character cell (7 strokes, 14 strokes and so on) and of mark (point, colon) that `glass!` has.

use lcd_glass::{
    __private::stroke_names,
    segment_font::{self, Font},
};

#[derive(Clone, Copy, Default)]
pub struct Kind {
    pub keyword: &'static str,
    /// The font of this kind of cell, or `None` for a half digit, which shows only a 1.
    pub font: Option<Font>,
}

const HALF: Kind = Kind { keyword: "half", font: None };
pub const SEVEN: Kind = Kind { keyword: "seven", font: Some(segment_font::SEVEN) };
const JOINTED: Kind = Kind { keyword: "jointed", font: Some(segment_font::JOINTED) };
pub const FOURTEEN: Kind = Kind { keyword: "fourteen", font: Some(segment_font::FOURTEEN) };
pub const SIXTEEN: Kind = Kind { keyword: "sixteen", font: Some(segment_font::SIXTEEN) };
/// Every kind of cell, from the fewest strokes to the most.
pub const KINDS: [Kind; 5] = [HALF, SEVEN, JOINTED, FOURTEEN, SIXTEEN];

impl Kind {
    pub fn strokes(&self) -> Vec<&'static str> {
        stroke_names(self.font)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Point,
    Colon,
}

impl Mark {
    /// How many electrodes the mark may have. A colon may have one for each of its dots.
    pub fn most_dots(self) -> usize {
        match self {
            Self::Point => 1,
            Self::Colon => 2,
        }
    }
}
