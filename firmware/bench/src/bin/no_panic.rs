//! A proof that the library cannot panic: this program links only if no panic can be reached. The
//! optimiser knows none of its inputs.
#![no_std]
#![no_main]

use core::hint::black_box;

use embedded_graphics::{
    image::GetPixel,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
    text::{Baseline, renderer::TextRenderer},
};
use embedded_hal::delay::DelayNs;
use lcd_glass::{
    Buffer, Chip, Frame, Lcd, Matrix, Orientation, Pair, Probe, ReadWiring, Screen, Wiring,
    aip31108e::{Aip31108e, Band, Banded},
    bus::{Backpack, Parallel, ParallelPins, PinMap, ThreeWire, ThreeWirePins},
    delay::{Padded, Spin},
    dots::{Canvas, Columns},
    glass::{Field, Fixed, Glass, Icon, Level, Panel, Sign},
    pcf8576::{Bl55028, Pcf8576, Strapped},
    vk2c21::Vk2c21b,
    vk1626::Vk1626,
    vkl144::Vkl144c,
};
use lcd_glass_bench::{
    Pin, Twi, delay,
    screen::{FONT, SMILE},
    sensor,
};

lcd_glass::glass! {
    /// Uses only electrodes that the chips with four COMs all have.
    struct Meter;
    row { field VALUE { minus [6/0] plus [6/0 6/2] half [6/1] seven [0: a b c d, 1: e f g dp] colon [6/3] again [seg +2 times 2] } }
    icons { CELSIUS [7/0 7/1] | FAHRENHEIT [7/0 7/2]; }
    levels { BATTERY [10/0 10/1+10/3] outline [10/2]; }
}

lcd_glass::glass! {
    /// Static glass, on which the sign is a stroke too.
    struct Tied;
    row { field VALUE { minus [6/0] seven [0/0 1/0 2/0 3/0 4/0 5/0 6/0] point [7/0] again [seg +8] point [7/0] } }
    icons { BELL [15/0]; }
    levels { BARS [16/0 17/0]; }
    shared [6/0 7/0]
}

lcd_glass::glass! {
    struct Wide;
    second_chip [seg 36]
    row { field VALUE { seven [34: a+d b c, 35: e f g] again [seg +2] } }
    icons { BELL [40/0]; }
    levels { NEEDLE [0/0 41/0]; }
}

fn draw(target: &mut impl DrawTarget<Color = BinaryColor>) {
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
}

fn draw_on_canvas(canvas: &mut impl Canvas) {
    let (area, font, icon) = (black_box(Rectangle::zero()), black_box(FONT), black_box(SMILE));
    // Stock `Text` and `Image` are embedded-graphics' to answer for, so this starts below them.
    let columns = &mut canvas.columns();
    let Ok(_) = font.draw_string(black_box(""), area.top_left, black_box(Baseline::Top), columns);
    let Ok(_) = font.draw_whitespace(area.size.width, area.top_left, Baseline::Top, columns);
    black_box(font.measure_string(black_box(""), area.top_left, black_box(Baseline::Top)));
    let Ok(()) = icon.draw(columns).and(icon.draw_sub_image(columns, &area));
    let Ok(()) = icon.draw(&mut Columns::new(canvas));
    canvas.invert(&area);
    draw(canvas);
    draw(&mut canvas.xor());
}

