//! A panel's map: the tables in flash that say which electrodes each cell, icon and level has.
//!
//! `compile` computes the tables from a `glass!`, `handles` has the types that name fields, icons
//! and levels, and `masks` looks up the electrodes of a glyph.

pub mod compile;
pub mod handles;
mod masks;

use core::{fmt, mem};

use crate::segment_font::Glyphs;

/// The most cells in one field.
pub(crate) const MOST_CELLS: usize = 32;

/// Where one SEG line crosses one COM line, in the chip's numbering. It prints as `SEG/COM`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Electrode {
    pub(crate) seg: u8,
    pub(crate) com: u8,
}

impl Electrode {
    /// The placeholder for a stroke or a mark that the glass does not have.
    pub(crate) const ABSENT: Self = Self::new(u8::MAX, u8::MAX);

    pub(crate) const fn new(seg: u8, com: u8) -> Self {
        Self { seg, com }
    }

    /// The SEG line, which is x when drawing.
    pub const fn seg(self) -> u8 {
        self.seg
    }

    /// The COM line, which is y when drawing.
    pub const fn com(self) -> u8 {
        self.com
    }

    pub(crate) const fn exists(self) -> bool {
        self.com != Self::ABSENT.com
    }

    pub(crate) const fn is(self, other: Self) -> bool {
        self.seg == other.seg && self.com == other.com
    }
}

impl fmt::Display for Electrode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.seg, self.com)
    }
}

/// Up to four electrodes on one SEG and on neighbouring COMs, which a frame can set with one write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Run {
    pub(crate) seg: u8,
    /// The lowest COM of the run.
    pub(crate) com: u8,
    /// The run's COMs as a mask within one byte: COM n is bit n % 8.
    pub(crate) mask: u8,
    /// How far to rotate the mask of a cell or sign to the right, so that the bit for each
    /// electrode of this run lands at its COM number.
    pub(crate) turn: u8,
}

impl Run {
    /// A run of one electrode. `bit` is the electrode's bit in the mask of its cell or sign.
    pub(crate) const fn of(Electrode { seg, com }: Electrode, bit: u8) -> Self {
        Self { seg, com, mask: 1 << (com % 8), turn: bit.wrapping_sub(com) % 32 }
    }

    pub(crate) const fn count(self) -> u8 {
        self.mask.count_ones() as u8
    }

    pub(crate) const fn has(self, electrode: Electrode) -> bool {
        self.seg == electrode.seg && electrode.com.wrapping_sub(self.com) < self.count()
    }

    pub(crate) fn any_has(runs: &[Self], electrode: Electrode) -> bool {
        runs.iter().any(|run| run.has(electrode))
    }

    /// The bit that stands for `electrode`, which is in this run, in the mask of the run's cell or
    /// sign.
    pub(crate) fn bit_of(self, electrode: Electrode) -> u32 {
        (u32::from(self.turn) + u32::from(electrode.com)) % 32
    }

    pub(crate) fn electrodes(self) -> impl Iterator<Item = Electrode> {
        let coms = (self.com..=self.com | 7).take_while(move |com| self.mask >> (com % 8) & 1 != 0);
        coms.map(move |com| Electrode::new(self.seg, com))
    }
}

/// A range of indices into one of the map's tables.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub(crate) start: u16,
    pub(crate) end: u16,
}

impl Span {
    pub(crate) const EMPTY: Self = Self::between(0, 0);

    pub(crate) const fn between(start: usize, end: usize) -> Self {
        Self { start: start as u16, end: end as u16 }
    }

    pub(crate) const fn len(self) -> usize {
        self.end.wrapping_sub(self.start) as usize
    }

    #[inline]
    pub(crate) const fn of<T>(self, table: &[T]) -> &[T] {
        let Some((head, _)) = table.split_at_checked(self.end as usize) else { return &[] };
        let Some((_, items)) = head.split_at_checked(self.start as usize) else { return &[] };
        items
    }
}

/// The characters that numbers use. Their masks are computed at compile time, so that showing a
/// number links no font. A digit's index is its value.
pub(crate) const SYMBOLS: [char; 14] =
    ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '-', ' ', '+', '0'];
