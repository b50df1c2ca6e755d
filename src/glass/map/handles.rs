//! The types of the constants that `glass!` defines for a panel's fields, icons and levels.

use core::{fmt, marker::PhantomData, ops::Range};

use super::{FieldMap, IconMap, LevelMap, Panel};
use crate::table::index_of;

/// How many of a field's cells `Field::cells` has left out at each end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Trim {
    pub before: u8,
    pub after: u8,
}

impl Trim {
    pub const NONE: Self = Self { before: 0, after: 0 };
    const EVERYTHING: Self = Self { before: u8::MAX, after: 0 };
}

/// Names a field of the panel `P`: a group of neighbouring cells that shows one number or text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Field<P> {
    pub(crate) index: u8,
    pub(crate) trim: Trim,
    panel: PhantomData<P>,
}

/// Names an icon of the panel `P`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Icon<P> {
    pub(crate) index: u8,
    panel: PhantomData<P>,
}

/// Names a row of steps on the panel `P`: a battery's bars, a bar graph, or a needle's positions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Level<P> {
    pub(crate) index: u8,
    panel: PhantomData<P>,
}

const fn entry<T>(table: &'static [T], index: u8) -> Option<&'static T> {
    match table.split_at_checked(index as usize) {
        Some((_, rest)) => rest.first(),
        None => None,
    }
}

macro_rules! handles {
    ($($handle:ident in $table:ident: $entry:ty $(, $extra:ident: $value:expr)?;)*) => {$(
        impl<P: Panel> $handle<P> {
            #[doc(hidden)]
            pub const fn named(name: &str) -> Self {
                Self { index: index_of(P::LEGEND.$table, name), $($extra: $value,)? panel: PhantomData }
            }

            #[inline]
            pub(crate) const fn entry(self) -> Option<&'static $entry> {
                entry(P::MAP.$table, self.index)
            }

            pub(crate) fn name(self) -> &'static str {
                entry(P::LEGEND.$table, self.index).copied().unwrap_or_default()
            }
        }
    )*};
}

handles! {
    Field in fields: FieldMap, trim: Trim::NONE;
    Icon in icons: IconMap;
    Level in levels: LevelMap;
}

impl<P: Panel> Field<P> {
    /// How many character cells the field has. Points, colons and a separate minus or plus are not
    /// cells.
    pub const fn cell_count(self) -> usize {
        let Some(field) = self.entry() else { return 0 };
        field.cells.len().saturating_sub(self.trim.before as usize + self.trim.after as usize)
    }

    /// The indices, within the whole field, of the cells that [`cells`](Self::cells) chose.
    #[cfg(feature = "sim")]
    pub(crate) fn range(self) -> Range<usize> {
        let start = usize::from(self.trim.before);
        start..start + self.cell_count()
    }

    /// Some of the field's cells, counted from 0 at the left, as a field of their own.
    ///
    /// A write to them covers the points and colons between them, and the field's own sign if they
    /// include its first cell. It leaves the other cells, and the point or colon after the last of
    /// these. A half digit counts as a cell.
    ///
    /// If `range` is empty or goes past the field, every write gives [`GlassError::NoSuchCell`](crate::glass::GlassError::NoSuchCell).
    ///
    /// ```
    /// # use lcd_glass::glass::Field;
    /// lcd_glass::glass! {
    ///     struct Clock;
    ///     row { field TIME { seven [0: a b c d, 1: e f g] again [seg +2 times 3] } }
    /// }
    /// const MINUTES: Field<Clock> = Clock::TIME.cells(2..4);
    /// assert_eq!(MINUTES.cell_count(), 2);
    /// ```
    #[must_use]
    pub const fn cells(mut self, range: Range<usize>) -> Self {
        let (Trim { before, after }, count) = (self.trim, self.cell_count());
        self.trim = if range.start < range.end && range.end <= count {
            Trim { before: before + range.start as u8, after: after + (count - range.end) as u8 }
        } else {
            Trim::EVERYTHING
        };
        self
    }
}

impl<P: Panel> Level<P> {
    /// How many steps the level has. The outline is not a step.
    pub const fn step_count(self) -> u8 {
        match self.entry() {
            Some(level) => level.step_count(),
            None => 0,
        }
    }

