//! Mistakes fail the build with a message that a person can act on. The `compile_fail` doctests
//! cannot see messages, so this builds one small program for each mistake.

use std::fs;

use crate::support::project::Project;

const DIGIT: &str = "seven [0: a b c d, 1: e f g]";

/// The inside of a `glass!`, the chip that it goes on, and what the compiler must say.
#[rustfmt::skip]
const MAPS: &[(&str, &str, &str)] = &[
    ("row { field A { DIGIT } } icons { B [1/2]; }", "Vkl144c", "glass `G`, `B`: 1/2 is also used by `A`; if that is meant, list it in `shared [..]`"),
    ("row { field A { seven [0/0 0/1 0/2 0/3 1/0 1/1 0/1] } }", "Vkl144c", "`A`: 0/1 is also used by `A`"),
    ("row { field A { DIGIT again [seg +1] } }", "Vkl144c", "`A`: 1/0 is also used by `A`"),
    ("row { field A { DIGIT point [1/3] colon [1/3] } }", "Vkl144c", "1/3 is also used by"),
    ("icons { A [1/2]; B [1/2]; }", "Vkl144c", "`B`: 1/2 is also used by `A`"),
    ("levels { A [1/2 1/3] outline [1/3]; }", "Vkl144c", "1/3 is also used by"),
    ("icons { A [8/0]; }", "Vk2c21b::<4>", "glass `G` uses 8/0, but this chip, package or duty has no SEG8"),
    ("row { field A { DIGIT } }", "Vk2c21b::<8>", "has no SEG0"),
    ("row { field A { DIGIT point [1/4] } }", "Vk2c21b::<4>", "uses 1/4, but this chip, package or duty has no COM4"),
    ("row { field A { minus [36/0] DIGIT } }", "Vkl144c", "has no SEG36"),
    ("icons { A [10/0]; }", "Vkl060", "has no SEG10"),
    ("row { field A { DIGIT } }", "Vk1621::<3>", "has no COM3"),
    ("icons { A [4/0]; }", "Bonded::<_, { seg_pins(&[0..=3]) }>(Vkl144c)", "has no SEG4"),
    ("row { field A { seven [0/0 0/1] } }", "Vkl144c", "a cell needs one entry for each of `a b c d e f g`"),
    ("row { field A { seven [0: a b x] } }", "Vkl144c", "`x` is not one of the strokes `a b c d e f g`"),
    ("row { field A { seven [0: a b a] } }", "Vkl144c", "stroke `a` is listed twice in one cell"),
    ("row { field A { DIGIT again [seg -2] } }", "Vkl144c", "an electrode is outside SEG0 to SEG255"),
    ("row { field A { DIGIT again [2] } }", "Vkl144c", "expected `again [seg +2 com -4 times 3]`"),
    ("row { field A { point [1/3] DIGIT } }", "Vkl144c", "a point or colon comes after the cell that it follows"),
    ("icons { A [1 2]; }", "Vkl144c", "`A`: expected SEG/COM, such as 13/2"),
    ("row { field A { DIGIT again [seg +2 times 2] } } icons { B [4/0]; }", "Vkl144c", "`again` put it in cell 2 of `A`"),
    ("row { field A { fourteen [0: E D P N] } }", "Vkl144c", "add `letters st;`"),
    ("letters st; row { field A { fourteen [0: G H J I] } }", "Vkl144c", "ST's letters have no I and no L"),
    ("icon { A [1/2]; }", "Vkl144c", "or `second_chip` in `glass!`, not `icon`"),
    ("icons { A [39/2]; }", "pcf8576::Pcf8576::<3>", "uses 39/2, but this chip, package or duty cannot reach it: at 1:3"),
    ("icons { A [0/1]; }", "pcf8576::Pcf8576::<1>", "has no COM1"),
    ("second_chip [seg 40] icons { A [41/0]; }", "Vkl144c", "is on two chips: draw on it through a `Pair`"),
];

