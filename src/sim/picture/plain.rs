//! The snapshot picture, format 1.
//!
//! Users store these pictures, so **no dot drawn here may ever move**. `docs/snapshots.md` gives
//! the geometry, and `tests/suite/snapshot_format.rs` checks it.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use embedded_graphics_simulator::SimulatorDisplay;

use super::{
    lettering,
    outputs::Outputs,
    scene::{Cell, Scene},
};

const MARGIN: u32 = 2;
const CELL_PITCH: u32 = 15;
const ROW_PITCH: u32 = 19;
const MINUS_PITCH: u32 = 7;
const FIELD_GAP: u32 = 4;
const LINE_PITCH: u32 = 7;
const LAMP_PITCH: u32 = 6;
const LETTER_PITCH: u32 = 4;

/// A rectangle of dots, as x, y, width and height.
type Block = (u32, u32, u32, u32);

/// The rectangles that make up a stroke, in a cell of 11x15 dots.
fn stroke(name: &str) -> Option<&'static [Block]> {
    Some(match name {
        "a" => &[(1, 0, 9, 1)],
        "a1" => &[(1, 0, 4, 1)],
        "a2" => &[(6, 0, 4, 1)],
        "b" => &[(10, 1, 1, 6)],
        "c" => &[(10, 8, 1, 6)],
        "d" => &[(1, 14, 9, 1)],
        "d1" => &[(1, 14, 4, 1)],
        "d2" => &[(6, 14, 4, 1)],
        "e" => &[(0, 8, 1, 6)],
        "f" => &[(0, 1, 1, 6)],
        "g" => &[(1, 7, 9, 1)],
        "g1" => &[(1, 7, 4, 1)],
        "g2" => &[(6, 7, 4, 1)],
        "h" => &[(1, 1, 1, 1), (2, 2, 1, 2), (3, 4, 1, 2), (4, 6, 1, 1)],
        "i" => &[(5, 1, 1, 6)],
        "j" => &[(9, 1, 1, 1), (8, 2, 1, 2), (7, 4, 1, 2), (6, 6, 1, 1)],
        "k" => &[(4, 8, 1, 1), (3, 9, 1, 2), (2, 11, 1, 2), (1, 13, 1, 1)],
        "l" => &[(5, 8, 1, 6)],
        "m" => &[(6, 8, 1, 1), (7, 9, 1, 2), (8, 11, 1, 2), (9, 13, 1, 1)],
        "tl" => &[(0, 0, 1, 1)],
        "tr" => &[(10, 0, 1, 1)],
        "ml" => &[(0, 7, 1, 1)],
        "mr" => &[(10, 7, 1, 1)],
        "bl" => &[(0, 14, 1, 1)],
        "br" => &[(10, 14, 1, 1)],
        _ => return None,
    })
}

/// A snapshot that is being drawn, from the top down. Its size does not depend on what is lit.
#[derive(Default)]
struct Sheet {
    blocks: Vec<Block>,
    width: u32,
    /// The y at which the next row of cells, icon or level is drawn.
    top: u32,
}

impl Sheet {
    fn block(&mut self, left: u32, (x, y, width, height): Block, lit: bool) {
        if lit {
            self.blocks.push((left + x, self.top + y, width, height));
        }
    }

    fn advance(&mut self, right: u32, down: u32) {
        self.width = self.width.max(right);
        self.top += down;
    }

    fn cell(&mut self, left: u32, cell: &Cell, upside_down: bool) {
        let mut unshaped = 0;
        for (name, lit) in &cell.strokes {
            match stroke(name) {
                Some(blocks) => blocks.iter().for_each(|&block| self.block(left, block, *lit)),
                None => {
                    self.block(left, (unshaped % 8, 16 + unshaped / 8, 1, 1), *lit);
                    unshaped += 1;
                }
            }
        }
        let [upper, lower] = cell.colon.unwrap_or_default();
        self.block(left, (12, if upside_down { 0 } else { 13 }, 2, 2), cell.point == Some(true));
        self.block(left, (12, 4, 2, 2), upper);
        self.block(left, (12, 9, 2, 2), lower);
    }

    /// Draws the rows of cells, and wraps a row that is wider than `room` dots. Only text art
    /// wraps, and snapshots never do.
    fn rows(&mut self, scene: &Scene, room: u32) {
        for row in &scene.rows {
            let mut left = 0;
            for field in row {
                let sign = if field.minus.is_some() { MINUS_PITCH } else { 0 };
                self.wrap(&mut left, sign + CELL_PITCH * field.cells.len() as u32, room);
                if let Some(lit) = field.minus {
                    self.block(left, (0, 7, 5, 1), lit);
                    self.block(left, (2, 5, 1, 5), field.plus == Some(true));
                    left += MINUS_PITCH;
                }
                for cell in &field.cells {
                    self.wrap(&mut left, CELL_PITCH, room);
                    self.cell(left, cell, scene.upside_down);
                    left += CELL_PITCH;
                }
                left += FIELD_GAP;
            }
            self.advance(left.min(room.max(CELL_PITCH)), ROW_PITCH);
        }
    }

