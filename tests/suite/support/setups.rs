//! Builds a rig for each part on each wiring.

use std::{ops::RangeInclusive, rc::Rc, sync::Arc};

use embedded_graphics::prelude::Point;
use embedded_hal::i2c::I2c;
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_glass::{
    AsyncReadWiring, AsyncWiring, Chip, Lcd, ReadWiring, Setting, Wiring,
    aip31108e::{Aip31108e, StartLine},
    bus::{Backpack, Parallel, ParallelPins, PinMap, Spi, ThreeWire, ThreeWirePins},
    pcf8576::{Bias, Pcf8576, PowerMode},
    sim::{
        Aip31108eModel, BackpackBoard, Module, Pcf8576Model, VirtualChip, VirtualDelay, VirtualI2c,
        VirtualModel, VirtualPin, VirtualSpi, Vk1626Model,
    },
    vk2c21::{Vk2c21b, Voltage},
    vk1626::{Buzzer, Vk1626},
    vkl144::{Clock, Vkl144c},
};

use super::{
    drawing::Bitmap,
    rig::{Caller, Rig, Wired, reading, reading_async, writing, writing_async},
    tap::{Tap, Tapped},
};

/// What `Call::Set` scrolls a dot module by.
pub const START_LINE: u8 = 11;

/// How to build one rig, and what to expect of it.
pub struct Setup {
    pub name: String,
    pub blank: Bitmap,
    pub reads: bool,
    pub is_async: bool,
    pub start_line: u32,
    pub build: Box<dyn Fn() -> Box<dyn Rig> + Send + Sync>,
}

/// A part for the driver, its virtual twin, and its pins by the datasheet.
pub struct Part<C, M, T> {
    pub name: &'static str,
    pub part: C,
    pub chip: fn() -> VirtualChip<M>,
    pub registers: fn(&VirtualChip<M>) -> String,
    pub columns: &'static [RangeInclusive<usize>],
    pub rows: usize,
    pub setting: T,
}

impl<C: Copy, M, T: Copy> Clone for Part<C, M, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C: Copy, M, T: Copy> Copy for Part<C, M, T> {}

/// A segment [`Part`].
#[macro_export]
macro_rules! part {
    ($part:expr, $chip:expr, $columns:expr, $rows:expr, $setting:expr) => {
        $crate::support::setups::Part {
            name: stringify!($part),
            part: $part,
            chip: $chip,
            registers: |chip| format!("{:?}", chip.state()),
            columns: &$columns,
            rows: $rows,
            setting: $setting,
        }
    };
}

impl<
    C: Chip + Send + Sync + 'static,
    M: VirtualModel + 'static,
    T: Setting<C> + Copy + Send + Sync + 'static,
> Part<C, M, T>
{
    fn on<B: 'static>(
        self,
        wiring: &str,
        (reads, is_async): (bool, bool),
        caller: Caller<C, B, M, T>,
        bus: impl Fn(&VirtualChip<M>, &Rc<Tap>) -> B + Send + Sync + 'static,
    ) -> Setup {
        let bus = Arc::new(bus);
        let build = move || {
            let (chip, tap) = ((self.chip)(), Rc::<Tap>::default());
            let parts = (bus.clone(), chip.clone(), tap.clone());
            let new_lcd = move || Lcd::new(parts.0(&parts.1, &parts.2), self.part);
            Box::new(Wired {
                lcd: Some(new_lcd()),
                new_lcd: Box::new(new_lcd),
                setting: self.setting,
                registers: self.registers,
                chip,
                tap,
                caller,
            }) as Box<dyn Rig>
        };
        let (name, blank) =
            (format!("{} on {wiring}", self.name), Bitmap::new(self.columns, self.rows));
        Setup { name, blank, reads, is_async, start_line: 0, build: Box::new(build) }
    }

    /// Blocking, then async.
    pub fn on_i2c(self, i2c: fn(&VirtualChip<M>) -> VirtualI2c<M>) -> Vec<Setup>
    where
        VirtualI2c<M>: I2c,
        Tapped<VirtualI2c<M>>: ReadWiring<C> + AsyncReadWiring<C>,
    {
        let bus = move |chip: &VirtualChip<M>, tap: &Rc<Tap>| Tapped(i2c(chip), tap.clone());
        vec![
            self.on("I2C", (true, false), reading, bus),
            self.on("async I2C", (true, true), reading_async, bus),
        ]
    }
}

