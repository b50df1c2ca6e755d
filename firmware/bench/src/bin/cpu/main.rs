//! Counts instructions under QEMU's `-icount shift=6`, and prints them as Markdown rows.
#![no_std]
#![no_main]

mod bytes;
mod rivals;

use core::hint::black_box;

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use cortex_m_semihosting::{debug, hprintln};
use embedded_graphics::{
    image::Image,
    mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii::FONT_6X10},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use lcd_glass::{
    Lcd, Orientation,
    aip31108e::Aip31108e,
    bus::{Parallel, ParallelPins, ThreeWire},
    vk2c21::Vk2c21b,
    vk1626::Vk1626,
    vkl144::Vkl144c,
};
use lcd_glass_bench::{Delay, Pin, Twi};
use rivals::{Floor, NoBus};
use ssd1306::{Ssd1306, rotation::DisplayRotation, size::DisplaySize128x64};
use st7565::{GraphicsPageBuffer, ST7565, displays::DOGL128_6_EXT12V};
use tinybmp::Bmp;

const TEXT: &str = "Boiler 2: 62.5 bar";
const SYSTICK_MASK: u32 = 0x00FF_FFFF;

/// An instruction takes 64 ns of QEMU's time, and SysTick counts at 16 MHz.
#[inline(never)]
fn instructions(work: &mut dyn FnMut()) -> u32 {
    let start = SYST::get_current();
    work();
    (start.wrapping_sub(SYST::get_current()) & SYSTICK_MASK) * 125 / 128
}

/// Each workload is compiled on its own for each target, as it would be in a program.
macro_rules! count {
    ($workload:ident, $target:expr) => {{
        let target = $target;
        let _ = target.clear(Off);
        instructions(&mut || {
            black_box($workload(black_box(&mut *target)).is_ok());
        })
    }};
}

fn clear<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    target.clear(Off)
}

fn rect<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(Rectangle::new(Point::new(10, 13), Size::new(100, 30)))
        .into_styled(PrimitiveStyle::with_fill(On))
        .draw(target)
}

/// The same 3,000 pixels of the panel, on a target that is turned a quarter.
fn rect_rotated<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(Rectangle::new(Point::new(13, 18), Size::new(30, 100)))
        .into_styled(PrimitiveStyle::with_fill(On))
        .draw(target)
}

fn border<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(target.bounding_box()).into_styled(PrimitiveStyle::with_stroke(On, 1)).draw(target)
}

fn text<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<Point, D::Error> {
    Text::new(black_box(TEXT), black_box(Point::new(2, 20)), MonoTextStyle::new(&FONT_6X10, On))
        .draw(target)
}

fn text_bg<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<Point, D::Error> {
    let style =
        MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(On).background_color(Off).build();
    Text::new(black_box(TEXT), black_box(Point::new(2, 20)), style).draw(target)
}

fn bmp<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    const SMILE: Bmp<'_, BinaryColor> =
        match Bmp::from_slice(include_bytes!("../../../../../examples/gallery/icons/smile.bmp")) {
            Ok(bmp) => bmp,
            Err(_) => panic!("not a BMP file"),
        };
    Image::new(black_box(&SMILE), black_box(Point::new(40, 13))).draw(target)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut systick = cortex_m::Peripherals::take().unwrap().SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(SYSTICK_MASK);
    systick.clear_current();
    systick.enable_counter();

    bytes::check_all();
    measure_drawing();

    for (name, bytes, limit) in [
        ("aip31108e", size_of::<Lcd<Aip31108e, ()>>(), 2_112),
        ("vk1626", size_of::<Lcd<Vk1626, ThreeWire<Pin, Pin, Delay>>>(), 256),
        ("vk2c21", size_of::<Lcd<Vk2c21b, Twi>>(), 128),
        ("vkl144", size_of::<Lcd<Vkl144c, Twi>>(), 128),
    ] {
        hprintln!("| ram_{} | {} | | {} | |", name, bytes, limit);
    }
    exit(debug::EXIT_SUCCESS)
}

#[inline(never)]
fn measure_drawing() {
    let data = [0, 1, 2, 3, 4, 5, 6, 7].map(Pin::output);
    let pins = ParallelPins {
        data,
        e: Pin::output(8),
        rs: Pin::output(9),
        select: [10, 11].map(Pin::output),
    };
    let mut ours = Lcd::new(Parallel::new(pins, Delay), Aip31108e::DOTS_128X64);
    let mut ssd1306 = Ssd1306::new(NoBus, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    let mut pages = GraphicsPageBuffer::new();
    let mut st7565 = ST7565::new(NoBus, DOGL128_6_EXT12V).into_graphics_mode(&mut pages);

    macro_rules! row {
        ($workload:ident, $times:literal / $over:literal of $reference:tt) => {
            row!($workload, $workload, &mut ours, $times / $over of $reference)
        };
        ($name:ident, $workload:ident, $ours:expr, $times:literal / $over:literal of "best peer") => {{
            let (ours, a, b) = (count!($name, $ours), count!($workload, &mut ssd1306), count!($workload, &mut st7565));
            let (name, best) = (stringify!($name), a.min(b));
            hprintln!("| {} | {} | {} | {} | best peer | {} | {} | |", name, ours, best, best * $times / $over, a, b);
        }};
        ($name:ident, $workload:ident, $ours:expr, $times:literal / $over:literal of "floor") => {{
            let (ours, a, b) = (count!($name, $ours), count!($workload, &mut ssd1306), count!($workload, &mut st7565));
            let (name, floor) = (stringify!($name), count!($workload, &mut Floor));
            hprintln!("| {} | {} | {} | {} | floor | {} | {} | {} |", name, ours, floor, floor * $times / $over, a, b, floor);
        }};
    }
    row!(clear, 105 / 100 of "best peer");
    row!(rect, 1 / 50 of "best peer");
    let mut turned = ours.oriented(Orientation::ROTATE_90);
    row!(rect_rotated, rect, &mut turned, 1 / 20 of "best peer");
    row!(border, 1 / 5 of "best peer");
    row!(text, 11 / 10 of "floor");
    row!(text_bg, 12 / 10 of "floor");
    row!(bmp, 12 / 10 of "floor");

    ours.init(&mut Delay).unwrap();
    let mut flushes = [0; 2];
    for count in &mut flushes {
        let Ok(()) = clear(&mut ours).and(border(&mut ours)).and(text(&mut ours).map(drop));
        *count = instructions(&mut || black_box(&mut ours).flush().unwrap());
    }
    hprintln!("| idle_flush | {} | | 2500 | |", flushes[1]);
}

fn exit(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn report(info: &core::panic::PanicInfo<'_>) -> ! {
    hprintln!("{}", info);
    exit(debug::EXIT_FAILURE)
}