pub(crate) const MINUS: u8 = 10;
pub(crate) const BLANK: u8 = 11;
pub(crate) const PLUS: u8 = 12;
/// The index in [`SYMBOLS`] of the zero in 0.5. It has its own entry because it is optional: a cell
/// that cannot show a zero stays blank and gives ".5", as multimeters do.
pub(crate) const LEADING_ZERO: u8 = 13;
/// A number is laid out as indices into [`SYMBOLS`]. This flag is added to such an index if the
/// decimal point follows that digit.
pub(crate) const WITH_POINT: u8 = 16;

/// For one kind of cell, the mask of electrodes that shows each of [`SYMBOLS`]. It is zero for a
/// symbol that the cell cannot show.
// The array has 16 entries, so that an index modulo 16 needs no bounds check.
pub type Symbols = [u16; WITH_POINT as usize];

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Cell {
    /// The cell's electrodes: first the runs of its strokes, and then a run for each electrode of
    /// its point and colon. Their bits in the cell's masks are in the same order.
    pub(crate) runs: &'static [Run],
    pub(crate) symbols: &'static Symbols,
    /// Bit n is set if the cell can show entry n of [`SYMBOLS`]. Bit n + 16 is set if it can also
    /// show a point after that.
    pub(crate) shows: u32,
    /// The index of this cell's font and wiring order in the map's tables. Cells that are alike
    /// share one.
    pub(crate) kind: u8,
    pub(crate) stroke_bits: u8,
    /// A mask of the electrodes that make up the point after this cell; `colon` is the same for its
    /// colon. Both count only the electrodes that are not strokes, with the first of those as bit
    /// 0.
    pub(crate) point: u8,
    pub(crate) colon: u8,
}

impl Cell {
    pub(crate) const fn can_show(&self, symbol: u8) -> bool {
        self.shows.rotate_right(symbol as u32) & 1 != 0
    }

    /// Whether the cell can show no digit other than 1, like the half digit of "1999".
    pub(crate) const fn is_half(&self) -> bool {
        self.shows & 0b11_1111_1101 == 0
    }

    pub(crate) const fn gap_count(&self) -> usize {
        (self.point | self.colon).count_ones() as usize
    }
}

/// What drawing text needs to know about a kind of cell: its font, and which electrode each stroke
/// is on.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Lettering {
    pub(crate) glyphs: Glyphs,
    /// For each of the font's strokes, the index of the cell's electrode that it is on. Strokes
    /// that are wired together have the same index.
    pub(crate) bits: &'static [u8],
}

impl Lettering {
    /// The value in `Lettering::bits` for a stroke that the glass has no electrode for.
    pub(crate) const ABSENT: u8 = 31;

    /// Converts a mask of the font's strokes to a mask of the cell's electrodes. Returns `None` if
    /// a stroke is absent, or is wired to one that must stay dark.
    #[inline]
    pub(crate) const fn wired(mut bits: &[u8], strokes: u16) -> Option<u32> {
        let (mut strokes, mut lit, mut dark) = (strokes as u32, 0, 1 << Self::ABSENT);
        while let [bit, rest @ ..] = bits {
            let is_lit = strokes & 1;
            lit |= is_lit.wrapping_shl(*bit as u32);
            dark |= (is_lit ^ 1).wrapping_shl(*bit as u32);
            (bits, strokes) = (rest, strokes >> 1);
        }
        if lit & dark == 0 { Some(lit) } else { None }
    }
}

/// A field's own sign: the minus and the plus that have electrodes of their own, and take no cell.
#[derive(Clone, Copy, Debug)]
pub struct OwnSign {
    /// One run for each electrode of the sign.
    pub(crate) runs: &'static [Run],
    /// `minus` and `plus` say which of the electrodes in `runs` make up each sign.
    pub(crate) minus: u8,
    pub(crate) plus: u8,
    /// This is zero unless the field's minus is also the middle bar of a digit. Then it is the
    /// count of cells from the field's start up to and including that digit, which must all be
    /// blank for the bar to read as a minus.
    pub(crate) covers: u8,
}

impl OwnSign {
    pub(crate) const NONE: Self = Self { runs: &[], minus: 0, plus: 0, covers: 0 };
}

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct FieldMap {
    pub(crate) cells: &'static [Cell],
    pub(crate) sign: OwnSign,
}

