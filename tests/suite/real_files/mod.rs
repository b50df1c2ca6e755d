//! Other people's recordings, tables and icons, which are not ours to publish, and Debian's fonts.
//! `docs/parts.md` says where they come from.
//!
//! `LCD_GLASS_REAL_FILES=<folder> cargo test real_files:: -- --ignored`

mod captures;
mod fonts;
mod icons;
mod tables;

use std::{env, path::PathBuf};

fn path(name: &str) -> PathBuf {
    let folder = env::var_os("LCD_GLASS_REAL_FILES")
        .expect("set LCD_GLASS_REAL_FILES to the folder with captures, icons and tables");
    PathBuf::from(folder).join(name).canonicalize().unwrap()
}
