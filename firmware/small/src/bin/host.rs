//! Prints the job's log on this computer.

fn main() {
    lcd_glass_small::run(|byte| println!("{byte:02x}"));
}
