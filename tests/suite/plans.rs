//! Holds each flush against an exhaustive search for the cheapest plan on its bus. Our cost is
//! counted at the virtual chip, and the changes are read from its RAM.

use std::{
    cell::Cell,
    collections::{BTreeSet, HashMap},
};

use crate::support::{
    drawing::Shape,
    for_all,
    rig::{Call, Rig},
    setups::{Setup, main_setups},
};
use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use lcd_glass::{
    Lcd,
    aip31108e::Aip31108e,
    bus::{Parallel, ParallelPins},
    sim::{Module, VirtualChip},
};
use proptest::prelude::*;

/// What one run costs, in bus clocks, given where the run before it began. `None` if the bus
/// cannot carry it.
type RunCost = fn(start: usize, length: usize, previous: Option<usize>) -> Option<u64>;

const VKL144: RunCost = |start, length, previous| {
    let system_command = u64::from(previous.is_none_or(|previous| previous / 32 != start / 32));
    (length % 2 == 0).then(|| 2 + 9 * (2 + system_command + length as u64 / 2))
};
const VK2C21: RunCost = |_, length, _| Some(2 + 9 * (3 + length as u64));
const THREE_WIRE: RunCost = |_, length, _| Some(11 + 4 * length as u64);
const SPI: RunCost = |_, length, _| {
    let bits = 11 + 4 * length as u64;
    (bits.next_multiple_of(8) - bits < 4).then(|| bits.next_multiple_of(8))
};

/// Tries every run, overlapping ones too, that covers the first change not yet sent.
fn cheapest_runs(changed: &[bool], cost: RunCost) -> u64 {
    // For each count of addresses that are done: the least cost, by where the last run began.
    let size = changed.len();
    let mut best = vec![[None::<u64>; 3]; size + 1];
    let previous = [None, Some(0), Some(32)];
    best[0][0] = Some(0);
    let mut cheapest = u64::MAX;
    for done in 0..=size {
        for (spent, previous) in best[done]
            .into_iter()
            .zip(previous)
            .filter_map(|(spent, previous)| Some((spent?, previous)))
        {
            let Some(first) = (done..size).find(|&address| changed[address]) else {
                cheapest = cheapest.min(spent);
                continue;
            };
            for start in done.saturating_sub(2)..=first {
                for (end, ways) in best.iter_mut().enumerate().skip(first + 1) {
                    let Some(cost) = cost(start, end - start, previous) else { continue };
                    let slot = &mut ways[if start < 32 { 1 } else { 2 }];
                    *slot = Some(slot.unwrap_or(u64::MAX).min(spent + cost));
                }
            }
        }
    }
    cheapest
}

/// Chip by chip and page by page, each column is written or, if it is unchanged, may be skipped.
fn cheapest_cycles(changed: &[bool]) -> u64 {
    const UNKNOWN: usize = 64;
    let of_chip = |chip: &[bool]| {
        let mut by_counter = [u64::MAX / 2; 65];
        by_counter[UNKNOWN] = 0;
        for page in chip.chunks(64).filter(|page| page.contains(&true)) {
            by_counter = by_counter.map(|spent| spent + 1);
            for (column, &is_changed) in page.iter().enumerate() {
                let written = (0..=UNKNOWN)
                    .map(|counter| by_counter[counter] + 1 + u64::from(counter != column))
                    .min()
                    .unwrap();
                if is_changed {
                    by_counter = [u64::MAX / 2; 65];
                }
                by_counter[(column + 1) % 64] = by_counter[(column + 1) % 64].min(written);
            }
        }
        by_counter.into_iter().min().unwrap()
    };
    changed.chunks(512).map(of_chip).sum()
}

/// From a few scattered pixels to noise everywhere.
fn changes(size: Size) -> impl Strategy<Value = Vec<Shape>> {
    let point = move || (0..size.width as i32, 0..size.height as i32).prop_map(Point::from);
    let pixels = move |most| {
        prop::collection::vec((point(), any::<bool>()), 1..most).prop_map(Shape::Pixels)
    };
    let patch = (point(), 1..=size.width, 1..=size.height, any::<u64>()).prop_map(
        |(corner, width, height, seed)| {
            Shape::noise(Rectangle::new(corner, Size::new(width, height)), seed)
        },
    );
    let everything =
        any::<u64>().prop_map(move |seed| Shape::noise(Rectangle::new(Point::zero(), size), seed));
    prop::collection::vec(
        prop_oneof![3 => pixels(12), 3 => pixels(size.width as usize * 2), 3 => patch, 1 => everything],
        4,
    )
}

