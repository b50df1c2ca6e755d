//! Each command and setting of the four main chips, against literal bytes from its datasheet.
//! No virtual chip takes part.

use std::convert::Infallible;

use crate::support::recorder::{Line, NoDelay, Recorder, bits, command_frame, zeros};
use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};
use lcd_glass::{Blink, Bonded, Chip, Error, Frame, Lcd, Screen, Wiring, seg_pins};

type Outcome = Result<(), Error<Infallible>>;

/// An initialised driver, with nothing on the tape.
fn ready<C: Chip, B: Wiring<C, BusError = Infallible>>(
    chip: C,
    bus: impl FnOnce(&Recorder) -> B,
) -> (Lcd<C, B>, Recorder) {
    let tape = Recorder::default();
    let mut lcd = Lcd::new(bus(&tape), chip);
    lcd.init(&mut NoDelay).unwrap();
    tape.take();
    (lcd, tape)
}

fn light<C: Chip, B: Wiring<C, BusError = Infallible>>(
    lcd: &mut Lcd<C, B>,
    points: &[(i32, i32)],
) -> Outcome {
    let Ok(()) = lcd.draw_iter(points.iter().map(|&point| Pixel(point.into(), BinaryColor::On)));
    lcd.flush()
}

fn lit<C: Chip>(frame: &Frame<C>) -> Vec<(i32, i32)> {
    frame
        .bounding_box()
        .points()
        .filter(|&point| frame.pixel(point) == Some(BinaryColor::On))
        .map(Into::into)
        .collect()
}

/// Makes each call in turn, and compares what it sent.
macro_rules! assert_sends {
    ($tape:ident; $($call:expr => $expected:expr;)*) => {$(
        $call?;
        assert_eq!($tape.take(), $expected, "{}", stringify!($call));
    )*};
}

mod vkl144c {
    use lcd_glass::vkl144::*;

    use super::*;

    #[test]
    fn init() -> Outcome {
        let tape = Recorder::default();
        Lcd::new(tape.clone(), Vkl144c).init(&mut NoDelay)?;
        assert_eq!(
            tape.take(),
            ["3E: EA E8 A2 F0 FC", &format!("3E: E8 00{}", zeros(18)), "3E: C8"]
        );
        Ok(())
    }

    /// A Qingping thermometer was recorded sending `EA BE F0 FC`, `E8 00` and 18 bytes, and `C8`.
    #[test]
    fn init_is_a_real_products_with_a_second_system_command() -> Outcome {
        let tape = Recorder::default();
        Lcd::new(tape.clone(), Vkl144c)
            .with(FrameRate::Hz53)
            .with(Inversion::Frame)
            .init(&mut NoDelay)?;
        assert_eq!(tape.take()[0], "3E: EA E8 BE F0 FC");
        Ok(())
    }

    #[test]
    fn settings() -> Outcome {
        let (mut lcd, tape) = ready(Vkl144c, Recorder::clone);
        assert_sends! { tape;
            lcd.set(Bias::Half) => ["3E: CC"];
            lcd.set(Screen::Off) => ["3E: C4"];
            lcd.set(Bias::Third) => ["3E: C0"];
            lcd.set(Screen::On) => ["3E: C8"];
            lcd.sleep() => ["3E: C0"];
            lcd.wake() => ["3E: C8"];
            lcd.set(FrameRate::Hz71) => ["3E: AA"];
            lcd.set(FrameRate::Hz64) => ["3E: B2"];
            lcd.set(FrameRate::Hz53) => ["3E: BA"];
            lcd.set(Inversion::Frame) => ["3E: BE"];
            lcd.set(PowerMode::Lowest) => ["3E: BC"];
            lcd.set(PowerMode::Low) => ["3E: BD"];
            lcd.set(PowerMode::High) => ["3E: BF"];
            lcd.set(FrameRate::Hz80) => ["3E: A7"];
            lcd.set(Inversion::Line) => ["3E: A3"];
            lcd.set(PowerMode::Normal) => ["3E: A2"];
            lcd.set(Blink::HalfHz) => ["3E: F1"];
            lcd.set(Blink::Hz1) => ["3E: F2"];
            lcd.set(Blink::Hz2) => ["3E: F3"];
            lcd.set(Blink::Off) => ["3E: F0"];
            lcd.set(AllPixels::Off) => ["3E: FD"];
            lcd.set(AllPixels::On) => ["3E: FE"];
            lcd.set(AllPixels::Normal) => ["3E: FC"];
            lcd.set(Clock::External) => ["3E: E9"];
            lcd.soft_reset() => ["3E: EA E9 A2 F0 FC", "3E: C8"];
            lcd.set(Clock::Internal) => ["3E: E8"];
            lcd.restore(&mut NoDelay) => ["3E: E8 A2 F0 FC", &format!("3E: E8 00{}", zeros(18)), "3E: C8"];
        }
        Ok(())
    }

