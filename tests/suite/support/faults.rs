//! Fails every bus operation in turn, and checks that no update is lost.

use std::{io::Write, num::NonZero, thread};

use embedded_graphics::{prelude::*, primitives::Rectangle};
use lcd_glass::sim::Picture;

use super::{
    drawing::Shape,
    effort::sample,
    rig::{Call, DROPPED, Rig},
    setups::Setup,
    tap::Fault,
};

/// Two pictures with differences in several places, up to the last column.
fn pictures(setup: &Setup) -> [Vec<Shape>; 2] {
    let Size { width, height } = setup.blank.size();
    let patch = |x: u32, y: u32, seed| {
        Shape::noise(Rectangle::new(Point::new(x as i32, y as i32), Size::new(3, 6)), seed)
    };
    [1, 2].map(|seed| {
        let corner =
            Shape::Pixels(vec![(Point::new(width as i32 - 1, height as i32 - 1), seed == 2)]);
        vec![
            Shape::Clear(false),
            patch(0, 0, seed),
            patch(width / 2, height / 3, seed << 8),
            patch(width - 3, 0, seed << 16),
            corner,
        ]
    })
}

fn draw(rig: &mut dyn Rig, picture: &[Shape]) {
    picture.iter().for_each(|shape| rig.draw(shape, None));
}

/// What a run without faults ends with.
struct Expected {
    picture: Picture,
    registers: String,
}

impl Expected {
    /// The picture is checked against the reference bitmap, so that it is not just our own word.
    fn of(setup: &Setup, rig: &dyn Rig, shapes: &[Shape], start_line: u32) -> Self {
        let mut bitmap = setup.blank.clone();
        shapes.iter().for_each(|shape| bitmap.draw(shape, None));
        assert!(
            bitmap.is_shown_by(&rig.picture(), start_line),
            "{}:\n{}",
            setup.name,
            rig.picture()
        );
        Self { picture: rig.picture(), registers: rig.registers() }
    }

    #[track_caller]
    fn check(&self, rig: &dyn Rig, context: &dyn Fn() -> String) {
        assert!(
            rig.picture() == self.picture,
            "{}:\n{}\ninstead of\n{}",
            context(),
            rig.picture(),
            self.picture
        );
        assert_eq!(rig.registers(), self.registers, "{}", context());
        assert_eq!(rig.violations(), [], "{}", context());
    }
}

/// One call that is cut short, and what the user does next.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Story {
    /// Retries `init`.
    Init,
    /// Retries the flush.
    Flush,
    /// Redraws the old picture, then flushes.
    FlushThenOldPicture,
    /// Retries the setting.
    Set,
    /// Only flushes, which must carry the setting too.
    SetThenFlush,
    /// Retries the repair of some flipped bits.
    Repair,
}

impl Story {
    fn prepare(self, setup: &Setup, [old, new]: &[Vec<Shape>; 2]) -> (Box<dyn Rig>, Call) {
        let mut rig = (setup.build)();
        if self == Self::Init {
            return (rig, Call::Init);
        }
        rig.call(Call::Init).unwrap();
        draw(&mut *rig, old);
        rig.call(Call::Flush).unwrap();
        let call = match self {
            Self::Set | Self::SetThenFlush => Call::Set,
            Self::Repair => {
                rig.flip_bits(lit_address(&*rig), 0x05);
                Call::Repair
            }
            _ => {
                draw(&mut *rig, new);
                Call::Flush
            }
        };
        (rig, call)
    }

    fn recover(self, rig: &mut dyn Rig, call: Call, old: &[Shape]) {
        if self == Self::FlushThenOldPicture {
            draw(rig, old);
        }
        rig.call(if self == Self::SetThenFlush { Call::Flush } else { call }).unwrap();
    }

    /// Returns how many faults it tried.
    fn try_each_fault(self, setup: &Setup) -> usize {
        let pictures @ [old, new] = &pictures(setup);
        let (mut rig, call) = self.prepare(setup, pictures);
        rig.tap().start_log();
        rig.call(call).unwrap();
        let operations = rig.tap().take_log();
        assert!(!operations.is_empty(), "{}: {self:?} sent nothing", setup.name);
        self.recover(&mut *rig, call, old);
        let expected = match self {
            Self::Init => Expected::of(setup, &*rig, &[], 0),
            Self::Flush => Expected::of(setup, &*rig, new, 0),
            Self::FlushThenOldPicture | Self::Repair => Expected::of(setup, &*rig, old, 0),
            Self::Set | Self::SetThenFlush => Expected::of(setup, &*rig, old, setup.start_line),
        };

        let mut faults = Vec::new();
        for (operation, logged) in operations.iter().enumerate() {
            for (hangs, _) in [(false, logged.can_fail), (true, logged.is_awaited)]
                .into_iter()
                .filter(|way| way.1)
            {
                faults.extend((0..=logged.steps).map(|steps| Fault { operation, steps, hangs }));
            }
        }
        let faults = sample(faults, 6);
        in_parallel(&faults, |&fault| {
            let context = || format!("{}, {self:?}, {fault:?}", setup.name);
            let (mut rig, call) = self.prepare(setup, pictures);
            rig.tap().arm(Some(fault));
            let error = rig.call(call).expect_err(&context());
            let is_ours = error.starts_with("Bus(")
                && error.contains(&format!("Injected({})", fault.operation));
            assert!(if fault.hangs { error == DROPPED } else { is_ours }, "{}: {error}", context());
            rig.tap().arm(None);
            self.recover(&mut *rig, call, old);
            expected.check(&*rig, &context);
        });
        faults.len()
    }
}

