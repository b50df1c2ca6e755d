//! Builds a panel's tables from the text of its `glass!`, at compile time.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{
    cells::{FieldCells, Rows},
    checks::Claims,
    kinds::Kinds,
    limits::{MOST_ELECTRODES, MOST_RUNS, MOST_STEP_ENDS},
    parse::{COLON, POINT, Pattern, Place},
    source::{IconSource, LevelSource, Source},
    turn::turn,
};
use crate::{
    glass::map::{Electrode, IconMap, Lettering, LevelMap, Run, Span},
    segment_font::MOST_STROKES,
    table::{List, Token, Tokens, is_identical, same_word},
};

/// A [`Cell`](crate::glass::map::Cell) while the map is being built. It has indices into the
/// tables, which become references later.
#[derive(Clone, Copy)]
pub(super) struct PackedCell {
    pub runs: Span,
    pub kind: u8,
    pub stroke_bits: u8,
    pub point: u8,
    pub colon: u8,
}

#[derive(Clone, Copy)]
pub(super) struct PackedField {
    pub cells: Span,
    pub sign: Span,
    pub minus: u8,
    pub plus: u8,
    pub covers: u8,
}

/// The tables of a [`Map`](crate::glass::map::Map) while they are being built, in lists of fixed
/// capacity.
#[doc(hidden)]
pub struct Draft {
    pub runs: List<Run, MOST_RUNS>,
    pub(super) cells: List<PackedCell, 256>,
    pub kinds: Kinds,
    pub rows: List<Span, 256>,
    pub(super) fields: List<PackedField, 256>,
    pub field_starts: List<u8, 256>,
    pub icons: List<IconMap, 256>,
    pub levels: List<LevelMap, 256>,
    pub step_ends: List<u16, MOST_STEP_ENDS>,
    pub twins: List<Electrode, { MOST_ELECTRODES / 2 }>,
    pub has_colons: bool,
    pub has_covering_signs: bool,
    widest_field: usize,
    pub second_chip: Option<u8>,
}

impl Draft {
    pub const fn new(source: &Source) -> Self {
        let place = Place {
            glass: source.name,
            item: "shared",
            st_letters: source.st_letters,
            repeated_cell: None,
        };
        let claims = &mut Claims::new(place, source.shared);
        let (mut rows, mut index) = (Rows::new(), 0);
        while index < source.rows.len() {
            rows.add_row(source.rows[index], claims, place);
            index += 1;
        }
        if source.upside_down {
            turn(&mut rows, source.name);
        }
        let mut draft = Self::of_rows(&rows);
        draft.second_chip = second_chip(source.second_chip, Place { item: "second_chip", ..place });
        let (mut icons, mut levels) = (source.icons, source.levels);
        while let [alternatives, rest @ ..] = icons {
            draft.add_icons(alternatives, claims, place);
            icons = rest;
        }
        while let [group, rest @ ..] = levels {
            draft.add_levels(group, claims, place);
            levels = rest;
        }
        draft.find_twins();
        draft
    }

    /// The length of the array that [`Panel::scratch`](crate::glass::Panel::scratch) returns.
    pub const fn scratch_length(&self) -> usize {
        if self.twins.len > self.widest_field + 3 { self.twins.len } else { self.widest_field + 3 }
    }

    const fn of_rows(rows: &Rows) -> Self {
        const NONE: Span = Span::EMPTY;
        let no_cell = PackedCell { runs: NONE, kind: 0, stroke_bits: 0, point: 0, colon: 0 };
        let no_field = PackedField { cells: NONE, sign: NONE, minus: 0, plus: 0, covers: 0 };
        let mut draft = Self {
            runs: List::new(Run::of(Electrode::ABSENT, 0), "electrodes"),
            cells: List::new(no_cell, "cells"),
            kinds: Kinds::new(),
            rows: List::new(NONE, "rows"),
            fields: List::new(no_field, "fields"),
            field_starts: List::new(0, "fields"),
            icons: List::new(
                IconMap { electrodes: NONE, alternatives: NONE, all_electrodes: NONE },
                "icons",
            ),
            levels: List::new(LevelMap { electrodes: NONE, ends: NONE }, "levels"),
            step_ends: List::new(0, "electrodes"),
            twins: List::new(Electrode::ABSENT, "shared electrodes"),
            has_colons: false,
            has_covering_signs: false,
            widest_field: 0,
            second_chip: None,
        };
        draft.rows.extend(rows.rows.as_slice());
        while draft.cells.len < rows.cells.len {
            draft.add_cell(&rows.cells.items[draft.cells.len]);
        }
        while draft.fields.len < rows.fields.len {
            let (FieldCells { cells, minus, plus }, start) =
                (rows.fields.items[draft.fields.len], draft.runs.len);
            let (minus, plus) = (draft.add_once(start, 0, &minus), draft.add_once(start, 0, &plus));
            if cells.len() > draft.widest_field {
                draft.widest_field = cells.len();
            }
            draft.fields.push(PackedField {
                cells,
                sign: draft.since(start),
                minus,
                plus,
                covers: 0,
            });
            draft.field_starts.push(cells.start as u8);
        }
        draft
    }