    #[test]
    fn bit_order_and_addresses() -> Outcome {
        let (mut lcd, tape) = ready(Vkl144c, Recorder::clone);
        assert_sends! { tape;
            light(&mut lcd, &[(0, 0), (1, 3)]) => ["3E: E8 00 81"];
            light(&mut lcd, &[(5, 1)]) => ["3E: E8 05 40"];
            light(&mut lcd, &[(31, 0), (32, 3)]) => ["3E: E8 1F 81"];
            light(&mut lcd, &[(35, 2)]) => ["3E: EC 02 02"];
            // That left A5 set.
            light(&mut lcd, &[(2, 0)]) => ["3E: E8 02 80"];
            light(&mut lcd, &[(8, 0), (20, 0), (33, 0)]) => ["3E: E8 08 80", "3E: 14 80", "3E: EC 01 80"];
        }
        Ok(())
    }

    #[test]
    fn a_flush_keeps_the_external_clock() -> Outcome {
        let (mut lcd, tape) = ready(Vkl144c, Recorder::clone);
        assert_sends! { tape;
            lcd.set(Clock::External) => ["3E: E9"];
            light(&mut lcd, &[(0, 0), (34, 0)]) => ["3E: E9 00 80", "3E: ED 02 80"];
        }
        Ok(())
    }

    #[test]
    fn read() -> Outcome {
        let ((mut lcd, tape), mut frame) = (ready(Vkl144c, Recorder::clone), Frame::new());
        tape.answer(&[0x81, 0x20]);
        assert_sends! { tape; lcd.read(&mut frame) => ["3E: E8 00", "3E? 18"]; }
        assert_eq!(lit(&frame), [(0, 0), (2, 2), (1, 3)]);
        Ok(())
    }
}

mod vk2c21ba {
    use lcd_glass::vk2c21::*;

    use super::*;

    #[test]
    fn init() -> Outcome {
        let tape = Recorder::default();
        let sequence = |mode: &str, bytes| {
            [
                mode,
                "38: 8A 30",
                "38: 86 00",
                "38: 88 00",
                &format!("38: 80 00{}", zeros(bytes)),
                "38: 84 03",
            ]
            .map(String::from)
        };
        assert_sends! { tape;
            Lcd::new(tape.clone(), Vk2c21b::<4>).init(&mut NoDelay) => sequence("38: 82 00", 10);
            Lcd::new(tape.clone(), Vk2c21b::<8>).init(&mut NoDelay) => sequence("38: 82 02", 16);
            Lcd::new(tape.clone(), Vk2c21b::<8>).with(Bias::Quarter).init(&mut NoDelay) => sequence("38: 82 03", 16);
        }
        Ok(())
    }

    #[test]
    fn settings() -> Outcome {
        let (mut lcd, tape) = ready(Vk2c21b::<4>, Recorder::clone);
        assert_sends! { tape;
            lcd.set(Bias::Quarter) => ["38: 82 01"];
            lcd.set(Bias::Third) => ["38: 82 00"];
            lcd.set(Screen::Off) => ["38: 84 02"];
            lcd.set(Screen::On) => ["38: 84 03"];
            lcd.sleep() => ["38: 84 00"];
            lcd.wake() => ["38: 84 03"];
            lcd.set(FrameRate::Hz160) => ["38: 86 01"];
            lcd.set(FrameRate::Hz80) => ["38: 86 00"];
            lcd.set(Blink::Hz2) => ["38: 88 01"];
            lcd.set(Blink::Hz1) => ["38: 88 02"];
            lcd.set(Blink::HalfHz) => ["38: 88 03"];
            lcd.set(Blink::Off) => ["38: 88 00"];
            lcd.set(Voltage::Vdd) => ["38: 8A 20"];
        }
        for (step, digit) in (0..).zip("0123456789ABCDEF".chars()) {
            assert_sends! { tape; lcd.set(Voltage::Step(step)) => [format!("38: 8A 3{digit}")]; }
        }
        Ok(())
    }

    #[test]
    fn vlcd_modes() -> Outcome {
        let (mut lcd, tape) = ready(
            Bonded::<_, { seg_pins(&[0..=7, 10..=15, 18..=18]) }>(Vk2c21b::<4>),
            Recorder::clone,
        );
        assert_sends! { tape;
            lcd.set(Voltage::VlcdOutput(7)) => ["38: 8A 17"];
            lcd.set(Voltage::VlcdResistor) => ["38: 8A 01"];
            lcd.set(Voltage::VlcdAtVdd) => ["38: 8A 00"];
        }
        Ok(())
    }