fn in_parallel<T: Sync>(items: &[T], work: impl Fn(&T) + Sync) {
    let threads = thread::available_parallelism().map_or(1, NonZero::get);
    thread::scope(|scope| {
        for first in 0..threads {
            let work = &work;
            scope.spawn(move || items.iter().skip(first).step_by(threads).for_each(work));
        }
    });
}

/// The first address of RAM that shows on the panel.
fn lit_address(rig: &dyn Rig) -> usize {
    let (before, ram) = (rig.picture(), rig.ram());
    let shows = |&address: &usize| {
        rig.flip_bits(address, 0x01);
        let shows = rig.picture() != before;
        rig.flip_bits(address, 0x01);
        shows
    };
    (0..ram.len()).find(shows).unwrap()
}

/// Fails and drops each operation of `init`, a flush, a setting and, on segment chips, a repair.
pub fn survives_bus_faults(setup: &Setup) -> usize {
    let mut stories = vec![
        Story::Init,
        Story::Flush,
        Story::FlushThenOldPicture,
        Story::Set,
        Story::SetThenFlush,
    ];
    // Reading a whole dot module takes too many operations to fail each in turn.
    stories.extend((setup.reads && setup.start_line == 0).then_some(Story::Repair));
    stories.into_iter().map(|story| story.try_each_fault(setup)).sum()
}

pub fn survives_a_failed_setting(setup: &Setup) -> usize {
    Story::Set.try_each_fault(setup)
}

/// Cuts the power and flips each RAM address, and heals that with `restore` and with `repair`.
pub fn survives_upsets(setup: &Setup) -> usize {
    let [old, new] = &pictures(setup);
    let mut count = 0;
    for cure in [Call::Restore, Call::Repair]
        .into_iter()
        .filter(|&cure| cure == Call::Restore || setup.reads)
    {
        let (mut rig, _) = Story::Flush.prepare(setup, &[old.clone(), new.clone()]);
        rig.call(Call::Set).unwrap();
        // The new picture is drawn but not flushed, and no cure may show it.
        let expected = Expected::of(setup, &*rig, old, setup.start_line);
        let context = || format!("{}, {cure:?}", setup.name);

        rig.power_cycle();
        assert!(rig.picture() != expected.picture);
        let wrong = rig.call(cure).unwrap();
        assert!(cure == Call::Restore || wrong > 0, "{}", context());
        expected.check(&*rig, &context);

        let addresses = sample(0..rig.ram().len(), 3);
        for &address in &addresses {
            rig.flip_bits(address, 0x03);
            let changed = differing_pixels(&rig.picture(), &expected.picture);
            let wrong = rig.call(cure).unwrap();
            assert!(
                cure == Call::Restore || wrong == changed,
                "{} at {address}: {wrong}, not {changed}",
                context()
            );
            expected.check(&*rig, &context);
        }
        count += 1 + addresses.len();
    }
    count
}

/// Stops `restore` after each of up to 300 of its operations, and looks at the panel.
pub fn restores_without_blinking(setup: &Setup) {
    let lit_rig = || {
        let mut rig = (setup.build)();
        rig.draw(&Shape::Clear(true), None);
        rig.call(Call::Init).and(rig.call(Call::Flush)).unwrap();
        rig
    };
    let mut rig = lit_rig();
    let healthy = rig.picture();
    rig.tap().start_log();
    rig.call(Call::Restore).unwrap();
    let log = rig.tap().take_log();
    let stops = log
        .iter()
        .enumerate()
        .filter(|(_, logged)| logged.can_fail)
        .step_by(log.len().div_ceil(300));
    for (operation, logged) in sample(stops, 4) {
        let mut rig = lit_rig();
        rig.tap().arm(Some(Fault { operation, steps: logged.steps, hangs: false }));
        assert!(rig.call(Call::Restore).is_err());
        assert!(rig.picture() == healthy, "{} at {operation}:\n{}", setup.name, rig.picture());
    }
}

fn differing_pixels(left: &Picture, right: &Picture) -> u32 {
    let points = Rectangle::new(Point::zero(), left.size())
        .points()
        .map(|point| (point.x as u32, point.y as u32));
    points.filter(|&(x, y)| left.is_lit(x, y) != right.is_lit(x, y)).count() as u32
}

/// Runs `test` on each setup, and prints the count even where the harness captures output.
pub fn tally(what: &str, setups: &[Setup], test: fn(&Setup) -> usize) {
    let total: usize = setups.iter().map(test).sum();
    let line = format!("{what}: tried {total} faults on {} chips and wirings\n", setups.len());
    std::io::stdout().write_all(line.as_bytes()).unwrap();
}
