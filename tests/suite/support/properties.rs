//! The properties that every chip on every wiring must have.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use proptest::prelude::*;

use super::{
    drawing::{Shape, Turn, shapes},
    for_all,
    rig::Call,
    setups::Setup,
};

#[derive(Clone, Debug)]
enum Step {
    Draw(Shape, Turn),
    Call(Call),
}

fn steps(setup: &Setup) -> impl Strategy<Value = Vec<Step>> {
    let mut calls = vec![
        Call::Set,
        Call::Screen(false),
        Call::Screen(true),
        Call::Sleep,
        Call::Wake,
        Call::Restore,
    ];
    calls.extend([Call::Repair, Call::Read].into_iter().filter(|_| setup.reads));
    let turn = prop::option::weighted(0.3, (0..4u8, any::<bool>()));
    let step = prop_oneof![
        10 => (shapes(setup.blank.size()), turn).prop_map(|(shape, turn)| Step::Draw(shape, turn)),
        5 => Just(Step::Call(Call::Flush)),
        2 => prop::sample::select(calls).prop_map(Step::Call),
    ];
    let ending = [Call::Wake, Call::Screen(true), Call::Flush].map(Step::Call);
    prop::collection::vec(step, 0..24)
        .prop_map(move |steps| [&[Step::Call(Call::Init)], &steps[..], &ending].concat())
}

/// After any drawing and any calls, the chip shows the picture last flushed, and reports nothing.
pub fn shows_the_reference(setup: &Setup, cases: u32) {
    for_all(&setup.name, cases, steps(setup), |steps| {
        let mut rig = (setup.build)();
        let points = Rectangle::new(Point::zero(), setup.blank.size()).offset(1).points();
        let (mut drawn, mut flushed) = (setup.blank.clone(), setup.blank.clone());
        let (mut on, mut awake, mut start_line) = (true, true, 0);
        for step in steps {
            match step {
                Step::Draw(shape, turn) => {
                    rig.draw(&shape, turn);
                    drawn.draw(&shape, turn);
                    let turned: Vec<_> =
                        points.clone().map(|point| drawn.in_drawing(point, turn)).collect();
                    for (point, color) in points.clone().zip(rig.pixels(&turned, turn)) {
                        prop_assert_eq!(color, drawn.pixel(point), "at {}", point);
                    }
                }
                Step::Call(call) => {
                    let mut count = 0;
                    match call {
                        Call::Flush => flushed = drawn.clone(),
                        Call::Set => start_line = setup.start_line,
                        Call::Screen(state) => on = state,
                        Call::Sleep | Call::Wake => awake = call == Call::Wake,
                        Call::Read => {
                            count = points
                                .clone()
                                .filter(|&point| flushed.pixel(point) == Some(true))
                                .count()
                        }
                        Call::Init | Call::Restore | Call::Repair => {}
                    }
                    prop_assert_eq!(rig.call(call), Ok(count as u32));
                    let (expected, picture) =
                        (if on && awake { &flushed } else { &setup.blank }, rig.picture());
                    prop_assert!(
                        expected.is_shown_by(&picture, start_line),
                        "after {:?}:\n{}",
                        call,
                        picture
                    );
                    prop_assert_eq!(rig.violations(), []);
                }
            }
        }
        Ok(())
    });
}

/// A flush after clearing and redrawing the same picture makes no bus operation at all.
pub fn redrawing_is_free(setup: &Setup, cases: u32) {
    for_all(
        &setup.name,
        cases,
        prop::collection::vec(shapes(setup.blank.size()), 1..6),
        |shapes| {
            let mut rig = (setup.build)();
            rig.call(Call::Init).unwrap();
            let mut operations = Vec::new();
            for _ in 0..2 {
                [Shape::Clear(false)].iter().chain(&shapes).for_each(|shape| rig.draw(shape, None));
                rig.tap().start_log();
                rig.call(Call::Flush).unwrap();
                operations = rig.tap().take_log();
            }
            prop_assert_eq!(operations, []);
            Ok(())
        },
    );
}

/// Each async setup makes the same operations, delays included, as the blocking one before it.
/// Returns how many pairs there were.
pub fn async_matches_blocking(setups: &[Setup], cases: u32) -> usize {
    let pairs = setups.windows(2).filter(|pair| pair[1].is_async);
    let compare = |pair: &[Setup]| {
        for_all(&pair[1].name, cases, steps(&pair[1]), |steps| {
            let [blocking, asynchronous] = [&pair[0], &pair[1]].map(|setup| {
                let mut rig = (setup.build)();
                rig.tap().start_log();
                for step in &steps {
                    match step {
                        Step::Draw(shape, turn) => rig.draw(shape, *turn),
                        Step::Call(call) => assert!(rig.call(*call).is_ok()),
                    }
                }
                rig.tap()
                    .take_log()
                    .into_iter()
                    .map(|logged| (logged.kind, logged.data))
                    .collect::<Vec<_>>()
            });
            prop_assert!(!blocking.is_empty());
            prop_assert_eq!(blocking, asynchronous);
            Ok(())
        });
    };
    pairs.map(compare).count()
}
