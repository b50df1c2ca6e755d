//! The parts that the command line knows by name.

use clap::builder::PossibleValuesParser;
use lcd_glass::{
    Chip, Lcd, Probe, Wiring,
    glass::Electrode,
    sim::{VirtualChip, VirtualI2c, Vk2c21Model, Vk1626Model, Vkl144Model},
    vk2c21::{Vk2c21a, Vk2c21b, Vk2c21c, Vk2c22, Vk2c23, Vk2c24},
    vk1626::{Vk1620, Vk1621, Vk1622, Vk1623, Vk1625, Vk1626},
    vkl144::{Vkl060, Vkl144c},
};

pub const DOTS: &str = "aip31108e";

pub enum SegmentChip {
    Vk162x(VirtualChip<Vk1626Model>),
    Vk2c2x(VirtualChip<Vk2c21Model>),
    Vkl(VirtualChip<Vkl144Model>),
}

pub struct Part {
    names: &'static [&'static str],
    pub build: fn() -> SegmentChip,
    /// In [`Probe`]'s order.
    pub electrodes: fn() -> Vec<Electrode>,
}

fn probed(chip: impl Chip) -> Vec<Electrode> {
    let (mut lcd, mut probe) = (Lcd::new((), chip), Probe::new());
    std::iter::from_fn(|| probe.advance(&mut lcd)).collect()
}

/// A recording that begins late does not say that the chip was put into a mode with more COMs.
fn running_as<C: Chip>(chip: VirtualChip<Vk2c21Model>, part: C) -> VirtualChip<Vk2c21Model>
where
    VirtualI2c<Vk2c21Model>: Wiring<C>,
{
    // The virtual bus fails only at another address.
    let _ = Lcd::new(chip.i2c(), part).init(&mut chip.delay());
    chip
}

macro_rules! parts {
    ($($($name:literal)|+ => $part:expr, $family:ident($chip:expr);)*) => {
        &[$(Part { names: &[$($name),+], build: || SegmentChip::$family($chip), electrodes: || probed($part) }),*]
    };
}

const PARTS: &[Part] = parts! {
    "vk1620" => Vk1620::<4>, Vk162x(VirtualChip::vk1620());
    "vk1621" => Vk1621::<4>, Vk162x(VirtualChip::vk1621());
    "vk1622" => Vk1622, Vk162x(VirtualChip::vk1622());
    "vk1623" => Vk1623, Vk162x(VirtualChip::vk1623());
    "vk1625" => Vk1625, Vk162x(VirtualChip::vk1625());
    "vk1626" => Vk1626, Vk162x(VirtualChip::vk1626());
    "vk2c21a" => Vk2c21a::<4>, Vk2c2x(VirtualChip::vk2c21a());
    "vk2c21a-8" => Vk2c21a::<8>, Vk2c2x(running_as(VirtualChip::vk2c21a(), Vk2c21a::<8>));
    "vk2c21b" | "vk2c21ba" => Vk2c21b::<4>, Vk2c2x(VirtualChip::vk2c21b());
    "vk2c21b-8" | "vk2c21ba-8" => Vk2c21b::<8>, Vk2c2x(running_as(VirtualChip::vk2c21b(), Vk2c21b::<8>));
    "vk2c21c" => Vk2c21c::<4>, Vk2c2x(VirtualChip::vk2c21c());
    "vk2c21c-8" => Vk2c21c::<8>, Vk2c2x(running_as(VirtualChip::vk2c21c(), Vk2c21c::<8>));
    "vk2c22" => Vk2c22, Vk2c2x(VirtualChip::vk2c22());
    "vk2c23" => Vk2c23::<4>, Vk2c2x(VirtualChip::vk2c23());
    "vk2c23-8" => Vk2c23::<8>, Vk2c2x(running_as(VirtualChip::vk2c23(), Vk2c23::<8>));
    "vk2c24" => Vk2c24::<4>, Vk2c2x(VirtualChip::vk2c24());
    "vk2c24-8" => Vk2c24::<8>, Vk2c2x(running_as(VirtualChip::vk2c24(), Vk2c24::<8>));
    "vk2c24-16" => Vk2c24::<16>, Vk2c2x(running_as(VirtualChip::vk2c24(), Vk2c24::<16>));
    "vkl144a" | "vkl144b" | "vkl144c" => Vkl144c, Vkl(VirtualChip::vkl144c());
    "vkl060" => Vkl060, Vkl(VirtualChip::vkl060());
};

/// Takes the segment chips' names, and `others`.
pub fn parser(others: &[&'static str]) -> PossibleValuesParser {
    PossibleValuesParser::new(
        others.iter().chain(PARTS.iter().flat_map(|part| part.names)).copied(),
    )
}

pub fn segment_part(name: &str) -> Option<&'static Part> {
    PARTS.iter().find(|part| part.names.iter().any(|ours| ours.eq_ignore_ascii_case(name)))
}
