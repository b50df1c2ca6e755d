//! Draws the realistic picture of a panel, with slanted digits and faint unlit segments.

use embedded_graphics::{
    mono_font::{
        MonoFont,
        iso_8859_1::{FONT_7X13_BOLD, FONT_9X15_BOLD},
    },
    pixelcolor::Rgb888,
    prelude::*,
};
use embedded_graphics_simulator::SimulatorDisplay;

use super::{
    canvas::{Canvas, Shape, darkness, rectangle},
    layout::{Face, Part, Placements},
    levels,
    outputs::Outputs,
    scene::{Field, Icon, Scene},
    strokes::{MINUS_WIDTH, Pen, SPACING, UNDERLINE},
};

const DIGIT_HEIGHT: u32 = 80;
const SLANT: f32 = 0.07;
/// The space between fields, icons and levels that are laid out automatically, in pixels.
const GUTTER: i32 = 16;
const NARROWEST: i32 = 300;

pub fn dots(outputs: &Outputs) -> SimulatorDisplay<Rgb888> {
    let pitch = (512 / outputs.columns.len().max(1)).clamp(4, 16);
    let mut canvas = Canvas::new(Size::new(
        (outputs.columns.len() * pitch) as u32,
        (outputs.rows * pitch) as u32,
    ));
    let side = pitch as f32 * 0.88;
    for x in (0..outputs.columns.len()).filter(|&x| outputs.columns[x].is_some()) {
        for y in 0..outputs.rows {
            canvas.fill(
                &rectangle((x * pitch) as f32, (y * pitch) as f32, side, side),
                darkness(outputs.is_lit(x, y)),
            );
        }
    }
    canvas.mounted()
}

pub fn glass(scene: &Scene, placements: &Placements) -> SimulatorDisplay<Rgb888> {
    let draw_field = |field: &Field| {
        let height = placements.heights.get(&field.index).copied().unwrap_or(DIGIT_HEIGHT);
        (Part::Field(field.index), self::field(field, height as f32, scene.upside_down))
    };
    let icons = scene
        .icons
        .iter()
        .enumerate()
        .map(|(index, state)| (Part::Icon(index), icon(state, placements.faces.get(&index))));
    let levels = scene.levels.iter().enumerate().map(|(index, state)| {
        let shape = placements.shapes.get(&index).copied().unwrap_or_default();
        let canvas = levels::draw(state, shape, placements.diameters.get(&index).copied());
        let is_placed = placements.positions.contains_key(&Part::Level(index));
        (Part::Level(index), if is_placed { canvas } else { named(canvas, state.name) })
    });
    let mut lines: Vec<Vec<_>> =
        scene.rows.iter().map(|row| row.iter().map(draw_field).collect()).collect();
    lines.push(icons.chain(levels).collect());

    let mut sheet = Sheet::default();
    for line in &mut lines {
        for (part, canvas) in
            line.extract_if(.., |(part, _)| placements.positions.contains_key(part))
        {
            sheet.put(canvas, placements.positions[&part]);
        }
    }
    let symbols = lines.pop().unwrap_or_default();
    lines
        .into_iter()
        .for_each(|row| sheet.flow(row.into_iter().map(|(_, canvas)| canvas), i32::MAX));
    sheet.flow(symbols.into_iter().map(|(_, canvas)| canvas), sheet.corner.x.max(NARROWEST));
    sheet.flow(scene.notices().map(|notice| lettered(&notice, &FONT_7X13_BOLD, 1.0)), 0);
    sheet.finish().mounted()
}

/// The fields, icons and levels that have been drawn so far, each with its top left corner in the
/// picture.
#[derive(Default)]
struct Sheet {
    parts: Vec<(Canvas, Point)>,
    corner: Point,
}

impl Sheet {
    fn put(&mut self, canvas: Canvas, top_left: Point) {
        self.corner = self.corner.component_max(top_left + canvas.size);
        self.parts.push((canvas, top_left));
    }

