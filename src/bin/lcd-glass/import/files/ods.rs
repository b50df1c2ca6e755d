//! The sheets of an OpenDocument spreadsheet. calamine would fill in every repeated cell first, and a
//! small file can claim a hundred million.

use quick_xml::{
    Reader,
    escape::unescape,
    events::{BytesStart, Event},
};

use crate::{
    Outcome,
    import::grid::{MOST_CELLS, Place, too_large},
};

pub type Cells = Vec<(Place, String)>;

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    Some(element.try_get_attribute(name).ok()??.value.into_owned())
}

fn repeats(element: &BytesStart<'_>, name: &str) -> usize {
    attribute(element, name).map_or(1, |count| count.parse().unwrap_or(usize::MAX))
}

/// `content` is the file `content.xml`.
pub fn read(
    content: &str,
    take: &mut dyn FnMut(&str, Outcome<Cells>),
) -> Result<(), quick_xml::Error> {
    let mut reader = Reader::from_str(content);
    reader.config_mut().expand_empty_elements = true;
    let (mut name, mut cells) = (String::new(), Ok(Cells::new()));
    let (mut next, mut rows, mut columns, mut text) =
        (Place { row: 1, column: 1 }, 1, 1, String::new());
    loop {
        match reader.read_event()? {
            Event::Start(element) => match element.name().as_ref() {
                "table:table" => {
                    name = unescape(&attribute(&element, "table:name").unwrap_or_default())?
                        .into_owned();
                    (cells, next.row) = (Ok(Cells::new()), 1);
                }
                "table:table-row" => {
                    (rows, next.column) = (repeats(&element, "table:number-rows-repeated"), 1)
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    (columns, text) =
                        (repeats(&element, "table:number-columns-repeated"), String::new());
                }
                "office:annotation" => _ = reader.read_to_end(element.name())?,
                "text:p" | "text:s" | "text:tab" | "text:line-break" => text.push(' '),
                _ => {}
            },
            Event::Text(piece) => text += &piece.xml10_content(),
            Event::GeneralRef(entity) => {
                text += &unescape(&format!("&{};", entity.xml10_content()))?
            }
            Event::End(element) => match element.name().as_ref() {
                "table:table" => take(&name, std::mem::replace(&mut cells, Ok(Cells::new()))),
                "table:table-row" => next.row = next.row.saturating_add(rows),
                "table:table-cell" | "table:covered-table-cell" => {
                    if !text.trim().is_empty() {
                        cells = cells.and_then(|cells| {
                            with_copies(cells, text.trim(), next, (rows, columns))
                        });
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

fn with_copies(
    mut cells: Cells,
    text: &str,
    first: Place,
    (rows, columns): (usize, usize),
) -> Outcome<Cells> {
    // A long text counts as several cells, so that its copies cannot fill the memory.
    let copies = rows.saturating_mul(columns);
    if copies.saturating_mul(1 + text.len() / 64).saturating_add(cells.len()) > MOST_CELLS {
        return Err(too_large(first));
    }
    let place = |copy| Place {
        row: first.row.saturating_add(copy / columns),
        column: first.column.saturating_add(copy % columns),
    };
    cells.extend((0..copies).map(|copy| (place(copy), text.to_owned())));
    Ok(cells)
}
