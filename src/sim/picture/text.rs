//! Prints a picture as text, for a terminal.

use std::fmt;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_graphics_simulator::SimulatorDisplay;

use super::{Picture, plain, scene::Scene};

/// The lines under the digits, which list the lit icons, the levels, and electrodes that do not
/// match the map.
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
        .chain(scene.notices())
        .collect()
}

/// Draws dots with block characters, two rows of dots in each line of text.
fn art(dots: &SimulatorDisplay<BinaryColor>) -> Vec<String> {
    let area = dots.bounding_box();
    let is_lit = |x, y| area.contains(Point::new(x, y)) && dots.get_pixel(Point::new(x, y)).is_on();
    let line = |y| {
        let halves = |x| {
            [' ', '▀', '▄', '█'][usize::from(is_lit(x, y)) | usize::from(is_lit(x, y + 1)) << 1]
        };
        area.columns().map(halves).collect()
    };
    area.rows().step_by(2).map(line).collect()
}

/// Breaks a caption at its spaces, and within a word that is too long.
fn wrapped(caption: &str, width: usize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), caption);
    while let Some((end, _)) = rest.char_indices().nth(width) {
        let (line, after) = rest.split_at(rest[..end].rfind(' ').unwrap_or(end));
        lines.push(line.trim_end().to_owned());
        rest = after.trim_start();
    }
    lines.push(rest.to_owned());
    lines
}

impl fmt::Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const BORDERS: usize = 4;
        let room =
            f.precision().map_or(usize::MAX, |columns| columns.saturating_sub(BORDERS).max(1));
        let lines = match self.scene() {
            Some(scene) => {
                let captions = captions(&scene).into_iter().flat_map(|line| wrapped(&line, room));
                art(&plain::rows(&scene, room)).into_iter().chain(captions).collect()
            }
            None => art(&self.plain()),
        };
        let width = lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        writeln!(f, "┌─{}─┐", "─".repeat(width))?;
        lines.iter().try_for_each(|line| writeln!(f, "│ {line:width$} │"))?;
        write!(f, "└─{}─┘", "─".repeat(width))
    }
}