    const fn since(&self, start: usize) -> Span {
        Span::between(start, self.runs.len)
    }

    /// Adds the electrodes of a point, a colon or a sign to the map, and returns them as a mask.
    /// `start` is the index in `runs` at which this cell's marks or this field's signs begin. An
    /// electrode that is already there is used again, as when a point is a colon's dot. `earlier`
    /// is how many stroke electrodes come before these in their cell.
    const fn add_once(&mut self, start: usize, earlier: u8, mut wanted: &[Electrode]) -> u8 {
        let mut bits = 0;
        while let [electrode, rest @ ..] = wanted
            && electrode.exists()
        {
            match self.position(self.since(start), *electrode) {
                Some(index) => bits |= 1 << index,
                None => {
                    let index = (self.runs.len - start) as u8;
                    bits |= 1 << index;
                    self.runs.push(Run::of(*electrode, earlier + index));
                }
            }
            wanted = rest;
        }
        bits
    }

    /// The index of `wanted` among the electrodes of `runs`, which is also its bit in the mask of
    /// their cell or sign.
    pub(super) const fn position(&self, runs: Span, wanted: Electrode) -> Option<usize> {
        let (mut runs, mut bit) = (runs.of(&self.runs.items), 0);
        while let [run, rest @ ..] = runs {
            if run.has(wanted) {
                return Some(bit + (wanted.com - run.com) as usize);
            }
            (runs, bit) = (rest, bit + run.count() as usize);
        }
        None
    }

    /// Adds a cell's strokes in order of SEG and then COM, so that neighbouring electrodes join
    /// into as few runs as possible.
    const fn add_strokes(&mut self, strokes: &[Electrode]) {
        let (start, mut least, mut bit) = (self.runs.len, 0, 0);
        loop {
            let (mut next, mut next_rank, mut others) = (Electrode::ABSENT, u16::MAX, strokes);
            while let [stroke, rest @ ..] = others {
                let rank = (stroke.seg as u16) << 8 | stroke.com as u16;
                if least <= rank && rank < next_rank {
                    (next, next_rank) = (*stroke, rank);
                }
                others = rest;
            }
            if !next.exists() {
                return;
            } else if self.runs.len > start && next_rank == least && !next.com.is_multiple_of(4) {
                let run = &mut self.runs.items[self.runs.len - 1];
                run.mask |= run.mask << 1;
            } else {
                self.runs.push(Run::of(next, bit));
            }
            (least, bit) = (next_rank + 1, bit + 1);
        }
    }

    const fn add_cell(&mut self, cell: &Pattern) {
        let (start, strokes) = (self.runs.len, cell.electrodes.split_at(cell.stroke_count()).0);
        self.add_strokes(strokes);
        let (mut bits, mut stroke_bits) = (List::<u8, MOST_STROKES>::new(0, "strokes"), 0);
        while bits.len < strokes.len() {
            // Find each stroke's bit in the cell's mask of electrodes. Strokes that share an
            // electrode get the same bit, whether the map joins them with `+` or lists them in
            // `shared`.
            match self.position(self.since(start), strokes[bits.len]) {
                Some(bit) => {
                    stroke_bits =
                        if bit as u8 >= stroke_bits { bit as u8 + 1 } else { stroke_bits };
                    bits.push(bit as u8);
                }
                None => bits.push(Lettering::ABSENT),
            }
        }
        let gap = self.runs.len;
        let colon = self.add_once(gap, stroke_bits, cell.electrodes.split_at(COLON).1);
        let point = self.add_once(gap, stroke_bits, &[cell.electrodes[POINT]]);
        self.has_colons |= colon != 0;
        let kind = self.kinds.of(&cell.font, bits.as_slice());
        self.cells.push(PackedCell { runs: self.since(start), kind, stroke_bits, point, colon });
    }

