//! A picture in a terminal.

use std::fmt;

use super::{Picture, plain, scene::Scene};
use embedded_graphics::prelude::*;

/// The icons that show, the levels, and any stray electrodes.
fn captions(scene: &Scene) -> Vec<String> {
    let icons = scene.icons.iter().filter(|icon| icon.showing || icon.partly_lit);
    let icons: Vec<_> = icons
        .map(|icon| format!("{}{}", icon.name, if icon.showing { "" } else { "(partly)" }))
        .collect();
    let levels = scene.levels.iter().map(|level| {
        let bars: String =
            level.steps.iter().map(|step| if step.contains(&true) { '█' } else { '·' }).collect();
        let (open, close) = if level.outline.contains(&true) { ("[", "]") } else { ("", "") };
        format!("{} {open}{bars}{close}", level.name)
    });
    (!icons.is_empty())
        .then(|| icons.join("  "))
        .into_iter()
        .chain(levels)
        .chain(scene.stray_notice())
        .collect()
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (dots, captions) = match &self.glass {
            Some((scene, _)) => (plain::rows(scene), captions(scene)),
            None => (self.plain(), Vec::new()),
        };
        let area = dots.bounding_box();
        let is_lit =
            |x, y| area.contains(Point::new(x, y)) && dots.get_pixel(Point::new(x, y)).is_on();
        let art = area.rows().step_by(2).map(|y| {
            let halves = |x| {
                [' ', '▀', '▄', '█'][usize::from(is_lit(x, y)) | usize::from(is_lit(x, y + 1)) << 1]
            };
            area.columns().map(halves).collect()
        });
        let lines: Vec<String> = art.chain(captions).collect();
        let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        writeln!(f, "┌─{}─┐", "─".repeat(width))?;
        lines.iter().try_for_each(|line| writeln!(f, "│ {line:width$} │"))?;
        write!(f, "└─{}─┘", "─".repeat(width))
    }
}
