//! Notices when two tests of one run accept different pictures for one file.
//!
//! A run can be several processes, so they cannot share a variable. Instead each test leaves an
//! empty file, whose name is a hash of the snapshot's path and of its picture.

use std::{env, fs, io, path::Path, process, sync::LazyLock, time::SystemTime};

use super::{Dots, evidence::target_folder, file::lit_dots, hash_of};

/// An ID that is the same for all tests of one `cargo test` or nextest run, and differs between
/// runs. If the test runner cannot be identified, each process counts as a run of its own.
static RUN: LazyLock<String> = LazyLock::new(|| {
    let runner = env::var("NEXTEST_RUN_ID").ok().or_else(cargo_process);
    hash_of(runner.unwrap_or_else(|| format!("{} {:?}", process::id(), SystemTime::now())))
});

/// The ID and the start time of the nearest `cargo` among this process's ancestors, on Linux.
fn cargo_process() -> Option<String> {
    let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").ok()?;
    let mut id = "self".to_owned();
    loop {
        // The file's text is `ID (name) state parent ...`, and the process's start time is its 22nd
        // field.
        let stat = fs::read_to_string(format!("/proc/{id}/stat")).ok()?;
        let (id_and_name, rest) = stat.rsplit_once(") ")?;
        let fields: Vec<_> = rest.split(' ').collect();
        if id_and_name.ends_with(" (cargo") {
            return Some(format!("{boot} {id} {}", fields.get(19)?));
        }
        id = (*fields.get(1)?).to_owned();
    }
}

/// Records that this run of the tests wants `picture` at `path`. Returns false if it has already
/// asked for a different picture there.
pub fn claim(path: &Path, picture: &Dots) -> io::Result<bool> {
    let runs = target_folder().join("lcd-glass-accepted");
    let folder = runs.join(&*RUN);
    fs::create_dir_all(&folder)?;
    for earlier in fs::read_dir(&runs)?.flatten().filter(|run| run.path() != folder) {
        let _ = fs::remove_dir_all(earlier.path());
    }
    // Canonicalise the folder, so that two spellings of one path give the same hash. The file
    // itself may not exist yet.
    let path = std::path::absolute(path)?;
    let parent = path.parent().unwrap_or(&path);
    fs::create_dir_all(parent)?;
    let file = hash_of((parent.canonicalize()?, path.file_name()));
    let ours = format!("{file}-{}", hash_of(lit_dots(picture)));

    // Create this test's marker file before listing the others. Then, if two tests accept different
    // pictures for one path at the same moment, at least one sees the other's file.
    fs::write(folder.join(&ours), "")?;
    let names = fs::read_dir(&folder)?.flatten().filter_map(|at| at.file_name().into_string().ok());
    let is_alone = names.filter(|name| name.starts_with(&file)).all(|name| name == ours);
    if !is_alone {
        let _ = fs::remove_file(folder.join(ours));
    }
    Ok(is_alone)
}
