//! Functions over `C: Chip, B: Wiring<C>` need no other bound.

use lcd_glass::{
    Chip, Lcd, ReadWiring, Wiring,
    aip31108e::Aip31108e,
    sim::{Module, VirtualChip},
    vkl144::Vkl144c,
};

use crate::support::wirings::parallel;

#[test]
fn errors_print_and_status_is_within_reach() {
    fn start<C: Chip, B: Wiring<C>>(
        lcd: &mut Lcd<C, B>,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) {
        lcd.init(delay).unwrap();
        lcd.flush().unwrap();
    }
    fn is_on<B: ReadWiring<Aip31108e>>(lcd: &mut Lcd<Aip31108e, B>) -> bool {
        lcd.status().unwrap().iter().all(|status| status.screen_on)
    }
    let chip = VirtualChip::aip31108e(Module::DOTS_128X64);
    let mut lcd = Lcd::new(parallel(&chip).with_rw(chip.rw()), Aip31108e::DOTS_128X64);
    start(&mut lcd, &mut chip.delay());
    assert!(is_on(&mut lcd));
}

#[test]
fn a_driver_is_send_if_its_chip_and_bus_are() {
    fn through_a_thread<C: Chip + Send, B: Send>(lcd: Lcd<C, B>) -> B {
        std::thread::scope(|scope| scope.spawn(|| lcd.release()).join().unwrap())
    }
    assert_eq!(through_a_thread(Lcd::new("a bus", Vkl144c)), "a bus");
}
