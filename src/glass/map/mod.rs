//! A panel's map: the tables in flash that say which electrodes each part has.
//!
//! `compile` computes the tables from a `glass!`, `handles` names the parts, and `masks` looks up the
//! electrodes of a glyph.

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

/// Up to four electrodes on one SEG and on neighbouring COMs, which a frame sets in one go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub struct Run {
    pub(crate) seg: u8,
    /// The lowest COM of the run.
    pub(crate) com: u8,
    /// A mask of the run's COMs within their group of eight: bit 0 is COM0, COM8 and so on.
    pub(crate) mask: u8,
    /// How far to rotate a cell's or a sign's mask to the right, so that this run's bits line up
    /// with their COMs.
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

    /// Which of a cell's or a sign's bits stands for this electrode of the run.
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
/// The symbol for the zero of 0.5. A cell that cannot show a zero stays blank and gives ".5", as
/// multimeters do.
pub(crate) const LEADING_ZERO: u8 = 13;
/// A flag that is added to a symbol's index when the decimal point follows it.
pub(crate) const WITH_POINT: u8 = 16;

/// For one kind of cell, the mask of electrodes that shows each of [`SYMBOLS`]. It is zero for a
/// symbol that the cell cannot show.
// The array has 16 entries, so that an index modulo 16 needs no bounds check.
pub type Symbols = [u16; WITH_POINT as usize];

#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Cell {
    /// The runs of the strokes, and then one run for each electrode of the gap. The electrodes have
    /// their bits in the cell's masks in this order.
    pub(crate) runs: &'static [Run],
    pub(crate) symbols: &'static Symbols,
    /// Bit n is set if the cell can show symbol n. Bit n + 16 is set if it can show that symbol
    /// with a point after it.
    pub(crate) shows: u32,
    /// Cells of one kind have the same font, and the same bit for each stroke.
    pub(crate) kind: u8,
    pub(crate) stroke_bits: u8,
    /// `point` and `colon` are masks of the gap's electrodes.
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

/// What text needs to know about one kind of cell.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Lettering {
    pub(crate) glyphs: Glyphs,
    /// For each of the font's strokes, its bit in the cell's masks. Strokes that are wired together
    /// have the same bit.
    pub(crate) bits: &'static [u8],
}

impl Lettering {
    /// The entry of `bits` for a stroke that the glass lacks.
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
    /// `minus` and `plus` are masks of the electrodes in `runs`.
    pub(crate) minus: u8,
    pub(crate) plus: u8,
    /// Usually zero. On some panels the minus is the middle bar of the first whole digit. Then this
    /// counts the cells up to and including that digit, which must all be blank for the bar to read
    /// as a minus.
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
    /// The electrodes of all the alternatives, without duplicates.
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
    /// The electrodes of the outline, followed by those of each step.
    pub(crate) electrodes: Span,
    /// Indices into `step_ends`, whose entries say where in `electrodes` the outline and each step
    /// end.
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

/// The tables that drawing needs. A table that no call reads is not linked.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub struct Map {
    /// Every run of the panel. Icons and levels have a run for each electrode, and their spans
    /// index this table.
    pub runs: &'static [Run],
    pub cells: &'static [Cell],
    /// `letterings` and `stand_ins` are indexed by a cell's `kind`. A stand-in is a mask of strokes
    /// that looks like no digit and no minus, or zero if the cell has no such pattern.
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
    /// The twins: electrodes that have two jobs, both of which one write can ask for.
    pub twins: &'static [Electrode],
    pub has_colons: bool,
    /// Whether any own sign [covers](OwnSign::covers) a cell.
    pub has_covering_signs: bool,
    /// The number that the map gives to a second chip's SEG0.
    pub second_chip: Option<u8>,
}

/// The names of a panel and its parts. They are apart from the `Map`, because most firmware needs
/// none.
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

    /// Returns an array for temporary work, sized for this panel. It has an item for each cell of
    /// the widest field plus three, or for each shared electrode if those are more.
    #[doc(hidden)]
    fn scratch<T: Copy>(filler: T) -> impl AsMut<[T]>;
}
