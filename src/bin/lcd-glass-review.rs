//! Steps through the snapshots that failed in the last test run, and accepts or skips each.
//!
//! Usage: `lcd-glass-review [FOLDER]`, where the folder is `target/lcd-glass` by default.

use std::{
    env,
    error::Error,
    fs, io,
    path::{Path, PathBuf},
    process::ExitCode,
};

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_8X13_BOLD},
    pixelcolor::Rgb888,
    prelude::*,
    primitives::Rectangle,
    text::Text,
};
use embedded_graphics_simulator::{
    OutputSettings, SimulatorDisplay, SimulatorEvent, Window, sdl2::Keycode,
};

type Image = SimulatorDisplay<Rgb888>;

const VIEWS: [&str; 3] = ["EXPECTED", "ACTUAL", "DIFFERENCE (red is lost, blue is new)"];
const KEYS: &str = "Space: next view   A: accept   S: skip   Esc: quit";
/// The picture's top left corner in the window, below three lines of text.
const PICTURE: Point = Point::new(12, 68);

/// What one failed `assert_snapshot` left behind.
struct Failure {
    folder: PathBuf,
    snapshot: PathBuf,
    /// The picture for each of [`VIEWS`], or `None` if its file is missing.
    images: [Option<Image>; 3],
}

impl Failure {
    fn find(root: &Path) -> io::Result<Vec<Self>> {
        let mut failures = Vec::new();
        for entry in fs::read_dir(root)? {
            let folder = entry?.path();
            if let Ok(snapshot) =
                fs::read_to_string(folder.join("snapshot-path.txt")).map(PathBuf::from)
            {
                let files =
                    [snapshot.clone(), folder.join("actual.png"), folder.join("difference.png")];
                failures.push(Self {
                    folder,
                    snapshot,
                    images: files.map(|file| Image::load_png(file).ok()),
                });
            }
        }
        // Skip a failure whose new picture cannot be loaded, because it cannot be reviewed.
        failures.retain(|failure| failure.images[1].is_some());
        failures.sort_by(|left, right| left.snapshot.cmp(&right.snapshot));
        Ok(failures)
    }

    fn accept(&self) -> io::Result<()> {
        // A checkout since the test ran may have replaced the snapshot with a Git LFS pointer.
        if lcd_glass::__private::is_lfs_pointer(&self.snapshot) {
            return Err(io::Error::other("it is a Git LFS pointer; run `git lfs pull`"));
        }
        fs::create_dir_all(self.snapshot.parent().unwrap_or(Path::new("")))?;
        fs::copy(self.folder.join("actual.png"), &self.snapshot)?;
        fs::remove_dir_all(&self.folder)
    }

    fn page(&self, size: Size, count: &str, view: usize) -> Image {
        let mut page = Image::with_default_color(size, Rgb888::new(44, 48, 54));
        let name = self.snapshot.file_name().unwrap_or_default().display();
        let absent = if self.images[view].is_none() { ": there is none" } else { "" };
        let heading = format!("{count}  {name}\n{}{absent}\n{KEYS}", VIEWS[view]);
        let Ok(_) = Text::new(
            &heading,
            Point::new(PICTURE.x, 22),
            MonoTextStyle::new(&FONT_8X13_BOLD, Rgb888::WHITE),
        )
        .draw(&mut page);
        if let Some(image) = &self.images[view] {
            let colors = image.bounding_box().points().map(|point| image.get_pixel(point));
            let Ok(()) = page.fill_contiguous(&Rectangle::new(PICTURE, image.size()), colors);
        }
        page
    }
}

/// Shows each failed snapshot in a window, and returns how many of them the user accepted.
fn review(failures: &[Failure]) -> Result<usize, Box<dyn Error>> {
    let sizes =
        failures.iter().flat_map(|failure| failure.images.iter().flatten().map(Image::size));
    let size = sizes.fold(Size::new(8 * KEYS.len() as u32, 0), Size::component_max)
        + Size::new(24, PICTURE.y as u32 + 12);
    let mut window = Window::new("lcd-glass review", &OutputSettings::default());
    let (mut current, mut view, mut accepted) = (0, 0, 0);
    while let Some(failure) = failures.get(current) {
        window.update(&failure.page(size, &format!("{} of {}", current + 1, failures.len()), view));
        // Take only one key for each redraw of the window, so that a key always applies to the
        // picture that is on the screen.
        let key = window.events().find_map(|event| match event {
            SimulatorEvent::Quit => Some(Keycode::ESCAPE),
            SimulatorEvent::KeyDown { keycode, repeat: false, .. } => Some(keycode),
            _ => None,
        });
        match key {
            Some(Keycode::SPACE | Keycode::RIGHT) => view = (view + 1) % VIEWS.len(),
            Some(Keycode::LEFT) => view = (view + VIEWS.len() - 1) % VIEWS.len(),
            Some(Keycode::A) => {
                failure.accept().map_err(|cause| {
                    format!("cannot write {}: {cause}", failure.snapshot.display())
                })?;
                println!("accepted {}", failure.snapshot.display());
                (current, view, accepted) = (current + 1, 0, accepted + 1);
            }
            Some(Keycode::S) => (current, view) = (current + 1, 0),
            Some(Keycode::ESCAPE | Keycode::Q) => break,
            _ => {}
        }
    }
    Ok(accepted)
}

fn run() -> Result<(), Box<dyn Error>> {
    let target =
        env::var_os("CARGO_TARGET_DIR").map_or_else(|| PathBuf::from("target"), PathBuf::from);
    let root = match env::args_os().nth(1) {
        Some(flag) if flag.as_encoded_bytes().starts_with(b"-") => {
            return Err(
                "usage: lcd-glass-review [FOLDER], where FOLDER is target/lcd-glass by default"
                    .into(),
            );
        }
        Some(folder) => PathBuf::from(folder),
        None => target.join("lcd-glass"),
    };
    let failures = match Failure::find(&root) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Vec::new(),
        found => found.map_err(|cause| format!("cannot read {}: {cause}", root.display()))?,
    };
    if failures.is_empty() {
        println!("no failed snapshots in {}", root.display());
    } else {
        println!("{} of {} accepted", review(&failures)?, failures.len());
    }
    Ok(())
}

fn main() -> ExitCode {
    run().map_or_else(
        |cause| {
            eprintln!("lcd-glass-review: {cause}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
