//! Black-on-white BMP files of each depth, as ImageMagick and Pillow save them, come out dark.

use embedded_graphics::{
    image::{GetPixel, Image},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};
use lcd_glass::{BmpIcon, Frame, aip31108e::Aip31108e};

/// The lowest rows of the flame.
const FOOT: [&str; 4] =
    [".###........###.", ".####......####.", "..####....####..", "....###..###...."];

fn files() -> Vec<(String, Vec<u8>)> {
    let depths =
        [("1", 1), ("4", 4), ("8", 8), ("8-rle", 8), ("24", 24), ("32", 32), ("32-alpha", 32)];
    let load = |(name, depth): (&str, u8)| {
        let file = std::fs::read(format!("tests/icons/flame-{name}.bmp")).unwrap();
        assert_eq!(file[28], depth, "{name}");
        (name.to_owned(), file)
    };
    depths.map(load).to_vec()
}

fn drawn(
    image: &impl ImageDrawable<Color = BinaryColor>,
    top: i32,
    background: BinaryColor,
) -> Vec<String> {
    let mut frame = Frame::<Aip31108e>::new();
    let Ok(()) =
        frame.clear(background).and(Image::new(image, Point::new(3, top)).draw(&mut frame));
    let dot = |x, y| if frame.pixel(Point::new(x, y)) == Some(BinaryColor::On) { '#' } else { '.' };
    (0..4).map(|y| (3..19).map(|x| dot(x, y)).collect()).collect()
}

#[test]
fn black_is_lit_and_white_erases_or_is_see_through() {
    for (name, file) in files() {
        let icon = BmpIcon::new(&file).unwrap();
        assert_eq!(icon.size(), Size::new(16, 21));
        assert_eq!(drawn(&icon, -17, BinaryColor::Off), FOOT, "{name}");
        assert_eq!(drawn(&icon, -17, BinaryColor::On), FOOT, "{name}");
        assert_eq!(drawn(&icon.transparent(), -17, BinaryColor::Off), FOOT, "{name}");
        assert_eq!(
            drawn(&icon.transparent(), -17, BinaryColor::On),
            ["################"; 4],
            "{name}"
        );
        let foot = Rectangle::new(Point::new(0, 17), Size::new(16, 4));
        assert_eq!(drawn(&icon.sub_image(&foot), 0, BinaryColor::On), FOOT, "{name}");
    }
}

#[test]
fn a_top_down_file_with_alpha() {
    let (_, mut file) = files().pop().unwrap();
    file[22..26].copy_from_slice(&(-21i32).to_le_bytes());
    assert!(drawn(&BmpIcon::new(&file).unwrap(), 0, BinaryColor::Off).iter().eq(FOOT.iter().rev()));
}

#[test]
fn channels_in_another_order() {
    let (_, mut file) = files().pop().unwrap();
    // In the four masks and in each pixel, alpha moves to the low byte.
    let pixels = usize::from(file[10]);
    for range in [54..70, pixels..file.len()] {
        file[range].chunks_mut(4).for_each(|word| word.rotate_right(1));
    }
    assert_eq!(drawn(&BmpIcon::new(&file).unwrap(), -17, BinaryColor::On), FOOT);
}

/// A count of zero stands for a whole palette.
#[test]
fn a_palette_whose_size_is_not_given() {
    for (name, mut file) in files().into_iter().filter(|(_, file)| file[28] <= 8) {
        file[46..50].fill(0);
        assert_eq!(drawn(&BmpIcon::new(&file).unwrap(), -17, BinaryColor::On), FOOT, "{name}");
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for (name, file) in files() {
        for length in 0..file.len() - 4 {
            assert!(BmpIcon::new(&file[..length]).is_err(), "{name} at {length}");
        }
    }
}
