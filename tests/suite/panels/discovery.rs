//! The screen of `firmware/discovery`, on a microcontroller's own controller.

#[path = "../../../firmware/discovery/src/screen.rs"]
mod screen;

use lcd_glass::Probe;
use screen::{L152, L476, Ram, draw};

use crate::support::snapshot;

fn on_l152(seconds: u32) -> Ram {
    let mut ram = Ram::new();
    draw((L152, L152::TEXT, L152::BARS), seconds, &mut ram).unwrap();
    ram
}

fn word(segs: &[u8]) -> u64 {
    segs.iter().map(|seg| 1 << seg).sum()
}

#[test]
fn hello_gives_the_words_of_the_boards_tables() {
    // By letter. COM0 has e, g2, b and g1, and COM1 has d, c, a and f.
    let com0 = word(&[0, 1, 28, 29]) | word(&[2, 27]) | word(&[8]) | word(&[10]) | word(&[12, 18]);
    let com1 = word(&[1, 29])
        | word(&[2, 26, 27])
        | word(&[8, 25])
        | word(&[10, 21])
        | word(&[12, 13, 18, 19]);
    let ram = on_l152(0);
    assert_eq!(ram.com_words(), [com0, com1, 0, 0]);
    assert_eq!(ram.picture_of(L152).read(L152::TEXT), "HELLO");
    snapshot("discovery_hello", &on_l152(2).picture_of(L152));
}

#[test]
fn the_last_character_has_its_b_on_seg17_as_in_sts_driver() {
    // A 7 with two bars: b; c and a; the second bar; the first.
    assert_eq!(on_l152(7).com_words(), [word(&[17]), word(&[15, 17]), word(&[15]), word(&[15])]);
}

#[test]
fn both_boards_light_the_same_pins_of_the_glass() {
    // The microcontroller's SEG for each of the glass's, from ST's drivers for the boards.
    let l152 =
        [0, 1, 2, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17, 16, 18, 19, 20, 21, 24, 25, 26, 27, 28, 29];
    let l476 =
        [4, 23, 6, 13, 15, 29, 31, 33, 35, 25, 17, 8, 9, 26, 24, 34, 32, 30, 28, 14, 12, 5, 22, 3];
    for seconds in [0, 123_456, 789_014, 888_888] {
        let (first, mut second) = (on_l152(seconds), Ram::new());
        draw((L476, L476::TEXT, L476::BARS), seconds, &mut second).unwrap();
        assert_eq!(l152.map(|seg| first.seg_words()[seg]), l476.map(|seg| second.seg_words()[seg]));
    }
}

#[test]
fn a_probe_lights_each_electrode_of_a_frame_alone() {
    let (mut probe, mut ram) = (Probe::new(), Ram::new());
    for (seg, com) in (0..44).flat_map(|seg| (0..4).map(move |com| (seg, com))) {
        assert_eq!(probe.advance_frame(&mut ram).unwrap().to_string(), format!("{seg}/{com}"));
        assert_eq!(ram.com_words(), [0, 1, 2, 3].map(|row| u64::from(row == com) << seg));
    }
    assert_eq!((probe.advance_frame(&mut ram), ram.com_words()), (None, [0; 4]));
}
