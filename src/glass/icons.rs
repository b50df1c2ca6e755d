//! Icons and level bars.

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};

use super::{
    Glass, GlassError,
    map::{Electrode, Icon, IconMap, Level, Panel},
};

fn electrodes<P: Panel>(icon: &IconMap) -> &'static [Electrode] {
    icon.electrodes.of(P::MAP.electrodes)
}

impl IconMap {
    /// Whether the icon's electrodes are lit, and none that only its alternatives have.
    pub(crate) fn is_showing(
        &self,
        icons: &[IconMap],
        all: &[Electrode],
        is_lit: impl Fn(Electrode) -> bool,
    ) -> bool {
        let own = self.electrodes.of(all);
        self.alternatives.of(icons).iter().all(|icon| {
            icon.electrodes
                .of(all)
                .iter()
                .all(|&electrode| is_lit(electrode) == own.contains(&electrode))
        })
    }
}

impl<P: Panel, D: DrawTarget<Color = BinaryColor>> Glass<'_, P, D> {
    /// Shows or hides an icon.
    ///
    /// Showing one hides its alternatives. Hiding one leaves an alternative that is showing whole,
    /// so `°C` and `°F` can be set in either order. For that the target must be [`GetPixel`], as
    /// the drivers are.
    pub fn icon(&mut self, icon: Icon<P>, on: bool) -> Result<(), GlassError<D::Error>>
    where
        D: GetPixel<Color = BinaryColor>,
    {
        let Some(icon) = icon.entry() else { return Ok(()) };
        let alternatives = icon.alternatives.of(P::MAP.icons);
        let is_lit = |at: Electrode| {
            self.target.pixel(Point::new(at.seg.into(), at.com.into())) == Some(BinaryColor::On)
        };
        let is_another_showing = |other: &IconMap| {
            other.electrodes.start != icon.electrodes.start
                && other.is_showing(P::MAP.icons, P::MAP.electrodes, is_lit)
        };
        if !on && alternatives.iter().any(is_another_showing) {
            return Ok(());
        }
        for alternative in alternatives {
            self.light(electrodes::<P>(alternative), false)?;
        }
        self.light(electrodes::<P>(icon), on)
    }

    /// Lights a level's outline and its lowest `bars` bars.
    ///
    /// # Errors
    ///
    /// [`GlassError::TooManyBars`], after lighting all of them.
    pub fn level(&mut self, level: Level<P>, bars: u8) -> Result<(), GlassError<D::Error>> {
        self.draw_level(level, bars, true)
    }

    /// Turns off a level's bars and its outline.
    pub fn hide_level(&mut self, level: Level<P>) -> Result<(), GlassError<D::Error>> {
        self.draw_level(level, 0, false)
    }

    fn draw_level(
        &mut self,
        level: Level<P>,
        bars: u8,
        outline: bool,
    ) -> Result<(), GlassError<D::Error>> {
        let Some(level) = level.entry() else { return Ok(()) };
        self.light(level.outline.of(P::MAP.electrodes), outline)?;
        for (index, &bar) in level.bars.of(P::MAP.electrodes).iter().enumerate() {
            self.light(&[bar], index < bars.into())?;
        }
        if u16::from(bars) > level.bars.len { Err(GlassError::TooManyBars) } else { Ok(()) }
    }
}
