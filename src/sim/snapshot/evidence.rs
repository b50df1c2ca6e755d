//! What a failed snapshot shows and leaves behind: the changed dots as text, and PNG files.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    thread,
};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};

use super::{
    Dots,
    file::{black_on_white, enlarged},
    hash_of,
};
use crate::sim::picture::save_png;

/// Saves the new picture and the difference in `folder`, where `lcd-glass-review` finds them.
pub fn leave(folder: &Path, path: &Path, actual: &Dots, expected: Option<&Dots>) -> io::Result<()> {
    save_png(&black_on_white(actual), &folder.join("actual.png"))?;
    if let Some(expected) = expected {
        let (lost, gained) = (Rgb888::new(220, 40, 40), Rgb888::new(0, 110, 230));
        let colors = [Rgb888::WHITE, lost, gained, Rgb888::new(190, 190, 190)];
        save_png(
            &enlarged(actual.size(), |dot| colors[change(expected, actual, dot)]),
            &folder.join("difference.png"),
        )?;
    }
    fs::write(
        folder.join("snapshot-path.txt"),
        std::path::absolute(path)?.as_os_str().as_encoded_bytes(),
    )
}

/// Returns 0 if the dot is dark in both pictures, 1 if it is lit only in `expected`, 2 if it is lit
/// only in `actual`, and 3 if it is lit in both.
fn change(expected: &Dots, actual: &Dots, dot: Point) -> usize {
    usize::from(expected.get_pixel(dot).is_on()) | usize::from(actual.get_pixel(dot).is_on()) << 1
}

/// Draws the changed dots as text, with enough of their surroundings to see where they are.
pub fn difference_art(expected: &Dots, actual: &Dots) -> String {
    const CONTEXT: Point = Point::new(24, 8);
    let whole = actual.bounding_box();
    let has_changed = |&dot: &Point| expected.get_pixel(dot) != actual.get_pixel(dot);
    let dots: Vec<_> = whole.points().filter(has_changed).collect();
    let first = dots.iter().copied().reduce(Point::component_min).unwrap_or_default();
    let last = dots.iter().copied().reduce(Point::component_max).unwrap_or_default();
    let area = Rectangle::with_corners(first - CONTEXT, last + CONTEXT).intersection(&whole);
    let mut art = format!(
        "{} dots changed; `-` is lit only in the snapshot, `+` only now. From x = {}:",
        dots.len(),
        area.top_left.x
    );
    for y in area.rows() {
        art += &format!("\n{y:4} ");
        art.extend(
            area.columns()
                .map(|x| ['.', '-', '+', '#'][change(expected, actual, Point::new(x, y))]),
        );
    }
    art
}

/// The folder for the pictures of a failed snapshot. Its name includes a hash of the path and the
/// test's name, so that two tests never share one.
pub fn folder_for(path: &Path) -> PathBuf {
    let hash = hash_of((std::path::absolute(path).ok(), thread::current().name()));
    let name = path.file_stem().unwrap_or_default().display();
    target_folder().join("lcd-glass").join(format!("{name}-{hash:.8}"))
}

/// Finds cargo's target folder, even if a workspace or a setting has moved it, by looking for
/// `CACHEDIR.TAG` above the test program.
pub fn target_folder() -> PathBuf {
    let program = env::current_exe().unwrap_or_default();
    let marked = program.ancestors().find(|folder| folder.join("CACHEDIR.TAG").is_file());
    env::var_os("CARGO_TARGET_DIR")
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
        .or(marked.map(Path::to_owned))
        .unwrap_or_else(|| "target".into())
}