/// Makes random flushes, and gives our total cost and the cheapest. `judge` gets the rig after each, with
/// its RAM from before and our cost, and gives the cheapest.
fn totals(
    name: &str,
    cases: u32,
    judge: impl Fn(&dyn Rig, &[u8], u64) -> Result<u64, TestCaseError>,
) -> (u64, u64) {
    let setups = main_setups();
    let setup: &Setup = setups.iter().find(|setup| setup.name == name).unwrap();
    let totals = Cell::new((0, 0));
    for_all(name, cases, changes(setup.blank.size()), |changes| {
        let mut rig = (setup.build)();
        rig.call(Call::Init).unwrap();
        for change in changes {
            let (old, clocks) = (rig.ram(), rig.clocks());
            rig.draw(&change, None);
            rig.call(Call::Flush).unwrap();
            let ours = rig.clocks() - clocks;
            let best = judge(&*rig, &old, ours)?;
            totals.set((totals.get().0 + ours, totals.get().1 + best));
        }
        Ok(())
    });
    let (ours, best) = totals.get();
    println!("{name}: {ours} clocks against {best}");
    (ours, best)
}

/// Returns our total cost as a share of the cheapest.
fn compare(name: &str, addresses: usize, is_exact: bool, cheapest: impl Fn(&[bool]) -> u64) -> f64 {
    let full_rewrite = cheapest(&vec![true; addresses]);
    let (ours, best) = totals(name, 250, |rig, old, ours| {
        let changed: Vec<_> =
            old.iter().zip(rig.ram()).take(addresses).map(|(&old, new)| old != new).collect();
        let best = cheapest(&changed);
        prop_assert!(
            ours <= full_rewrite && (!is_exact || ours <= best),
            "{ours}; best {best}; full {full_rewrite}"
        );
        Ok(best)
    });
    ours as f64 / best as f64
}

#[test]
fn no_plan_is_cheaper_on_the_aip31108e() {
    for name in ["128x64 on a port, R/W low, with RST", "128x64 on a Gammon backpack"] {
        assert!(compare(name, 1024, true, cheapest_cycles) <= 1.0);
    }
}

/// Holds random flushes of a module against the search, and gives the cycles of filling it.
fn check_module<const CHIPS: usize, const LINES: usize>(
    module: Aip31108e<CHIPS, LINES>,
    twin: Module,
) -> u64 {
    let start = || {
        let chip = VirtualChip::aip31108e(twin);
        let pins: ParallelPins<_, _, LINES> =
            ParallelPins { data: chip.data(), e: chip.e(), rs: chip.rs(), select: chip.select() };
        let mut lcd = Lcd::new(Parallel::new(pins, chip.delay()), module);
        lcd.init(&mut chip.delay()).unwrap();
        (chip, lcd)
    };
    for_all("modules", 12, changes(Size::new(64 * CHIPS as u32, 64)), |changes| {
        let (chip, mut lcd) = start();
        for change in changes {
            let (old, clocks) = (chip.ram(), chip.clocks());
            change.draw(&mut lcd);
            lcd.flush().unwrap();
            let changed: Vec<_> =
                old.iter().zip(chip.ram()).map(|(&old, new)| old != new).collect();
            let (ours, full_rewrite) = (chip.clocks() - clocks, CHIPS as u64 * 8 * (2 + 64));
            prop_assert!(ours <= cheapest_cycles(&changed).min(full_rewrite));
        }
        prop_assert_eq!(chip.violations(), []);
        Ok(())
    });
    let (chip, mut lcd) = start();
    let (Ok(()), clocks) = (lcd.clear(BinaryColor::On), chip.clocks());
    lcd.flush().unwrap();
    assert!(chip.ram().iter().all(|&byte| byte == 0xFF));
    chip.clocks() - clocks
}

