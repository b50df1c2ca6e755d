//! A driver, a wiring and a virtual chip behind one interface, so that a test can run on all.

use std::{
    fmt::Debug,
    ops::RangeInclusive,
    pin::pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use embedded_graphics::{image::GetPixel, prelude::*};
use embedded_hal::i2c::I2c;
use embedded_hal_bus::spi::ExclusiveDevice;
use lcd_glass::{
    AsyncReadWiring, AsyncWiring, Chip, Frame, Lcd, ReadWiring, Screen, Setting, Wiring,
    aip31108e::{Aip31108e, StartLine},
    bus::{Backpack, Parallel, ParallelPins, PinMap, Spi, ThreeWire, ThreeWirePins},
    sim::{
        Aip31108eModel, BackpackBoard, Module, Picture, Violation, VirtualChip, VirtualDelay,
        VirtualI2c, VirtualModel, VirtualPin, VirtualSpi, Vk1626Model,
    },
    vk2c21::{Vk2c21b, Voltage},
    vk1626::{Buzzer, Vk1626},
    vkl144::{Clock, Vkl144c},
};

use super::{
    drawing::{Bitmap, Shape, Turn, orientation},
    tap::{Tap, Tapped},
};

/// What [`Call::Set`] scrolls a dot module by.
pub const START_LINE: u8 = 11;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Call {
    Init,
    Flush,
    /// One setting that is not the default.
    Set,
    Screen(bool),
    Sleep,
    Wake,
    Restore,
    /// These two only where the wiring can read. `Read` counts the lit pixels.
    Repair,
    Read,
}

/// A count of pixels where the call gives one, or the error as text.
pub type Outcome = Result<u32, String>;

pub const DROPPED: &str = "the future was dropped";

pub trait Rig {
    fn call(&mut self, call: Call) -> Outcome;
    fn draw(&mut self, shape: &Shape, turn: Turn);
    fn pixel(&mut self, point: Point, turn: Turn) -> Option<bool>;
    fn tap(&self) -> &Tap;
    fn picture(&self) -> Picture;
    /// The chip's registers, as text.
    fn registers(&self) -> String;
    fn violations(&self) -> Vec<Violation>;
    fn clocks(&self) -> u64;
    fn ram(&self) -> Vec<u8>;
    fn flip_bits(&self, address: usize, bits: u8);
    fn power_cycle(&self);
}

/// How to build one rig, and what to expect of it.
pub struct Setup {
    pub name: String,
    pub blank: Bitmap,
    pub reads: bool,
    pub is_async: bool,
    pub start_line: u32,
    pub build: Box<dyn Fn() -> Box<dyn Rig> + Send + Sync>,
}

type Caller<C, B, M, T> = fn(&mut Lcd<C, B>, Call, T, &mut Tapped<VirtualDelay<M>>) -> Outcome;

struct Wired<C: Chip, B, M, T> {
    lcd: Lcd<C, B>,
    part: Part<C, M, T>,
    chip: VirtualChip<M>,
    tap: Rc<Tap>,
    caller: Caller<C, B, M, T>,
}

impl<C: Chip, B, M: VirtualModel, T: Copy> Rig for Wired<C, B, M, T> {
    fn call(&mut self, call: Call) -> Outcome {
        (self.caller)(
            &mut self.lcd,
            call,
            self.part.setting,
            &mut Tapped(self.chip.delay(), self.tap.clone()),
        )
    }

    fn draw(&mut self, shape: &Shape, turn: Turn) {
        match turn {
            Some(turn) => shape.draw(&mut self.lcd.oriented(orientation(turn))),
            None => shape.draw(&mut self.lcd),
        }
    }

    fn pixel(&mut self, point: Point, turn: Turn) -> Option<bool> {
        let color = match turn {
            Some(turn) => self.lcd.oriented(orientation(turn)).pixel(point),
            None => self.lcd.pixel(point),
        };
        color.map(|color| color.is_on())
    }

    fn tap(&self) -> &Tap {
        &self.tap
    }

    fn picture(&self) -> Picture {
        self.chip.picture()
    }

    fn registers(&self) -> String {
        (self.part.registers)(&self.chip)
    }

    fn violations(&self) -> Vec<Violation> {
        self.chip.violations()
    }

    fn clocks(&self) -> u64 {
        self.chip.clocks()
    }

    fn ram(&self) -> Vec<u8> {
        self.chip.ram()
    }

    fn flip_bits(&self, address: usize, bits: u8) {
        assert!(self.chip.flip_bits(address, bits));
    }

    fn power_cycle(&self) {
        self.chip.power_cycle();
    }
}

fn text(error: impl Debug) -> String {
    format!("{error:?}")
}

fn screen(on: bool) -> Screen {
    if on { Screen::On } else { Screen::Off }
}

fn lit_pixels<C: Chip>(frame: &Frame<C>) -> u32 {
    frame
        .bounding_box()
        .points()
        .filter(|&point| frame.pixel(point).is_some_and(|color| color.is_on()))
        .count() as u32
}

/// Polls once. Virtual buses are always ready, so only an operation that hangs is pending.
pub fn poll_once<T>(future: impl Future<Output = T>) -> Option<T> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    }
}