type PcfBus = Tapped<VirtualI2c<Pcf8576Model>>;

impl<C: Chip + Send + Sync + 'static, T: Setting<C> + Copy + Send + Sync + 'static>
    Part<C, Pcf8576Model, T>
where
    PcfBus: Wiring<C> + AsyncWiring<C>,
{
    /// Blocking, then async.
    pub fn on_write_only_i2c(self) -> Vec<Setup> {
        let bus = |chip: &VirtualChip<Pcf8576Model>, tap: &Rc<Tap>| Tapped(chip.i2c(), tap.clone());
        let mut setups = vec![
            self.on("I2C", (false, false), writing, bus),
            self.on("async I2C", (false, true), writing_async, bus),
        ];
        let last_seg = (self.chip)().ram().len() as i32 - 1;
        for setup in setups.iter_mut().filter(|_| self.rows == 3) {
            setup.blank.unreachable = Some(Point::new(last_seg, 2));
        }
        setups
    }
}

type WirePin = Tapped<VirtualPin<Vk1626Model>>;
type WireDelay = Tapped<VirtualDelay<Vk1626Model>>;
type Wires<const READS: bool> = ThreeWire<WirePin, WirePin, VirtualDelay<Vk1626Model>, READS>;
type SpiWiring = Spi<ExclusiveDevice<Tapped<VirtualSpi>, WirePin, WireDelay>, WireDelay>;

fn three_wires(chip: &VirtualChip<Vk1626Model>, tap: &Rc<Tap>) -> Wires<false> {
    let [cs, wr, data] = [chip.cs(), chip.wr(), chip.data()].map(|pin| Tapped(pin, tap.clone()));
    ThreeWire::new(ThreeWirePins { cs, wr, data }, chip.delay())
}

fn spi(chip: &VirtualChip<Vk1626Model>, tap: &Rc<Tap>) -> SpiWiring {
    let delay = || Tapped(chip.delay(), tap.clone());
    let device = ExclusiveDevice::new(
        Tapped(chip.spi(149_000), tap.clone()),
        Tapped(chip.cs(), tap.clone()),
        delay(),
    );
    Spi::new(device.unwrap(), delay())
}

impl<C: Chip + Send + Sync + 'static, T: Setting<C> + Copy + Send + Sync + 'static>
    Part<C, Vk1626Model, T>
where
    Wires<false>: Wiring<C>,
    Wires<true>: ReadWiring<C>,
{
    pub fn on_wires(self) -> Vec<Setup>
    where
        SpiWiring: Wiring<C> + AsyncWiring<C>,
    {
        let four_wires = |chip: &VirtualChip<_>, tap: &Rc<Tap>| {
            three_wires(chip, tap).with_rd(Tapped(chip.rd(), tap.clone()))
        };
        vec![
            self.on("three pins", (false, false), writing, three_wires),
            self.on("four pins", (true, false), reading, four_wires),
            self.on("SPI", (false, false), writing, spi),
            self.on("async SPI", (false, true), writing_async, spi),
        ]
    }
}

type Dots = VirtualChip<Aip31108eModel>;
type DotPin = Tapped<VirtualPin<Aip31108eModel>>;

pub fn dots<C>(
    name: &'static str,
    part: C,
    chip: fn() -> Dots,
    columns: &'static [RangeInclusive<usize>],
    rows: usize,
) -> Part<C, Aip31108eModel, StartLine> {
    // The module's only registers, on/off and the start line, show in its picture.
    Part {
        name,
        part,
        chip,
        registers: |_| String::new(),
        columns,
        rows,
        setting: StartLine(START_LINE),
    }
}

pub fn parallel<Port, const LINES: usize>(
    chip: &Dots,
    tap: &Rc<Tap>,
    data: Port,
) -> Parallel<Port, DotPin, VirtualDelay<Aip31108eModel>, LINES> {
    let tapped = |pin| Tapped(pin, tap.clone());
    Parallel::new(
        ParallelPins {
            data,
            e: tapped(chip.e()),
            rs: tapped(chip.rs()),
            select: chip.select().map(tapped),
        },
        chip.delay(),
    )
}