    #[test]
    fn bit_order_and_addresses() -> Outcome {
        let ((mut four, tape), (mut eight, other_tape)) =
            (ready(Vk2c21b::<4>, Recorder::clone), ready(Vk2c21b::<8>, Recorder::clone));
        assert_sends! { tape;
            light(&mut four, &[(0, 0), (1, 3)]) => ["38: 80 00 81"];
            light(&mut four, &[(10, 1)]) => ["38: 80 05 02"];
            light(&mut four, &[(19, 0)]) => ["38: 80 09 10"];
            light(&mut four, &[(8, 0), (9, 0), (16, 0), (17, 0)]) => [""; 0];
        }
        assert_sends! { other_tape;
            light(&mut eight, &[(4, 0), (4, 6)]) => ["38: 80 00 41"];
            light(&mut eight, &[(10, 7), (19, 1)]) => ["38: 80 06 80", "38: 80 0F 02"];
            light(&mut eight, &[(3, 0)]) => [""; 0];
        }
        Ok(())
    }

    #[test]
    fn read() -> Outcome {
        let ((mut lcd, tape), mut frame) = (ready(Vk2c21b::<4>, Recorder::clone), Frame::new());
        tape.answer(&[0x81, 0, 0, 0, 0xFF, 0x04]);
        assert_sends! { tape; lcd.read(&mut frame) => ["38: 80 00", "38? 10"]; }
        assert_eq!(lit(&frame), [(0, 0), (10, 2), (1, 3)]);
        Ok(())
    }
}

mod vk1626 {
    use lcd_glass::vk1626::*;

    use super::*;

    fn commands(codes: &[u8]) -> [String; 1] {
        [command_frame(codes)]
    }

    #[test]
    fn init() -> Outcome {
        let tape = Recorder::default();
        Lcd::new(tape.three_wires(), Vk1626).init(&mut NoDelay)?;
        let setup = command_frame(&[0x02, 0xE3, 0x18, 0x01, 0xA7, 0x0F, 0x80, 0x04, 0x05, 0x08]);
        assert_eq!(
            tape.take(),
            [
                setup,
                bits("101 00000000") + &"0000".repeat(192),
                bits("100 0000 0001 0 0000 0011 0")
            ]
        );
        Ok(())
    }

    #[test]
    fn settings() -> Outcome {
        let (mut lcd, tape) = ready(Vk1626, Recorder::three_wires);
        assert_sends! { tape;
            lcd.set(Screen::Off) => commands(&[0x01, 0x02]);
            lcd.set(Screen::On) => commands(&[0x01, 0x03]);
            lcd.sleep() => commands(&[0x02, 0x00]);
            lcd.wake() => commands(&[0x01, 0x03]);
            lcd.set(Clock::External) => commands(&[0x1C]);
            lcd.set(Clock::Crystal) => commands(&[0x1C]);
            lcd.set(Clock::Internal) => commands(&[0x18]);
            lcd.set(Buzzer::Hz4000) => [bits("100 0100 0000 0")];
            lcd.set(Buzzer::Hz2000) => commands(&[0x60]);
            lcd.set(Buzzer::Off) => commands(&[0x08]);
            lcd.set(Irq::TimeBase) => commands(&[0x0F, 0x05, 0x06, 0x88]);
            lcd.set(Irq::Watchdog) => commands(&[0x0F, 0x04, 0x07, 0x88]);
            lcd.set(Irq::Off) => commands(&[0x0F, 0x80, 0x04, 0x05]);
            lcd.restart_time_base() => commands(&[0x0D]);
            lcd.feed_watchdog() => commands(&[0x0F]);
            lcd.set(Bias::Fifth) => [""; 0];
        }
        use TimeBase::*;
        for (time_base, code) in
            [Hz1, Hz2, Hz4, Hz8, Hz16, Hz32, Hz64, Hz128].into_iter().zip(0xA0..)
        {
            assert_sends! { tape; lcd.set(time_base) => commands(&[code]); }
        }
        Ok(())
    }

    #[test]
    fn bit_order_and_addresses() -> Outcome {
        let (mut lcd, tape) = ready(Vk1626, Recorder::three_wires);
        assert_sends! { tape;
            light(&mut lcd, &[(0, 0)]) => [bits("101 00000000 1000")];
            light(&mut lcd, &[(1, 7), (1, 9)]) => [bits("101 00000101 0001 0100")];
            light(&mut lcd, &[(47, 15)]) => [bits("101 10111111 0001")];
        }
        Ok(())
    }