fn write<P: Panel, D>(mut glass: Glass<'_, P, D>, field: Field<P>, icon: Icon<P>, level: Level<P>)
where
    D: DrawTarget<Color = BinaryColor> + GetPixel<Color = BinaryColor>,
{
    let (index, text) = (|| sensor() as usize, || black_box(""));
    let (field, icon, level) =
        (black_box(field).cells(index()..index()), black_box(icon), black_box(level));
    black_box(glass.number(field, sensor()).is_ok());
    black_box(glass.number(field, black_box(0u64)).is_ok());
    black_box(glass.number(field, Fixed::new(sensor(), sensor() as u8)).is_ok());
    // An opaque writer has any options.
    black_box(black_box(glass.field(field)).number(f32::from_bits(sensor() as u32)).err());
    black_box(black_box(glass.field(field)).number_or(sensor(), text(), text()).err());
    black_box(black_box(glass.field(field)).text(text()).err());
    black_box(glass.marquee(field, text(), index()).err());
    black_box(glass.hide(field).and(glass.strokes(field, index(), text())).err());
    black_box(
        glass.colon(field, index(), sensor() > 0).and(glass.point(field, index(), true)).err(),
    );
    black_box(glass.icon(icon, sensor() > 0).is_ok());
    black_box(glass.level(level, level.bars_for(sensor(), sensor(), sensor())).is_ok());
    black_box(
        glass.steps(level, [level.step_for(sensor(), sensor(), sensor()), sensor() as u8]).is_ok(),
    );
    black_box(glass.hide_level(level).and(glass.step(level, sensor() as u8, sensor() > 0)).is_ok());
    black_box(black_box(glass.field(field)).hex(sensor() as u32).err());
    black_box(glass.looping_marquee(field, text(), index()).err());
    black_box(glass.text_or_marquee(field, text(), index()).err());
    black_box(glass.sign(field, black_box(Sign::Minus)).err());
}

fn exercise_banded(bus: impl Wiring<Aip31108e>) {
    let mut lcd = black_box(Banded::new(bus, Aip31108e::DOTS_128X64));
    lcd.take_over();
    black_box(lcd.init(&mut delay()).and(lcd.set(black_box(Screen::On))).is_ok());
    let draw = |band: &mut Band| {
        draw_on_canvas(band);
        draw_on_canvas(&mut band.oriented(black_box(Orientation::ROTATE_0)));
        Ok(())
    };
    black_box(lcd.restore(&mut delay(), draw).is_ok());
}

fn exercise<C: Chip, B: Wiring<C>>(bus: B, chip: C) -> Lcd<C, B> {
    let mut lcd = black_box(Lcd::new(bus, chip));
    black_box(lcd.init(&mut delay()).is_ok());
    draw_on_canvas(&mut lcd);
    draw_on_canvas(&mut lcd.oriented(black_box(Orientation::ROTATE_0)));
    black_box(lcd.pixel(black_box(Point::zero())));
    let other = Frame::<C>::from_bytes(black_box(&[])).unwrap_or_default();
    lcd.frame_mut().clone_from(&other);
    let Ok(()) = other.draw_sub_image(&mut lcd, &black_box(Rectangle::zero()));
    other.bytes().for_each(|byte| _ = black_box(byte));
    if sensor() > 0 {
        lcd.take_over();
    }
    let mut turned = lcd.into_oriented(black_box(Orientation::ROTATE_0));
    draw_on_canvas(&mut turned);
    black_box((turned.pixel(black_box(Point::zero())), turned.flush().is_ok()));
    let mut lcd = turned.release();
    black_box(lcd.flush().is_ok());
    black_box(lcd.set(black_box(Screen::On)).is_ok());
    black_box(lcd.sleep().and(lcd.wake()).and(lcd.restore(&mut delay())).is_ok());
    lcd
}

fn exercise_with_reads<C: Chip>(bus: impl ReadWiring<C>, chip: C) {
    let mut lcd = exercise(bus, chip);
    write(lcd.glass(Meter), Meter::VALUE, Meter::CELSIUS, Meter::BATTERY);
    black_box(lcd.repair(&mut delay()).is_ok());
    black_box(lcd.read(black_box(&mut Frame::new())).is_ok());
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let pin = || Pin::output(0);
    let parallel = || {
        let data = [pin(), pin(), pin(), pin(), pin(), pin(), pin(), pin()];
        Parallel::new(ParallelPins { data, e: pin(), rs: pin(), select: [pin(), pin()] }, delay())
    };
    let three_wire = ThreeWire::new(ThreeWirePins { cs: pin(), wr: pin(), data: pin() }, delay());
    exercise(parallel(), Aip31108e::DOTS_128X64);
    exercise_with_reads(parallel().with_rw(pin()), Aip31108e::DOTS_128X64);
    exercise_with_reads(Backpack::new(Twi, 0x20, PinMap::GAMMON), Aip31108e::DOTS_128X64);
    exercise_with_reads(three_wire.with_rd(pin()), Vk1626);
    exercise_with_reads(Twi, Vk2c21b::<4>);
    exercise_with_reads(Twi, Vkl144c);
    exercise(Backpack::new(Twi, 0x20, PinMap::GAMMON).write_only(), Aip31108e::DOTS_128X64);
    write(exercise(Twi, Pcf8576::<1>).glass(Tied), Tied::VALUE, Tied::BELL, Tied::BARS);
    exercise(Twi, black_box(Strapped::new::<0x39, 1>(Pcf8576::<2>)));
    exercise(Twi, Pcf8576::<3>);
    exercise(Twi, Pcf8576::<4>);
    exercise(Twi, Bl55028::<3>);
    let frame = &mut black_box(Frame::<Matrix<44, 4>>::new());
    write(frame.glass(Meter), Meter::VALUE, Meter::CELSIUS, Meter::BATTERY);
    black_box(black_box(Probe::new()).advance_frame(frame));
    black_box((frame.com_words(), frame.seg_words()));
    exercise_banded(parallel());
    let buffer = &mut Buffer::new();
    let (mut first, mut second) = (Lcd::with_buffer(Twi, Vkl144c, buffer), Lcd::new((), Vk1626));
    first.resume();
    write(Pair::new(&mut first, &mut second).glass(Wide), Wide::VALUE, Wide::BELL, Wide::NEEDLE);
    Padded::new(Spin::new(sensor() as u32), sensor() as u32).delay_ns(sensor() as u32);
    loop {
        cortex_m::asm::wfi();
    }
}

lcd_glass_bench::refuse_to_link_a_panic!();
