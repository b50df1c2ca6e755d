//! Traffic that our driver never sends, and that real chips take.

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use lcd_glass::sim::{Violation, VirtualChip};

#[test]
fn the_ht16c24_has_other_codes_for_sixteen_coms_and_wraps() {
    let chip = VirtualChip::vk2c24();
    chip.delay().delay_ms(1);
    for (code, coms, bias) in [(0x0A, 16, 3), (0x0D, 16, 5)] {
        chip.i2c().write(0x3D, &[0x82, code]).unwrap();
        assert_eq!((chip.state().coms, chip.state().bias), (coms, bias), "{code:#04X}");
    }
    chip.i2c().write(0x3D, &[0x80, 119, 0x11, 0x22]).unwrap();
    assert_eq!((chip.ram()[119], chip.ram()[0], chip.violations()), (0x11, 0x22, vec![]));
}

#[test]
fn a_bu9792_wraps_and_that_is_reported_as_unsettled() {
    let chip = VirtualChip::vkl144c();
    chip.delay().delay_ms(1);
    chip.i2c().write(0x3E, &[0xEC, 0x02, 0x12, 0x34]).unwrap();
    assert_eq!(
        ([&chip.ram()[34..], &chip.ram()[..2]].concat(), chip.violations()),
        (vec![1, 2, 3, 4], vec![Violation::PastEndOfRam])
    );
}

#[test]
fn the_ht1621_ignores_the_last_bit_of_its_clear_commands() {
    let chip = VirtualChip::vk1621();
    let (mut cs, mut wr, mut data, mut delay) = (chip.cs(), chip.wr(), chip.data(), chip.delay());
    for (code, expected) in
        [(0x0Cu32, vec![]), (0x0E, vec![]), (0xF0, vec![Violation::UnknownCommand])]
    {
        delay.delay_ms(1);
        let Ok(()) = cs.set_low();
        for bit in (0..12).rev() {
            delay.delay_us(4);
            let Ok(()) =
                wr.set_low().and(data.set_state(((0b100 << 9 | code << 1) >> bit & 1 != 0).into()));
            delay.delay_us(4);
            let Ok(()) = wr.set_high();
        }
        delay.delay_us(4);
        let Ok(()) = cs.set_high();
        assert_eq!(chip.violations(), expected);
    }
}
