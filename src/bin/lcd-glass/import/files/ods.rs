//! Reads an OpenDocument spreadsheet. The calamine crate is not used, because it expands every repeated cell in memory,
//! and a small file can claim a hundred million of them.

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

use super::workbook::{Workbook, damaged};
use crate::{Outcome, import::grid::Place};

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(element.try_get_attribute(name).ok()??.value.into_owned())
}

fn repeats(element: &BytesStart<'_>, name: &str) -> usize {
    attribute(element, name).map_or(1, |count| count.parse().unwrap_or(usize::MAX))
}

/// Adds the cells in `content`, which is the ods archive's `content.xml`, to `book`.
pub fn read(content: &str, book: &mut Workbook<'_>) -> Outcome<()> {
    let mut reader = Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let mut is_wanted = false;
    let (mut next, mut rows, mut columns, mut text) =
        (Place { row: 1, column: 1 }, 1, 1, String::new());
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => match element.name().as_ref() {
                "table:table" => {
                    let name = attribute(&element, "table:name").unwrap_or_default();
                    is_wanted = book.begin_sheet(&unescape(&name).map_err(damaged)?);
                    next.row = 1;
                }
                "table:table-row" => {
                    (rows, next.column) = (repeats(&element, "table:number-rows-repeated"), 1)
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    (columns, text) =
                        (repeats(&element, "table:number-columns-repeated"), String::new());
                }
                "office:annotation" => _ = reader.read_to_end(element.name()).map_err(damaged)?,
                "text:p" | "text:s" | "text:tab" | "text:line-break" => text.push(' '),
                _ => {}
            },
            Event::Text(piece) => text += &piece.xml10_content(),
            Event::GeneralRef(entity) => {
                text += &unescape(&format!("&{};", entity.xml10_content())).map_err(damaged)?
            }
            Event::End(element) => match element.name().as_ref() {
                "table:table-row" => next.row = next.row.saturating_add(rows),
                "table:table-cell" | "table:covered-table-cell" => {
                    if is_wanted {
                        book.add(text.trim(), next, (rows, columns))?;
                    }
                    next.column = next.column.saturating_add(columns);
                }
                _ => {}
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
