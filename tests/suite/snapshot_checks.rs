//! What `assert_snapshot` does with missing, different, damaged and re-encoded files.
//!
//! Each check runs in a child process, which has an environment and a target folder of its own.

use std::{env, fs, path::PathBuf, process::Command, thread};

use embedded_graphics::{
    pixelcolor::{BinaryColor, Rgb888},
    prelude::*,
    primitives::Rectangle,
};
use embedded_graphics_simulator::{OutputSettings, SimulatorDisplay};
use lcd_glass::{
    Lcd,
    sim::{VirtualChip, assert_snapshot},
    vkl144::Vkl144c,
};

/// Not a test of its own: the others run it, and so does `.ci/window`.
#[test]
#[ignore = "run by the other tests"]
fn child() {
    let (Ok(path), Ok(seg)) = (env::var("CHILD_SNAPSHOT"), env::var("CHILD_SEG")) else { return };
    let chip = VirtualChip::vkl144c();
    let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
    let Ok(()) = lcd.draw_iter(
        [(0, 0), (seg.parse().unwrap(), 1)].map(|point| Pixel(point.into(), BinaryColor::On)),
    );
    lcd.init(&mut chip.delay()).and(lcd.flush()).unwrap();
    assert_snapshot(path, &chip.picture());
}

struct Project(PathBuf);

impl Project {
    fn new(name: &str) -> Self {
        let folder = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("snapshot-checks").join(name);
        let _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        Self(folder)
    }

    fn file(&self) -> PathBuf {
        self.0.join("snapshots/home.png")
    }

    fn child(&self, path: &str, seg: u8, accept: &str) -> Command {
        let mut child = Command::new(env::current_exe().unwrap());
        child
            .args(["snapshot_checks::child", "--exact", "--ignored"])
            .current_dir(&self.0)
            .envs([
                ("CHILD_SNAPSHOT", path),
                ("CHILD_SEG", &seg.to_string()),
                ("LCD_GLASS_ACCEPT", accept),
            ])
            // The simulator's own variables end a process with success, and must play no part.
            .env("EG_SIMULATOR_DUMP", "dump.png")
            .env("CARGO_TARGET_DIR", self.0.join("target"));
        child
    }

    /// Gives the failure's message.
    fn check_file(&self, path: &str, seg: u8, accept: &str) -> Result<(), String> {
        let output = self.child(path, seg, accept).output().unwrap();
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8(output.stdout).unwrap())
        }
    }

    fn check(&self, seg: u8, accept: &str) -> Result<(), String> {
        self.check_file("snapshots/home.png", seg, accept)
    }

    #[track_caller]
    fn assert_fails_with(&self, seg: u8, cause: &str) {
        let message = self.check(seg, "").unwrap_err();
        assert!(message.contains(&format!("snapshot snapshots/home.png {cause}")), "{message}");
    }

    fn evidence(&self, file: &str) -> Vec<PathBuf> {
        let folders = fs::read_dir(self.0.join("target/lcd-glass")).into_iter().flatten();
        folders
            .map(|folder| folder.unwrap().path().join(file))
            .filter(|file| file.exists())
            .collect()
    }
}

#[test]
fn a_missing_file_fails_until_it_is_accepted() {
    let project = Project::new("missing");
    project.assert_fails_with(3, "is missing");
    assert!(project.check(3, "0").is_err() && !project.file().exists());
    assert_eq!(project.evidence("actual.png").len(), 1);
    assert_eq!((project.check(3, "1"), project.check(3, "")), (Ok(()), Ok(())));
    assert_eq!(project.evidence("actual.png").len(), 0);
    assert_eq!(fs::read_dir(project.0.join("snapshots")).unwrap().count(), 1);
}

#[test]
fn a_mismatch_draws_the_difference_and_leaves_pictures() {
    let project = Project::new("different");
    project.check(3, "1").unwrap();
    let stored = fs::read(project.file()).unwrap();
    let message = project.check(5, "").unwrap_err();
    assert!(
        message.contains("2 dots changed")
            && message.contains("   0 #.....")
            && message.contains("   1 ...-.+.."),
        "{message}"
    );
    assert_eq!(fs::read(project.file()).unwrap(), stored);

    let difference =
        SimulatorDisplay::<Rgb888>::load_png(&project.evidence("difference.png")[0]).unwrap();
    let [lost, gained] = [3, 5].map(|x| difference.get_pixel(Point::new(x, 1) * 4));
    assert!(lost.r() > lost.b() && gained.b() > gained.r());
    fs::copy(&project.evidence("actual.png")[0], project.file()).unwrap();
    assert_eq!(project.check(5, ""), Ok(()));
}

