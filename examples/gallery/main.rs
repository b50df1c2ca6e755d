//! Drives all four chips through their virtual chips, prints each screen with what its flush
//! cost, and saves it in `target/gallery`. With `--features window` it then animates them.

mod boiler;
mod clock;
mod meter;
mod products;
mod scale;
mod thermometer;

use products::Outcome;

fn main() -> Outcome<()> {
    let mut products = products::all()?;
    for product in &mut products {
        let (first, next) = ((product.show)(0)?, (product.show)(3)?);
        let file = format!("target/gallery/{}.png", product.name);
        first.picture.save_png(&file)?;
        println!("{}\n{}", product.title, first.picture);
        println!("flush: {} bus clocks in {:.2?}", first.clocks, first.time);
        println!("next reading: {} bus clocks in {:.2?}", next.clocks, next.time);
        println!("saved {file}\n");
    }
    #[cfg(feature = "window")]
    animate(&mut products)?;
    Ok(())
}

#[cfg(feature = "window")]
fn animate(products: &mut [products::Product]) -> Outcome<()> {
    let (mut window, start) =
        (lcd_glass::sim::Window::new("lcd-glass gallery"), std::time::Instant::now());
    loop {
        let tick = (start.elapsed().as_millis() / 250 % 100_000) as i32;
        let pictures: Outcome<Vec<_>> =
            products.iter_mut().map(|product| Ok((product.show)(tick)?.picture)).collect();
        if !window.show(&pictures?) {
            return Ok(());
        }
    }
}
