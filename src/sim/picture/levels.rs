//! The shapes of a level in the realistic picture.

use std::f32::consts::PI;

use embedded_graphics::prelude::*;

use super::{
    canvas::{Canvas, Shape, darkness, rectangle},
    layout::LevelShape,
    scene::Level,
};

const HEIGHT: f32 = 22.0;
const PITCH: f32 = 9.0;
/// The radius, in pixels, at which a level that is shaped as a ring or a dial is drawn. The drawing
/// is then scaled to the diameter that the layout asks for.
const RADIUS: f32 = 120.0;
const SWEEP: f32 = 1.5 * PI;
/// Positions on a round level are fractions of [`SWEEP`], its three quarters of a circle. This is a
/// whole circle in that unit.
const WHOLE: f32 = 2.0 * PI / SWEEP;

pub fn draw(level: &Level, shape: LevelShape, diameter: Option<u32>) -> Canvas {
    let count = level.steps.len() as f32;
    let round = diameter.map_or(1.0, |pixels| pixels as f32 / (2.0 * RADIUS));
    let (width, height, scale) = match shape {
        LevelShape::Ring | LevelShape::Dial => (2.0 * RADIUS, 1.8 * RADIUS, round),
        LevelShape::WholeRing => (2.0 * RADIUS, 2.0 * RADIUS, round),
        LevelShape::Battery => (count * PITCH + 12.0, HEIGHT, 1.0),
        LevelShape::Bar | LevelShape::Signal => (count * PITCH + 4.0, HEIGHT, 1.0),
    };
    let mut canvas =
        Canvas::new(Size::new((width * scale).round() as u32, (height * scale).round() as u32));
    let mut fill = |part: Shape, electrodes: &[bool]| {
        let scaled: Shape = part.iter().map(|(x, y)| (x * scale, y * scale)).collect();
        canvas.fill(&scaled, darkness(electrodes.contains(&true)));
    };
    for (index, electrodes) in level.steps.iter().enumerate() {
        fill(step(shape, index as f32, count), electrodes);
    }
    if !level.outline.is_empty() {
        outline(shape, count).into_iter().for_each(|part| fill(part, &level.outline));
    }
    canvas
}

fn step(shape: LevelShape, index: f32, count: f32) -> Shape {
    let (x, along) = (index * PITCH, if count > 1.0 { index / (count - 1.0) } else { 0.5 });
    match shape {
        LevelShape::Bar => rectangle(x, 0.0, PITCH - 2.0, HEIGHT - 5.0),
        LevelShape::Battery => rectangle(x + 5.0, 5.0, PITCH - 2.0, HEIGHT - 10.0),
        LevelShape::Signal => {
            let rising = (HEIGHT * (index + 1.0) / count).ceil().max(3.0);
            rectangle(x, HEIGHT - rising, PITCH - 2.0, rising)
        }
        LevelShape::Ring => wedge(along, (0.35 / count).min(0.02), (RADIUS - 12.0, RADIUS - 1.0)),
        LevelShape::WholeRing => {
            let half_width = (0.35 * WHOLE / count).min(0.02);
            wedge(0.5 + WHOLE * index / count, half_width, (RADIUS - 12.0, RADIUS - 1.0))
        }
        LevelShape::Dial => wedge(along, (0.35 / count).min(0.007), (RADIUS * 0.3, RADIUS - 18.0)),
    }
}

fn outline(shape: LevelShape, count: f32) -> Vec<Shape> {
    let parts = if shape == LevelShape::WholeRing { 80 } else { 60 };
    let arc =
        |radii| (0..parts).map(|part| wedge((part as f32 + 0.5) / 60.0, 0.009, radii)).collect();
    let width = count * PITCH + 8.0;
    match shape {
        LevelShape::Bar | LevelShape::Signal => {
            vec![rectangle(0.0, HEIGHT - 2.0, count * PITCH - 2.0, 2.0)]
        }
        LevelShape::Battery => vec![
            rectangle(0.0, 0.0, width, 3.0),
            rectangle(0.0, HEIGHT - 3.0, width, 3.0),
            rectangle(0.0, 0.0, 3.0, HEIGHT),
            rectangle(width - 3.0, 0.0, 3.0, HEIGHT),
            rectangle(width, 6.0, 3.0, HEIGHT - 12.0),
        ],
        LevelShape::Ring | LevelShape::WholeRing => arc((RADIUS - 16.0, RADIUS - 14.0)),
        LevelShape::Dial => arc((RADIUS * 0.22, RADIUS * 0.26)),
    }
}

/// One mark on a ring or a dial, between two radii. Its position `along` the arc and its
/// `half_width` are fractions of the arc's length.
fn wedge(along: f32, half_width: f32, (inner, outer): (f32, f32)) -> Shape {
    let corner = |(side, radius): (f32, f32)| {
        let (sin, cos) = ((along + side * half_width - 0.5) * SWEEP).sin_cos();
        (RADIUS + radius * sin, RADIUS - radius * cos)
    };
    [(-1.0, inner), (-1.0, outer), (1.0, outer), (1.0, inner)].map(corner).to_vec()
}
