//! Text and icons on each chip, and each font's whole character set, against stored pictures.

use crate::gallery::products::{self, Outcome};
use crate::support::{
    panels::Cgdk2,
    snapshot,
    wirings::{DotBus, parallel, wires},
};
use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    text::Text,
};
use lcd_glass::{
    Lcd, Orientation, TestImage,
    aip31108e::Aip31108e,
    bmp_icon,
    glass::{Glyph, Panel},
    segment_font::{FOURTEEN, Font, JOINTED, SEVEN, SEVEN_LETTERS, SIXTEEN},
    sim::{Aip31108eModel, Module, Picture, VirtualChip},
    vk1626::Vk1626,
    vkl144::Vkl144c,
};

type Dots = Lcd<Aip31108e, DotBus>;

/// The driver always takes the module for the common one.
fn on_dots(
    module: Module,
    draw: impl FnOnce(&mut Dots) -> Outcome<()>,
) -> Outcome<VirtualChip<Aip31108eModel>> {
    let chip = VirtualChip::aip31108e(module);
    let mut lcd = Lcd::new(parallel(&chip), Aip31108e::DOTS_128X64);
    lcd.init(&mut chip.delay())?;
    draw(&mut lcd)?;
    lcd.flush()?;
    Ok(chip)
}

#[test]
fn the_gallery() -> Outcome<()> {
    for mut product in products::all()? {
        snapshot(product.name, &(product.show)(0)?.picture);
    }
    Ok(())
}

#[test]
fn dots_on_a_vk1626() -> Outcome<()> {
    let chip = VirtualChip::vk1626();
    let mut lcd = Lcd::new(wires(&chip), Vk1626);
    Image::new(&bmp_icon!("../../examples/gallery/icons/bolt.bmp"), Point::new(1, 1))
        .draw(&mut lcd)?;
    Text::new("230 V", Point::new(15, 11), MonoTextStyle::new(&FONT_6X10, BinaryColor::On))
        .draw(&mut lcd)?;
    lcd.init(&mut chip.delay()).and(lcd.flush())?;
    snapshot("vk1626-dots", &chip.picture());
    Ok(())
}

#[test]
fn orientations() -> Outcome<()> {
    let chip = on_dots(Module::DOTS_128X64, |lcd| {
        use Orientation as O;
        for (orientation, text) in [
            (O::ROTATE_0, "0"),
            (O::ROTATE_90, "90"),
            (O::ROTATE_180, "180"),
            (O::ROTATE_270, "270"),
        ] {
            let style = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);
            Text::new(text, Point::new(1, 8), style).draw(&mut lcd.oriented(orientation))?;
            Text::new("Fr", Point::new(22, 24), style)
                .draw(&mut lcd.oriented(orientation.mirrored()))?;
        }
        Ok(())
    })?;
    snapshot("orientations", &chip.picture());
    Ok(())
}

#[test]
fn the_test_image_shows_wiring_faults() -> Outcome<()> {
    let modules = [
        ("test-image", Module::DOTS_128X64),
        ("test-image-swapped", Module::new(&["x1", "1x"])),
        ("test-image-mirrored", Module::DOTS_128X64.with_reversed(&[false, true])),
    ];
    let mut pictures: Vec<Picture> = Vec::new();
    for (name, module) in modules {
        let picture = on_dots(module, |lcd| Ok(TestImage::new().draw(lcd)?))?.picture();
        snapshot(name, &picture);
        assert!(!pictures.contains(&picture));
        pictures.push(picture);
    }
    // The bar has every column, so a missing one shows.
    assert!((0..128).all(|x| pictures[0].is_lit(x, 60)));
    Ok(())
}

#[test]
fn joints_and_electrodes_that_the_map_lacks() -> Outcome<()> {
    let chip = VirtualChip::vkl144c();
    let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
    let mut glass = lcd.glass(Cgdk2);
    glass
        .number(Cgdk2::TEMPERATURE, 104.7)
        .and(glass.number(Cgdk2::HUMIDITY, 56.7))
        .and(glass.icon(Cgdk2::FAHRENHEIT, true))?;
    lcd.init(&mut chip.delay()).and(lcd.flush())?;
    let tidy = chip.picture_of(Cgdk2);
    Pixel(Point::new(27, 1), BinaryColor::On).draw(&mut lcd)?;
    lcd.flush()?;
    let picture = chip.picture_of(Cgdk2);
    snapshot("cgdk2", &picture);
    assert!(picture.to_string().contains("Not in the map: 27/1"));
    assert!(picture.render().size().height > tidy.render().size().height);
    Ok(())
}

/// Rows of 16 cells on a dot module, with each cell on one column.
macro_rules! font_sheet {
    ($name:ident, $font:ident [$($strokes:tt)*] $($row:ident)*) => {
        lcd_glass::glass! {
            struct $name;
            row { field FIRST { $font [0: $($strokes)*] again [seg +1 times 15] } }
            $(row { field $row { again [seg +1 times 16] } })*
        }
    };
}

font_sheet!(Sevens, seven [a b c d e f g] B C D);
font_sheet!(Lettered, SEVEN_LETTERS [a b c d e f g] B C D E);
font_sheet!(Jointed, JOINTED [a b c d e f g tl tr ml mr bl br] B C D);
font_sheet!(Fourteens, fourteen [a b c d e f g1 g2 h i j k l m] B C D E F);
font_sheet!(Sixteens, sixteen [a1 a2 b c d1 d2 e f g1 g2 h i j k l m] B C D E F);

/// Draws the characters in Unicode order, and returns them.
fn font_snapshot(name: &str, panel: impl Panel, font: Font) -> Outcome<String> {
    let mut characters: Vec<_> = font.characters().chain([' ']).collect();
    characters.sort_unstable();
    let chip = on_dots(Module::DOTS_128X64, |lcd| {
        let mut glass = lcd.glass(panel);
        assert!(characters.len() <= glass.bounding_box().points().count());
        Ok(glass
            .fill_contiguous(&glass.bounding_box(), characters.iter().copied().map(Glyph::new))?)
    })?;
    snapshot(name, &chip.picture_of(panel));
    Ok(characters.into_iter().collect())
}

#[test]
fn each_fonts_whole_character_set() -> Outcome<()> {
    let ascii: String = (' '..='~').chain(['°']).collect();
    let legible = " \"'-0123456789=?ABCDEFGHIJLNOPQRSTUY[]_abcdefghijlnopqrstuy°";
    assert_eq!(font_snapshot("font-seven", Sevens, SEVEN)?, legible);
    assert_eq!(font_snapshot("font-jointed", Jointed, JOINTED)?, legible);
    assert_eq!(
        font_snapshot("font-seven-letters", Lettered, SEVEN_LETTERS)?,
        " \"'-0123456789=?ABCDEFGHIJKLMNOPQRSTUVWXYZ[]_abcdefghijklmnopqrstuvwxyz°"
    );
    assert_eq!(font_snapshot("font-fourteen", Fourteens, FOURTEEN)?, ascii);
    assert_eq!(font_snapshot("font-sixteen", Sixteens, SIXTEEN)?, ascii);
    Ok(())
}