    /// Adds one group of alternative icons, which may share electrodes with each other.
    const fn add_icons(&mut self, mut icons: &[IconSource], claims: &mut Claims, place: Place) {
        let (first_icon, first_electrode) = (self.icons.len, self.runs.len);
        let alternatives = Span::between(first_icon, first_icon + icons.len());
        while let [icon, rest @ ..] = icons {
            let (place, start, mut tokens) =
                (Place { item: icon.name, ..place }, self.runs.len, Tokens(icon.electrodes));
            if tokens.is_empty() {
                place.error().text("an icon needs an electrode").fail();
            }
            while !tokens.is_empty() {
                let electrode = place.electrode(&mut tokens);
                if self.position(Span::between(first_electrode, start), electrode).is_none() {
                    claims.claim(electrode, place);
                }
                self.runs.push(Run::of(electrode, 0));
            }
            self.icons.push(IconMap {
                electrodes: self.since(start),
                alternatives,
                all_electrodes: Span::EMPTY,
            });
            icons = rest;
        }
        let mut all = self.since(first_electrode);
        if alternatives.len() > 1 {
            let (mut index, start) = (all.start as usize, self.runs.len);
            while index < start {
                let electrode =
                    Electrode::new(self.runs.items[index].seg, self.runs.items[index].com);
                if self.position(self.since(start), electrode).is_none() {
                    self.runs.push(Run::of(electrode, 0));
                }
                index += 1;
            }
            all = self.since(start);
        }
        let mut index = first_icon;
        while index < self.icons.len {
            self.icons.items[index].all_electrodes = all;
            index += 1;
        }
    }

    const fn add_levels(&mut self, group: &[LevelSource], claims: &mut Claims, place: Place) {
        let mut index = 0;
        while index < group.len() {
            let (level, place) = (&group[index], Place { item: group[index].name, ..place });
            if index > 0 && is_identical(level.name.as_bytes(), b"outline") {
                place.error().text("there is a stray comma before it").fail();
            }
            let (start, first_end) = (self.runs.len, self.step_ends.len);
            self.add_steps(level.outline, start, claims, place);
            // The level's outline was parsed as if each of its electrodes were a separate bar.
            // Replace those entries with a single one, because the outline is lit as a whole.
            self.step_ends.len = first_end;
            self.step_ends.push((self.runs.len - start) as u16);
            self.add_steps(level.bars, start, claims, place);
            let ends = Span::between(first_end, self.step_ends.len);
            if ends.len() < 2 || ends.len() > 256 {
                place.error().text("a level has 1 to 255 bars").fail();
            }
            self.levels.push(LevelMap { electrodes: self.since(start), ends });
            index += 1;
        }
    }

    const fn add_steps(&mut self, table: &str, start: usize, claims: &mut Claims, place: Place) {
        let (mut tokens, mut is_joined) = (Tokens(table), false);
        while is_joined || !tokens.is_empty() {
            let electrode = place.electrode(&mut tokens);
            claims.claim(electrode, place);
            self.runs.push(Run::of(electrode, 0));
            is_joined = tokens.skip(b'+');
            if !is_joined {
                self.step_ends.push((self.runs.len - start) as u16);
            }
        }
    }
}

const fn second_chip(tables: &[&str], place: Place) -> Option<u8> {
    let mut tokens = match tables {
        [] => return None,
        [table] => Tokens(table),
        _ => place.error().text("a panel is on at most two chips").fail(),
    };
    match (tokens.take(), tokens.take(), tokens.take()) {
        (Token::Word(key), Token::Number(seg @ 1..=255), Token::End) if same_word(key, "seg") => {
            Some(seg as u8)
        }
        _ => place
            .error()
            .text("expected the number that stands for its SEG0, such as `[seg 40]`")
            .fail(),
    }
}
