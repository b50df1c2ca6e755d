//! xlsx and ods files.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use super::ods::{self, Cells};
use crate::{
    Outcome,
    import::grid::{MOST_CELLS, Place, too_large},
};

pub const MOST_UNPACKED_MIB: u64 = 64;

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this is not a sound xlsx or ods workbook: {cause}")
}

/// calamine reserves room for as many strings as a file claims.
fn check_claims(file: &str) -> Outcome<()> {
    for after in file.split("uniqueCount").skip(1) {
        let claim = after.split(['"', '\'']).nth(1).unwrap_or("").trim_start_matches('+');
        // No string takes fewer bytes than `<si/>`.
        if claim.parse().is_ok_and(|claim: u128| claim > file.len() as u128 / 5) {
            return Err(damaged(format!(
                "it claims {claim} strings in {} bytes; save it again, or as CSV",
                file.len()
            )));
        }
    }
    Ok(())
}

/// Checks each file, and gives the sheets of an ods. The sizes that a zip states may be false, so
/// this counts the bytes.
fn unpack(bytes: &[u8]) -> Outcome<Option<String>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut left, mut content) = (MOST_UNPACKED_MIB << 20, None);
    let content_index = archive.index_for_name("content.xml");
    for index in 0..archive.len() {
        let mut file = Vec::new();
        archive
            .by_index(index)
            .map_err(damaged)?
            .take(left + 1)
            .read_to_end(&mut file)
            .map_err(damaged)?;
        left = left.checked_sub(file.len() as u64).ok_or(format!(
            "it unpacks to more than {MOST_UNPACKED_MIB} MiB; save the pin table alone"
        ))?;
        let text = String::from_utf8_lossy(&file);
        check_claims(&text)?;
        if Some(index) == content_index {
            content = Some(text.into_owned());
        }
    }
    Ok(content)
}

fn cells(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Outcome<Cells> {
    let (mut reader, mut cells) =
        (workbook.worksheet_cells_reader(sheet).map_err(damaged)?, Cells::new());
    // One long string can be in every cell, so it counts as several.
    let mut room = MOST_CELLS;
    while let Some(cell) = reader.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let place = Place { row: row as usize + 1, column: column as usize + 1 };
        let text = Data::from(cell.get_value().clone()).to_string();
        room = room.checked_sub(text.len().div_ceil(64)).ok_or_else(|| too_large(place))?;
        cells.extend((!text.is_empty()).then_some((place, text)));
    }
    Ok(cells)
}

/// Hands over each sheet's name and cells.
pub fn read(bytes: &[u8], take: &mut dyn FnMut(&str, Outcome<Cells>)) -> Outcome<()> {
    if let Some(content) = unpack(bytes)? {
        return ods::read(&content, take).map_err(damaged);
    }
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    for name in workbook.sheet_names() {
        take(&name, cells(&mut workbook, &name));
    }
    Ok(())
}
