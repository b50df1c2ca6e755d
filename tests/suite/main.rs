//! Every test that uses the crate from outside. They are one program, so that the rig is compiled
//! once: `cargo test faults::` runs one module.

mod bmp_icons;
mod build_errors;
mod datasheets;
mod families;
mod faults;
mod functions;
mod glass;
mod oven;
mod panels;
mod plans;
mod properties;
mod snapshot_checks;
mod snapshot_format;
mod snapshots;
mod support;
mod violations;

#[allow(dead_code)]
#[path = "../../examples/gallery"]
mod gallery {
    mod boiler;
    mod meter;
    pub mod products;
    mod scale;
    mod thermometer;
}
