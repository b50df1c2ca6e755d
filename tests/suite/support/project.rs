//! A user's crate, for what only the compiler can show.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

pub struct Project(pub PathBuf);

/// A new, empty folder.
pub fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

impl Project {
    pub fn new(name: &str) -> Self {
        let (root, folder) = (env!("CARGO_MANIFEST_DIR"), scratch(&format!("projects/{name}")));
        let manifest = format!(
            "[package]\nname = '{name}'\nedition = '2024'\n[[bin]]\nname = '{name}'\npath = 'main.rs'\n\
             [workspace]\n[profile.dev]\ndebug = false\nincremental = false\n\
             [dependencies]\nembedded-graphics = '0.8'\nembedded-hal = '1'\nlcd-glass.path = '{root}'"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        fs::copy(Path::new(root).join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self(folder)
    }

    /// Gives what the program prints, or the errors. All projects share one build of the library.
    pub fn cargo(&self, command: &str, source: &str) -> Result<String, String> {
        fs::write(self.0.join("main.rs"), source).unwrap();
        let output = Command::new(env!("CARGO"))
            .args([command, "--offline", "--quiet", "--color=never", "--target-dir=../target"])
            .current_dir(&self.0)
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }

    #[track_caller]
    pub fn run(&self, source: &str) -> String {
        self.cargo("run", source).unwrap_or_else(|errors| panic!("{errors}"))
    }
}
