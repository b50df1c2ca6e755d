//! Reads and writes a snapshot's PNG file.

use std::{fs, io, path::Path, process, thread};

use embedded_graphics::{pixelcolor::Rgb888, prelude::*};
use embedded_graphics_simulator::SimulatorDisplay;

use super::{Dots, hash_of};
use crate::sim::picture::save_png;

/// The side of one dot in a snapshot file, in pixels. It is part of the format.
const SCALE: u32 = 4;

/// Whether the file is the text that Git LFS leaves in place of one that it has not fetched.
#[doc(hidden)]
pub fn is_lfs_pointer(path: &Path) -> bool {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.trim_start_matches('\u{FEFF}').starts_with("version https://")
        && text.contains("\noid sha256:")
}

/// Reads a snapshot that must be `dots` in size. An error is the end of a sentence, such as "is
/// missing".
pub fn load(path: &Path, dots: Size) -> Result<Dots, String> {
    if matches!(path.try_exists(), Ok(false)) {
        return Err("is missing".to_owned());
    }
    let image = SimulatorDisplay::<Rgb888>::load_png(path)
        .map_err(|cause| format!("cannot be read as a PNG file ({cause})"))?;
    let (found, wanted) = (image.size(), dots * SCALE);
    if found != wanted {
        return Err(format!(
            "is {}x{} pixels, but this panel's is {}x{}",
            found.width, found.height, wanted.width, wanted.height
        ));
    }
    let corner = |point: Point| point / SCALE as i32 * SCALE as i32;
    for point in image.bounding_box().points() {
        let color = image.get_pixel(point);
        if color != Rgb888::BLACK && color != Rgb888::WHITE {
            return Err(format!(
                "is damaged: pixel ({}, {}) is neither black nor white",
                point.x, point.y
            ));
        } else if color != image.get_pixel(corner(point)) {
            return Err(format!(
                "is damaged: pixel ({}, {}) differs from the rest of its dot",
                point.x, point.y
            ));
        }
    }
    let mut expected = Dots::new(dots);
    let area = expected.bounding_box();
    let colors =
        area.points().map(|dot| (image.get_pixel(dot * SCALE as i32) == Rgb888::BLACK).into());
    let Ok(()) = expected.fill_contiguous(&area, colors);
    Ok(expected)
}

pub fn enlarged(dots: Size, color: impl Fn(Point) -> Rgb888) -> SimulatorDisplay<Rgb888> {
    let mut image = SimulatorDisplay::new(dots * SCALE);
    let area = image.bounding_box();
    let Ok(()) =
        image.fill_contiguous(&area, area.points().map(|point| color(point / SCALE as i32)));
    image
}

pub fn black_on_white(dots: &Dots) -> SimulatorDisplay<Rgb888> {
    enlarged(dots.size(), |dot| dots.get_pixel(dot).invert().into())
}

/// The size and the state of every dot, in a form that can be hashed.
pub fn lit_dots(dots: &Dots) -> (Size, Vec<bool>) {
    (dots.size(), dots.bounding_box().points().map(|dot| dots.get_pixel(dot).is_on()).collect())
}

/// Writes a snapshot to a temporary file and renames it, so that a test running in parallel never
/// reads half of it.
pub fn store(path: &Path, dots: &Dots) -> io::Result<()> {
    let unique = hash_of((path, process::id(), thread::current().id()));
    let temporary = path.with_file_name(format!(".{unique}.tmp"));
    save_png(&black_on_white(dots), &temporary)?;
    fs::rename(&temporary, path)
}
