//! A panel's description as it lies in flash.

use core::{fmt, marker::PhantomData};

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

/// A stretch of one of the map's tables.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub(crate) start: u16,
    pub(crate) len: u16,
}

impl Span {
    pub(crate) const EMPTY: Self = Self { start: 0, len: 0 };

    pub(crate) const fn between(start: usize, end: usize) -> Self {
        Self { start: start as u16, len: (end - start) as u16 }
    }

    pub(crate) const fn end(self) -> usize {
        self.start as usize + self.len as usize
    }

    pub(crate) fn of<T>(self, table: &[T]) -> &[T] {
        table.get(self.start.into()..self.end()).unwrap_or_default()
    }
}

/// The point and colon in the gap after a cell.
#[derive(Clone, Copy, Debug)]
pub struct Gap {
    pub(crate) point: Electrode,
    pub(crate) colon: [Electrode; 2],
}

impl Gap {
    pub(crate) const EMPTY: Self = Self { point: Electrode::ABSENT, colon: [Electrode::ABSENT; 2] };
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub(crate) glyphs: &'static Glyphs,
    /// One electrode for each of the font's strokes.
    pub(crate) strokes: Span,
    pub(crate) gap: Gap,
}

#[derive(Clone, Copy, Debug)]
pub struct FieldMap {
    pub(crate) cells: Span,
    pub(crate) minus: Electrode,
}

#[derive(Clone, Copy, Debug)]
pub struct IconMap {
    pub(crate) electrodes: Span,
    /// The icons of which only one shows at a time, this one included.
    pub(crate) alternatives: Span,
}

#[derive(Clone, Copy, Debug)]
pub struct LevelMap {
    pub(crate) bars: Span,
    pub(crate) outline: Span,
}

/// What firmware needs. A table that no call reads is not linked.
#[derive(Debug)]
#[doc(hidden)]
pub struct Map {
    pub electrodes: &'static [Electrode],
    pub cells: &'static [Cell],
    /// Spans of `cells`, from top to bottom.
    pub rows: &'static [Span],
    pub fields: &'static [FieldMap],
    pub icons: &'static [IconMap],
    pub levels: &'static [LevelMap],
}

/// What only messages and pictures need.
#[derive(Debug)]
#[doc(hidden)]
pub struct Legend {
    pub name: &'static str,
    pub upside_down: bool,
    /// For each cell, the names of its strokes.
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
}

macro_rules! handles {
    ($($(#[$doc:meta])* $handle:ident in $table:ident: $entry:ty;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $handle<P> {
            pub(crate) index: u8,
            panel: PhantomData<P>,
        }

        impl<P: Panel> $handle<P> {
            #[doc(hidden)]
            pub const fn named(name: &str) -> Self {
                Self { index: crate::table::index_of(P::LEGEND.$table, name), panel: PhantomData }
            }

            pub(crate) fn entry(self) -> Option<&'static $entry> {
                P::MAP.$table.get(usize::from(self.index))
            }

            pub(crate) fn name(self) -> &'static str {
                P::LEGEND.$table.get(usize::from(self.index)).copied().unwrap_or_default()
            }
        }

        impl<P: Panel> fmt::Debug for $handle<P> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}::{}", P::LEGEND.name, self.name())
            }
        }
    )*};
}

handles! {
    /// Names a run of cells on the panel `P` that shows one number or text.
    Field in fields: FieldMap;
    /// Names a symbol on the panel `P`.
    Icon in icons: IconMap;
    /// Names a bar graph on the panel `P`, such as a battery's.
    Level in levels: LevelMap;
}
