//! The guides' links work in the repository, and in the pages that `cargo doc` makes of them.

use std::{fs, path::Path};

#[test]
fn each_link_of_a_guide_has_its_file_and_its_definition_for_rustdoc() {
    let for_rustdoc = ["src/guides/links.md", "docs/pictures/embedded.txt"]
        .map(|file| fs::read_to_string(file).unwrap())
        .concat();
    let (modules, mut links) = (fs::read_to_string("src/guides.rs").unwrap(), 0);
    let files = fs::read_dir("docs").unwrap().map(|entry| entry.unwrap().path());
    for guide in files.filter(|file| file.extension().is_some_and(|kind| kind == "md")) {
        let (name, text) =
            (guide.file_stem().unwrap().display(), fs::read_to_string(&guide).unwrap());
        assert!(modules.contains(&format!("    {name}: ")), "src/guides.rs lacks {name}");
        for target in text.split("](").skip(1) {
            let is_portable = target.starts_with('#') || target.starts_with("https:");
            assert!(is_portable, "{name}: write this link as a reference: {target:.40}");
        }
        let definitions = text.lines().filter_map(|line| line.strip_prefix('[')?.split_once("]: "));
        for (label, target) in definitions.filter(|(label, _)| !label.contains(']')) {
            let file = Path::new("docs").join(target.split('#').next().unwrap());
            // The package leaves out the folder `firmware`.
            let is_left_out = target.starts_with("../firmware") && !Path::new("firmware").exists();
            assert!(file.exists() || is_left_out, "{name}: there is no {target}");
            assert!(for_rustdoc.contains(&format!("[{label}]: ")), "rustdoc lacks [{label}]");
            links += 1;
        }
    }
    assert!(links > 30, "{links}");
}
