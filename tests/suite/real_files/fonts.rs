//! Fonts from Debian's xfonts-base, xfonts-75dpi, xfonts-unifont and xfonts-wqy.

use std::{fmt::Write, fs, process::Command};

use crate::support::{bdf, project::Project, random_glass::parse_electrodes};

const PRELUDE: &str = r#"use embedded_graphics::{image::GetPixel, mono_font::*, pixelcolor::BinaryColor, prelude::*, text::Text};
use lcd_glass::{*, aip31108e::Aip31108e, dots::*};
fn show(text: &str, font: ColumnFont) {
    let mut frame = Frame::<Aip31108e>::new();
    let _ = Text::new(text, Point::new(8, 40), font).draw(&mut frame.columns());
    frame.bounding_box().points().filter(|&at| frame.pixel(at).unwrap().is_on()).for_each(|at| print!(" {}/{}", at.x, at.y));
    println!();
}
// A text box draws each word and each space on its own. The first letter must not overhang to the left.
fn check_text_box(font: ColumnFont) {
    for font in [font, font.inverted()] {
        for text in ["if off of", "of just f. f' f"] {
            let [mut boxed, mut plain] = [(); 2].map(|()| Frame::<Aip31108e<4>>::new());
            let _ = embedded_text::TextBox::new(text, boxed.bounding_box(), font).draw(&mut boxed.columns());
            let _ = Text::with_baseline(text, Point::zero(), font, embedded_graphics::text::Baseline::Top).draw(&mut plain.columns());
            assert!(boxed == plain, "{boxed:?}{plain:?}");
        }
    }
}
fn main() {
    // embedded-graphics has the first font too.
    for (index, character) in (' '..='~').enumerate() {
        let (text, at) = (character.to_string().repeat(3), Point::new(index as i32 * 3 / 2 - 9, index as i32 * 7 % 75));
        let [mut ours, mut stock] = [(); 2].map(|()| Frame::<Aip31108e>::new());
        let _ = Text::new(&text, at, column_font!("0.bdf", ' '..='~')).draw(&mut ours.columns());
        let _ = Text::new(&text, at, MonoTextStyle::new(&ascii::FONT_6X10, BinaryColor::On)).draw(&mut stock);
        assert!(ours == stock, "{character}");
    }
"#;

#[test]
#[ignore = "needs pcf2bdf and Debian's fonts"]
fn real_fonts_draw_as_their_files_say() {
    let (project, mut source, mut expected) =
        (Project::new("real-fonts"), PRELUDE.to_owned(), Vec::new());
    let mut manifest =
        fs::OpenOptions::new().append(true).open(project.0.join("Cargo.toml")).unwrap();
    std::io::Write::write_all(&mut manifest, b"\nembedded-text = '0.7'").unwrap();
    let fonts = [
        ("misc/6x10.pcf.gz", "23.5°C Ωjy"),
        ("75dpi/timI24.pcf.gz", "fjord Wy/"),
        ("misc/unifont.pcf.gz", "温度 23°C я"),
        ("misc/wenquanyi_12pt.pcf", "湿度 56% 龙"),
    ];
    let convert = |font: &str, name: &str| {
        let (font, file) = (format!("/usr/share/fonts/X11/{font}"), project.0.join(name));
        assert!(Command::new("pcf2bdf").arg("-o").arg(&file).arg(font).status().unwrap().success());
        file
    };
    for font in ["timI12", "timI24", "helvR12", "helvO24"] {
        convert(&format!("75dpi/{font}.pcf.gz"), font);
        writeln!(source, "check_text_box(column_font!({font:?}, \" .'fijostu\"));").unwrap();
    }
    for (index, (font, text)) in fonts.into_iter().enumerate() {
        let file = convert(font, &format!("{index}.bdf"));
        writeln!(source, "show({text:?}, column_font!(\"{index}.bdf\", {text:?}));").unwrap();
        let (dots, _) = bdf::dots(&String::from_utf8_lossy(&fs::read(file).unwrap()), text);
        expected
            .push(dots.into_iter().map(|(x, y)| ((x + 8) as usize, (y + 40) as usize)).collect());
    }
    assert_eq!(
        project.run(&(source + "}")).lines().map(parse_electrodes).collect::<Vec<_>>(),
        expected
    );
}
