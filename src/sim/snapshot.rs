//! Compares pictures with stored PNG files.

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io,
    path::{Path, PathBuf},
    process, thread,
};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_graphics_simulator::SimulatorDisplay;

use super::picture::{Picture, save_png};

type Dots = SimulatorDisplay<BinaryColor>;

/// The side of one dot in a snapshot file, in pixels. It is part of the format.
const SCALE: u32 = 4;
const ACCEPT: &str = "LCD_GLASS_ACCEPT";

/// Fails the test unless `picture` matches the PNG file at `path`.
///
/// With the environment variable `LCD_GLASS_ACCEPT=1` it writes the file instead. The file is black
/// on white, and its geometry stays the same in every release; `docs/snapshots.md` describes it.
///
/// # Panics
///
/// If the file is missing, damaged, different or a Git LFS pointer. The message names the file and the cause, and
/// draws the difference. The actual picture and the difference are left in `target/lcd-glass`.
#[track_caller]
#[allow(clippy::panic, reason = "this is a test's assertion")]
pub fn assert_snapshot(path: impl AsRef<Path>, picture: &Picture) {
    let (path, actual) = (path.as_ref(), picture.plain());
    let folder = evidence_folder(path);
    // Whatever an earlier run of this test left there is out of date.
    let _ = fs::remove_dir_all(&folder);
    if is_lfs_pointer(path) {
        panic!(
            "snapshot {} is a Git LFS pointer, not the picture. Run `git lfs install` and `git lfs pull`, \
             and in CI check out with LFS. Accepting does not overwrite it.",
            path.display()
        );
    }
    let expected = load(path, actual.size());
    let complaint = match &expected {
        Ok(expected) => match expected.diff(&actual) {
            None => return,
            Some(changed) => format!(
                "differs:\n{}{}",
                changed_readings(expected, picture),
                difference_art(expected, &actual, &changed)
            ),
        },
        Err(cause) => format!("{cause}. The picture is:\n{picture}"),
    };
    if env::var_os(ACCEPT).is_some_and(|value| value == "1") {
        if let Err(cause) = accept(path, &actual, &folder) {
            panic!("snapshot {} cannot be written: {cause}", path.display());
        }
        return;
    }
    let evidence = match leave_evidence(&folder, path, &actual, expected.ok().as_ref()) {
        Ok(()) => format!("The pictures are in {}", folder.display()),
        Err(cause) => format!("The pictures could not be saved in {}: {cause}", folder.display()),
    };
    panic!(
        "snapshot {} {complaint}\n{evidence}\nIf the new picture is right, run again with {ACCEPT}=1.",
        path.display()
    );
}

/// Git leaves such a text file where it has not fetched the real one.
#[doc(hidden)]
pub fn is_lfs_pointer(path: &Path) -> bool {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.trim_start_matches('\u{FEFF}').starts_with("version https://")
        && text.contains("\noid sha256:")
}

fn load(path: &Path, dots: Size) -> Result<Dots, String> {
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

fn enlarged(dots: Size, color: impl Fn(Point) -> Rgb888) -> SimulatorDisplay<Rgb888> {
    let mut image = SimulatorDisplay::new(dots * SCALE);
    let area = image.bounding_box();
    let Ok(()) =
        image.fill_contiguous(&area, area.points().map(|point| color(point / SCALE as i32)));
    image
}

fn black_on_white(dots: &Dots) -> SimulatorDisplay<Rgb888> {
    enlarged(dots.size(), |dot| dots.get_pixel(dot).invert().into())
}

/// Writes beside the file and renames, so that a test running in parallel never reads half of it.
fn accept(path: &Path, actual: &Dots, folder: &Path) -> io::Result<()> {
    let unique = folder.file_name().unwrap_or_default().display();
    let temporary = path.with_file_name(format!(".{unique}-{}.tmp", process::id()));
    save_png(&black_on_white(actual), &temporary)?;
    fs::rename(&temporary, path)
}

/// `lcd-glass-review` reads these files.
fn leave_evidence(
    folder: &Path,
    path: &Path,
    actual: &Dots,
    expected: Option<&Dots>,
) -> io::Result<()> {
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

/// 0: dark in both. 1: lit only in `expected`. 2: lit only in `actual`. 3: lit in both.
fn change(expected: &Dots, actual: &Dots, dot: Point) -> usize {
    usize::from(expected.get_pixel(dot).is_on()) | usize::from(actual.get_pixel(dot).is_on()) << 1
}

/// A line for each field that reads otherwise, if the snapshot is of the same glass.
fn changed_readings(expected: &Dots, picture: &Picture) -> String {
    let stored = picture.behind(expected).map_or(Vec::new(), |stored| stored.readings());
    let pairs = stored.into_iter().zip(picture.readings());
    pairs
        .filter(|(stored, now)| stored != now)
        .map(|((name, stored), (_, now))| {
            format!("{name} reads {now:?}, and in the snapshot {stored:?}\n")
        })
        .collect()
}

/// The changed dots, with enough around them to see where they are.
fn difference_art(expected: &Dots, actual: &Dots, changed: &Dots) -> String {
    const CONTEXT: Point = Point::new(24, 8);
    let whole = actual.bounding_box();
    let dots: Vec<_> = whole.points().filter(|&dot| changed.get_pixel(dot).is_on()).collect();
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

/// A folder for this snapshot in this test alone, even if another has the same file or name.
fn evidence_folder(path: &Path) -> PathBuf {
    let mut hasher = DefaultHasher::new();
    (std::path::absolute(path).ok(), thread::current().name()).hash(&mut hasher);
    let name = path.file_stem().unwrap_or_default().display();
    target_folder().join("lcd-glass").join(format!("{name}-{:08x}", hasher.finish() as u32))
}

/// Cargo marks its target folder, wherever a workspace or a setting puts it.
fn target_folder() -> PathBuf {
    let program = env::current_exe().unwrap_or_default();
    let marked = program.ancestors().find(|folder| folder.join("CACHEDIR.TAG").is_file());
    env::var_os("CARGO_TARGET_DIR")
        .map(PathBuf::from)
        .filter(|folder| folder.is_absolute())
        .or(marked.map(Path::to_owned))
        .unwrap_or_else(|| "target".into())
}
