//! XOR, inverting, frames that are drawn elsewhere, and the rotated driver.

use embedded_graphics::{
    image::Image,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, PrimitiveStyle, Rectangle},
};
use lcd_glass::{
    Lcd, Orientation,
    aip31108e::Aip31108e,
    dots::Canvas,
    sim::{Module, VirtualChip},
};
use proptest::prelude::*;

use super::{Sheet, is_lit, noisy, wrong_dots};
use crate::support::{drawing::orientation, for_all, wirings::parallel};

#[test]
fn xor_and_invert_flip_what_plain_drawing_would_light() {
    let inputs = ((-20..140, -20..140), (0..90u32, 0..90u32), (0..4u8, any::<bool>()));
    for_all("xor", 200, inputs, |(corner, size, turn)| {
        let (area, turn, background) =
            (Rectangle::new(corner.into(), size.into()), orientation(turn), noisy(1));
        let flips = |sheet: &Sheet, mask: &Sheet| {
            wrong_dots(sheet, |point| Some(is_lit(&background, point) != is_lit(mask, point)))
                .is_empty()
        };
        let (mut sheet, mut mask) = (background.clone(), Sheet::new());
        sheet.oriented(turn).invert(&area);
        let Ok(()) = mask.oriented(turn).fill_solid(&area, BinaryColor::On);
        prop_assert!(flips(&sheet, &mask));

        let ring = Circle::new(area.top_left, size.0)
            .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 3));
        let (mut sheet, mut mask) = (background.clone(), Sheet::new());
        let Ok(()) = ring.draw(&mut sheet.xor()).and(ring.draw(&mut mask));
        prop_assert!(flips(&sheet, &mask));
        Ok(())
    });
}

#[test]
fn a_frame_is_an_image_and_has_the_modules_bytes() {
    let (source, mut sheet, at) = (noisy(9), Sheet::new(), Point::new(-7, 13));
    let Ok(()) = Image::new(&source, at).draw(&mut sheet);
    assert_eq!(wrong_dots(&sheet, |point| Some(is_lit(&source, point - at))), []);

    // Page by page, a byte for each column, with its top dot in bit 0.
    let mut dot = Sheet::new();
    let Ok(()) = Pixel(Point::new(70, 19), BinaryColor::On).draw(&mut dot);
    let lit: Vec<_> = dot.bytes().enumerate().filter(|&(_, byte)| byte != 0).collect();
    assert_eq!((lit, dot.bytes().count()), (vec![(2 * 128 + 70, 0x08)], 1_024));
    assert!(Sheet::from_bytes(&source.bytes().collect::<Vec<_>>()) == Some(source));
}

#[test]
fn a_frame_that_is_handed_over_sends_only_its_changes() {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let (mut lcd, mut sheet) = (Lcd::new(parallel(&chip), Aip31108e::DOTS_128X64), noisy(2));
    lcd.frame_mut().clone_from(&sheet);
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
    sheet.invert(&Rectangle::new(Point::new(3, 3), Size::new(1, 1)));
    lcd.frame_mut().clone_from(&sheet);
    let (before, picture) = (chip.clocks(), lcd.flush().map(|()| chip.picture()).unwrap());
    assert_eq!(chip.clocks() - before, 3);
    assert_eq!(
        wrong_dots(&sheet, |point| Some(picture.is_lit(point.x as u32, point.y as u32))),
        []
    );
}

#[test]
fn a_rotated_driver_owns_its_lcd_and_flushes() {
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let mut lcd =
        Lcd::new(parallel(&chip), Aip31108e::DOTS_128X64).into_oriented(Orientation::ROTATE_90);
    assert_eq!(lcd.size(), Size::new(64, 128));
    lcd.lcd_mut().init(&mut chip.delay()).unwrap();
    let Ok(()) = Pixel(Point::new(2, 5), BinaryColor::On).draw(&mut lcd);
    lcd.flush().unwrap();
    assert!(chip.picture().is_lit(122, 2));
}