#[rustfmt::skip]
const PROGRAMS: &[(&str, &str)] = &[
    ("Lcd::new((), Vk2c21b::<16>);", "`Vk2c21b<16>` is not a part that lcd-glass knows"),
    ("Lcd::new((), Bonded::<_, { seg_pins(&[8..=9]) }>(Vk2c21b::<4>));", "`Bonded` names a SEG pin that the part does not have"),
    ("Lcd::new((), Vk1626).with(Blink::Hz1);", "is not a setting of"),
    ("Aip31108e::DOTS_128X64.with_rows::<65>();", "a module has 32 to 64 rows"),
    ("Aip31108e::<5>::active_high();", "a module has 1 to 4 chips"),
    ("segment_font! { const F extends segment_font::SEVEN { '7' [a x] } }", "font `F` has no stroke `x`"),
    ("fn f<P: OutputPin + InputPin, D: DelayNs>(bus: ThreeWire<P, P, D>) { Lcd::new(bus, Vk1626).read(&mut Frame::new()); }", "write-only"),
    ("fn f<S: SpiDevice, D: DelayNs>(bus: Spi<S, D>) { Lcd::new(bus, Vk1626).read(&mut Frame::new()); }", "write-only"),
    ("fn f<P: OutputPin + InputPin, D: DelayNs>(bus: Parallel<[P; 8], P, D, 2>) { Lcd::new(bus, Aip31108e::DOTS_128X64).read(&mut Frame::new()); }", "write-only"),
    ("fn f<P: OutputPin + InputPin, D: DelayNs>(bus: Parallel<[P; 8], P, D, 2>) { Lcd::new(bus, Aip31108e::DOTS_128X64).status(); }", "write-only"),
    ("fn f<P: OutputPin, D: DelayNs>(bus: Parallel<[P; 8], P, D, 2>) { Lcd::new(bus, Aip31108e::DOTS_192X64).flush(); }", "is not a blocking wiring for `Aip31108e<3>`"),
    ("fn f<S: SpiDevice>(bus: S) { Lcd::new(bus, Vk1626).flush(); }", "`S` is not a blocking wiring for `Vk1626`"),
    ("fn f<S: SpiDevice>(bus: S) { Lcd::new(bus, Vkl144c).read(&mut Frame::new()); }", "`S` is not a blocking wiring for `Vkl144c`"),
    ("fn f<C: Chip, B>(lcd: &mut Lcd<C, B>) { lcd.flush(); }", "Wiring<C>"),
    ("Lcd::new((), Vk1626).feed_watchdog();", "is not a blocking wiring for `Vk1626`"),
    ("struct Port; impl DataPort for Port { type Error = u8; fn write(&mut self, _: u8) -> Result<(), u8> { Ok(()) } }
      fn f<P: OutputPin<Error = ErrorKind>, D: DelayNs>(pins: ParallelPins<Port, P, 2>, delay: D) { Lcd::new(Parallel::new(pins, delay), Aip31108e::DOTS_128X64).flush(); }", "the same `Error` type"),
    ("glass! { struct G; row { field A { seven [0: a b c d, 1: e f g] } } } Lcd::new((), Vkl144c).glass(G).number(G::A, 1.5f64);", "as f32"),
    ("glass! { struct G; second_chip [seg 40] icons { A [38/0]; } } Pair::new(&mut Lcd::new((), Vkl144c), &mut Lcd::new((), Vkl144c)).glass(G);", "the first chip, package or duty has no SEG38"),
    ("glass! { struct G; icons { A [24/0]; } } Frame::<Matrix<24, 4>>::new().glass(G);", "glass `G` uses 24/0"),
    ("Lcd::new((), pcf8576::Strapped::new::<0x38, 8>(pcf8576::Pcf8576::<4>));", "a subaddress is 0 to 7"),
    ("fn f<I: embedded_hal::i2c::I2c>(bus: I) { Lcd::new(bus, pcf8576::Pcf8576::<4>).read(&mut Frame::new()); }", "write-only"),
    ("column_font!(\"small.bdf\", 0xD800);", "code point"),
    ("column_font!(\"small.bdf\", \"01Z\");", "font `small.bdf` has no `Z`"),
    ("column_font!(\"short.bdf\", '0');", "font `short.bdf` is cut short"),
    ("column_icon!(\"small.bdf\");", "icon `small.bdf`: this is not a BMP file"),
];

/// Inner traits and types, which no message may name.
const PRIVATE: [&str; 7] = ["Link<", "Cycles<", "Ks0108", "Protocol", "Family", "Sealed", "Sender"];

const PRELUDE: &str = "#![allow(unused)]
use embedded_hal::{delay::DelayNs, digital::*, spi::SpiDevice};
use lcd_glass::{*, aip31108e::Aip31108e, bus::*, vk1626::{Vk1621, Vk1626}, vk2c21::Vk2c21b, vkl144::{Vkl060, Vkl144c}};";

#[test]
#[ignore = "calls the compiler"]
fn each_mistake_has_a_readable_message() {
    let (project, font) = (Project::new("mistake"), include_str!("../fonts/small.bdf"));
    fs::write(project.0.join("small.bdf"), font)
        .and(fs::write(project.0.join("short.bdf"), &font[..400]))
        .unwrap();
    let errors =
        |body: &str| project.cargo("build", &format!("{PRELUDE}\nfn main() {{ {body} }}")).err();
    let on_chip = |map: &str, chip: &str| {
        format!(
            "glass! {{ struct G; {} }} Lcd::new((), {chip}).glass(G);",
            map.replace("DIGIT", DIGIT)
        )
    };

    assert_eq!(
        errors(&on_chip("row { field A { DIGIT } } icons { B [1/2]; } shared [1/2]", "Vkl144c")),
        None
    );
    let maps = MAPS.iter().map(|&(map, chip, message)| (on_chip(map, chip), message));
    for (body, message) in
        maps.chain(PROGRAMS.iter().map(|&(body, message)| (body.to_owned(), message)))
    {
        let errors = errors(&body).unwrap_or_else(|| panic!("this builds: {body}"));
        assert!(errors.contains(message), "{body}\n{errors}");
        let private = PRIVATE.iter().find(|name| errors.contains(*name));
        assert_eq!(private, None, "{body}\n{errors}");
    }
}