fn writing<C: Chip, B: Wiring<C, BusError: Debug>, M>(
    lcd: &mut Lcd<C, B>,
    call: Call,
    setting: impl Setting<C>,
    delay: &mut Tapped<VirtualDelay<M>>,
) -> Outcome {
    let result = match call {
        Call::Init => lcd.init(delay),
        Call::Flush => lcd.flush(),
        Call::Set => lcd.set(setting),
        Call::Screen(on) => lcd.set(screen(on)),
        Call::Sleep => lcd.sleep(),
        Call::Wake => lcd.wake(),
        Call::Restore => lcd.restore(delay),
        Call::Repair | Call::Read => panic!("this wiring cannot read"),
    };
    result.map(|()| 0).map_err(text)
}

fn reading<C: Chip, B: ReadWiring<C, BusError: Debug>, M>(
    lcd: &mut Lcd<C, B>,
    call: Call,
    setting: impl Setting<C>,
    delay: &mut Tapped<VirtualDelay<M>>,
) -> Outcome {
    let mut frame = Frame::new();
    match call {
        Call::Repair => lcd.repair(delay).map_err(text),
        Call::Read => lcd.read(&mut frame).map(|()| lit_pixels(&frame)).map_err(text),
        _ => writing(lcd, call, setting, delay),
    }
}

fn writing_async<C: Chip, B: AsyncWiring<C, BusError: Debug>, M>(
    lcd: &mut Lcd<C, B>,
    call: Call,
    setting: impl Setting<C>,
    delay: &mut Tapped<VirtualDelay<M>>,
) -> Outcome {
    let result = match call {
        Call::Init => poll_once(lcd.init_async(delay)),
        Call::Flush => poll_once(lcd.flush_async()),
        Call::Set => poll_once(lcd.set_async(setting)),
        Call::Screen(on) => poll_once(lcd.set_async(screen(on))),
        Call::Sleep => poll_once(lcd.sleep_async()),
        Call::Wake => poll_once(lcd.wake_async()),
        Call::Restore => poll_once(lcd.restore_async(delay)),
        Call::Repair | Call::Read => panic!("this wiring cannot read"),
    };
    result.ok_or(DROPPED)?.map(|()| 0).map_err(text)
}

fn reading_async<C: Chip, B: AsyncReadWiring<C, BusError: Debug>, M>(
    lcd: &mut Lcd<C, B>,
    call: Call,
    setting: impl Setting<C>,
    delay: &mut Tapped<VirtualDelay<M>>,
) -> Outcome {
    let mut frame = Frame::new();
    match call {
        Call::Repair => poll_once(lcd.repair_async(delay)).ok_or(DROPPED)?.map_err(text),
        Call::Read => poll_once(lcd.read_async(&mut frame))
            .ok_or(DROPPED)?
            .map(|()| lit_pixels(&frame))
            .map_err(text),
        _ => writing_async(lcd, call, setting, delay),
    }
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
        $crate::support::rig::Part {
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
        let build = move || {
            let (chip, tap) = ((self.chip)(), Rc::<Tap>::default());
            Box::new(Wired {
                lcd: Lcd::new(bus(&chip, &tap), self.part),
                part: self,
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
        Tapped<VirtualI2c<M>>: Blocking<C> + Async<C>,
    {
        let bus = move |chip: &VirtualChip<M>, tap: &Rc<Tap>| Tapped(i2c(chip), tap.clone());
        vec![
            self.on("I2C", (true, false), Blocking::call, bus),
            self.on("async I2C", (true, true), Async::call, bus),
        ]
    }
}

/// These two keep apart the blocking and the async `BusError` of a bus that has both.
pub trait Blocking<C: Chip>: Sized {
    fn call<M, T: Setting<C>>(
        lcd: &mut Lcd<C, Self>,
        call: Call,
        setting: T,
        delay: &mut Tapped<VirtualDelay<M>>,
    ) -> Outcome;
}

pub trait Async<C: Chip>: Sized {
    fn call<M, T: Setting<C>>(
        lcd: &mut Lcd<C, Self>,
        call: Call,
        setting: T,
        delay: &mut Tapped<VirtualDelay<M>>,
    ) -> Outcome;
}

impl<C: Chip, B: ReadWiring<C, BusError: Debug>> Blocking<C> for B {
    fn call<M, T: Setting<C>>(
        lcd: &mut Lcd<C, B>,
        call: Call,
        setting: T,
        delay: &mut Tapped<VirtualDelay<M>>,
    ) -> Outcome {
        reading(lcd, call, setting, delay)
    }
}

impl<C: Chip, B: AsyncReadWiring<C, BusError: Debug>> Async<C> for B {
    fn call<M, T: Setting<C>>(
        lcd: &mut Lcd<C, B>,
        call: Call,
        setting: T,
        delay: &mut Tapped<VirtualDelay<M>>,
    ) -> Outcome {
        reading_async(lcd, call, setting, delay)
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
    Wires<false>: Wiring<C, BusError: Debug>,
    Wires<true>: Blocking<C>,
{
    pub fn on_wires(self) -> Vec<Setup>
    where
        SpiWiring: Wiring<C, BusError: Debug> + AsyncWiring<C, BusError: Debug>,
    {
        let four_wires = |chip: &VirtualChip<_>, tap: &Rc<Tap>| {
            three_wires(chip, tap).with_rd(Tapped(chip.rd(), tap.clone()))
        };
        vec![
            self.on("three pins", (false, false), writing, three_wires),
            self.on("four pins", (true, false), Blocking::call, four_wires),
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

fn parallel<Port, const LINES: usize>(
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

/// The four main chips, on every wiring.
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
    ];
    setups.into_iter().flatten().collect()
}
