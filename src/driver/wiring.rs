//! The public traits that say which buses can drive which chips.

#[cfg(feature = "async")]
use super::job::{AsyncLink, AsyncReadLink};
use super::{
    chip::Chip,
    job::{Link, ReadLink},
};

/// A blocking bus that can drive the chip `C`; [`bus`](crate::bus) lists them. This trait is sealed.
///
/// For `B: Wiring<C>`, `B::BusError` is the HAL's error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a blocking wiring for `{C}`",
    note = "the module `lcd_glass::bus` lists the wirings for each chip",
    note = "a `Parallel` needs a pin for each select line of the module, and all its pins and its `DataPort` need the same `Error` type"
)]
pub trait Wiring<C: Chip>: Link<C::Family, C> {}

#[diagnostic::do_not_recommend]
impl<C: Chip, B: Link<C::Family, C>> Wiring<C> for B {}

/// A [`Wiring`] that can read the chip too. This trait is sealed.
///
/// Reading on any other wiring does not compile:
///
/// ```compile_fail,E0277
/// # use lcd_glass::{Lcd, bus::{ThreeWire, ThreeWirePins}, sim::VirtualChip, vk1626::Vk1626};
/// # let chip = VirtualChip::vk1626();
/// # let pins = ThreeWirePins { cs: chip.cs(), wr: chip.wr(), data: chip.data() };
/// let mut lcd = Lcd::new(ThreeWire::new(pins, chip.delay()), Vk1626);
/// lcd.repair(&mut chip.delay());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read from `{C}`: the wiring is write-only"
)]
pub trait ReadWiring<C: Chip>: Wiring<C> + ReadLink<C::Family, C> {}

#[diagnostic::do_not_recommend]
impl<C: Chip, B: ReadLink<C::Family, C>> ReadWiring<C> for B {}

/// The async version of [`Wiring`]. This trait is sealed.
#[cfg(feature = "async")]
#[diagnostic::on_unimplemented(message = "`{Self}` is not an async wiring for `{C}`")]
pub trait AsyncWiring<C: Chip>: AsyncLink<C::Family, C> {}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<C: Chip, B: AsyncLink<C::Family, C>> AsyncWiring<C> for B {}

/// The async version of [`ReadWiring`]. This trait is sealed.
#[cfg(feature = "async")]
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot read from `{C}`: the wiring is write-only"
)]
pub trait AsyncReadWiring<C: Chip>: AsyncWiring<C> + AsyncReadLink<C::Family, C> {}

#[cfg(feature = "async")]
#[diagnostic::do_not_recommend]
impl<C: Chip, B: AsyncReadLink<C::Family, C>> AsyncReadWiring<C> for B {}