    /// The count of bars that is nearest to `value`, on a scale where `empty` lights no bar and
    /// `full` lights them all.
    ///
    /// Either end may be the larger. A value beyond an end counts as that end.
    pub const fn bars_for(self, value: i32, empty: i32, full: i32) -> u8 {
        scaled(value, empty, full, self.step_count())
    }

    /// The level's step that is nearest to `value`, on a scale where step 0 stands for `first` and
    /// the last step for `last`. Either may be the larger. A value beyond an end counts as that
    /// end.
    pub const fn step_for(self, value: i32, first: i32, last: i32) -> u8 {
        scaled(value, first, last, self.step_count().saturating_sub(1))
    }
}

/// Maps `value` linearly, so that `from` gives 0 and `to` gives `most`. Halves round up.
const fn scaled(value: i32, from: i32, to: i32, most: u8) -> u8 {
    let is_past_start = if from < to { value > from } else { value < from };
    let (span, way) = (to.abs_diff(from), value.abs_diff(from));
    if !is_past_start {
        return 0;
    } else if way >= span {
        return most;
    }
    // This is a multiplication and a division, done a bit at a time by shifting and adding. Doing
    // them in 64 bits would link a kilobyte of library code on a small microcontroller.
    let (mut share, mut bit) = (Share { wholes: 0, rest: 0, span }, 0x80);
    while bit != 0 {
        share.wholes <<= 1;
        share.add(share.rest);
        if most & bit != 0 {
            share.add(way);
        }
        bit >>= 1;
    }
    // Round the scaled value half up. Adding its fraction to itself carries into the whole part
    // exactly if that fraction is at least a half.
    share.add(share.rest);
    share.wholes
}

/// A fraction `wholes + rest / span`, in which `rest` is less than `span`.
struct Share {
    wholes: u8,
    rest: u32,
    span: u32,
}

impl Share {
    /// Adds a fraction of less than one, given by its numerator `part`. Its denominator is the same
    /// as this `Share`'s.
    const fn add(&mut self, part: u32) {
        match part.checked_sub(self.span - self.rest) {
            Some(rest) => (self.wholes, self.rest) = (self.wholes + 1, rest),
            None => self.rest += part,
        }
    }
}

impl<P: Panel> fmt::Debug for Field<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}::{}", P::LEGEND.name, self.name())?;
        let start = usize::from(self.trim.before);
        match self.trim {
            Trim::NONE => Ok(()),
            Trim::EVERYTHING => f.write_str(".cells(none)"),
            _ => write!(f, ".cells({start}..{})", start + self.cell_count()),
        }
    }
}

impl<P: Panel> fmt::Debug for Icon<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}::{}", P::LEGEND.name, self.name())
    }
}

impl<P: Panel> fmt::Debug for Level<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}::{}", P::LEGEND.name, self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::scaled;

    #[test]
    fn values_go_to_the_nearest_step_and_stop_at_the_ends() {
        assert_eq!(
            [-1, 0, 9, 10, 125, 489, 490, 999].map(|at| scaled(at, 0, 500, 25)),
            [0, 0, 0, 1, 6, 24, 25, 25]
        );
        assert_eq!(
            [60, 50, 0, -1, -50, -60].map(|at| scaled(at, 50, -50, 50)),
            [0, 0, 25, 26, 50, 50]
        );
        assert_eq!(
            [i32::MIN, 0, i32::MAX].map(|at| scaled(at, i32::MIN, i32::MAX, 255)),
            [0, 128, 255]
        );
    }

    #[test]
    fn scaling_equals_a_rounded_division() {
        for (span, most) in [1, 2, 7, 500, i32::MAX]
            .into_iter()
            .flat_map(|span| (0..=255).map(move |most| (span, most)))
        {
            for way in (0..=40).map(|part| i64::from(span) * part / 40) {
                let rounded = (2 * way * i64::from(most) + i64::from(span)) / (2 * i64::from(span));
                assert_eq!(i64::from(scaled(way as i32, 0, span, most)), rounded);
            }
        }
    }
}