#[test]
fn a_damaged_file_is_named_with_the_cause() {
    let project = Project::new("damaged");
    project.check(3, "1").unwrap();
    let (stored, image) = (
        fs::read(project.file()).unwrap(),
        SimulatorDisplay::<Rgb888>::load_png(project.file()).unwrap(),
    );
    let mut flipped = stored.clone();
    flipped[stored.len() - 24] ^= 0x10;
    for bytes in [&stored[..stored.len() / 2], &flipped, b"version 1 of a large-file pointer", b""]
    {
        fs::write(project.file(), bytes).unwrap();
        project.assert_fails_with(3, "cannot be read as a PNG file");
    }

    let save = |image: &SimulatorDisplay<Rgb888>| {
        image.to_rgb_output_image(&OutputSettings::default()).save_png(project.file()).unwrap()
    };
    save(&SimulatorDisplay::new(Size::new(36, 4)));
    project.assert_fails_with(3, "is 36x4 pixels, but this panel's is 144x16");
    for (color, cause) in [
        (Rgb888::RED, "is neither black nor white"),
        (Rgb888::BLACK, "differs from the rest of its dot"),
    ] {
        let mut spoilt = image.clone();
        let Ok(()) = spoilt.fill_solid(&Rectangle::new(Point::new(41, 9), Size::new(1, 1)), color);
        save(&spoilt);
        project.assert_fails_with(3, &format!("is damaged: pixel (41, 9) {cause}"));
    }
    assert_eq!((project.check(3, "1"), fs::read(project.file()).unwrap()), (Ok(()), stored));
}

/// Made from one snapshot by OptiPNG and ImageMagick.
#[test]
fn re_encoded_files_still_match() {
    let project = Project::new("re-encoded");
    for name in ["grey-1-bit", "palette", "interlaced", "rgba-16-bit"] {
        fs::copy(format!("tests/format-1/re-encoded/{name}.png"), project.0.join("copy.png"))
            .unwrap();
        assert_eq!(project.check_file("copy.png", 3, ""), Ok(()), "{name}");
        assert!(
            project.check_file("copy.png", 4, "").unwrap_err().contains("2 dots changed"),
            "{name}"
        );
    }
}

#[test]
fn parallel_tests_do_not_disturb_each_other() {
    let project = &Project::new("parallel");
    thread::scope(|scope| {
        for index in 0..8 {
            // The files have one name, and all also accept one more file at once.
            scope.spawn(move || {
                project.check_file(&format!("{index}/home.png"), index, "").unwrap_err();
                project.check(3, "1").unwrap();
            });
        }
    });
    let mut actuals: Vec<_> =
        project.evidence("actual.png").into_iter().map(|file| fs::read(file).unwrap()).collect();
    actuals.sort();
    actuals.dedup();
    assert_eq!((actuals.len(), project.check(3, "")), (8, Ok(())));
}

#[test]
fn a_git_lfs_pointer_is_named_and_never_overwritten() {
    let (project, pointer) = (
        Project::new("lfs"),
        "version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 123\n",
    );
    fs::create_dir_all(project.0.join("snapshots"))
        .and(fs::write(project.file(), pointer))
        .unwrap();
    project.assert_fails_with(3, "is a Git LFS pointer");
    assert!(project.check(3, "1").unwrap_err().contains("git lfs pull"));
    assert_eq!(fs::read_to_string(project.file()).unwrap(), pointer);
}

#[test]
fn accepting_names_each_file_that_it_writes() {
    let project = Project::new("named");
    let accept = |seg, run| {
        let output =
            project.child("home.png", seg, "1").env("NEXTEST_RUN_ID", run).output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    assert_eq!(accept(3, "first"), "created snapshot home.png\n");
    assert_eq!(accept(3, "second"), "");
    assert_eq!(accept(4, "third"), "replaced snapshot home.png\n");
}

#[test]
fn one_run_cannot_accept_two_pictures_for_one_file() {
    let project = Project::new("twice");
    let accept = |path, seg, run| {
        let output = project.child(path, seg, "1").env("NEXTEST_RUN_ID", run).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    // In the second run, the first picture matches the file and is not written.
    for run in ["first", "second"] {
        assert!(accept("snapshots/home.png", 3, run).contains("1 passed"));
        let message = accept("snapshots/../snapshots/home.png", 4, run);
        assert!(message.contains("two different pictures in one run"), "{message}");
        assert_eq!(project.check(3, ""), Ok(()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_test_programs_under_one_cargo_are_one_run() {
    if env::var_os("CARGO").is_none() {
        return eprintln!("Skipped, because cargo did not start this program.");
    }
    let project = Project::new("one-cargo");
    assert_eq!(project.check(3, "1"), Ok(()));
    assert!(project.check(4, "1").unwrap_err().contains("two different pictures"));
}
