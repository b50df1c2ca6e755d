//! For build scripts: writes embedded-graphics' 6x10 font as a BDF file, so that both ways to draw
//! text are measured with the same glyphs.

use std::{env, fmt::Write, fs, path::Path};

use embedded_graphics::{image::GetPixel, mono_font::ascii::FONT_6X10, prelude::*};

pub fn write() {
    let mut font = String::from("STARTFONT 2.1\nFONTBOUNDINGBOX 6 10 0 -2\nCHARS 95\n");
    for character in ' '..='~' {
        let index = FONT_6X10.glyph_mapping.index(character) as i32;
        let corner = Point::new(index % 16 * 6, index / 16 * 10);
        let code = u32::from(character);
        write!(font, "STARTCHAR {code}\nENCODING {code}\nDWIDTH 6 0\nBBX 6 10 0 -2\nBITMAP\n")
            .unwrap();
        for y in 0..10 {
            let is_lit =
                |x: &i32| FONT_6X10.image.pixel(corner + Point::new(*x, y)).unwrap().is_on();
            writeln!(font, "{:02X}", (0..6).filter(is_lit).map(|x| 0x80 >> x).sum::<u8>()).unwrap();
        }
        font += "ENDCHAR\n";
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("6x10.bdf"), font + "ENDFONT\n")
        .unwrap();
}