    /// Adds drawings of fields, icons or levels side by side below everything else, and starts a
    /// new line at `width` pixels.
    fn flow(&mut self, parts: impl Iterator<Item = Canvas>, width: i32) {
        let mut next: Option<Point> = None;
        for canvas in parts {
            let new_line =
                Point::new(0, if self.parts.is_empty() { 0 } else { self.corner.y + GUTTER });
            let top_left =
                next.filter(|next| next.x + canvas.size.width as i32 <= width).unwrap_or(new_line);
            next = Some(top_left + Point::new(canvas.size.width as i32 + GUTTER, 0));
            self.put(canvas, top_left);
        }
    }

    fn finish(self) -> Canvas {
        let mut whole = Canvas::new(Size::new(self.corner.x as u32, self.corner.y as u32));
        self.parts.iter().for_each(|(canvas, top_left)| whole.paste(canvas, *top_left));
        whole
    }
}

fn field(field: &Field, height: f32, upside_down: bool) -> Canvas {
    let mut shapes: Vec<(Shape, bool)> =
        field.minus.iter().map(|&lit| (Pen::PLAIN.minus(), lit)).collect();
    shapes.extend(field.plus.map(|lit| (Pen::PLAIN.plus_post(), lit)));
    let (mut left, mut bottom) = (if field.minus.is_some() { MINUS_WIDTH } else { 0.0 }, 1.0);
    for cell in &field.cells {
        let pen = Pen::for_cell(cell);
        let (edge, width) = pen.extent(cell);
        let mut add = |shape: Shape, lit| {
            shapes.push((shape.iter().map(|&(x, y)| (x - edge + left, y)).collect(), lit))
        };
        let unshaped: Vec<_> =
            cell.strokes.iter().filter(|(name, _)| pen.stroke(name).is_none()).collect();
        for (index, (_, lit)) in unshaped.iter().enumerate() {
            let pitch = width / unshaped.len() as f32;
            add(
                rectangle(
                    index as f32 * pitch,
                    1.0 + UNDERLINE / 2.0,
                    pitch * 0.7,
                    UNDERLINE / 2.0,
                ),
                *lit,
            );
            bottom = 1.0 + UNDERLINE;
        }
        for (name, lit) in &cell.strokes {
            pen.stroke(name).into_iter().for_each(|shape| add(shape, *lit));
        }
        let point = cell.point.map(|lit| (if upside_down { 0.06 } else { 0.94 }, lit));
        let colon =
            cell.colon.into_iter().flat_map(|[upper, lower]| [(0.32, upper), (0.68, lower)]);
        for (y, lit) in point.into_iter().chain(colon) {
            add(pen.dot(edge + width + SPACING / 2.0, y), lit);
        }
        left += width + SPACING;
    }
    let mut canvas = Canvas::new(Size::new((left * height) as u32, (bottom * height) as u32 + 1));
    for (shape, lit) in shapes {
        let slanted: Shape =
            shape.iter().map(|&(x, y)| ((x + SLANT * (1.0 - y)) * height, y * height)).collect();
        canvas.fill(&slanted, darkness(lit));
    }
    canvas
}

fn icon(icon: &Icon, face: Option<&Face>) -> Canvas {
    let darkness = if icon.partly_lit { 0.5 } else { darkness(icon.showing) };
    match face {
        Some(face) => inked(face, darkness),
        None => lettered(&icon.name.replace('_', " "), &FONT_9X15_BOLD, darkness),
    }
}

fn named(level: Canvas, name: &str) -> Canvas {
    let mut sheet = Sheet::default();
    sheet.put(level, Point::zero());
    let name = lettered(&name.replace('_', " "), &FONT_7X13_BOLD, 0.45);
    sheet.put(name, Point::new(sheet.corner.x + 3, 5));
    sheet.finish()
}

fn lettered(text: &str, font: &MonoFont<'_>, darkness: f32) -> Canvas {
    inked(&Face::of_text(text, font), darkness)
}

fn inked(&Face { ref dots, scale }: &Face, darkness: f32) -> Canvas {
    let mut canvas = Canvas::new(dots.size() * scale);
    let side = scale as f32;
    for dot in dots.bounding_box().points().filter(|&dot| dots.get_pixel(dot).is_on()) {
        canvas.fill(&rectangle(dot.x as f32 * side, dot.y as f32 * side, side, side), darkness);
    }
    canvas
}
