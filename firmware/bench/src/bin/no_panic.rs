//! A proof by linking: the panic handler calls a function that does not exist, so this program
//! links only if the optimiser has removed every path to a panic. All inputs are opaque to it.
#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{
    image::GetPixel, pixelcolor::BinaryColor, prelude::*, primitives::Rectangle,
};
use lcd_glass::{
    Chip, Frame, Lcd, Orientation, ReadWiring, Screen, Wiring,
    aip31108e::Aip31108e,
    bus::{Backpack, Parallel, ParallelPins, PinMap, ThreeWire, ThreeWirePins},
    glass::Fixed,
    vk2c21::Vk2c21b,
    vk1626::Vk1626,
    vkl144::Vkl144c,
};
use lcd_glass_bench::{Delay, Pin, Twi, sensor};

lcd_glass::glass! {
    /// Uses only electrodes that all four chips have.
    struct Meter;
    row { field VALUE { minus [6/0] half [6/1] seven [0: a b c d, 1: e f g dp] again [seg +2 times 2] } }
    icons { CELSIUS [7/0 7/1] | FAHRENHEIT [7/0 7/2]; }
    levels { BATTERY [10/0 10/1] outline [10/2]; }
}

fn draw(target: &mut (impl DrawTarget<Color = BinaryColor> + GetPixel)) {
    let area = black_box(Rectangle::zero());
    let color = || black_box(BinaryColor::On);
    black_box(
        target
            .draw_iter(core::iter::from_fn(|| black_box(Some(Pixel(area.top_left, color())))))
            .is_ok(),
    );
    black_box(target.fill_solid(&area, color()).is_ok());
    black_box(
        target.fill_contiguous(&area, core::iter::from_fn(|| black_box(Some(color())))).is_ok(),
    );
    black_box(target.clear(color()).is_ok());
    black_box(target.pixel(area.top_left));
}

fn exercise<C: Chip, B: Wiring<C>>(bus: B, chip: C) -> Lcd<C, B> {
    let mut lcd = black_box(Lcd::new(bus, chip));
    black_box(lcd.init(&mut Delay).is_ok());
    draw(&mut lcd);
    draw(&mut lcd.oriented(black_box(Orientation::ROTATE_0)));
    let (mut glass, field) = (lcd.glass(Meter), black_box(Meter::VALUE));
    black_box(glass.number(field, sensor()).is_ok());
    black_box(glass.number(field, black_box(0u64)).is_ok());
    black_box(glass.number(field, Fixed::new(sensor(), sensor() as u8)).is_ok());
    black_box(black_box(glass.field(field)).number(f32::from_bits(sensor() as u32)).is_ok());
    black_box(glass.text(field, black_box("")).is_ok());
    black_box(glass.icon(black_box(Meter::CELSIUS), sensor() > 0).is_ok());
    black_box(glass.level(black_box(Meter::BATTERY), sensor() as u8).is_ok());
    black_box(lcd.flush().is_ok());
    black_box(lcd.set(black_box(Screen::On)).is_ok());
    black_box(lcd.sleep().and(lcd.wake()).and(lcd.restore(&mut Delay)).is_ok());
    lcd
}

fn exercise_with_reads<C: Chip>(bus: impl ReadWiring<C>, chip: C) {
    let mut lcd = exercise(bus, chip);
    black_box(lcd.repair(&mut Delay).is_ok());
    black_box(lcd.read(black_box(&mut Frame::new())).is_ok());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let pin = || Pin::output(0);
    let parallel = || {
        let data = [pin(), pin(), pin(), pin(), pin(), pin(), pin(), pin()];
        Parallel::new(ParallelPins { data, e: pin(), rs: pin(), select: [pin(), pin()] }, Delay)
    };
    let three_wire = ThreeWire::new(ThreeWirePins { cs: pin(), wr: pin(), data: pin() }, Delay);
    exercise(parallel(), Aip31108e::DOTS_128X64);
    exercise_with_reads(parallel().with_rw(pin()), Aip31108e::DOTS_128X64);
    exercise_with_reads(Backpack::new(Twi, 0x20, PinMap::GAMMON), Aip31108e::DOTS_128X64);
    exercise_with_reads(three_wire.with_rd(pin()), Vk1626);
    exercise_with_reads(Twi, Vk2c21b::<4>);
    exercise_with_reads(Twi, Vkl144c);
    #[cfg(feature = "provoke-panic")]
    black_box([0; 4][sensor() as usize]);
    loop {
        cortex_m::asm::wfi();
    }
}

#[panic_handler]
fn refuse_to_link(_: &core::panic::PanicInfo<'_>) -> ! {
    unsafe extern "C" {
        safe fn a_panic_can_be_reached() -> !;
    }
    a_panic_can_be_reached()
}