fn scrolling<const COUNT: usize>(setups: [Setup; COUNT]) -> Vec<Setup> {
    setups.into_iter().map(|setup| Setup { start_line: START_LINE.into(), ..setup }).collect()
}

impl<const CHIPS: usize, const LINES: usize, const ROWS: u32>
    Part<Aip31108e<CHIPS, LINES, ROWS>, Aip31108eModel, StartLine>
{
    pub fn on_pins(self) -> Vec<Setup> {
        let pins = |chip: &Dots, tap: &Rc<Tap>| {
            parallel::<_, LINES>(chip, tap, chip.data().map(|pin| Tapped(pin, tap.clone())))
        };
        scrolling([
            self.on("pins, R/W low", (false, false), writing, pins),
            self.on("pins, polled, with RST", (true, false), reading, move |chip, tap| {
                pins(chip, tap)
                    .with_rw(Tapped(chip.rw(), tap.clone()))
                    .with_reset(Tapped(chip.reset(), tap.clone()))
            }),
        ])
    }

    pub fn on_port(self) -> Vec<Setup> {
        let port = |chip: &Dots, tap: &Rc<Tap>| {
            parallel::<_, LINES>(chip, tap, Tapped(chip.port(), tap.clone()))
        };
        scrolling([
            self.on("a port, R/W low, with RST", (false, false), writing, move |chip, tap| {
                port(chip, tap).with_reset(Tapped(chip.reset(), tap.clone()))
            }),
            self.on("a port, polled", (true, false), reading, move |chip, tap| {
                port(chip, tap).with_rw(Tapped(chip.rw(), tap.clone()))
            }),
        ])
    }
}

/// The five main chips, on every wiring.
pub fn main_setups() -> Vec<Setup> {
    setups_with(|| Dots::aip31108e(Module::DOTS_128X64))
}

/// The same, with this virtual 128x64 module.
pub fn setups_with(module: fn() -> Dots) -> Vec<Setup> {
    let module = dots("128x64", Aip31108e::DOTS_128X64, module, &[0..=127], 64);
    let backpack = |name, board, map| {
        module.on(name, (true, false), reading, move |chip, tap| {
            Backpack::new(Tapped(chip.backpack(board, 0x21), tap.clone()), 0x21, map)
        })
    };
    let setups = [
        module.on_pins(),
        module.on_port(),
        scrolling([
            backpack("a Gammon backpack", BackpackBoard::Gammon, PinMap::GAMMON),
            backpack("a DIYMORE backpack", BackpackBoard::Diymore, PinMap::DIYMORE),
            module.on("a write-only backpack", (false, false), writing, |chip, tap| {
                let bus = Tapped(chip.backpack(BackpackBoard::Gammon, 0x21), tap.clone());
                Backpack::new(bus, 0x21, PinMap::GAMMON).write_only()
            }),
        ]),
        crate::part!(Vk1626, VirtualChip::vk1626, [0..=47], 16, Buzzer::Hz2000).on_wires(),
        crate::part!(
            Vk2c21b::<4>,
            VirtualChip::vk2c21b,
            [0..=7, 10..=15, 18..=19],
            4,
            Voltage::Step(5)
        )
        .on_i2c(|chip| chip.i2c()),
        crate::part!(
            Vk2c21b::<8>,
            VirtualChip::vk2c21b,
            [4..=7, 10..=15, 18..=19],
            8,
            Voltage::Step(5)
        )
        .on_i2c(|chip| chip.i2c()),
        crate::part!(Vkl144c, VirtualChip::vkl144c, [0..=35], 4, Clock::External)
            .on_i2c(|chip| chip.i2c()),
        crate::part!(Pcf8576::<1>, VirtualChip::pcf8576, [0..=39], 1, PowerMode::Saving)
            .on_write_only_i2c(),
        crate::part!(Pcf8576::<2>, VirtualChip::pcf8576, [0..=39], 2, Bias::Half)
            .on_write_only_i2c(),
        crate::part!(Pcf8576::<3>, VirtualChip::pcf8576, [0..=39], 3, Bias::Half)
            .on_write_only_i2c(),
        crate::part!(Pcf8576::<4>, VirtualChip::pcf8576, [0..=39], 4, PowerMode::Saving)
            .on_write_only_i2c(),
    ];
    setups.into_iter().flatten().collect()
}
