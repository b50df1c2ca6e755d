//! BMP files as people save them. Beside each, a text file has the right picture.

use std::{fmt::Write, fs, path::PathBuf};

use lcd_glass::BmpIcon;

use super::path;
use crate::{
    dots::bmp_kinds::{OPAQUE, check_everywhere, draw_part},
    support::project::Project,
};

fn files() -> Vec<(PathBuf, String)> {
    let all = ["icons/suite", "icons/saved"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(path(folder)).unwrap());
    let pictures = all
        .map(|entry| entry.unwrap().path())
        .filter(|file| file.extension().is_some_and(|kind| kind == "txt"));
    let files: Vec<_> = pictures
        .map(|file| (file.with_extension("bmp"), fs::read_to_string(file).unwrap()))
        .collect();
    assert!(files.len() > 30);
    files
}

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn every_file_draws_right_everywhere() {
    for (file, picture) in files() {
        let (bytes, name) = (fs::read(&file).unwrap(), file.display().to_string());
        let icon = BmpIcon::new(&bytes).unwrap_or_else(|error| panic!("{name}: {error}"));
        check_everywhere(&name, &picture, OPAQUE, |sheet, part, at| {
            draw_part(&icon, sheet, part, at)
        });
    }
    let png = fs::read(path("icons/saved/really-a-png.bmp")).unwrap();
    assert!(BmpIcon::new(&png).unwrap_err().to_string().starts_with("this is a PNG"));
    println!("icons: {} files", files().len());
}

const SAME: &str = "use embedded_graphics::{image::Image, prelude::*, primitives::Rectangle};
use lcd_glass::{*, aip31108e::Aip31108e, dots::*};
fn same(file: &[u8], icon: BmpIcon, columns: ColumnIcon) {
    let (read, part) = (BmpIcon::new(file).unwrap(), Rectangle::new(Point::new(3, 2), Size::new(70, 37)));
    for at in [(0, 0), (-5, 21), (120, 3), (9, -4), (7, 59)].map(Point::from) {
        let [mut a, mut b, mut c] = [(); 3].map(|()| Frame::<Aip31108e>::new());
        let _ = (Image::new(&read, at).draw(&mut a), Image::new(&icon, at).draw(&mut b), Image::new(&columns, at).draw(&mut c.columns()));
        assert!(a == b && a == c);
        let _ = (Image::new(&read.sub_image(&part), at).draw(&mut a), Image::new(&icon.sub_image(&part), at).draw(&mut b));
        let _ = Image::new(&columns.sub_image(&part), at).draw(&mut c.columns());
        assert!(a == b && a == c);
    }
    println!();
}
fn main() {";

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn the_macros_draw_every_file_as_the_call_does() {
    let mut source = SAME.to_owned();
    for (file, _) in files() {
        writeln!(
            source,
            "same(include_bytes!({file:?}), bmp_icon!({file:?}), column_icon!({file:?}));"
        )
        .unwrap();
    }
    assert_eq!(Project::new("real-icons").run(&(source + "}")).lines().count(), files().len());
}
