//! Whatever is drawn, the virtual chip shows what a plain bitmap holds.

use crate::support::{
    properties,
    setups::{Setup, dots, main_setups},
};
use lcd_glass::{
    aip31108e::Aip31108e,
    sim::{Module, VirtualChip},
};

#[test]
fn each_chip_on_each_wiring_shows_the_reference() {
    main_setups().iter().for_each(|setup| properties::shows_the_reference(setup, 100));
}

#[test]
fn redrawing_the_same_picture_does_not_touch_the_bus() {
    main_setups().iter().for_each(|setup| properties::redrawing_is_free(setup, 30));
}

#[test]
fn blocking_and_async_send_the_same() {
    assert_eq!(properties::async_matches_blocking(&main_setups(), 100), 8);
}

#[test]
fn each_module_shows_the_reference() {
    macro_rules! modules {
        ($($name:ident: $width:literal),*) => {
            vec![$(module!(Aip31108e::$name, Module::$name, $width, 64)),*]
        };
    }
    macro_rules! module {
        ($driver:expr, $virtual:expr, $width:literal, $rows:literal) => {
            dots(
                stringify!($driver),
                $driver,
                || VirtualChip::aip31108e($virtual),
                &[0..=$width - 1],
                $rows,
            )
            .on_port()
        };
    }
    let mut modules: Vec<Vec<Setup>> = modules!(
        DOTS_64X64: 64, DOTS_128X64_ACTIVE_LOW: 128, DOTS_128X64_ONE_LINE: 128, DOTS_192X64: 192,
        DOTS_192X64_ACTIVE_LOW: 192, DOTS_192X64_JHD: 192, DOTS_192X64_HJ: 192, DOTS_256X64: 256
    );
    modules.extend([
        module!(Aip31108e::decoded([[]]).unwrap(), Module::new(&[""]), 64, 64),
        module!(
            Aip31108e::<4>::active_low(),
            Module::new(&["0xxx", "x0xx", "xx0x", "xxx0"]),
            256,
            64
        ),
        module!(
            Aip31108e::DOTS_128X64.with_rows::<32>(),
            Module::DOTS_128X64.with_rows::<32>(),
            128,
            32
        ),
        module!(
            Aip31108e::DOTS_192X64.with_rows::<45>().with_reversed([true, true, false]),
            Module::DOTS_192X64.with_rows::<45>().with_reversed(&[true, true, false]),
            192,
            45
        ),
    ]);
    modules.iter().flatten().for_each(|setup| properties::shows_the_reference(setup, 12));
}
