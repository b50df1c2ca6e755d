//! The shapes of a cell's strokes in the realistic picture, for a cell that is one unit tall.

use super::{
    canvas::{Shape, rectangle},
    scene::Cell,
};

const WIDTH: f32 = 0.56;
const GAP: f32 = 0.012;
/// The room after a cell for its point or colon, as a fraction of the cell's height.
pub const SPACING: f32 = 0.2;
/// The room under a cell in which strokes with non-standard names are drawn as small marks, since
/// their shapes are unknown.
pub const UNDERLINE: f32 = 0.14;
pub const MINUS_WIDTH: f32 = 0.34;

pub struct Pen {
    /// Half a stroke's thickness.
    half: f32,
    /// The cell has separate electrodes in its corners, so its strokes have square ends and not
    /// pointed ones.
    jointed: bool,
}

impl Pen {
    pub fn for_cell(cell: &Cell) -> Self {
        let has =
            |names: &[&str]| cell.strokes.iter().any(|(name, _)| names.contains(&name.as_str()));
        Self {
            half: if has(&["h", "i", "j"]) { 0.04 } else { 0.06 },
            jointed: has(&["tl", "tr", "bl", "br"]),
        }
    }

    pub const PLAIN: Self = Self { half: 0.06, jointed: false };

    /// The cell's left edge and its width. A half digit is narrow.
    pub fn extent(&self, cell: &Cell) -> (f32, f32) {
        let only =
            |names: [&str; 2]| cell.strokes.iter().all(|(name, _)| names.contains(&name.as_str()));
        if only(["b", "c"]) {
            (WIDTH - 2.0 * self.half, 2.0 * self.half)
        } else {
            (0.0, if only(["e", "f"]) { 2.0 * self.half } else { WIDTH })
        }
    }

    /// A horizontal stroke from x = `from` to x = `to`, at the height `across`.
    fn bar(&self, from: f32, to: f32, across: f32) -> Shape {
        let half = self.half;
        let (from, to) = (from + GAP, to - GAP);
        if self.jointed {
            return rectangle(from + half, across - half, to - from - 2.0 * half, 2.0 * half);
        }
        let (top, bottom) = (across - half, across + half);
        vec![
            (from, across),
            (from + half, top),
            (to - half, top),
            (to, across),
            (to - half, bottom),
            (from + half, bottom),
        ]
    }

    fn post(&self, from: f32, to: f32, across: f32) -> Shape {
        self.bar(from, to, across).into_iter().map(|(y, x)| (x, y)).collect()
    }

    /// A diagonal stroke, from the cell's corner at `(x, y)` to its centre.
    fn diagonal(&self, (x, y): (f32, f32)) -> Shape {
        let (towards_x, towards_y) = ((WIDTH / 2.0 - x).signum(), (0.5 - y).signum());
        let clear = self.half + GAP;
        let (x0, y0) = (x + towards_x * clear, y + towards_y * clear);
        let (x1, y1) = (WIDTH / 2.0 - towards_x * clear, 0.5 - towards_y * clear);
        let (dx, dy) = (towards_x * self.half * 0.9, towards_y * self.half * 2.4);
        vec![(x0, y0), (x0 + dx, y0), (x1, y1 - dy), (x1, y1), (x1 - dx, y1), (x0, y0 + dy)]
    }

    pub fn dot(&self, x: f32, y: f32) -> Shape {
        rectangle(x - self.half, y - self.half, 2.0 * self.half, 2.0 * self.half)
    }

    pub fn minus(&self) -> Shape {
        self.bar(0.0, MINUS_WIDTH - 0.06, 0.5)
    }

    /// The vertical bar that turns the minus into a plus.
    pub fn plus_post(&self) -> Shape {
        let half = (MINUS_WIDTH - 0.06) / 2.0;
        self.post(0.5 - half, 0.5 + half, half)
    }

    pub fn stroke(&self, name: &str) -> Option<Shape> {
        let (left, centre, right) = (self.half, WIDTH / 2.0, WIDTH - self.half);
        let (top, middle, bottom) = (self.half, 0.5, 1.0 - self.half);
        Some(match name {
            "a" => self.bar(left, right, top),
            "a1" => self.bar(left, centre, top),
            "a2" => self.bar(centre, right, top),
            "b" => self.post(top, middle, right),
            "c" => self.post(middle, bottom, right),
            "d" => self.bar(left, right, bottom),
            "d1" => self.bar(left, centre, bottom),
            "d2" => self.bar(centre, right, bottom),
            "e" => self.post(middle, bottom, left),
            "f" => self.post(top, middle, left),
            "g" => self.bar(left, right, middle),
            "g1" => self.bar(left, centre, middle),
            "g2" => self.bar(centre, right, middle),
            "h" => self.diagonal((left, top)),
            "i" => self.post(top + self.half, middle, centre),
            "j" => self.diagonal((right, top)),
            "k" => self.diagonal((left, bottom)),
            "l" => self.post(middle, bottom - self.half, centre),
            "m" => self.diagonal((right, bottom)),
            "tl" => self.dot(left, top),
            "tr" => self.dot(right, top),
            "ml" => self.dot(left, middle),
            "mr" => self.dot(right, middle),
            "bl" => self.dot(left, bottom),
            "br" => self.dot(right, bottom),
            _ => return None,
        })
    }
}
