//! A test's assertions about what a glass shows.
#![allow(clippy::panic, reason = "these are a test's assertions")]

use std::fmt::Debug;

use super::{Picture, reading::Reading, words};
use crate::glass::{
    Field, Glyph, Icon, Level, Panel,
    map::{Cell, MINUS},
    text::glyph::Glyphs,
};

impl Picture {
    /// Fails the test unless `field` shows `text`, stroke for stroke as its font draws it, and
    /// nothing else.
    ///
    /// The text may stand anywhere in the field. To check its position too, fill it with spaces to
    /// one character for each cell. Points, colons and a sign on the field's own `minus` or `plus`
    /// take no cell.
    ///
    /// ```
    /// use lcd_glass::{Frame, Matrix};
    ///
    /// lcd_glass::glass! {
    ///     struct Meter;
    ///     row { field VOLTS { seven [0: a b c d, 1: e f g dp] again [seg +2 times 3] } }
    /// }
    ///
    /// let mut frame = Frame::<Matrix<8, 4>>::new();
    /// frame.glass(Meter).text(Meter::VOLTS, "OFF")?;
    /// let picture = frame.picture_of(Meter);
    /// picture.assert_text(Meter::VOLTS, "OFF"); // anywhere
    /// picture.assert_text(Meter::VOLTS, "OFF "); // at the left
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the field shows anything else, or if the picture lacks some of its electrodes. The
    /// message has both texts: `Meter::VOLTS shows "  1b", not "16"`.
    #[track_caller]
    pub fn assert_text<P: Panel>(&self, field: Field<P>, text: &str) {
        let (map, legend) = (P::MAP, P::LEGEND);
        let outputs = self.outputs_for(&map);
        let reading = Reading::new(&map, &legend, &outputs, field.index.into(), field.range());
        let cells: Option<Vec<_>> =
            reading.cells.iter().map(|&cell| Some((cell, reading.lit(cell.runs)?))).collect();
        let count = reading.cells.len();
        let advice = match (cells, reading.lit(reading.sign.runs)) {
            _ if count == 0 => ". The field has no such cells".to_owned(),
            (Some(cells), Some(sign)) => {
                if shows::<P>(&reading, cells, sign as u8, text) {
                    return;
                } else if is_padded(text) {
                    format!(". A text with a space at either end must fill all {count} cells")
                } else {
                    String::new()
                }
            }
            _ => ". Some of its electrodes are not in this picture".to_owned(),
        };
        panic!("{field:?} shows {:?}, not {text:?}{advice}", reading.exact());
    }

    /// Fails the test unless `icon` is wholly on, or wholly off. An icon is off while one of its
    /// alternatives shows, even if the two share an electrode.
    ///
    /// ```
    /// # use lcd_glass::{Frame, Matrix};
    /// lcd_glass::glass! {
    ///     struct Units;
    ///     icons { CELSIUS [0/0 0/1] | FAHRENHEIT [0/0 0/2]; }
    /// }
    ///
    /// let mut frame = Frame::<Matrix<1, 4>>::new();
    /// frame.glass(Units).icon(Units::CELSIUS, true)?;
    /// frame.picture_of(Units).assert_icon(Units::CELSIUS, true);
    /// frame.picture_of(Units).assert_icon(Units::FAHRENHEIT, false);
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the icon is in any other state, with a message such as `Units::CELSIUS is off, not
    /// on`.
    #[track_caller]
    pub fn assert_icon<P: Panel>(&self, icon: Icon<P>, on: bool) {
        let entry = &P::MAP.icons[usize::from(icon.index)];
        let shown = words::icon(entry, &P::MAP, &self.outputs_for(&P::MAP));
        assert_is(icon, &shown, words::on_or_off(on));
    }

    /// Fails the test unless `level` shows its outline and its lowest `bars` steps, as
    /// [`Glass::level`](crate::glass::Glass::level) draws it. `None` is a level that is wholly dark.
    ///
    /// ```
    /// # use lcd_glass::{Frame, Matrix};
    /// lcd_glass::glass! {
    ///     struct Gauge;
    ///     levels { BATTERY [0/1 0/2 0/3] outline [0/0]; }
    /// }
    ///
    /// let mut frame = Frame::<Matrix<1, 4>>::new();
    /// frame.picture_of(Gauge).assert_level(Gauge::BATTERY, None);
    /// frame.glass(Gauge).level(Gauge::BATTERY, 2)?;
    /// frame.picture_of(Gauge).assert_level(Gauge::BATTERY, 2);
    /// # Ok::<(), lcd_glass::glass::GlassError>(())
    /// ```
    ///
    /// # Panics
    ///
    /// Panics if the level shows anything else, with a message such as `Gauge::BATTERY is at 1 of 3
    /// bars, not at 2 of 3 bars`.
    #[track_caller]
    pub fn assert_level<P: Panel>(&self, level: Level<P>, bars: impl Into<Option<u8>>) {
        let bars = bars.into();
        self.assert_lit_steps(level, bars.is_some(), (0..bars.unwrap_or(0)).collect());
    }

