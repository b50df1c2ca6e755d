//! Builds a panel's tables from its description, in the compiler.
#![allow(clippy::indexing_slicing, reason = "runs only in the compiler")]

use super::{
    checks::Claims,
    describe::{FieldSource, IconSource, LevelSource, Line, Source},
    parse::{Pattern, Place, Repeat},
};
use crate::{
    glass::map::{Cell, Electrode, FieldMap, Gap, IconMap, LevelMap, MOST_CELLS, Span},
    segment_font::HALF,
    table::{List, Tokens},
};

/// The tables of a [`Map`](crate::glass::map::Map), at their largest size.
#[doc(hidden)]
pub struct Draft {
    pub upside_down: bool,
    pub electrodes: List<Electrode, 4096>,
    pub cells: List<Cell, 256>,
    pub stroke_names: List<&'static str, 256>,
    pub rows: List<Span, 256>,
    pub fields: List<FieldMap, 256>,
    pub icons: List<IconMap, 256>,
    pub levels: List<LevelMap, 256>,
}

impl Draft {
    pub const fn new(source: &Source) -> Self {
        let draft = Self {
            upside_down: source.upside_down,
            electrodes: List::new(Electrode::ABSENT, "electrodes"),
            cells: List::new(
                Cell { glyphs: HALF.glyphs, strokes: Span::EMPTY, gap: Gap::EMPTY },
                "cells",
            ),
            stroke_names: List::new("", "cells"),
            rows: List::new(Span::EMPTY, "rows"),
            fields: List::new(FieldMap { cells: Span::EMPTY, minus: Electrode::ABSENT }, "fields"),
            icons: List::new(
                IconMap { electrodes: Span::EMPTY, alternatives: Span::EMPTY },
                "icons",
            ),
            levels: List::new(LevelMap { bars: Span::EMPTY, outline: Span::EMPTY }, "levels"),
        };
        let claims = Claims::new(source.name, source.shared);
        let mut builder = Builder { draft, claims, glass: source.name, last_cell: None };
        let (mut rows, mut icons, mut levels) = (source.rows, source.icons, source.levels);
        while let [row, rest @ ..] = rows {
            builder.add_row(row);
            rows = rest;
        }
        while let [alternatives, rest @ ..] = icons {
            builder.add_icons(alternatives);
            icons = rest;
        }
        while let [level, rest @ ..] = levels {
            builder.add_level(level);
            levels = rest;
        }
        if source.upside_down {
            builder.draft.turn(source.name);
        }
        builder.draft
    }
}

struct Builder {
    draft: Draft,
    claims: Claims,
    glass: &'static str,
    /// What `again` repeats. It carries over from one field or row to the next.
    last_cell: Option<Pattern>,
}

impl Builder {
    const fn place(&self, item: &'static str) -> Place {
        Place { glass: self.glass, item }
    }

    const fn add_row(&mut self, mut fields: &[FieldSource]) {
        let start = self.draft.cells.len;
        while let [field, rest @ ..] = fields {
            self.add_field(field);
            fields = rest;
        }
        self.draft.rows.push(Span::between(start, self.draft.cells.len));
    }

    const fn add_field(&mut self, field: &FieldSource) {
        let (place, start) = (self.place(field.name), self.draft.cells.len);
        let (mut lines, mut minus) = (field.lines, Electrode::ABSENT);
        while let [(line, table), rest @ ..] = lines {
            match line {
                Line::Cell(font) => self.add_cell(Pattern::read(*font, table, place), place),
                Line::Half => self.add_cell(Pattern::half(table, place), place),
                Line::Again => self.repeat_cell(Repeat::read(table, place), place),
                Line::Point | Line::Colon if self.draft.cells.len == start => place
                    .error()
                    .text("a point or colon comes after the cell that it follows")
                    .fail(),
                Line::Point => {
                    self.add_to_gap(Gap { point: place.few::<1>(table)[0], ..Gap::EMPTY }, place)
                }
                Line::Colon => {
                    self.add_to_gap(Gap { colon: place.few(table), ..Gap::EMPTY }, place)
                }
                Line::Minus if minus.exists() => place.error().text("a field has one minus").fail(),
                Line::Minus => {
                    [minus] = place.few(table);
                    self.claims.claim(minus, place);
                }
            }
            lines = rest;
        }
        let cells = Span::between(start, self.draft.cells.len);
        if cells.len == 0 || cells.len as usize > MOST_CELLS {
            place.error().text("a field has 1 to 32 cells").fail();
        }
        self.draft.fields.push(FieldMap { cells, minus });
    }

