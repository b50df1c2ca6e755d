//! Compares pictures with stored PNG files.
#![allow(clippy::panic, reason = "this is a test's assertion")]

mod claims;
mod evidence;
pub mod file;

use std::{
    env, fs,
    hash::{DefaultHasher, Hash, Hasher},
    io::{self, Write},
    path::Path,
};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_graphics_simulator::SimulatorDisplay;

use super::picture::Picture;

type Dots = SimulatorDisplay<BinaryColor>;

const ACCEPT: &str = "LCD_GLASS_ACCEPT";

/// Fails the test unless `picture` matches the PNG file at `path`.
///
/// With the environment variable `LCD_GLASS_ACCEPT=1`, it writes a missing or different file instead,
/// and says so on standard error. The file is black on white, and its geometry stays the same in
/// every release. `docs/snapshots.md` describes it.
///
/// # Panics
///
/// Panics if the file is missing, damaged, different or a Git LFS pointer. The message names each
/// field, icon and level that differs, and draws what it cannot put into words. The new picture and
/// the difference are left in `target/lcd-glass`.
///
/// When accepting, it panics if this run of the tests has already given the file another picture.
#[track_caller]
pub fn assert_snapshot(path: impl AsRef<Path>, picture: &Picture) {
    let (path, actual) = (path.as_ref(), picture.plain());
    let folder = evidence::folder_for(path);
    // Remove the pictures that an earlier failure of this test left, as they are out of date.
    let _ = fs::remove_dir_all(&folder);
    if file::is_lfs_pointer(path) {
        panic!(
            "snapshot {} is a Git LFS pointer, not the picture. Run `git lfs install` and `git lfs pull`, \
             and in CI check out with LFS. Accepting does not overwrite it.",
            path.display()
        );
    }
    let expected = file::load(path, actual.size());
    if env::var_os(ACCEPT).is_some_and(|value| value == "1") {
        return accept(path, picture, &actual, expected.ok().as_ref());
    }
    let complaint = match &expected {
        Ok(expected) if *expected == actual => return,
        Ok(expected) => format!("differs:\n{}", differences(expected, &actual, picture)),
        Err(cause) => format!("{cause}. The picture is:\n{picture}"),
    };
    let evidence = match evidence::leave(&folder, path, &actual, expected.ok().as_ref()) {
        Ok(()) => format!("The pictures are in {}", folder.display()),
        Err(cause) => format!("The pictures could not be saved in {}: {cause}", folder.display()),
    };
    panic!(
        "snapshot {} {complaint}\n{evidence}\nIf the new picture is right, run again with {ACCEPT}=1.",
        path.display()
    );
}

/// Stores `actual` as the snapshot at `path`. `stored` is what that file holds now, if it can be
/// read.
#[track_caller]
fn accept(path: &Path, picture: &Picture, actual: &Dots, stored: Option<&Dots>) {
    // `claim` detects two tests that store different pictures at one path. If it cannot write its
    // marker file, as in a read-only target folder, accept the picture anyway.
    if !claims::claim(path, actual).unwrap_or(true) {
        panic!(
            "snapshot {} was given two different pictures in one run. Give each its own file. \
             This one was not written:\n{picture}",
            path.display()
        );
    } else if stored == Some(actual) {
        return;
    }
    let verb = if path.exists() { "replaced" } else { "created" };
    if let Err(cause) = file::store(path, actual) {
        panic!("snapshot {} cannot be written: {cause}", path.display());
    }
    // Write to standard error directly, because the test harness hides `eprintln!` in a test that
    // passes.
    let _ = io::stderr().write_all(format!("{verb} snapshot {}\n", path.display()).as_bytes());
}

/// Says how a picture differs from its snapshot. It names the fields, icons and levels where it
/// can, and otherwise draws the changed dots.
fn differences(expected: &Dots, actual: &Dots, picture: &Picture) -> String {
    let art = || evidence::difference_art(expected, actual);
    let Some(stored) = picture.behind(expected) else { return art() };
    if stored.plain() != *expected {
        let electrodes = picture.changed_electrodes(&stored);
        return format!("The snapshot was made with another map. {electrodes}\n{}", art());
    }
    let mut changes = picture.changes_from(&stored);
    changes.lines.extend((!changes.say_it_all).then(art));
    changes.lines.join("\n")
}

/// Sixteen hexadecimal digits, for the names of files.
fn hash_of(value: impl Hash) -> String {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    format!("{:016x}", hasher.finish())
}
