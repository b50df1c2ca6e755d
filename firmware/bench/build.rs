//! Links as `../link.rs` does, and writes the font of `src/screen.rs`.

mod font;
#[path = "../link.rs"]
mod link;

fn main() {
    link::main();
    font::write();
}
