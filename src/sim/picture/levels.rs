//! The shapes of a level in the pretty picture.

use std::f32::consts::PI;

use embedded_graphics::prelude::*;

use super::{
    canvas::{Canvas, Shape, darkness, rectangle},
    layout::LevelShape,
    scene::Level,
};

const HEIGHT: f32 = 22.0;
const PITCH: f32 = 9.0;
/// Of a ring's outside. A dial has the same centre.
const RADIUS: f32 = 120.0;
const SWEEP: f32 = 1.5 * PI;

pub fn draw(level: &Level, shape: LevelShape) -> Canvas {
    let count = level.steps.len() as f32;
    let size = match shape {
        LevelShape::Ring | LevelShape::Dial => (2.0 * RADIUS, 1.8 * RADIUS),
        LevelShape::Battery => (count * PITCH + 12.0, HEIGHT),
        LevelShape::Bar | LevelShape::Signal => (count * PITCH + 4.0, HEIGHT),
    };
    let mut canvas = Canvas::new(Size::new(size.0 as u32, size.1 as u32));
    for (index, electrodes) in level.steps.iter().enumerate() {
        canvas.fill(&step(shape, index as f32, count), darkness(electrodes.contains(&true)));
    }
    if !level.outline.is_empty() {
        for part in outline(shape, count) {
            canvas.fill(&part, darkness(level.outline.contains(&true)));
        }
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
        LevelShape::Dial => wedge(along, (0.35 / count).min(0.007), (RADIUS * 0.3, RADIUS - 18.0)),
    }
}

fn outline(shape: LevelShape, count: f32) -> Vec<Shape> {
    let arc = |radii| (0..60).map(|part| wedge((part as f32 + 0.5) / 60.0, 0.009, radii)).collect();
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
        LevelShape::Ring => arc((RADIUS - 16.0, RADIUS - 14.0)),
        LevelShape::Dial => arc((RADIUS * 0.22, RADIUS * 0.26)),
    }
}

/// `along` and `half_width` are shares of the arc.
fn wedge(along: f32, half_width: f32, (inner, outer): (f32, f32)) -> Shape {
    let corner = |(side, radius): (f32, f32)| {
        let (sin, cos) = ((along + side * half_width - 0.5) * SWEEP).sin_cos();
        (RADIUS + radius * sin, RADIUS - radius * cos)
    };
    [(-1.0, inner), (-1.0, outer), (1.0, outer), (1.0, inner)].map(corner).to_vec()
}
