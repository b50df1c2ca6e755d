//! The last step of building a map: it replaces the indices in cells and fields with references.
//! Firmware then follows a pointer, and needs no bounds check.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::draft::{Draft, PackedCell, PackedField};
use crate::{
    glass::map::{Cell, FieldMap, Lettering, OwnSign, Run, Symbols, WITH_POINT},
    segment_font::Glyphs,
    table::List,
};

impl Draft {
    pub const fn link_cells(
        &self,
        runs: &'static [Run],
        symbols: &'static [Symbols],
    ) -> List<Cell, 256> {
        let symbols_of_none = &[0; WITH_POINT as usize];
        let none = Cell {
            runs,
            symbols: symbols_of_none,
            shows: 0,
            kind: 0,
            stroke_bits: 0,
            point: 0,
            colon: 0,
        };
        let mut cells = List::new(none, "cells");
        while cells.len < self.cells.len {
            let PackedCell { runs: own, kind, stroke_bits, point, colon } =
                self.cells.items[cells.len];
            let shows = self.kinds.all.items[kind as usize].shows as u32;
            cells.push(Cell {
                runs: own.of(runs),
                symbols: &symbols[kind as usize],
                shows: if point == 0 { shows } else { shows | shows << WITH_POINT },
                kind,
                stroke_bits,
                point,
                colon,
            });
        }
        cells
    }

    pub const fn link_fields(
        &self,
        runs: &'static [Run],
        cells: &'static [Cell],
    ) -> List<FieldMap, 256> {
        let mut fields = List::new(FieldMap { cells, sign: OwnSign::NONE }, "fields");
        while fields.len < self.fields.len {
            let PackedField { cells: own, sign, minus, plus, covers } =
                self.fields.items[fields.len];
            fields.push(FieldMap {
                cells: own.of(cells),
                sign: OwnSign { runs: sign.of(runs), minus, plus, covers },
            });
        }
        fields
    }

    pub const fn link_letterings(&self, bits: &'static [u8]) -> List<Lettering, 256> {
        let mut letterings = List::new(Lettering { glyphs: Glyphs::Narrow(&[]), bits }, "cells");
        while letterings.len < self.kinds.all.len {
            let kind = &self.kinds.all.items[letterings.len];
            letterings.push(Lettering { glyphs: kind.font.glyphs, bits: kind.bits.of(bits) });
        }
        letterings
    }
}
