//! Reads the `row` and `field` parts of a `glass!`, at compile time.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{
    checks::Claims,
    parse::{COLON, POINT, Pattern, Place, Repeat},
    source::{FieldSource, Line},
};
use crate::{
    glass::map::{Electrode, MOST_CELLS, Span},
    segment_font::HALF,
    table::List,
};

/// The most electrodes in a minus, and in a plus.
pub const MOST_IN_SIGN: usize = 4;

pub type SignPart = [Electrode; MOST_IN_SIGN];

#[derive(Clone, Copy)]
pub struct FieldCells {
    pub cells: Span,
    pub minus: SignPart,
    pub plus: SignPart,
}

impl FieldCells {
    pub const fn unsigned(cells: Span) -> Self {
        Self {
            cells,
            minus: [Electrode::ABSENT; MOST_IN_SIGN],
            plus: [Electrode::ABSENT; MOST_IN_SIGN],
        }
    }
}

pub struct Rows {
    pub cells: List<Pattern, 256>,
    pub rows: List<Span, 256>,
    pub fields: List<FieldCells, 256>,
    /// The latest cell, which is what an `again` line repeats. It carries over from one field or
    /// row to the next.
    last_cell: Option<Pattern>,
}

pub const fn position(electrodes: &[Electrode], wanted: Electrode) -> Option<usize> {
    let mut index = 0;
    while index < electrodes.len() {
        if electrodes[index].is(wanted) {
            return Some(index);
        }
        index += 1;
    }
    None
}

impl Rows {
    pub const fn new() -> Self {
        Self {
            cells: List::new(Pattern::empty(HALF), "cells"),
            rows: List::new(Span::EMPTY, "rows"),
            fields: List::new(FieldCells::unsigned(Span::EMPTY), "fields"),
            last_cell: None,
        }
    }

    pub const fn add_row(&mut self, mut fields: &[FieldSource], claims: &mut Claims, place: Place) {
        let start = self.cells.len;
        while let [field, rest @ ..] = fields {
            self.add_field(field.lines, claims, Place { item: field.name, ..place });
            fields = rest;
        }
        self.rows.push(Span::between(start, self.cells.len));
    }

    const fn add_field(&mut self, mut lines: &[(Line, &str)], claims: &mut Claims, place: Place) {
        let (start, mut field) = (self.cells.len, FieldCells::unsigned(Span::EMPTY));
        while let [(line, table), rest @ ..] = lines {
            match line {
                Line::Cell(font) => {
                    self.add_cell(Pattern::read(*font, table, place), claims, place)
                }
                Line::Half => self.add_cell(Pattern::half(table, place), claims, place),
                Line::Again => self.repeat_cell(Repeat::read(table, place), start, claims, place),
                Line::Point | Line::Colon if self.cells.len == start => place
                    .error()
                    .text("a point or colon comes after the cell that it follows")
                    .fail(),
                Line::Point => self.add_to_gap(POINT, &place.few::<1>(table), claims, place),
                Line::Colon => self.add_to_gap(COLON, &place.few::<2>(table), claims, place),
                Line::Minus => add_sign(&mut field.minus, &field.plus, table, claims, place),
                Line::Plus => add_sign(&mut field.plus, &field.minus, table, claims, place),
            }
            lines = rest;
        }
        field.cells = Span::between(start, self.cells.len);
        if field.cells.len() == 0 || field.cells.len() > MOST_CELLS {
            place.error().text("a field has 1 to 32 cells").fail();
        }
        self.fields.push(field);
    }

    const fn add_cell(&mut self, pattern: Pattern, claims: &mut Claims, place: Place) {
        let mut index = 0;
        while index < pattern.electrodes.len() {
            if pattern.wired >> index & 1 == 0 && !(index == POINT && point_is_dot(&pattern)) {
                claims.claim(pattern.electrodes[index], place);
            }
            index += 1;
        }
        self.cells.push(pattern);
        self.last_cell = Some(pattern);
    }

    const fn repeat_cell(
        &mut self,
        mut repeat: Repeat,
        start: usize,
        claims: &mut Claims,
        place: Place,
    ) {
        while repeat.times > 0 {
            let place = Place { repeated_cell: Some((self.cells.len - start) as u8), ..place };
            match self.last_cell {
                Some(pattern) => self.add_cell(pattern.moved(&repeat, place), claims, place),
                None => place.error().text("`again` needs a cell before it").fail(),
            }
            repeat.times -= 1;
        }
    }

    /// Adds a `point` or `colon` line's electrodes to the cell before it.
    const fn add_to_gap(
        &mut self,
        mark: usize,
        added: &[Electrode],
        claims: &mut Claims,
        place: Place,
    ) {
        let cell = &mut self.cells.items[self.cells.len - 1];
        if cell.electrodes[mark].exists() {
            place.error().text("a gap has one point and one colon").fail();
        }
        cell.electrodes.split_at_mut(mark).1.split_at_mut(added.len()).0.copy_from_slice(added);
        let mut index = 0;
        while index < added.len() {
            if !(point_is_dot(cell) && added[index].is(cell.electrodes[POINT])) {
                claims.claim(added[index], place);
            }
            index += 1;
        }
    }
}

/// Whether the cell's point is also one of its colon's two dots. That is allowed without listing
/// the electrode in `shared`.
const fn point_is_dot(cell: &Pattern) -> bool {
    let [.., point, upper, lower] = cell.electrodes;
    lower.exists() && (point.is(upper) || point.is(lower)) && cell.wired >> COLON == 0
}

/// Reads the electrodes of a `minus` or a `plus` line into `sign`. `other` is the field's other
/// sign. The two may share electrodes, without that counting as using one twice.
const fn add_sign(
    sign: &mut SignPart,
    other: &SignPart,
    table: &str,
    claims: &mut Claims,
    place: Place,
) {
    if sign[0].exists() {
        place.error().text("a field has one minus and one plus").fail();
    }
    *sign = place.few(table);
    let mut index = 0;
    while index < MOST_IN_SIGN {
        if position(other, sign[index]).is_none() {
            claims.claim(sign[index], place);
        }
        index += 1;
    }
}