#[derive(Clone, Copy, Debug)]
pub struct IconMap {
    pub(crate) electrodes: Span,
    /// The group of icons of which only one shows at a time, such as °C and °F. It includes this
    /// one.
    pub(crate) alternatives: Span,
    /// The electrodes of this icon and of the icons that it excludes, such as °F for °C, without
    /// duplicates.
    pub(crate) all_electrodes: Span,
}

impl IconMap {
    /// Whether this icon is showing: all its electrodes are lit, and none is lit that belongs only
    /// to an icon that it excludes, such as °F for °C.
    pub(crate) fn is_showing(&self, count_lit: impl Fn(Span) -> usize) -> bool {
        let own = self.electrodes.len();
        count_lit(self.electrodes) == own && count_lit(self.all_electrodes) == own
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LevelMap {
    /// The electrodes of the outline, followed by those of each step.
    pub(crate) electrodes: Span,
    /// Where this level's list is in the map's table `step_ends`. That list counts the level's
    /// electrodes: how many are in the outline, then in the outline and the first bar, and so on.
    pub(crate) ends: Span,
}

impl LevelMap {
    pub(crate) const fn step_count(&self) -> u8 {
        self.ends.len().wrapping_sub(1) as u8
    }

    /// Splits a level's electrodes into its parts: first its outline, and then each of its bars.
    /// Each part is a range of indices into the map's runs.
    pub(crate) fn parts(&self, ends: &[u16]) -> impl Iterator<Item = Span> {
        let (first, mut start) = (self.electrodes.start, self.electrodes.start);
        self.ends.of(ends).iter().map(move |count| {
            let end = first + count;
            Span { start: mem::replace(&mut start, end), end }
        })
    }
}

/// The tables that drawing on a panel needs. The linker drops any table that the program's calls do
/// not read.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Map {
    /// All the panel's electrodes, grouped into runs. Icons and levels have a run for each
    /// electrode, and refer to them by index.
    pub runs: &'static [Run],
    pub cells: &'static [Cell],
    /// `letterings` and `stand_ins` have an entry for each kind of cell. A lettering is the cell's
    /// font and wiring, for drawing text. A stand-in is the pattern that is shown in place of a
    /// character that the cell lacks: it looks like no digit and no minus, and is zero if the cell
    /// has no such pattern.
    pub letterings: &'static [Lettering],
    pub stand_ins: &'static [u16],
    /// The range of `cells` in each row, from the top row down.
    pub rows: &'static [Span],
    pub fields: &'static [FieldMap],
    /// Where each field starts in `cells`.
    pub field_starts: &'static [u8],
    pub icons: &'static [IconMap],
    pub levels: &'static [LevelMap],
    pub step_ends: &'static [u16],
    /// The shared electrodes that one call might need both lit and dark, because two things that it
    /// draws use them.
    pub twins: &'static [Electrode],
    pub has_colons: bool,
    /// Whether any field's minus is also a digit's middle bar; see [`OwnSign::covers`].
    pub has_covering_signs: bool,
    /// If the panel is on two chips, the SEG number that the map uses for the second chip's SEG0.
    pub second_chip: Option<u8>,
}

/// The names of a panel and of its fields, icons and levels. They are kept apart from the `Map`, so
/// that firmware that never uses them does not store them.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Legend {
    pub name: &'static str,
    pub upside_down: bool,
    pub st_letters: bool,
    /// For each kind of cell, the names of its strokes.
    pub strokes: &'static [&'static str],
    pub fields: &'static [&'static str],
    pub icons: &'static [&'static str],
    pub levels: &'static [&'static str],
}

/// A segment panel's description. Only [`glass!`](crate::glass!) implements this.
pub trait Panel: Copy {
    #[doc(hidden)]
    const MAP: Map;
    #[doc(hidden)]
    const LEGEND: Legend;

    /// Returns an array for temporary work, sized for this panel so that a small panel uses little
    /// stack. Its length is the widest field's cell count plus three, or the count of shared
    /// electrodes if that is larger.
    #[doc(hidden)]
    fn scratch<T: Copy>(filler: T) -> impl AsMut<[T]>;
}
