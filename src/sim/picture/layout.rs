//! Where a panel's fields, icons and levels go in its realistic picture, which `Picture::render`
//! draws.

use std::{collections::BTreeMap, marker::PhantomData};

use embedded_graphics::{
    image::Image,
    mono_font::{MonoFont, MonoTextStyle, iso_8859_1::FONT_9X15_BOLD},
    pixelcolor::BinaryColor,
    prelude::*,
    text::{Baseline, Text},
};
use embedded_graphics_simulator::SimulatorDisplay;

use crate::{
    dots::bmp_icon::BmpIcon,
    glass::{Field, Icon, Level, Panel},
};

/// The limit on positions and sizes, in pixels, so that a typing mistake cannot allocate gigabytes.
const FARTHEST: u32 = 2_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Field(usize),
    Icon(usize),
    Level(usize),
}

/// The bitmap that an icon is drawn with, and how much it is enlarged.
#[derive(Clone, Debug)]
pub struct Face {
    pub dots: SimulatorDisplay<BinaryColor>,
    pub scale: u32,
}

impl Face {
    pub fn of_text(text: &str, font: &MonoFont<'_>) -> Self {
        let text = Text::with_baseline(
            text,
            Point::zero(),
            MonoTextStyle::new(font, BinaryColor::On),
            Baseline::Top,
        );
        Self::of(&text, text.bounding_box().size)
    }

    fn of(drawing: &impl Drawable<Color = BinaryColor>, size: Size) -> Self {
        let mut dots = SimulatorDisplay::new(size.component_min(Size::new_equal(FARTHEST / 4)));
        let Ok(_) = drawing.draw(&mut dots);
        Self { dots, scale: 1 }
    }
}

/// How a level looks in the realistic picture that [`Picture::render`](super::Picture::render)
/// draws.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LevelShape {
    /// The level is drawn as equal bars from left to right. If it has an outline, that is a line
    /// under them.
    #[default]
    Bar,
    /// The level is drawn as bars inside a battery's outline.
    Battery,
    /// The level is drawn as bars that rise to the right, like a signal's strength.
    Signal,
    /// The level is drawn as ticks along three quarters of a circle, clockwise from the lower left.
    Ring,
    /// The level is drawn as the positions of a needle, along three quarters of a circle. A dial
    /// fits inside a [`Ring`](Self::Ring) that is placed at the same point.
    Dial,
    /// The level is drawn as ticks along a whole circle, clockwise from the top.
    WholeRing,
}

#[derive(Clone, Debug, Default)]
pub struct Placements {
    pub positions: BTreeMap<Part, Point>,
    /// The height of each field's digits, by the field's index.
    pub heights: BTreeMap<usize, u32>,
    /// The bitmap of each icon, by the icon's index.
    pub faces: BTreeMap<usize, Face>,
    /// The shape of each level, by the level's index.
    pub shapes: BTreeMap<usize, LevelShape>,
    /// The diameter of each level that is drawn as a ring or a dial, by the level's index.
    pub diameters: BTreeMap<usize, u32>,
}

/// Places the fields, icons and levels of the panel `P` in its realistic picture, and gives icons
/// their looks.
///
/// Everything is optional: whatever is not placed is laid out below what is, and an icon shows its
/// name. Positions are top left corners, in pixels, from 0 to 2,000. A layout exists only in the
/// simulator, so it costs firmware nothing.
///
/// ```standalone_crate
/// use embedded_graphics::prelude::*;
/// use lcd_glass::{bmp_icon, sim::{Layout, VirtualChip}};
/// # lcd_glass::glass! {
/// #     struct Boiler;
/// #     row { field FLOW { seven [0: a b c d, 1: e f g] } }
/// #     icons { CELSIUS [2/0]; BURNER [2/1]; }
/// # }
/// # let chip = VirtualChip::vkl144c();
///
/// let layout = Layout::new(Boiler)
///     .field(Boiler::FLOW, Point::zero(), 120)
///     .icon(Boiler::CELSIUS, Point::new(100, 0))
///     .caption(Boiler::CELSIUS, "°C", 2)
///     .artwork(Boiler::BURNER, bmp_icon!("../../../examples/gallery/icons/flame.bmp"), 2);
/// let picture = chip.picture_with(&layout);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Layout<P> {
    pub(super) placements: Placements,
    panel: PhantomData<P>,
}

impl<P: Panel> Layout<P> {
    /// A layout in which every field, icon and level is still placed automatically.
    pub fn new(_panel: P) -> Self {
        Self { placements: Placements::default(), panel: PhantomData }
    }

    /// Places a field, with digits `height` pixels tall.
    pub fn field(mut self, field: Field<P>, top_left: Point, height: u32) -> Self {
        self.placements.heights.insert(field.index.into(), height.min(FARTHEST / 4));
        self.place(Part::Field(field.index.into()), top_left)
    }

    /// Places an icon.
    pub fn icon(self, icon: Icon<P>, top_left: Point) -> Self {
        self.place(Part::Icon(icon.index.into()), top_left)
    }

    /// Places a level. It is then drawn without its name.
    pub fn level(self, level: Level<P>, top_left: Point) -> Self {
        self.place(Part::Level(level.index.into()), top_left)
    }

    /// Draws a level as something other than a plain bar.
    pub fn shape(mut self, level: Level<P>, shape: LevelShape) -> Self {
        self.placements.shapes.insert(level.index.into(), shape);
        self
    }

    /// Sets the diameter of a ring or a dial, from 40 to 1,000 pixels. The default is 240.
    pub fn diameter(mut self, level: Level<P>, pixels: u32) -> Self {
        self.placements.diameters.insert(level.index.into(), pixels.clamp(40, FARTHEST / 2));
        self
    }

    /// Draws an icon as Latin-1 text, in letters of 9x15 pixels enlarged 1 to 16 times.
    pub fn caption(self, icon: Icon<P>, text: &str, scale: u32) -> Self {
        self.face(icon, Face::of_text(text, &FONT_9X15_BOLD), scale)
    }

    /// Draws an icon as a black-on-white BMP, enlarged 1 to 16 times.
    pub fn artwork(self, icon: Icon<P>, bmp: BmpIcon<'_>, scale: u32) -> Self {
        self.face(icon, Face::of(&Image::new(&bmp, Point::zero()), bmp.size()), scale)
    }

    fn face(mut self, icon: Icon<P>, face: Face, scale: u32) -> Self {
        self.placements.faces.insert(icon.index.into(), Face { scale: scale.clamp(1, 16), ..face });
        self
    }

    fn place(mut self, part: Part, top_left: Point) -> Self {
        let on_sheet =
            top_left.component_max(Point::zero()).component_min(Point::new_equal(FARTHEST as i32));
        self.placements.positions.insert(part, on_sheet);
        self
    }
}