    #[test]
    fn spi_sends_whole_bytes_with_true_spare_bits() -> Outcome {
        let (mut lcd, tape) = ready(Vk1626, Recorder::spi);
        assert_sends! { tape;
            // 100 0110 0000 0, and four zeros.
            lcd.set(Buzzer::Hz2000) => ["8C 00"];
            // 101 00000001 1000, and D0 of address 2.
            light(&mut lcd, &[(0, 4)]) => ["A0 30"];
            // 101 00000000 1000, and D0 of address 1, which is lit.
            light(&mut lcd, &[(0, 0)]) => ["A0 11"];
            // 101 10111111 0001, and D0 of address 0.
            light(&mut lcd, &[(47, 15)]) => ["B7 E3"];
        }
        let Ok(()) = lcd.clear(BinaryColor::On);
        lcd.flush()?;
        assert_eq!(tape.take(), [format!("A0 1F{}", " FF".repeat(95)), "B7 FF".to_owned()]);
        Ok(())
    }

    #[test]
    fn read() -> Outcome {
        let ((mut lcd, tape), mut frame) =
            (ready(Vk1626, |tape| tape.three_wires().with_rd(tape.pin(Line::Rd))), Frame::new());
        tape.answer(&[0, 1, 0, 0, 0, 0, 0, 1]);
        lcd.read(&mut frame)?;
        let frames = tape.take();
        assert_eq!(frames[0], bits("110 00000000") + &"rrrr".repeat(36));
        assert_eq!(frames[5..], [bits("110 10110100") + &"rrrr".repeat(12)]);
        assert_eq!(lit(&frame), [(0, 1), (0, 7)]);
        Ok(())
    }

    #[test]
    fn read_modify_write() -> Outcome {
        let (mut lcd, tape) = ready(Vk1626, |tape| tape.three_wires().with_rd(tape.pin(Line::Rd)));
        tape.answer(&[1, 0, 0, 0, 0, 1, 0, 0]);
        assert_sends! { tape;
            lcd.read_modify_write(6..8, |_, nibble| nibble | 0b1000) => [bits("101 00000110 rrrr 1001 rrrr 0101")];
        }
        Ok(())
    }
}

mod aip31108e {
    use lcd_glass::{
        aip31108e::*,
        bus::{Backpack, PinMap},
    };

    use super::*;

    #[test]
    fn init() -> Outcome {
        let tape = Recorder::default();
        Lcd::new(tape.parallel().with_reset(tape.pin(Line::Reset)), Aip31108e::DOTS_128X64)
            .init(&mut NoDelay)?;
        let mut expected = ["RST", "11 I 3E", "11 I C0"].map(String::from).to_vec();
        for page in 0xB8..=0xBF {
            expected.push(format!("11 I {page:02X}"));
            // The column counter wraps to 0 by itself.
            expected.extend((page == 0xB8).then(|| "11 I 40".to_owned()));
            expected.extend(vec!["11 D 00".to_owned(); 64]);
        }
        expected.push("11 I 3F".to_owned());
        assert_eq!(tape.take(), expected);
        Ok(())
    }

    #[test]
    fn settings_bit_order_and_addresses() -> Outcome {
        let (mut lcd, tape) = ready(Aip31108e::DOTS_128X64, Recorder::parallel);
        assert_sends! { tape;
            lcd.set(Screen::Off) => ["11 I 3E"];
            lcd.set(Screen::On) => ["11 I 3F"];
            lcd.sleep() => ["11 I 3E"];
            lcd.wake() => ["11 I 3F"];
            lcd.set(StartLine(37)) => ["11 I E5"];
            light(&mut lcd, &[(0, 0)]) => ["10 I B8", "10 I 40", "10 D 01"];
            light(&mut lcd, &[(126, 63), (127, 57)]) => ["01 I BF", "01 I 7E", "01 D 80", "01 D 02"];
            light(&mut lcd, &[(5, 8), (69, 9)]) => ["11 I B9", "11 I 45", "10 D 01", "01 D 02"];
        }
        Ok(())
    }

    #[test]
    fn a_reversed_chip() -> Outcome {
        let (mut lcd, tape) =
            ready(Aip31108e::DOTS_128X64.with_reversed([false, true]), Recorder::parallel);
        assert_sends! { tape; light(&mut lcd, &[(64, 0)]) => ["01 I B8", "01 I 7F", "01 D 01"]; }
        Ok(())
    }

