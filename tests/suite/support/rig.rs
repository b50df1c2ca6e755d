//! A driver, a wiring and a virtual chip behind one interface, so that a test can run on all.

use std::{
    fmt::Debug,
    pin::pin,
    rc::Rc,
    task::{Context, Poll, Waker},
};

use embedded_graphics::{image::GetPixel, prelude::*};
use embedded_hal::delay::DelayNs;
use lcd_glass::{
    AsyncReadWiring, AsyncWiring, Chip, Frame, Lcd, ReadWiring, Screen, Setting, Wiring,
    sim::{Picture, Violation, VirtualChip, VirtualDelay, VirtualModel},
};

use super::{
    drawing::{Shape, Turn, orientation},
    tap::{Tap, Tapped},
};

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
    fn pixels(&mut self, points: &[Point], turn: Turn) -> Vec<Option<bool>>;
    fn tap(&self) -> &Tap;
    fn picture(&self) -> Picture;
    /// The chip's registers, as text.
    fn registers(&self) -> String;
    fn violations(&self) -> Vec<Violation>;
    fn clocks(&self) -> u64;
    fn ram(&self) -> Vec<u8>;
    fn flip_bits(&self, address: usize, bits: u8);
    fn power_cycle(&self);
    fn wait_ms(&self, milliseconds: u32);
    /// Takes pictures while a call is under way.
    fn camera(&self) -> Box<dyn Fn() -> Picture>;
    /// Replaces the driver and its wiring with new ones, as a wake from deep sleep does.
    fn take_over(&mut self);
}

pub type Caller<C, B, M, T> = fn(&mut Lcd<C, B>, Call, T, &mut Tapped<VirtualDelay<M>>) -> Outcome;

pub struct Wired<C: Chip, B, M, T> {
    /// Empty only while it is drawn on.
    pub lcd: Option<Lcd<C, B>>,
    pub new_lcd: Box<dyn Fn() -> Lcd<C, B>>,
    pub setting: T,
    pub chip: VirtualChip<M>,
    pub registers: fn(&VirtualChip<M>) -> String,
    pub tap: Rc<Tap>,
    pub caller: Caller<C, B, M, T>,
}

impl<C: Chip, B, M, T> Wired<C, B, M, T> {
    /// So that drawing is compiled once for each part, and not again for each wiring.
    fn without_bus<R>(&mut self, work: impl FnOnce(&mut Lcd<C, ()>) -> R) -> R {
        let (mut lcd, bus) = self.lcd.take().unwrap().replace_bus(());
        let result = work(&mut lcd);
        self.lcd = Some(lcd.replace_bus(bus).0);
        result
    }
}

#[inline(never)]
fn draw<C: Chip>(lcd: &mut Lcd<C, ()>, shape: &Shape, turn: Turn) {
    match turn {
        Some(turn) => shape.draw(&mut lcd.oriented(orientation(turn))),
        None => shape.draw(lcd),
    }
}

#[inline(never)]
fn pixels<C: Chip>(lcd: &mut Lcd<C, ()>, points: &[Point], turn: Turn) -> Vec<Option<bool>> {
    let mut colors = Vec::new();
    for &point in points {
        let color = match turn {
            Some(turn) => lcd.oriented(orientation(turn)).pixel(point),
            None => lcd.pixel(point),
        };
        colors.push(color.map(|color| color.is_on()));
    }
    colors
}

impl<C: Chip, B, M: VirtualModel + 'static, T: Copy> Rig for Wired<C, B, M, T> {
    fn call(&mut self, call: Call) -> Outcome {
        (self.caller)(
            self.lcd.as_mut().unwrap(),
            call,
            self.setting,
            &mut Tapped(self.chip.delay(), self.tap.clone()),
        )
    }

    fn draw(&mut self, shape: &Shape, turn: Turn) {
        self.without_bus(|lcd| draw(lcd, shape, turn));
    }

    fn pixels(&mut self, points: &[Point], turn: Turn) -> Vec<Option<bool>> {
        self.without_bus(|lcd| pixels(lcd, points, turn))
    }

    fn tap(&self) -> &Tap {
        &self.tap
    }

    fn picture(&self) -> Picture {
        self.chip.picture()
    }

    fn registers(&self) -> String {
        (self.registers)(&self.chip)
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

    fn wait_ms(&self, milliseconds: u32) {
        self.chip.delay().delay_ms(milliseconds);
    }

    fn camera(&self) -> Box<dyn Fn() -> Picture> {
        let chip = self.chip.clone();
        Box::new(move || chip.picture())
    }

    fn take_over(&mut self) {
        self.lcd.insert((self.new_lcd)()).take_over();
    }
}

#[inline(never)]
fn text(error: impl Debug) -> String {
    format!("{error:?}")
}

fn screen(on: bool) -> Screen {
    if on { Screen::On } else { Screen::Off }
}

#[inline(never)]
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

pub fn writing<C: Chip, B: Wiring<C>, M>(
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

pub fn reading<C: Chip, B: ReadWiring<C>, M>(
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

pub fn writing_async<C: Chip, B: AsyncWiring<C>, M>(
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

pub fn reading_async<C: Chip, B: AsyncReadWiring<C>, M>(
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
