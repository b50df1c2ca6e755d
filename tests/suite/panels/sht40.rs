//! The sensor's conversion in the two thermometers of `firmware/`, as their glass shows it.

#[expect(dead_code, reason = "only the programs talk to the sensor")]
#[path = "../../../firmware/sht40.rs"]
mod sensor;

use lcd_glass::{Frame, Matrix, glass::Fixed};

lcd_glass::glass! {
    struct Thermometer;

    row {
        field TEMPERATURE {
            minus [1/3]
            seven [0: d e f a, 1: c g b -]
            again [seg +2]
            point [3/3]
            again [seg +2]
        }
    }
}

fn showing(number: Fixed) -> Frame<Matrix<6, 4>> {
    let mut frame = Frame::new();
    frame.glass(Thermometer).number(Thermometer::TEMPERATURE, number).unwrap();
    frame
}

#[test]
fn only_the_datasheets_checksum_is_accepted() {
    let accepted = (0..=255).filter(|&crc| sensor::hundredths([0xBE, 0xEF, crc]).is_some());
    assert_eq!(accepted.collect::<Vec<_>>(), [0x92]);
}

#[test]
fn readings_around_zero_show_the_nearest_tenth() {
    // These are -7.6 to 3.1 °C, and a step of three is less than a hundredth of a degree.
    for ticks in (14_000..18_000_u16).step_by(3) {
        let [high, low] = ticks.to_be_bytes();
        let hundredths = (0..=255).find_map(|crc| sensor::hundredths([high, low, crc])).unwrap();
        let celsius = -45.0 + 175.0 * f64::from(ticks) / 65_535.0;
        let tenths = (celsius * 10.0).round() as i32;
        assert!(showing(Fixed::new(hundredths, 2)) == showing(Fixed::new(tenths, 1)), "{celsius}");
    }
}
