//! Prints on this computer what a small target must log: `host [banded | on_frame | on_bands]`.

fn main() {
    let log = |byte| println!("{byte:02x}");
    match std::env::args().nth(1).as_deref() {
        None => lcd_glass_small::run(log),
        Some("banded") => lcd_glass_small::boiler(log, [1, 0].into_iter()),
        Some("on_frame") => lcd_glass_small::columns::on_frame(log),
        Some("on_bands") => lcd_glass_small::columns::on_bands(log),
        Some(other) => panic!("there is no job `{other}`"),
    }
}
