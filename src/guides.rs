//! The manual. These pages are the files of the folder `docs`.
//!
//! # Files in the repository
//!
//! Some guides name programs and tests. Those are in a clone of the repository, under `firmware` and
//! `tests`. Hover over such a link to see the file's path.

/// Makes an empty module for each guide, with the guide as its docs. In Markdown the first
/// definition of a link wins, so `guides/links.md` is put first, to point the guides' links at
/// rustdoc's pages and not at files.
macro_rules! guides {
    ($($name:ident: $summary:literal $(, $pictures:literal)?;)*) => {$(
        #[doc = concat!($summary, "\n\n", include_str!("guides/links.md"), "\n")]
        $(#[doc = include_str!($pictures)])?
        #[doc = include_str!(concat!("../docs/", stringify!($name), ".md"))]
        pub mod $name {}
    )*};
}

guides! {
    glass: "Start here for a segment panel: its map, drawing, and errors.", "../docs/pictures/embedded.txt";
    import: "Making a map from a pin table.";
    recipes: "Clocks, marquees, meters, gauges, and one panel on two chips.";
    dots: "Start here for a dot panel: icons, fonts, small RAM and rotation.", "../docs/pictures/embedded.txt";
    snapshots: "Testing your screens, and the snapshot format.";
    parts: "Every supported part, and what its support rests on.";
    aip31108e: "The AiP31108E and KS0108: wiring, settings and unsettled facts.";
    vk1626: "The VK162x and HT162x: wiring, settings and unsettled facts.";
    vk2c21: "The VK2C2x and HT16C2x: settings and unsettled facts.";
    vkl144: "The VKL144 and BU9792: settings and unsettled facts.";
    pcf8576: "The PCF8576 family: cascades, settings and unsettled facts.";
    microcontrollers: "Built-in LCD controllers, other chips, and AVR and MSP430.";
    faults: "Bus errors, brown-outs and deep sleep.";
    troubleshooting: "From symptom to cause, replaying a recording, and programs for real boards.";
    performance: "Bus, CPU and size figures, with their method.";
    architecture: "How the crate is built and checked.";
}
