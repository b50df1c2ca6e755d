//! Where the pretty picture puts a level's steps.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_glass::{
    Lcd,
    sim::{Layout, LevelShape, VirtualChip},
    vkl144::Vkl144c,
};

lcd_glass::glass! {
    struct Gauge;
    levels { LEVEL [0/0 1/0 2/0]; }
}

/// For each step, the box around what changes when it alone is lit.
fn steps(shape: LevelShape) -> [Rectangle; 3] {
    steps_in(Layout::new(Gauge).shape(Gauge::LEVEL, shape))
}

fn steps_in(layout: Layout<Gauge>) -> [Rectangle; 3] {
    let chip = VirtualChip::vkl144c();
    let mut lcd = Lcd::new(chip.i2c(), Vkl144c);
    lcd.init(&mut chip.delay()).unwrap();
    let dark = chip.picture_with(&layout).render();
    [0, 1, 2].map(|step| {
        lcd.glass(Gauge).steps(Gauge::LEVEL, [step]).unwrap();
        lcd.flush().unwrap();
        let lit = chip.picture_with(&layout).render();
        let changed =
            lit.bounding_box().points().filter(|&at| lit.get_pixel(at) != dark.get_pixel(at));
        let corners = changed.map(|at| (at, at));
        let (first, last) = corners
            .reduce(|(first, last), (at, _)| (first.component_min(at), last.component_max(at)))
            .unwrap();
        Rectangle::with_corners(first, last)
    })
}

#[test]
fn bars_go_from_left_to_right_and_a_signals_rise() {
    for shape in [LevelShape::Bar, LevelShape::Battery, LevelShape::Signal] {
        for pair in steps(shape).windows(2) {
            let [left, right] = [0, 1].map(|step| pair[step].bottom_right().unwrap());
            assert!(left.x < pair[1].top_left.x && left.y == right.y, "{shape:?}: {pair:?}");
            assert_eq!(pair[0].size.height < pair[1].size.height, shape == LevelShape::Signal);
        }
    }
}

#[test]
fn rings_and_dials_go_clockwise_over_the_top() {
    let [ring, dial] = [LevelShape::Ring, LevelShape::Dial].map(steps);
    for [first, middle, last] in [ring, dial].map(|steps| steps.map(|step| step.center())) {
        assert!(first.x < middle.x && (first.x + last.x).abs_diff(2 * middle.x) <= 2);
        assert!(middle.y < first.y && first.y.abs_diff(last.y) <= 1);
    }
    // The needle is long, and points at the ring from inside it.
    assert!(dial[1].size.height > 8 * dial[1].size.width);
    assert!(ring[1].bottom_right().unwrap().y < dial[1].top_left.y);
}

#[test]
fn a_whole_ring_starts_at_the_top_and_has_its_diameter() {
    let ring = Layout::new(Gauge).shape(Gauge::LEVEL, LevelShape::WholeRing);
    for diameter in [120, 480] {
        let [top, right, left] =
            steps_in(ring.clone().diameter(Gauge::LEVEL, diameter)).map(|step| step.center());
        assert!(left.x < top.x && top.x < right.x && left.y.abs_diff(right.y) <= 1);
        // The marks are 0.95 of the way out, and a third of a turn apart.
        assert!(((right.y - top.y) as f32 / diameter as f32 - 0.71).abs() < 0.02, "{top} {right}");
    }
}