    /// Like [`assert_level`](Self::assert_level), for the steps that
    /// [`Glass::steps`](crate::glass::Glass::steps) draws: `[7]` is a needle at step 7.
    ///
    /// # Panics
    ///
    /// Panics unless the outline and exactly these steps are lit.
    #[track_caller]
    pub fn assert_steps<P: Panel>(&self, level: Level<P>, steps: impl IntoIterator<Item = u8>) {
        let mut steps: Vec<_> = steps.into_iter().collect();
        steps.sort_unstable();
        steps.dedup();
        self.assert_lit_steps(level, true, steps);
    }

    #[track_caller]
    fn assert_lit_steps<P: Panel>(&self, level: Level<P>, outline_is_lit: bool, steps: Vec<u8>) {
        let entry = &P::MAP.levels[usize::from(level.index)];
        let shown = words::level(entry, &P::MAP, &self.outputs_for(&P::MAP));
        assert_is(level, &shown, &words::steps(entry, &P::MAP, outline_is_lit, &steps));
    }
}

#[track_caller]
fn assert_is(part: impl Debug, shown: &str, wanted: &str) {
    assert!(shown == wanted, "{part:?} is {shown}, not {wanted}");
}

fn is_padded(text: &str) -> bool {
    text.starts_with(' ') || text.ends_with(' ')
}

/// Whether the field shows `text`. A leading `-` or `+` may be in a cell or on the field's own
/// sign. Each of `cells` comes with a mask of its lit electrodes, and `sign` is that mask for the
/// own sign.
fn shows<P: Panel>(
    reading: &Reading<'_>,
    mut cells: Vec<(Cell, u32)>,
    sign: u8,
    text: &str,
) -> bool {
    if reading.own_sign() == Some(0) && cells_show::<P>(&cells, text) {
        return true;
    }
    let mut rest = text.chars();
    let wanted = rest.next().map_or(0, |first| reading.sign.bits_for(Glyph::new(first)));
    if wanted == 0 || wanted != sign {
        return false;
    }
    if sign & reading.sign.minus != 0
        && let Some((cell, lit)) = cells.get_mut(usize::from(reading.sign.covers).wrapping_sub(1))
    {
        // On this panel the minus is a cell's middle bar. It counts as a sign only if that cell has
        // no other stroke lit.
        if *lit & !cell.in_gap(u8::MAX) != cell.symbol(MINUS) {
            return false;
        }
        *lit &= !cell.symbol(MINUS);
    }
    cells_show::<P>(&cells, rest.as_str())
}

fn cells_show<P: Panel>(cells: &[(Cell, u32)], text: &str) -> bool {
    let is_dark = |cells: &[(Cell, u32)]| cells.iter().all(|&(_, lit)| lit == 0);
    if is_padded(text) {
        return cells_after::<P>(cells, text).is_some_and(<[_]>::is_empty);
    }
    (0..=cells.len()).any(|start| {
        is_dark(&cells[..start]) && cells_after::<P>(&cells[start..], text).is_some_and(is_dark)
    })
}

/// If the first of `cells` show `text`, gives the cells that remain after it.
fn cells_after<'a, P: Panel>(
    mut cells: &'a [(Cell, u32)],
    text: &str,
) -> Option<&'a [(Cell, u32)]> {
    let (leading, glyphs) = Glyphs::of(text);
    for glyph in leading.has_marks().then_some(leading).into_iter().chain(glyphs) {
        let is_shown = |(cell, lit): &(Cell, u32), glyph| cell.bits_for::<P>(glyph) == Ok(*lit);
        cells = match cells {
            [first, rest @ ..] if is_shown(first, glyph) => rest,
            // Where the glass has no point or colon, a marquee shows that mark in the next cell.
            // Accept that too.
            [first, second, rest @ ..]
                if first.0.marks_for::<P>(glyph).is_err()
                    && is_shown(first, glyph.bare())
                    && is_shown(second, Glyph::new(Glyph::BLANK.with_marks_of(glyph).name()))
                    && !(glyph.has_point() && glyph.has_colon()) =>
            {
                rest
            }
            _ => return None,
        };
    }
    Some(cells)
}
