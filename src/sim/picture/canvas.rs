//! An anti-aliased canvas, on which the realistic picture of a panel is drawn.

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::SimulatorDisplay;

const GLASS: [f32; 3] = [192.0, 203.0, 178.0];
const INK: [f32; 3] = [24.0, 32.0, 30.0];
const BEZEL: Rgb888 = Rgb888::new(44, 48, 54);
const BEZEL_WIDTH: i32 = 8;
const PADDING: i32 = 20;

/// A convex polygon.
pub type Shape = Vec<(f32, f32)>;

pub fn rectangle(x: f32, y: f32, width: f32, height: f32) -> Shape {
    vec![(x, y), (x + width, y), (x + width, y + height), (x, y + height)]
}

/// How dark an electrode is. An unlit one is just visible, as on real glass.
pub const fn darkness(lit: bool) -> f32 {
    if lit { 1.0 } else { 0.07 }
}

/// A grey picture, with a darkness from 0 to 1 for each pixel.
pub struct Canvas {
    pub size: Size,
    pixels: Vec<f32>,
}

impl Canvas {
    pub fn new(size: Size) -> Self {
        Self { size, pixels: vec![0.0; size.width as usize * size.height as usize] }
    }

    fn index(&self, Point { x, y }: Point) -> Option<usize> {
        ((x as u32) < self.size.width && (y as u32) < self.size.height)
            .then(|| y as usize * self.size.width as usize + x as usize)
    }

    pub fn darken(&mut self, point: Point, darkness: f32) {
        if let Some(index) = self.index(point) {
            self.pixels[index] = self.pixels[index].max(darkness);
        }
    }

    pub fn fill(&mut self, shape: &[(f32, f32)], darkness: f32) {
        let corners = || shape.iter().zip(shape.iter().cycle().skip(1));
        let winding =
            corners().map(|(from, to)| from.0 * to.1 - to.0 * from.1).sum::<f32>().signum();
        // For each edge, `a * x + b * y + c` is a point's distance from that edge, and is positive
        // on the inside.
        let edges: Vec<_> = corners()
            .map(|(from, to)| {
                let scale = winding / (to.0 - from.0).hypot(to.1 - from.1).max(f32::EPSILON);
                let (a, b) = ((from.1 - to.1) * scale, (to.0 - from.0) * scale);
                (a, b, -a * from.0 - b * from.1)
            })
            .collect();
        let range = |axis: fn(&(f32, f32)) -> f32| {
            let values = || shape.iter().map(axis);
            values().fold(f32::MAX, f32::min) as i32..=values().fold(f32::MIN, f32::max) as i32
        };
        for y in range(|corner| corner.1) {
            for x in range(|corner| corner.0) {
                let inside =
                    edges.iter().map(|(a, b, c)| a * (x as f32 + 0.5) + b * (y as f32 + 0.5) + c);
                self.darken(
                    Point::new(x, y),
                    darkness * (inside.fold(f32::MAX, f32::min) + 0.5).clamp(0.0, 1.0),
                );
            }
        }
    }

    pub fn paste(&mut self, other: &Self, top_left: Point) {
        for (index, &darkness) in other.pixels.iter().enumerate() {
            let width = other.size.width as usize;
            self.darken(
                top_left + Point::new((index % width) as i32, (index / width) as i32),
                darkness,
            );
        }
    }

    /// Colours the canvas like an LCD, and draws a dark border around it.
    pub fn mounted(&self) -> SimulatorDisplay<Rgb888> {
        let inset = BEZEL_WIDTH + PADDING;
        let mut display = SimulatorDisplay::with_default_color(
            self.size + Size::new_equal(2 * inset as u32),
            BEZEL,
        );
        let glass = display.bounding_box().offset(-BEZEL_WIDTH);
        let colors = glass.points().map(|point| {
            let darkness =
                self.index(point - Point::new_equal(inset)).map_or(0.0, |index| self.pixels[index]);
            let channel =
                |index: usize| (GLASS[index] + (INK[index] - GLASS[index]) * darkness) as u8;
            Rgb888::new(channel(0), channel(1), channel(2))
        });
        let Ok(()) = display.fill_contiguous(&glass, colors);
        display
    }
}