    const fn add_cell(&mut self, pattern: Pattern, place: Place) {
        let (start, count, mut index) = (self.draft.electrodes.len, pattern.stroke_count(), 0);
        while index <= count {
            if pattern.wired >> index & 1 == 0 {
                self.claims.claim(pattern.electrodes[index], place);
            }
            if index < count {
                self.draft.electrodes.push(pattern.electrodes[index]);
            }
            index += 1;
        }
        self.draft.cells.push(Cell {
            glyphs: pattern.font.glyphs,
            strokes: Span::between(start, start + count),
            gap: Gap { point: pattern.electrodes[count], ..Gap::EMPTY },
        });
        self.draft.stroke_names.push(pattern.font.strokes);
        self.last_cell = Some(pattern);
    }

    const fn repeat_cell(&mut self, mut repeat: Repeat, place: Place) {
        while repeat.times > 0 {
            match self.last_cell {
                Some(pattern) => self.add_cell(pattern.moved(&repeat, place), place),
                None => place.error().text("`again` needs a cell before it").fail(),
            }
            repeat.times -= 1;
        }
    }

    /// Adds the point or the colon that `new` has. A colon's lower dot may be the point too.
    const fn add_to_gap(&mut self, new: Gap, place: Place) {
        let gap = &mut self.draft.cells.items[self.draft.cells.len - 1].gap;
        if new.point.exists() && !gap.point.exists() {
            gap.point = new.point;
        } else if new.colon[0].exists() && !gap.colon[0].exists() {
            gap.colon = new.colon;
        } else {
            place.error().text("a gap has one point and one colon").fail();
        }
        let point_is_dot =
            gap.colon[1].exists() && (gap.point.is(gap.colon[0]) || gap.point.is(gap.colon[1]));
        let (added, mut index) = ([new.point, new.colon[0], new.colon[1]], 0);
        while index < added.len() {
            if !(point_is_dot && added[index].is(gap.point)) {
                self.claims.claim(added[index], place);
            }
            index += 1;
        }
    }

    /// Adds a list of electrodes. It may repeat those from `shares_from` in the table onwards.
    const fn add_list(&mut self, table: &str, shares_from: usize, place: Place) -> Span {
        let (mut tokens, start) = (Tokens(table), self.draft.electrodes.len);
        while !tokens.is_empty() {
            let (electrode, mut index) = (place.electrode(&mut tokens), shares_from);
            while index < start && !self.draft.electrodes.items[index].is(electrode) {
                index += 1;
            }
            if index >= start {
                self.claims.claim(electrode, place);
            }
            self.draft.electrodes.push(electrode);
        }
        Span::between(start, self.draft.electrodes.len)
    }

    const fn add_icons(&mut self, mut icons: &[IconSource]) {
        let alternatives = Span::between(self.draft.icons.len, self.draft.icons.len + icons.len());
        let first_electrode = self.draft.electrodes.len;
        while let [icon, rest @ ..] = icons {
            let place = self.place(icon.name);
            let electrodes = self.add_list(icon.electrodes, first_electrode, place);
            if electrodes.len == 0 {
                place.error().text("an icon needs an electrode").fail();
            }
            self.draft.icons.push(IconMap { electrodes, alternatives });
            icons = rest;
        }
    }

    const fn add_level(&mut self, level: &LevelSource) {
        let place = self.place(level.name);
        let bars = self.add_list(level.bars, usize::MAX, place);
        if bars.len == 0 || bars.len > u8::MAX as u16 {
            place.error().text("a level has 1 to 255 bars").fail();
        }
        let outline = self.add_list(level.outline, usize::MAX, place);
        self.draft.levels.push(LevelMap { bars, outline });
    }
}
