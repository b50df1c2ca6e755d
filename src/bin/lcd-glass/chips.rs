//! The parts that the command line knows by name.

use clap::builder::{PossibleValue, PossibleValuesParser};
use embedded_graphics::{image::GetPixel, prelude::*};
use lcd_glass::{
    Chip, Frame, Lcd, Wiring,
    pcf8576::{Bl55028, Pcf8562, Pcf8566, Pcf8576},
    sim::{Pcf8576Model, VirtualChip, VirtualI2c, Vk2c21Model, Vk1626Model, Vkl144Model},
    vk2c21::{Vk2c21a, Vk2c21b, Vk2c21c, Vk2c22, Vk2c23, Vk2c24},
    vk1626::{Vk1620, Vk1621, Vk1622, Vk1623, Vk1625, Vk1626},
    vkl144::{Bu9796, Vkl060, Vkl144c},
};

const DOTS: [&str; 5] = ["aip31108e", "ks0108", "s6b0108", "hd61202", "nt7108"];

pub enum SegmentChip {
    Vk162x(VirtualChip<Vk1626Model>),
    Vk2c2x(VirtualChip<Vk2c21Model>),
    Vkl(VirtualChip<Vkl144Model>),
    Pcf(VirtualChip<Pcf8576Model>),
}

/// A chip in one of its modes, such as the VK2C21A with 8 COMs.
pub struct Part {
    /// The part's own name, and the names of compatible parts.
    names: &'static [&'static str],
    /// What follows the chip's name in `--chip`: a count of COMs such as "-3", or nothing for the
    /// mode at power-on.
    suffix: &'static str,
    pub build: fn() -> SegmentChip,
    /// Gives the numbers of the part's SEG pins, and its count of COMs.
    pub pins: fn() -> (Vec<u32>, u32),
}

fn pins<C: Chip>(_: C) -> (Vec<u32>, u32) {
    let frame = Frame::<C>::new();
    let Size { width, height } = frame.size();
    ((0..width).filter(|&seg| frame.pixel(Point::new(seg as i32, 0)).is_some()).collect(), height)
}

/// Sets the virtual chip to the count of COMs that `part` has, for a recording that begins after
/// firmware did so.
fn running_as<M: lcd_glass::sim::VirtualModel, C: Chip>(
    chip: &VirtualChip<M>,
    bus: VirtualI2c<M>,
    part: C,
) where
    VirtualI2c<M>: Wiring<C>,
{
    // `init` cannot fail here, because the driver and the virtual chip use the same I2C address.
    let _ = Lcd::new(bus, part).init(&mut chip.delay());
}

/// Builds the list of parts. Each row has the names, the virtual chip, the driver's type for the
/// count of COMs at power-on, and its type for each other count.
macro_rules! parts {
    ($($names:expr => $family:ident($chip:ident), $part:expr $(, $suffix:literal $mode:expr)*;)*) => {
        &[$(
            Part { names: &$names, suffix: "", build: || SegmentChip::$family(VirtualChip::$chip()), pins: || pins($part) },
            $(Part {
                names: &$names,
                suffix: $suffix,
                build: || {
                    let chip = VirtualChip::$chip();
                    running_as(&chip, chip.i2c(), $mode);
                    SegmentChip::$family(chip)
                },
                pins: || pins($mode),
            },)*
        )*]
    };
}

const PARTS: &[Part] = parts! {
    ["vk1620", "ht1620"] => Vk162x(vk1620), Vk1620::<4>;
    ["vk1621", "ht1621", "tm1621"] => Vk162x(vk1621), Vk1621::<4>;
    ["vk1622", "ht1622", "tm1622"] => Vk162x(vk1622), Vk1622;
    ["vk1623", "ht1623"] => Vk162x(vk1623), Vk1623;
    ["vk1625", "ht1625"] => Vk162x(vk1625), Vk1625;
    ["vk1626", "ht1626"] => Vk162x(vk1626), Vk1626;
    ["vk2c21a", "ht16c21"] => Vk2c2x(vk2c21a), Vk2c21a::<4>, "-8" Vk2c21a::<8>;
    ["vk2c21b", "vk2c21ba"] => Vk2c2x(vk2c21b), Vk2c21b::<4>, "-8" Vk2c21b::<8>;
    ["vk2c21c"] => Vk2c2x(vk2c21c), Vk2c21c::<4>, "-8" Vk2c21c::<8>;
    ["vk2c22", "ht16c22"] => Vk2c2x(vk2c22), Vk2c22;
    ["vk2c23", "ht16c23"] => Vk2c2x(vk2c23), Vk2c23::<4>, "-8" Vk2c23::<8>;
    ["vk2c24", "ht16c24"] => Vk2c2x(vk2c24), Vk2c24::<4>, "-8" Vk2c24::<8>, "-16" Vk2c24::<16>;
    ["vkl144a", "vkl144b", "vkl144c", "bu9792", "bu9797", "gnv1792s", "aip31620"] => Vkl(vkl144c), Vkl144c;
    ["vkl060"] => Vkl(vkl060), Vkl060;
    ["bu9796"] => Vkl(bu9796), Bu9796;
    ["pcf8576", "pcf8576c"] => Pcf(pcf8576), Pcf8576::<4>,
        "-1" Pcf8576::<1>, "-2" Pcf8576::<2>, "-3" Pcf8576::<3>, "-4" Pcf8576::<4>;
    ["pcf8576d", "pcf8576e", "pcf85176"] => Pcf(pcf8576d), Pcf8576::<4>,
        "-1" Pcf8576::<1>, "-2" Pcf8576::<2>, "-3" Pcf8576::<3>, "-4" Pcf8576::<4>;
    ["pcf8562", "pcf85162"] => Pcf(pcf8562), Pcf8562::<4>,
        "-1" Pcf8562::<1>, "-2" Pcf8562::<2>, "-3" Pcf8562::<3>, "-4" Pcf8562::<4>;
    ["pcf8566", "bl55066"] => Pcf(pcf8566), Pcf8566::<4>,
        "-1" Pcf8566::<1>, "-2" Pcf8566::<2>, "-3" Pcf8566::<3>, "-4" Pcf8566::<4>;
    ["bl55077"] => Pcf(bl55077), Pcf8576::<4>,
        "-1" Pcf8576::<1>, "-2" Pcf8576::<2>, "-3" Pcf8576::<3>, "-4" Pcf8576::<4>;
    ["bl55028"] => Pcf(bl55028), Bl55028::<4>,
        "-1" Bl55028::<1>, "-2" Bl55028::<2>, "-3" Bl55028::<3>, "-4" Bl55028::<4>;
};

/// The segment chips' names, without a mode's suffix such as "-8".
pub fn names() -> impl Iterator<Item = &'static str> {
    PARTS.iter().filter(|part| part.suffix.is_empty()).flat_map(|part| part.names).copied()
}

/// The parser of `--chip`, which takes every chip's names.
pub fn parser() -> PossibleValuesParser {
    let in_modes = PARTS.iter().filter(|part| !part.suffix.is_empty()).flat_map(|part| {
        part.names
            .iter()
            .map(|name| PossibleValue::new(&*format!("{name}{}", part.suffix).leak()).hide(true))
    });
    PossibleValuesParser::new(
        DOTS.into_iter().chain(names()).map(PossibleValue::new).chain(in_modes),
    )
}

pub fn segment_part(name: &str) -> Option<&'static Part> {
    let is_called = |part: &&Part| {
        part.names.iter().any(|ours| name.eq_ignore_ascii_case(&format!("{ours}{}", part.suffix)))
    };
    PARTS.iter().find(is_called)
}
