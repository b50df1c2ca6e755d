//! A panel's description as it lies in flash. Whatever the map fixes is worked out already.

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
    /// Stands in a table where the glass has no electrode.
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

/// Up to four electrodes on one SEG and on neighbouring COMs, which a frame sets in one go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Run {
    pub(crate) seg: u8,
    /// The first of them.
    pub(crate) com: u8,
    /// The electrodes among the eight COMs that they are in.
    pub(crate) mask: u8,
    /// Rotating a cell's or a sign's bits right by this puts each on its COM.
    pub(crate) turn: u8,
}

impl Run {
    /// `bit` is the electrode's place among those of its cell or sign.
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

    /// Which of a cell's or a sign's bits stands for this electrode of the run.
    pub(crate) fn bit_of(self, electrode: Electrode) -> u32 {
        (u32::from(self.turn) + u32::from(electrode.com)) % 32
    }

    pub(crate) fn electrodes(self) -> impl Iterator<Item = Electrode> {
        let coms = (self.com..=self.com | 7).take_while(move |com| self.mask >> (com % 8) & 1 != 0);
        coms.map(move |com| Electrode::new(self.seg, com))
    }
}

/// A stretch of one of the map's tables.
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

/// What numbers are made of, so that they need no font. A digit's place here is its value.
pub(crate) const SYMBOLS: [char; 14] =
    ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '-', ' ', '+', '0'];
pub(crate) const MINUS: u8 = 10;
pub(crate) const BLANK: u8 = 11;
pub(crate) const PLUS: u8 = 12;
/// The zero of 0.5. A cell that lacks it shows ".5", as multimeters do.
pub(crate) const LEADING_ZERO: u8 = 13;
/// Added to a symbol that has the point after it.
pub(crate) const WITH_POINT: u8 = 16;

/// The bits of each of [`SYMBOLS`] in one kind of cell: none for one that it cannot show.
// Its length spares a check of the index.
pub type Symbols = [u16; WITH_POINT as usize];

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Cell {
    /// The strokes, and then a run for each electrode in the gap after the cell. Each electrode has
    /// a bit, in this order.
    pub(crate) runs: &'static [Run],
    pub(crate) symbols: &'static Symbols,
    /// A bit for each symbol that the cell can show, without and with the point.
    pub(crate) shows: u32,
    /// Cells of one kind have the same font, and the same bit for each stroke.
    pub(crate) kind: u8,
    pub(crate) stroke_bits: u8,
    /// Which of the gap's electrodes are the point, and which the colon.
    pub(crate) point: u8,
    pub(crate) colon: u8,
}

impl Cell {
    pub(crate) const fn can_show(&self, symbol: u8) -> bool {
        self.shows.rotate_right(symbol as u32) & 1 != 0
    }

    /// It has no digit but 1, so it limits a number's range.
    pub(crate) const fn is_half(&self) -> bool {
        self.shows & 0b11_1111_1101 == 0
    }

    pub(crate) const fn gap_count(&self) -> usize {
        (self.point | self.colon).count_ones() as usize
    }
}

/// What text needs to know about one kind of cell.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Lettering {
    pub(crate) glyphs: Glyphs,
    /// The bit of each of the font's strokes. Tied strokes have the same one.
    pub(crate) bits: &'static [u8],
}

impl Lettering {
    /// The bit of a stroke that the glass lacks.
    pub(crate) const ABSENT: u8 = 31;

    /// A cell's bits for the font's `strokes`, unless one is absent or tied to one that stays dark.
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

/// A field's own sign.
#[derive(Clone, Copy, Debug)]
pub struct OwnSign {
    /// One for each electrode.
    pub(crate) runs: &'static [Run],
    /// Which of those make the minus, and which the plus.
    pub(crate) minus: u8,
    pub(crate) plus: u8,
    /// Where the minus is also the dash of the field's first whole cell: the count of cells up to
    /// that one, which must be blank for it to read as a sign. Otherwise zero.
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
    /// The icons of which only one shows at a time, this one included.
    pub(crate) alternatives: Span,
    /// All the electrodes of those, once each.
    pub(crate) all_electrodes: Span,
}

impl IconMap {
    /// Whether the icon's electrodes are lit, and none that only its alternatives have.
    pub(crate) fn is_showing(&self, count_lit: impl Fn(Span) -> usize) -> bool {
        let own = self.electrodes.len();
        count_lit(self.electrodes) == own && count_lit(self.all_electrodes) == own
    }
}

#[derive(Clone, Copy, Debug)]
pub struct LevelMap {
    /// The outline's, and then each step's.
    pub(crate) electrodes: Span,
    /// How many of those there are up to the outline's last, and then up to each step's.
    pub(crate) ends: Span,
}

impl LevelMap {
    pub(crate) const fn step_count(&self) -> u8 {
        self.ends.len().wrapping_sub(1) as u8
    }

    /// The electrodes of the outline, and then of each step.
    pub(crate) fn parts(&self, ends: &[u16]) -> impl Iterator<Item = Span> {
        let (first, mut start) = (self.electrodes.start, self.electrodes.start);
        self.ends.of(ends).iter().map(move |count| {
            let end = first + count;
            Span { start: mem::replace(&mut start, end), end }
        })
    }
}

/// What firmware needs. A table that no call reads is not linked.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Map {
    /// The spans of icons and levels are of these, with a run for each electrode.
    pub runs: &'static [Run],
    pub cells: &'static [Cell],
    /// These two are by a cell's kind. A stand-in is strokes that no one takes for a digit or a
    /// minus, if the cell has such.
    pub letterings: &'static [Lettering],
    pub stand_ins: &'static [u16],
    /// Spans of `cells`, from top to bottom.
    pub rows: &'static [Span],
    pub fields: &'static [FieldMap],
    /// Where each field starts in `cells`.
    pub field_starts: &'static [u8],
    pub icons: &'static [IconMap],
    pub levels: &'static [LevelMap],
    pub step_ends: &'static [u16],
    /// The electrodes that one write can use twice.
    pub twins: &'static [Electrode],
    pub has_colons: bool,
    /// Whether any own sign [covers](OwnSign::covers) a cell.
    pub has_covering_signs: bool,
    /// The number that the map gives to a second chip's SEG0.
    pub second_chip: Option<u8>,
}

/// What only names, messages and pictures need.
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

    /// Room for an item for each cell of the widest field and three more, or for each twin.
    #[doc(hidden)]
    fn scratch<T: Copy>(filler: T) -> impl AsMut<[T]>;
}
