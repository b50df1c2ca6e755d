//! Column icons and text on embedded-graphics' clipped, translated and cropped views.

use std::convert::Infallible;

use embedded_graphics::{
    image::Image, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle, text::Text,
};
use lcd_glass::{
    bmp_icon, column_font, column_icon,
    dots::{Canvas, ColumnFont, ColumnIcon, Columns, Stamp},
};
use proptest::{prelude::*, sample::select};

use super::{Sheet, is_lit, noisy, wrong_dots};
use crate::support::for_all;

/// These have strips of each height, one or several.
const ICONS: [ColumnIcon; 4] = [
    column_icon!("../../icons/arrow-1.bmp"),
    column_icon!("../../icons/flame-1.bmp"),
    column_icon!("../../../examples/gallery/icons/cup.bmp"),
    column_icon!("../../../examples/gallery/icons/smile.bmp"),
];
const LINES: [(ColumnFont, &str); 2] = [
    (column_font!("../../fonts/small.bdf", "02 .y中"), "0中 y.2"),
    (column_font!("../../fonts/tall.bdf", " /io"), "/i o/"),
];

#[derive(Clone, Copy, Debug)]
enum Subject {
    Icon(usize),
    PartOfIcon(usize, Rectangle),
    Line(usize),
}

#[derive(Clone, Copy, Debug)]
struct Drawing {
    subject: Subject,
    at: Point,
    is_inverted: bool,
    is_transparent: bool,
}

impl Drawing {
    fn draw(self, target: &mut impl DrawTarget<Color = Stamp, Error = Infallible>) {
        macro_rules! inked {
            ($plain:expr) => {{
                let inked = if self.is_inverted { $plain.inverted() } else { $plain };
                if self.is_transparent { inked.transparent() } else { inked }
            }};
        }
        let Ok(()) = match self.subject {
            Subject::Icon(icon) => Image::new(&inked!(ICONS[icon]), self.at).draw(target),
            Subject::PartOfIcon(icon, part) => {
                Image::new(&inked!(ICONS[icon]).sub_image(&part), self.at).draw(target)
            }
            Subject::Line(line) => {
                Text::new(LINES[line].1, self.at, inked!(LINES[line].0)).draw(target).map(drop)
            }
        };
    }

    /// Every pixel of the drawing, in order, with none cut off.
    fn pixels(self) -> Vec<Pixel<BinaryColor>> {
        let mut recorder = Recorder(Vec::new());
        self.draw(&mut Columns::new(&mut recorder));
        recorder.0
    }
}

/// A target that is larger than any drawing here, and keeps the pixels that it is given.
struct Recorder(Vec<Pixel<BinaryColor>>);

impl DrawTarget for Recorder {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.extend(pixels);
        Ok(())
    }
}

impl Dimensions for Recorder {
    fn bounding_box(&self) -> Rectangle {
        Rectangle::with_center(Point::zero(), Size::new_equal(2_000))
    }
}

fn areas(corners: std::ops::Range<i32>, longest: u32) -> impl Strategy<Value = Rectangle> {
    ((corners.clone(), corners), (0..longest, 0..longest))
        .prop_map(|(corner, size)| Rectangle::new(corner.into(), size.into()))
}

fn drawings() -> impl Strategy<Value = Drawing> {
    let subjects = prop_oneof![
        (0..ICONS.len()).prop_map(Subject::Icon),
        (0..ICONS.len(), areas(-2..10, 30))
            .prop_map(|(icon, part)| Subject::PartOfIcon(icon, part)),
        (0..LINES.len()).prop_map(Subject::Line),
    ];
    (subjects, (-15..40, -15..45), any::<[bool; 2]>()).prop_map(
        |(subject, at, [is_inverted, is_transparent])| Drawing {
            subject,
            at: at.into(),
            is_inverted,
            is_transparent,
        },
    )
}

#[test]
fn columns_on_any_view_equal_the_same_pixels_on_that_view() {
    let (background, cut) = (noisy(11), std::cell::Cell::new(0));
    let offsets = select(&[-13, -1, 0, 1, 8, 21]);
    let views = (0..5, areas(-6..24, 60), areas(-6..16, 70), (offsets.clone(), offsets));
    for_all("views", 1_500, (drawings(), views), |(drawing, (view, first, second, offset))| {
        let (offset, pixels) = (Point::from(offset), drawing.pixels());
        let is_text = matches!(drawing.subject, Subject::Line(_));
        macro_rules! on_view {
            ($base:expr, |$target:ident| $draw:expr) => {
                match view {
                    0 => on_view!($base.translated(offset) => $target, $draw),
                    1 => on_view!($base.clipped(&first) => $target, $draw),
                    2 => on_view!($base.clipped(&first).translated(offset) => $target, $draw),
                    // A cropped view does not clip an image. Column text is cut to any view's size.
                    3 if !is_text => on_view!($base.clipped(&first).cropped(&second) => $target, $draw),
                    _ => on_view!(
                        $base.clipped(&first).translated(offset).clipped(&second) => $target, $draw
                    ),
                }
            };
            ($view:expr => $target:ident, $draw:expr) => {
                match &mut $view {
                    $target => $draw,
                }
            };
        }
        let [mut expected, mut fast, mut slow] = [(); 3].map(|()| background.clone());
        on_view!(expected, |target| target.draw_iter(pixels.iter().copied()).unwrap());
        on_view!(fast.columns(), |target| drawing.draw(target));
        on_view!(Columns::new(&mut slow), |target| drawing.draw(target));
        prop_assert!(fast == expected && slow == expected, "{fast:?}\n{expected:?}");

        let is_outside = |Pixel(at, _): &Pixel<_>| !first.contains(*at);
        cut.set(
            cut.get()
                + usize::from(view == 1 && expected != background && pixels.iter().any(is_outside)),
        );
        Ok(())
    });
    assert!(cut.get() >= 5, "only {} drawings lay across the edge of their view", cut.get());
}

#[test]
fn an_icon_across_the_edge_of_a_clipped_view_is_cut_at_the_dot() {
    let (area, stock) = (
        Rectangle::new(Point::new(20, 10), Size::new(30, 30)),
        bmp_icon!("../../icons/flame-1.bmp"),
    );
    // One dot left of the view, one above it, and in its bottom right corner.
    for at in [(19, 12), (22, 9), (42, 30)].map(Point::from) {
        let (mut clipped, mut whole) = (Sheet::new(), Sheet::new());
        let Ok(()) = Image::new(&ICONS[1], at).draw(&mut clipped.columns().clipped(&area));
        let Ok(()) = Image::new(&stock, at).draw(&mut whole);
        assert!(clipped != Sheet::new(), "{at}");
        assert_eq!(
            wrong_dots(&clipped, |dot| Some(area.contains(dot) && is_lit(&whole, dot))),
            [],
            "{at}"
        );
    }
}
