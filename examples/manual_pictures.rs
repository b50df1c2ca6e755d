//! Draws the manual's pictures into `docs/pictures`, or into the folder that you name.
//!
//! Each label's place is found by lighting its part alone, so a label cannot be on the wrong part.

use std::{env, error::Error, fs, path::PathBuf};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_9X15_BOLD},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::{Circle, Line, PrimitiveStyle},
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};
use lcd_glass::{
    Frame, Matrix,
    glass::{Field, Fixed, Glass, GlassError, Panel, Sign},
    sim::{Layout, LevelShape},
};

type Image = SimulatorDisplay<Rgb888>;
type Sheet = Frame<Matrix<24, 8>>;
type Drawing<'a, P> = &'a dyn Fn(&mut Glass<'_, P, Sheet>) -> Result<(), GlassError>;

const RED: Rgb888 = Rgb888::new(190, 30, 30);

lcd_glass::glass! {
    struct Cells;
    row {
        field SEVEN { seven [0: a b c d e f g dp] }
        field JOINTED { jointed [1: a b c d e f g, 2: tl tr ml mr bl br] }
        field FOURTEEN { fourteen [3: a b c d e f g1 g2, 4: h i j k l m] }
        field SIXTEEN { sixteen [5: a1 a2 b c d1 d2 e f, 6: g1 g2 h i j k l m] }
    }
}

lcd_glass::glass! {
    struct Fridge;
    row { field F { minus [11/3] seven [10: d e f a, 11: c g b -] again [seg +2] point [13/3] again [seg +2] } }
    icons { CELSIUS [16/0 16/1]; BELL [16/3]; }
    levels { BATTERY [17/1 17/2 17/3] outline [17/0]; }
}

fn render<P: Panel + Default>(layout: &Layout<P>, draw: Drawing<'_, P>) -> Image {
    let mut sheet = Sheet::new();
    // The stand-in is drawn by a call that fails.
    let _ = draw(&mut sheet.glass(P::default()));
    sheet.picture_with(layout).render()
}

/// The middle of what `draw` lights.
fn middle_of<P: Panel + Default>(layout: &Layout<P>, draw: Drawing<'_, P>) -> Point {
    let changed = render(layout, draw).diff(&render(layout, &|_| Ok(()))).expect("nothing was lit");
    let lit: Vec<_> =
        changed.bounding_box().points().filter(|&point| changed.get_pixel(point).is_on()).collect();
    lit.iter().fold(Point::zero(), |sum, &point| sum + point) / lit.len() as i32
}

fn paste(page: &mut Image, image: &Image, top_left: Point) {
    let pixels = image.bounding_box().points().map(|at| Pixel(at + top_left, image.get_pixel(at)));
    let Ok(()) = page.draw_iter(pixels);
}

fn label(page: &mut Image, text: &str, middle: Point, color: Rgb888) {
    let centred = TextStyleBuilder::new().alignment(Alignment::Center).baseline(Baseline::Middle);
    let font = MonoTextStyle::new(&FONT_9X15_BOLD, color);
    let Ok(_) = Text::with_text_style(text, middle, font, centred.build()).draw(page);
}

fn line(page: &mut Image, from: Point, to: Point) {
    let Ok(()) = Line::new(from, to).into_styled(PrimitiveStyle::with_stroke(RED, 2)).draw(page);
}

fn cells() -> Image {
    let kinds: [(Field<Cells>, _, _); 4] = [
        (Cells::SEVEN, "seven", "a b c d e f g"),
        (Cells::JOINTED, "jointed", "a b c d e f g tl tr ml mr bl br"),
        (Cells::FOURTEEN, "fourteen", "a b c d e f g1 g2 h i j k l m"),
        (Cells::SIXTEEN, "sixteen", "a1 a2 b c d1 d2 e f g1 g2 h i j k l m"),
    ];
    let layout = (0..).zip(kinds).fold(Layout::new(Cells), |layout, (place, (field, ..))| {
        layout.field(field, Point::new(place * 205, 0), 250)
    });
    let point: Drawing<'_, Cells> = &|glass| glass.point(Cells::SEVEN, 0, true);
    let panel = render(&layout, &|glass| {
        kinds.iter().try_for_each(|&(field, _, strokes)| glass.strokes(field, 0, strokes))?;
        point(glass)
    });
    let mut page = Image::with_default_color(panel.size() + Size::new(0, 28), Rgb888::WHITE);
    paste(&mut page, &panel, Point::zero());

    let mut letters = vec![("dp", middle_of(&layout, point))];
    for (field, name, strokes) in kinds {
        let middle = |strokes: &str| middle_of(&layout, &|glass| glass.strokes(field, 0, strokes));
        letters.extend(strokes.split(' ').map(|stroke| (stroke, middle(stroke))));
        let below = Point::new(middle("d").x, panel.size().height as i32 + 14);
        label(&mut page, name, below, Rgb888::BLACK);
    }
    for (letter, middle) in letters {
        let disc = Circle::with_center(middle, 23);
        let Ok(()) = disc.into_styled(PrimitiveStyle::with_fill(Rgb888::WHITE)).draw(&mut page);
        label(&mut page, letter, middle, RED);
    }
    page
}

fn words() -> Image {
    let layout = Layout::new(Fridge)
        .field(Fridge::F, Point::zero(), 110)
        .icon(Fridge::CELSIUS, Point::new(300, 0))
        .caption(Fridge::CELSIUS, "°C", 2)
        .icon(Fridge::BELL, Point::new(300, 48))
        .level(Fridge::BATTERY, Point::new(300, 86))
        .shape(Fridge::BATTERY, LevelShape::Battery);
    let usual = render(&layout, &|glass| {
        glass.number(Fridge::F, Fixed::new(-185, 1))?;
        glass.icon(Fridge::CELSIUS, true).and(glass.level(Fridge::BATTERY, 2))
    });
    // Seven strokes have no K.
    let lacking = render(&layout, &|glass| glass.marquee(Fridge::F, "KEY", 2).map(drop));
    let (first, second) = (Point::new(10, 50), Point::new(usual.size().width as i32 + 30, 50));
    let size = Size::new(2 * usual.size().width + 40, usual.size().height + 110);
    let mut page = Image::with_default_color(size, Rgb888::WHITE);
    paste(&mut page, &usual, first);
    paste(&mut page, &lacking, second);

    let at = |draw: Drawing<'_, Fridge>| first + middle_of(&layout, draw);
    let stroke = |cell, name: &str| at(&|glass| glass.strokes(Fridge::F, cell, name));
    let (above, below) = (18, first.y + usual.size().height as i32 + 40);
    for (text, part, y) in [
        ("own sign", at(&|glass| glass.sign(Fridge::F, Sign::Minus)), above),
        ("stroke", stroke(1, "a"), above),
        ("one electrode", stroke(2, "b") - first + second, above),
        ("icon", at(&|glass| glass.icon(Fridge::CELSIUS, true)), above),
        ("mark, in a gap", at(&|glass| glass.point(Fridge::F, 1, true)), below),
        ("level", at(&|glass| glass.level(Fridge::BATTERY, 3)), below),
        ("stand-in for K", stroke(0, "a") - first + second, above),
    ] {
        line(&mut page, part, Point::new(part.x, y + if y == above { 10 } else { -10 }));
        label(&mut page, text, Point::new(part.x, y), RED);
    }
    for (text, cells, shift) in [("cell", 0..=0, Point::zero()), ("field", 0..=2, second - first)] {
        let [left, right] = [stroke(*cells.start(), "e").x - 8, stroke(*cells.end(), "b").x + 8]
            .map(|x| Point::new(x + shift.x, below - 20));
        line(&mut page, left, right);
        [left, right].into_iter().for_each(|end| line(&mut page, end, end - Point::new(0, 12)));
        label(&mut page, text, Point::new((left.x + right.x) / 2, below), RED);
    }
    page
}

fn main() -> Result<(), Box<dyn Error>> {
    let folder = env::args_os().nth(1).map_or("docs/pictures".into(), PathBuf::from);
    fs::create_dir_all(&folder)?;
    let mut pictures = vec![("cells", cells()), ("words", words())];
    for (name, picture) in &pictures {
        let image = picture.to_rgb_output_image(&OutputSettings::default());
        image.save_png(folder.join(format!("{name}.png")))?;
    }

    // rustdoc copies no files, so the guides get their pictures there from these link definitions.
    for name in ["test-image", "test-image-swapped", "test-image-mirrored"] {
        pictures.push((name, Image::load_png(format!("tests/snapshots/{name}.png"))?));
    }
    let mut definitions = String::new();
    for (name, picture) in pictures {
        let png = picture.to_rgb_output_image(&OutputSettings::default()).to_base64_png()?;
        definitions += &format!("[{name}.png]: data:image/png;base64,{png}\n");
    }
    Ok(fs::write(folder.join("embedded.txt"), definitions)?)
}
