//! The plain write-only wirings to a virtual chip.

use lcd_glass::{
    bus::{Parallel, ParallelPins, ThreeWire, ThreeWirePins},
    sim::{Aip31108eModel, VirtualChip, VirtualDelay, VirtualPin, Vk1626Model},
};

type WirePin = VirtualPin<Vk1626Model>;
type DotPin = VirtualPin<Aip31108eModel>;

pub type DotBus<const READS: bool = false> =
    Parallel<[DotPin; 8], DotPin, VirtualDelay<Aip31108eModel>, 2, READS>;

pub fn wires(
    chip: &VirtualChip<Vk1626Model>,
) -> ThreeWire<WirePin, WirePin, VirtualDelay<Vk1626Model>> {
    ThreeWire::new(ThreeWirePins { cs: chip.cs(), wr: chip.wr(), data: chip.data() }, chip.delay())
}

pub fn parallel(chip: &VirtualChip<Aip31108eModel>) -> DotBus {
    let pins =
        ParallelPins { data: chip.data(), e: chip.e(), rs: chip.rs(), select: chip.select() };
    Parallel::new(pins, chip.delay())
}
