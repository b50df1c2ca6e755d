//! Random drawing, done both on a target and on a plain bitmap that shares no code with it.

use std::{convert::Infallible, ops::RangeInclusive};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_glass::{Orientation, sim::Picture};
use proptest::prelude::*;

#[derive(Clone, Debug)]
pub enum Shape {
    Clear(bool),
    Pixels(Vec<(Point, bool)>),
    Solid(Rectangle, bool),
    /// `colors` is how many the iterator has; `None` is endless.
    Contiguous {
        area: Rectangle,
        seed: u64,
        colors: Option<u64>,
    },
}

/// Quarter turns clockwise, and whether it is mirrored. `None` draws on the driver itself.
pub type Turn = Option<(u8, bool)>;

pub fn orientation((quarters, mirrored): (u8, bool)) -> Orientation {
    use Orientation as O;
    let rotation = [O::ROTATE_0, O::ROTATE_90, O::ROTATE_180, O::ROTATE_270][usize::from(quarters)];
    if mirrored { rotation.mirrored() } else { rotation }
}

fn noise(seed: u64, index: u64) -> bool {
    let mixed = (seed ^ index).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 63 != 0
}

/// Skips in constant time, and panics if read past its area, as some fonts do.
struct Noise {
    seed: u64,
    next: u64,
    colors: Option<u64>,
    area: u64,
}

impl Iterator for Noise {
    type Item = BinaryColor;

    fn next(&mut self) -> Option<BinaryColor> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<BinaryColor> {
        let index = self.next + skipped as u64;
        assert!(index < self.area, "a colour beyond the area was taken");
        self.next = index + 1;
        self.colors.is_none_or(|colors| index < colors).then(|| noise(self.seed, index).into())
    }
}

impl Shape {
    pub fn noise(area: Rectangle, seed: u64) -> Self {
        Self::Contiguous { area, seed, colors: None }
    }

    pub fn draw(&self, target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>) {
        let Ok(()) = match *self {
            Self::Clear(on) => target.clear(on.into()),
            Self::Pixels(ref pixels) => {
                target.draw_iter(pixels.iter().map(|&(point, on)| Pixel(point, on.into())))
            }
            Self::Solid(area, on) => target.fill_solid(&area, on.into()),
            Self::Contiguous { area, seed, colors } => {
                let size = u64::from(area.size.width) * u64::from(area.size.height);
                target.fill_contiguous(&area, Noise { seed, next: 0, colors, area: size })
            }
        };
    }

    /// The colour that this gives a point, if any.
    fn color_at(&self, point: Point) -> Option<bool> {
        let index_in = |area: &Rectangle| {
            let x = u64::try_from(i64::from(point.x) - i64::from(area.top_left.x)).ok()?;
            let y = u64::try_from(i64::from(point.y) - i64::from(area.top_left.y)).ok()?;
            (x < area.size.width.into() && y < area.size.height.into())
                .then(|| y * u64::from(area.size.width) + x)
        };
        match self {
            Self::Clear(on) => Some(*on),
            Self::Pixels(pixels) => {
                pixels.iter().rfind(|pixel| pixel.0 == point).map(|pixel| pixel.1)
            }
            Self::Solid(area, on) => index_in(area).map(|_| *on),
            Self::Contiguous { area, seed, colors } => index_in(area)
                .filter(|&index| colors.is_none_or(|colors| index < colors))
                .map(|index| noise(*seed, index)),
        }
    }
}

pub fn shapes(size: Size) -> impl Strategy<Value = Shape> {
    let longest = size.width.max(size.height);
    let coordinate = move |length: u32| {
        prop_oneof![
            10 => 0..length as i32,
            4 => -9..longest as i32 + 9,
            1 => prop::sample::select(vec![i32::MIN, i32::MIN + 1, -70_000, 65_536, i32::MAX - 1, i32::MAX]),
        ]
    };
    let length = move || prop_oneof![5 => 0..12u32, 4 => 0..longest + 20, 2 => prop::sample::select(vec![1 << 31, (1 << 31) + 3, u32::MAX])];
    let point = move || (coordinate(size.width), coordinate(size.height)).prop_map(Point::from);
    let area = move || {
        (point(), length(), length())
            .prop_map(|(corner, w, h)| Rectangle::new(corner, Size::new(w, h)))
    };
    prop_oneof![
        1 => any::<bool>().prop_map(Shape::Clear),
        3 => prop::collection::vec((point(), prop::bool::weighted(0.7)), 0..12).prop_map(Shape::Pixels),
        3 => (area(), any::<bool>()).prop_map(|(area, on)| Shape::Solid(area, on)),
        4 => (area(), any::<u64>(), prop::option::of(0..200u64))
            .prop_map(|(area, seed, colors)| Shape::Contiguous { area, seed, colors }),
    ]
}

/// What a panel should hold. `None` is a column without a pin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bitmap {
    columns: Vec<Option<Vec<bool>>>,
    rows: usize,
    /// An electrode that no write reaches, which is like one without a pin.
    pub unreachable: Option<Point>,
}

impl Bitmap {
    pub fn new(columns: &[RangeInclusive<usize>], rows: usize) -> Self {
        let has_pin = |x| columns.iter().any(|range| range.contains(&x));
        let columns = (0..=*columns.last().unwrap().end())
            .map(|x| has_pin(x).then(|| vec![false; rows]))
            .collect();
        Self { columns, rows, unreachable: None }
    }

    pub fn size(&self) -> Size {
        Size::new(self.columns.len() as u32, self.rows as u32)
    }

    pub fn pixel(&self, Point { x, y }: Point) -> Option<bool> {
        let pixel = self.columns.get(x as usize)?.as_ref()?.get(y as usize).copied();
        pixel.filter(|_| self.unreachable != Some(Point::new(x, y)))
    }

    /// Where the panel's `point` is in a turned drawing.
    pub fn in_drawing(&self, point: Point, turn: Turn) -> Point {
        let (quarters, mirrored) = turn.unwrap_or_default();
        let (mut point, mut size) = (point, self.size());
        for _ in 0..quarters {
            (point, size) = (
                Point::new(point.y, size.width as i32 - 1 - point.x),
                Size::new(size.height, size.width),
            );
        }
        if mirrored { Point::new(size.width as i32 - 1 - point.x, point.y) } else { point }
    }

    pub fn draw(&mut self, shape: &Shape, turn: Turn) {
        for point in Rectangle::new(Point::zero(), self.size()).points() {
            let color = shape.color_at(self.in_drawing(point, turn));
            if let (Some(column), Some(on)) = (&mut self.columns[point.x as usize], color) {
                column[point.y as usize] = on;
            }
        }
    }

    /// Whether `picture` is this bitmap, scrolled up by `start_line` of 64 lines.
    pub fn is_shown_by(&self, picture: &Picture, start_line: u32) -> bool {
        let mut points = Rectangle::new(Point::zero(), self.size()).points();
        picture.size() == self.size()
            && points.all(|Point { x, y }| {
                let line = (y + start_line as i32) % 64;
                picture.is_lit(x as u32, y as u32)
                    == (self.pixel(Point::new(x, line)) == Some(true))
            })
    }
}
