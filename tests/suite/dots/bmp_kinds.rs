//! Each kind of BMP file draws right: whole, over each edge and in part.

use embedded_graphics::{image::Image, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_glass::{
    BmpIcon, Orientation, bmp_icon, column_icon,
    dots::{Canvas, ColumnIcon},
};

use super::{Sheet, is_lit, noisy, wrong_dots};
use crate::support::{dice::Dice, effort::cases};

/// An odd width, which shears a file whose rows are misread.
const ARROW: &str = "\
    ....#........
    ...##........
    ..#########..
    .###########.
    ..#########.#
    ...##.......#
    ....#......##";

macro_rules! files {
    ($($path:literal),*) => { [$(($path, include_bytes!($path), bmp_icon!($path), column_icon!($path))),*] };
}

const FILES: [(&str, &[u8], BmpIcon<'_>, ColumnIcon); 11] = files![
    "../../icons/arrow-1.bmp",
    "../../icons/arrow-4.bmp",
    "../../icons/arrow-4-rle.bmp",
    "../../icons/arrow-8-rle.bmp",
    "../../icons/arrow-8-top-down.bmp",
    "../../icons/arrow-555.bmp",
    "../../icons/arrow-565.bmp",
    "../../icons/arrow-24.bmp",
    "../../icons/arrow-core.bmp",
    "../../icons/arrow-32-alpha.bmp",
    "../../icons/arrow-32-plain-alpha.bmp"
];

/// Has `draw` put a picture, or a part of it, in many places. In `picture`, `#` is lit and `.` is
/// not; `light` is what a dot that is not lit does to the frame, if anything.
#[track_caller]
pub fn check_everywhere(
    name: &str,
    picture: &str,
    (dark, light): (bool, Option<bool>),
    draw: impl Fn(&mut Sheet, Option<&Rectangle>, Point),
) {
    let rows: Vec<_> = picture.split_whitespace().map(str::as_bytes).collect();
    let whole = Rectangle::new(Point::zero(), Size::new(rows[0].len() as u32, rows.len() as u32));
    let (middle, background) = (whole.center(), noisy(7));
    let parts = [
        None,
        Some(whole.offset(-1)),
        Some(Rectangle::new(middle, whole.size)),
        Some(Rectangle::new(Point::zero(), whole.size / 2)),
    ];
    let places = [
        (0, 0),
        (-middle.x, 29),
        (127 - middle.x, 3),
        (5, -middle.y),
        (9, 63 - middle.y),
        (126, 62),
        (-3, -2),
    ];
    for (part, at) in parts.iter().flat_map(|part| places.map(|at| (part, Point::from(at)))) {
        let (mut sheet, shown) = (background.clone(), whole.intersection(&part.unwrap_or(whole)));
        draw(&mut sheet, part.as_ref(), at);
        let wrong = wrong_dots(&sheet, |point| {
            let source = point - at + shown.top_left;
            match shown.contains(source).then(|| rows[source.y as usize][source.x as usize]) {
                Some(b'#') => Some(dark),
                Some(b'.') => light.or(Some(is_lit(&background, point))),
                Some(_) => None,
                None => Some(is_lit(&background, point)),
            }
        });
        assert_eq!(wrong, [], "{name}, {part:?} at {at}");
    }
}

pub fn draw_part<I: ImageDrawable, D: DrawTarget<Color = I::Color>>(
    image: &I,
    target: &mut D,
    part: Option<&Rectangle>,
    at: Point,
) {
    let drawn = match part {
        Some(part) => Image::new(&image.sub_image(part), at).draw(target),
        None => Image::new(image, at).draw(target),
    };
    assert!(drawn.is_ok());
}

pub const OPAQUE: (bool, Option<bool>) = (true, Some(false));

#[test]
fn every_kind_draws_right_everywhere() {
    for (name, file, at_compile_time, _) in FILES {
        for icon in [BmpIcon::new(file).unwrap(), at_compile_time] {
            check_everywhere(name, ARROW, OPAQUE, |sheet, part, at| {
                draw_part(&icon, sheet, part, at)
            });
            check_everywhere(name, ARROW, (true, None), |sheet, part, at| {
                draw_part(&icon.transparent(), sheet, part, at)
            });
        }
    }
}

#[test]
fn every_kind_becomes_the_same_columns() {
    for (name, _, _, icon) in FILES {
        let inks = [
            (icon, OPAQUE),
            (icon.transparent(), (true, None)),
            (icon.inverted(), (false, Some(true))),
        ];
        for (icon, ink) in inks.into_iter().chain([(icon.inverted().transparent(), (false, None))])
        {
            check_everywhere(name, ARROW, ink, |sheet, part, at| {
                draw_part(&icon, &mut sheet.columns(), part, at)
            });
        }
        check_everywhere(name, ARROW, OPAQUE, |sheet, part, at| {
            draw_part(&icon, &mut sheet.oriented(Orientation::ROTATE_0).columns(), part, at)
        });
    }
}

#[test]
fn plain_tinybmp_clips_rightly_at_every_edge() {
    for (name, file, ..) in
        FILES.into_iter().filter(|(name, ..)| name.contains("rle") || name.ends_with("-4.bmp"))
    {
        let bmp = tinybmp::Bmp::<BinaryColor>::from_slice(file).unwrap();
        let rows: Vec<_> = ARROW.split_whitespace().map(str::as_bytes).collect();
        for at in [(120, 0), (120, 60), (-5, -3), (3, 61)].map(Point::from) {
            let mut sheet = Sheet::new();
            draw_part(&bmp, &mut sheet, None, at);
            // tinybmp lights what is white.
            let expected = |point: Point| {
                let Point { x, y } = point - at;
                Some(rows.get(y as usize).and_then(|row| row.get(x as usize)) == Some(&b'.'))
            };
            assert_eq!(wrong_dots(&sheet, expected), [], "{name} at {at}");
        }
    }
}

#[test]
fn a_refusal_names_its_cause() {
    let sound = FILES[0].1;
    let claiming = |width: i32, height: i32| {
        [&sound[..18], &width.to_le_bytes(), &height.to_le_bytes(), &sound[26..]].concat()
    };
    for (file, cause) in [
        (b"\x89PNG\r\n\x1A\n and so on".to_vec(), "this is a PNG"),
        (sound[..sound.len() - 9].to_vec(), "cut short"),
        (claiming(16_385, 1), "over 16,384 pixels a side"),
        (claiming(4_096, -4_096), "4,194,304 in all"),
        (claiming(1, i32::MIN), "over 16,384"),
    ] {
        let message = BmpIcon::new(&file).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

/// The decoder cannot allocate at all: the library does not link `alloc`.
#[test]
fn mutated_files_are_refused_or_drawn_within_their_size() {
    let (mut dice, mut drawn) = (Dice::new(), 0);
    for (name, file, ..) in FILES.into_iter().cycle().take(cases(6_000) as usize) {
        let file = dice.mutated(file);
        let Ok(icon) = BmpIcon::new(&file) else { continue };
        assert!(u64::from(icon.size().width) * u64::from(icon.size().height) <= 1 << 22);
        let (mut sheet, at) = (Sheet::new(), Point::new(4, 5));
        draw_part(&icon, &mut sheet, None, at);
        let area = Rectangle::new(at, icon.size());
        assert_eq!(
            wrong_dots(&sheet, |point| (!area.contains(point)).then_some(false)),
            [],
            "{name}"
        );
        drawn += 1;
    }
    assert!((cases(500)..cases(5_500)).contains(&drawn), "{drawn}");
}
