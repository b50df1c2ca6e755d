//! Pictures of a frame, for a controller that has no virtual chip.

use embedded_graphics::{image::GetPixel, pixelcolor::BinaryColor, prelude::*};

use super::{Layout, Outputs, Picture};
use crate::{
    frame::{Frame, Geometry, Matrix},
    glass::Panel,
};

/// These calls need the feature `sim`. They give the same pictures as a
/// [`VirtualChip`](crate::sim::VirtualChip) that shows the frame.
impl<C: Geometry> Frame<C> {
    /// The frame as dots: x is the column or SEG, y the row or COM.
    pub fn picture(&self) -> Picture {
        let is_lit =
            |x: u32, y: u32| self.pixel(Point::new(x as i32, y as i32)) == Some(BinaryColor::On);
        let column = |x| (0..C::ROWS).fold(0, |column, y| column | u64::from(is_lit(x, y)) << y);
        let columns = (0..C::COLUMNS.end).map(|x| C::COLUMNS.contains(x).then(|| column(x)));
        let outputs = Outputs { columns: columns.collect(), rows: C::ROWS as usize };
        Picture { is_of_matrix: C::KIND == Matrix::<1, 1>::KIND, ..Picture::of_dots(outputs) }
    }

    /// A picture of the segment panel `panel`, as it would look when showing this frame.
    pub fn picture_of<P: Panel>(&self, panel: P) -> Picture {
        self.picture_with(&Layout::new(panel))
    }

    /// Like [`picture_of`](Self::picture_of), with the panel's fields, icons and levels placed by
    /// `layout`. The layout does not affect snapshots.
    pub fn picture_with<P: Panel>(&self, layout: &Layout<P>) -> Picture {
        self.picture().on_glass(layout)
    }
}
