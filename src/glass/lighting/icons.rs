//! The calls that draw icons and levels.

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};

use super::{ALL, guard::as_one_write};
use crate::glass::{
    error::GlassError,
    example,
    map::{
        IconMap, LevelMap, Panel, Run, Span,
        handles::{Icon, Level},
    },
    view::Glass,
};

#[inline(never)]
fn count_lit<P: Panel>(target: &impl GetPixel<Color = BinaryColor>, electrodes: Span) -> usize {
    let is_lit = |run: &&Run| {
        target.pixel(Point::new(run.seg.into(), run.com.into())) == Some(BinaryColor::On)
    };
    let indices = usize::from(electrodes.start)..electrodes.end.into();
    indices.map_while(|index| P::MAP.runs.get(index)).filter(is_lit).count()
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    #[inline]
    fn set_span(&mut self, electrodes: Span, bits: u32) -> Result<(), GlassError<D::Error>> {
        self.lights.set(electrodes.of(P::MAP.runs), bits).map_err(GlassError::Target)
    }

    #[inline]
    fn check_inside(&self, electrodes: Span) -> Result<(), GlassError<D::Error>> {
        self.lights.has(electrodes.of(P::MAP.runs)).then_some(()).ok_or(GlassError::OutsideTarget)
    }

    /// Gives the result of a call that drew a level. The level cannot be shown if one of its
    /// electrodes is outside the bounds of the `DrawTarget`, or if a twin (an electrode with two
    /// jobs) had to be both lit and dark. This then darkens the whole level and returns an error.
    #[inline]
    fn finish_level(
        &mut self,
        level: &LevelMap,
        (drawn, has_clash): (Result<(), D::Error>, bool),
    ) -> Result<(), GlassError<D::Error>> {
        drawn.map_err(GlassError::Target)?;
        let shown = if has_clash {
            Err(GlassError::SharedElectrode)
        } else {
            self.check_inside(level.electrodes)
        };
        if shown.is_err() {
            self.set_span(level.electrodes, 0)?;
        }
        shown
    }

    /// Shows or hides an icon.
    ///
    /// Showing an icon hides its alternatives, which are the icons that the map joins to it with
    /// `|`. Hiding an icon never darkens part of an alternative that is showing, so `°C` and `°F`
    /// can be set in either order. For that the target must be readable through [`GetPixel`], as
    /// the drivers are.
    ///
    /// If the map lists one of the icon's electrodes in `shared`, whatever else uses that electrode
    /// is switched too. If that is a decimal point, write the number after this call.
    ///
    /// ```
    #[doc = example!()]
    /// glass.icon(Meter::AC, true)?;
    /// glass.icon(Meter::DC, true)?;
    /// frame.picture_of(Meter).assert_icon(Meter::AC, false);
    /// # Ok::<(), GlassError>(())
    /// ```
    // Inlining lets the optimiser replace the icon's table with constants, which saves 5% of a
    // thermometer's flash.
    #[inline(always)]
    pub fn icon(&mut self, icon: Icon<P>, on: bool) -> Result<(), GlassError<D::Error>>
    where
        D: GetPixel<Color = BinaryColor>,
    {
        let Some(icon) = icon.entry() else { return Ok(()) };
        if on {
            self.check_inside(icon.electrodes)?;
        }
        if icon.alternatives.len() > 1 {
            let is_another_showing = |other: &IconMap| {
                other.electrodes.start != icon.electrodes.start
                    && other.is_showing(|electrodes| count_lit::<P>(self.lights.target, electrodes))
            };
            if !on && icon.alternatives.of(P::MAP.icons).iter().any(is_another_showing) {
                return Ok(());
            }
            self.set_span(icon.all_electrodes, 0)?;
        }
        self.set_span(icon.electrodes, if on { ALL } else { 0 })
    }

    /// Lights a level's outline and its lowest `bars` steps. [`Level::bars_for`] turns a measurement
    /// into a count of bars.
    ///
    /// ```
    #[doc = example!()]
    /// let millivolts = 2_700;
    /// glass.level(Meter::BATTERY, Meter::BATTERY.bars_for(millivolts, 2_000, 3_000))?;
    /// frame.picture_of(Meter).assert_level(Meter::BATTERY, 2);
    /// # Ok::<(), GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::TooManyBars`], after lighting all of them.
    #[inline]
    pub fn level(&mut self, level: Level<P>, bars: u8) -> Result<(), GlassError<D::Error>> {
        let Some(level) = level.entry() else { return Ok(()) };
        let runs = level.electrodes.of(P::MAP.runs);
        let count =
            level.ends.of(P::MAP.step_ends).get(usize::from(bars)).map(|&count| usize::from(count));
        let (lit, dark) = runs.split_at(count.unwrap_or(usize::MAX).min(runs.len()));
        let written = as_one_write!(self.lights, |mut lights| lights
            .set(lit, ALL)
            .and_then(|()| lights.set(dark, 0)));
        self.finish_level(level, written)?;
        count.map(drop).ok_or(GlassError::TooManyBars)
    }

    /// Lights a level's outline and exactly these steps, counted from 0: `[7]` for a needle, `25..=30`
    /// for a span, or any other set. [`Level::step_for`] turns a measurement into a step.
    ///
    /// ```
    #[doc = example!()]
    /// glass.steps(Meter::BATTERY, [0, 2])?;
    /// frame.picture_of(Meter).assert_steps(Meter::BATTERY, [0, 2]);
    /// # Ok::<(), GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::NoSuchStep`]. The level keeps what it showed.
    pub fn steps(
        &mut self,
        level: Level<P>,
        steps: impl IntoIterator<Item = u8>,
    ) -> Result<(), GlassError<D::Error>> {
        let Some(level) = level.entry() else { return Ok(()) };
        // `lit` is a bit set. Bit 0 is the outline, which is always lit, and bit n + 1 is step n.
        let (mut lit, place) =
            ([1, 0, 0, 0, 0, 0, 0, 0], |part: usize| (part / 32, 1u32 << (part % 32)));
        for step in steps {
            let (word, bit) = place(usize::from(step) + 1);
            *lit.get_mut(word)
                .filter(|_| step < level.step_count())
                .ok_or(GlassError::NoSuchStep)? |= bit;
        }
        let bits = |(word, bit): (usize, u32)| {
            if lit.get(word).is_some_and(|word| word & bit != 0) { ALL } else { 0 }
        };
        let mut parts = level.parts(P::MAP.step_ends).enumerate();
        let written = as_one_write!(self.lights, |mut lights| parts
            .try_for_each(|(part, span)| lights.set(span.of(P::MAP.runs), bits(place(part)))));
        self.finish_level(level, written)
    }

    /// Switches one of a level's steps, counted from 0, and leaves the others and the outline.
    ///
    /// ```
    #[doc = example!()]
    /// glass.level(Meter::BATTERY, 3)?;
    /// glass.step(Meter::BATTERY, 2, false)?; // to blink the top bar
    /// frame.picture_of(Meter).assert_level(Meter::BATTERY, 2);
    /// # Ok::<(), GlassError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`GlassError::NoSuchStep`].
    pub fn step(
        &mut self,
        level: Level<P>,
        step: u8,
        on: bool,
    ) -> Result<(), GlassError<D::Error>> {
        let Some(level) = level.entry() else { return Ok(()) };
        let electrodes = level
            .parts(P::MAP.step_ends)
            .nth(usize::from(step) + 1)
            .ok_or(GlassError::NoSuchStep)?;
        if on {
            self.check_inside(electrodes)?;
        }
        self.set_span(electrodes, if on { ALL } else { 0 })
    }

    /// Turns off a level's steps and its outline.
    ///
    /// ```
    #[doc = example!()]
    /// glass.level(Meter::BATTERY, 3)?;
    /// glass.hide_level(Meter::BATTERY)?;
    /// frame.picture_of(Meter).assert_level(Meter::BATTERY, None);
    /// # Ok::<(), GlassError>(())
    /// ```
    pub fn hide_level(&mut self, level: Level<P>) -> Result<(), GlassError<D::Error>> {
        let Some(level) = level.entry() else { return Ok(()) };
        self.set_span(level.electrodes, 0)
    }
}
