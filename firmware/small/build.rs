//! Writes the font of the screen that is shared with `../bench`.

#[path = "../bench/font.rs"]
mod font;

fn main() {
    println!("cargo:rerun-if-changed=../bench/font.rs");
    font::write();
}
