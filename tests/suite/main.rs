//! Every test that uses the crate from outside. They are one program, so that the rig is compiled
//! once: `cargo test faults::` runs one module.

mod boards;
mod build_errors;
mod cli;
mod datasheets;
mod dots;
mod families;
mod faults;
mod functions;
mod generic_code;
mod glass;
mod manual;
mod marks_and_signs;
mod panels;
mod pcf8576;
mod plans;
mod pretty;
mod properties;
mod random_maps;
mod readings;
mod real_files;
mod replay;
mod screen_checks;
mod sequences;
mod snapshot_checks;
mod snapshot_format;
mod snapshots;
mod support;
mod tolerance;
mod violations;

#[allow(dead_code)]
#[path = "../../examples/gallery"]
mod gallery {
    mod boiler;
    mod clock;
    mod meter;
    pub mod products;
    mod scale;
    mod thermometer;
}
