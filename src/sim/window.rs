//! Virtual chips, live on the desktop.

use std::fmt;

use embedded_graphics::{pixelcolor::Rgb888, prelude::*, primitives::Rectangle};
use embedded_graphics_simulator::{
    self as simulator, OutputSettings, SimulatorDisplay, SimulatorEvent, sdl2::Keycode,
};

use super::picture::Picture;

const BACKGROUND: Rgb888 = Rgb888::new(244, 244, 240);
const GUTTER: u32 = 12;
const COLUMNS: usize = 2;

/// The simulator's window, showing pictures as they change. Use it from the main thread.
///
/// ```no_run
/// # use embedded_hal::delay::DelayNs;
/// # let chip = lcd_glass::sim::VirtualChip::vkl144c();
/// let mut window = lcd_glass::sim::Window::new("Thermometer");
/// while window.show(&[chip.picture()]) {
///     // Draw and flush here. Blinking follows the chip's own time.
///     chip.delay().delay_ms(16);
/// }
/// ```
pub struct Window {
    title: String,
    open: Option<(simulator::Window, Size)>,
}

impl Window {
    /// Prepares a window, which opens at the first [`show`](Self::show).
    pub fn new(title: &str) -> Self {
        Self { title: title.to_owned(), open: None }
    }

    /// Shows the pictures in two columns, at most 60 times a second. Returns false once the user
    /// has closed the window or pressed Escape.
    ///
    /// # Panics
    ///
    /// Panics, inside the simulator crate, if there is no display to open a window on.
    pub fn show(&mut self, pictures: &[Picture]) -> bool {
        let sheet = side_by_side(&pictures.iter().map(Picture::render).collect::<Vec<_>>());
        // The simulator crate cannot resize a window, so close it if the size has changed, and open
        // another.
        self.open.take_if(|(_, size)| *size != sheet.size());
        let (window, _) = self.open.get_or_insert_with(|| {
            (simulator::Window::new(&self.title, &OutputSettings::default()), sheet.size())
        });
        window.update(&sheet);
        !window.events().any(|event| {
            matches!(
                event,
                SimulatorEvent::Quit | SimulatorEvent::KeyDown { keycode: Keycode::ESCAPE, .. }
            )
        })
    }
}

impl fmt::Debug for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Window").field("title", &self.title).finish_non_exhaustive()
    }
}

fn side_by_side(images: &[SimulatorDisplay<Rgb888>]) -> SimulatorDisplay<Rgb888> {
    let slot = images.iter().map(OriginDimensions::size).fold(Size::zero(), Size::component_max)
        + Size::new_equal(GUTTER);
    let slots = Size::new(images.len().min(COLUMNS) as u32, images.len().div_ceil(COLUMNS) as u32);
    let mut sheet = SimulatorDisplay::with_default_color(
        slot.component_mul(slots) + Size::new_equal(GUTTER),
        BACKGROUND,
    );
    for (index, image) in images.iter().enumerate() {
        let before =
            slot.component_mul(Size::new((index % COLUMNS) as u32, (index / COLUMNS) as u32));
        let top_left = Point::zero() + before + (slot + Size::new_equal(GUTTER) - image.size()) / 2;
        let colors = image.bounding_box().points().map(|point| image.get_pixel(point));
        let Ok(()) = sheet.fill_contiguous(&Rectangle::new(top_left, image.size()), colors);
    }
    sheet
}