    fn wrap(&mut self, left: &mut u32, needed: u32, room: u32) {
        if *left != 0 && *left + needed > room {
            self.advance(std::mem::take(left).min(room.max(CELL_PITCH)), ROW_PITCH);
        }
    }

    /// Draws an icon or a level: a square for each lit electrode and a dot for each dark one, and
    /// then its name.
    fn line<'a>(&mut self, lamps: impl Iterator<Item = &'a bool>, name: &str) {
        let mut left = 0;
        for &lit in lamps {
            self.block(left, if lit { (0, 0, 5, 5) } else { (2, 2, 1, 1) }, true);
            left += LAMP_PITCH;
        }
        left += 1;
        for character in name.chars() {
            lettering::dots(character).for_each(|(x, y)| self.block(left, (x, y, 1, 1), true));
            left += LETTER_PITCH;
        }
        self.advance(left, LINE_PITCH);
    }

    /// Draws every electrode of the chip in a box, so that the snapshot also covers those that the
    /// map does not name.
    fn matrix(&mut self, outputs: &Outputs) {
        let (width, height) = (outputs.columns.len() as u32 + 4, outputs.rows as u32 + 4);
        for side in [
            (0, 0, width, 1),
            (0, height - 1, width, 1),
            (0, 0, 1, height),
            (width - 1, 0, 1, height),
        ] {
            self.block(0, side, true);
        }
        outputs.lit().for_each(|(x, y)| self.block(2, (x as u32, y as u32 + 2, 1, 1), true));
        self.advance(width, height);
    }

    fn finish(self, margin: u32) -> SimulatorDisplay<BinaryColor> {
        let mut display =
            SimulatorDisplay::new(Size::new(self.width + 2 * margin, self.top + 2 * margin));
        for (x, y, width, height) in self.blocks {
            let area = Rectangle::new(
                Point::new((x + margin) as i32, (y + margin) as i32),
                Size::new(width, height),
            );
            let Ok(()) = display.fill_solid(&area, BinaryColor::On);
        }
        display
    }
}

pub fn dots(outputs: &Outputs) -> SimulatorDisplay<BinaryColor> {
    let blocks = outputs.lit().map(|(x, y)| (x as u32, y as u32, 1, 1)).collect();
    Sheet { blocks, width: outputs.columns.len() as u32, top: outputs.rows as u32 }.finish(0)
}

/// Draws only the rows of cells, for the picture that is printed as text.
pub fn rows(scene: &Scene, room: usize) -> SimulatorDisplay<BinaryColor> {
    let mut sheet = Sheet::default();
    sheet.rows(scene, room.try_into().unwrap_or(u32::MAX));
    sheet.finish(0)
}

pub fn glass<'a>(
    scene: &Scene,
    chips: impl Iterator<Item = &'a Outputs>,
) -> SimulatorDisplay<BinaryColor> {
    let mut sheet = Sheet::default();
    sheet.rows(scene, u32::MAX);
    for icon in &scene.icons {
        sheet.line(icon.electrodes.iter(), icon.name);
    }
    for level in &scene.levels {
        sheet.line(level.outline.iter().chain(level.steps.iter().flatten()), level.name);
    }
    for (index, outputs) in chips.enumerate() {
        sheet.advance(0, if index == 0 { 0 } else { MARGIN });
        sheet.matrix(outputs);
    }
    sheet.finish(MARGIN)
}

/// Reads back what [`glass`] drew. It sets the electrodes of `chips` from the boxes at the bottom
/// of a snapshot, which show every SEG and COM.
pub fn read_boxes<'a>(
    snapshot: &SimulatorDisplay<BinaryColor>,
    chips: impl DoubleEndedIterator<Item = &'a mut Outputs>,
) {
    let mut top = snapshot.size().height;
    for Outputs { columns, rows } in chips.rev() {
        top -= MARGIN + *rows as u32 + 4;
        for (x, column) in (MARGIN + 2..).zip(columns) {
            let is_lit =
                |com: u32| snapshot.get_pixel(Point::new(x as i32, (top + 2 + com) as i32)).is_on();
            let lit = (0..*rows as u32).fold(0, |lit, com| lit | u64::from(is_lit(com)) << com);
            *column = column.map(|_| lit);
        }
    }
}