#[test]
fn no_module_takes_more_than_a_rewrite_and_chips_with_their_own_lines_share_writes() {
    // Eight pages of 64 bytes, and one column address: the counter wraps to the next page's.
    const ONE_CHIP: u64 = 8 * (1 + 64) + 1;
    let with_own_lines = [
        check_module(Aip31108e::DOTS_64X64, Module::DOTS_64X64),
        check_module(
            Aip31108e::DOTS_128X64.with_reversed([false, true]),
            Module::DOTS_128X64.with_reversed(&[false, true]),
        ),
        check_module(Aip31108e::DOTS_192X64_ACTIVE_LOW, Module::DOTS_192X64_ACTIVE_LOW),
        check_module(Aip31108e::<4>::active_high(), Module::new(&["1xxx", "x1xx", "xx1x", "xxx1"])),
    ];
    assert_eq!(with_own_lines, [ONE_CHIP; 4]);
    let decoded = [
        check_module(Aip31108e::DOTS_128X64_ONE_LINE, Module::DOTS_128X64_ONE_LINE),
        check_module(Aip31108e::DOTS_192X64_JHD, Module::DOTS_192X64_JHD),
        check_module(Aip31108e::DOTS_256X64, Module::DOTS_256X64),
    ];
    assert_eq!(decoded, [2, 3, 4].map(|chips| chips * ONE_CHIP));
}

#[test]
fn no_plan_is_cheaper_on_the_vk2c21_or_three_wires() {
    for (name, addresses, cost) in [
        ("Vk2c21b::<4> on I2C", 10, VK2C21),
        ("Vk2c21b::<8> on I2C", 16, VK2C21),
        ("Vk1626 on three pins", 192, THREE_WIRE),
    ] {
        assert_eq!(compare(name, addresses, true, |changed| cheapest_runs(changed, cost)), 1.0);
    }
}

#[test]
fn plans_are_within_five_percent_where_parity_interferes() {
    for (name, addresses, cost) in [("Vkl144c on I2C", 36, VKL144), ("Vk1626 on SPI", 192, SPI)] {
        let ratio = compare(name, addresses, false, |changed| cheapest_runs(changed, cost));
        assert!((1.0..=1.05).contains(&ratio), "{name}: {ratio}");
    }
}

/// The electrodes that a byte at `seg` writes, by the datasheet: bit `4 * seg + com` of 160.
fn pcf_byte(seg: usize, coms: usize) -> impl Iterator<Item = usize> {
    (0..8).map(move |bit| 4 * (seg + bit / coms) + bit % coms)
}

/// Tries every write that covers the first changed electrode left, with what is left as the state.
fn cheapest_pcf_writes(
    left: &BTreeSet<usize>,
    coms: usize,
    known: &mut HashMap<BTreeSet<usize>, u64>,
) -> u64 {
    let Some(&first) = left.first() else { return 0 };
    if let Some(&cost) = known.get(left) {
        return cost;
    }
    let (step, mut best) = (8usize.div_ceil(coms), u64::MAX);
    // A write that begins earlier than this has a first byte that does nothing.
    for start in (first / 4).saturating_sub(step - 1)..=first / 4 {
        let mut rest = left.clone();
        for (bytes, seg) in (1..).zip((start..=40 - step).step_by(step)) {
            pcf_byte(seg, coms).for_each(|electrode| _ = rest.remove(&electrode));
            // START, the address, the device, the pointer, the data and STOP.
            let cost = 2 + 9 * (3 + bytes);
            if !rest.contains(&first) && cost < best {
                best = best.min(cost.saturating_add(cheapest_pcf_writes(&rest, coms, known)));
            }
        }
    }
    known.insert(left.clone(), best);
    best
}

#[test]
fn pcf8576_plans_are_within_five_percent_in_each_mode() {
    for (coms, full_rewrite) in
        [(1, 29 + 9 * 5), (2, 29 + 9 * 10), (3, 2 * (29 + 9 * 13)), (4, 29 + 9 * 20)]
    {
        let name = format!("Pcf8576::<{coms}> on I2C");
        let (ours, best) = totals(&name, 60, |rig, old, ours| {
            let new = rig.ram();
            let changed =
                (0..160).filter(|bit| (old[bit / 4] ^ new[bit / 4]) >> (bit % 4) & 1 != 0);
            let best = cheapest_pcf_writes(&changed.collect(), coms, &mut HashMap::new());
            prop_assert!((best..=full_rewrite).contains(&ours), "{ours}; best {best}");
            prop_assert_eq!(rig.violations(), []);
            Ok(best)
        });
        assert!(ours * 100 <= best * 105, "{name}: {ours} against {best}");
    }
}