    #[test]
    fn select_schemes() -> Outcome {
        fn levels<const CHIPS: usize, const LINES: usize>(
            module: Aip31108e<CHIPS, LINES>,
        ) -> Vec<String> {
            let (mut lcd, tape) = ready(module, Recorder::parallel::<LINES>);
            let of_chip = |chip| {
                light(&mut lcd, &[(chip as i32 * 64, 0)])
                    .map(|()| tape.take()[2].replace(" D 01", ""))
                    .unwrap()
            };
            (0..CHIPS).map(of_chip).collect()
        }
        assert_eq!(levels(Aip31108e::DOTS_64X64), ["1"]);
        assert_eq!(levels(Aip31108e::DOTS_128X64), ["10", "01"]);
        assert_eq!(levels(Aip31108e::DOTS_128X64_ACTIVE_LOW), ["01", "10"]);
        assert_eq!(levels(Aip31108e::DOTS_128X64_ONE_LINE), ["0", "1"]);
        assert_eq!(levels(Aip31108e::DOTS_192X64_ACTIVE_LOW), ["011", "101", "110"]);
        assert_eq!(levels(Aip31108e::DOTS_192X64), ["100", "010", "001"]);
        assert_eq!(levels(Aip31108e::DOTS_192X64_JHD), ["00", "10", "01"]);
        assert_eq!(levels(Aip31108e::DOTS_192X64_HJ), ["00", "01", "10"]);
        assert_eq!(levels(Aip31108e::DOTS_256X64), ["00", "10", "11", "01"]);
        assert_eq!(Aip31108e::decoded([[0, 1], [0, 1]]), None);
        assert_eq!(Aip31108e::decoded([[0, 2], [0, 1]]), None);

        let (mut lcd, tape) = ready(Aip31108e::DOTS_192X64_JHD, Recorder::parallel);
        assert_sends! { tape; lcd.sleep() => ["00 I 3E", "10 I 3E", "01 I 3E"]; }
        Ok(())
    }

    #[test]
    fn status_and_polling() -> Outcome {
        let (mut lcd, tape) =
            ready(Aip31108e::DOTS_128X64, |tape| tape.parallel().with_rw(tape.pin(Line::Rw)));
        tape.answer(&[0x80, 0x30]);
        assert_eq!(
            lcd.status()?.map(|chip| (chip.busy, chip.screen_on, chip.in_reset)),
            [(true, true, false), (false, false, true)]
        );
        assert_eq!(tape.take(), ["10 S?", "01 S?"]);
        tape.answer(&[0x80, 0x80, 0x00, 0x20]);
        assert_sends! { tape; lcd.wake() => ["10 S?", "10 S?", "10 S?", "01 S?", "11 I 3F"]; }
        Ok(())
    }

    #[test]
    fn a_read_starts_with_a_dummy() -> Outcome {
        let ((mut lcd, tape), mut frame) = (
            ready(Aip31108e::DOTS_64X64, |tape| tape.parallel().with_rw(tape.pin(Line::Rw))),
            Frame::new(),
        );
        // A status comes before each cycle.
        tape.answer(&[0, 0, 0, 0xFF, 0, 0x01, 0, 0x80]);
        lcd.read(&mut frame)?;
        let cycles: Vec<_> = tape.take().into_iter().filter(|cycle| cycle != "1 S?").collect();
        assert_eq!(
            cycles[..69],
            [&["1 I B8", "1 I 40"][..], &["1 D?"; 65], &["1 I B9", "1 I 40"]].concat()
        );
        assert_eq!(lit(&frame), [(0, 0), (1, 7)]);
        Ok(())
    }

    #[test]
    fn backpacks() -> Outcome {
        let (mut gammon, tape) =
            ready(Aip31108e::DOTS_128X64, |tape| Backpack::new(tape.clone(), 0x20, PinMap::GAMMON));
        assert_sends! { tape;
            light(&mut gammon, &[(1, 2)]) => ["20: 12 14 B8 94 B8 14 41 94 41 14 04 34 04 B4 04 34"];
        }
        assert!(matches!(gammon.bus_mut().set_backlight(false), Err(Error::Unsupported(_))));

        let (mut diymore, tape) = ready(Aip31108e::DOTS_128X64, |tape| {
            Backpack::new(tape.clone(), 0x27, PinMap::DIYMORE)
        });
        assert_sends! { tape;
            light(&mut diymore, &[(65, 2)]) => ["27: 12 0E B8 2E B8 0E 41 2E 41 0E 04 8E 04 AE 04 8E"];
            diymore.bus_mut().set_backlight(false) => ["27: 0A 20", "27: 14 + 27? 1", "27: 12 04", "27: 00 01 00"];
        }
        Ok(())
    }
}
