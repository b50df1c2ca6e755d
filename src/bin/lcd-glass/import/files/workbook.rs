//! Reads the sheets of xlsx and ods workbooks, within limits on their size.

use std::io::{Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use super::ods;
use crate::{
    Outcome,
    import::grid::{MOST_CELLS, Place, too_large},
};

pub const MOST_UNPACKED_MIB: u64 = 64;

pub fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this is not a sound xlsx or ods workbook: {cause}")
}

/// Refuses an xlsx file that claims more strings than it can hold, since calamine reserves memory for them all.
fn check_claims(file: &str) -> Outcome<()> {
    for after in file.split("uniqueCount").skip(1) {
        let claim = after.split(['"', '\'']).nth(1).unwrap_or("").trim_start_matches('+');
        // Each of the strings that `uniqueCount` claims needs at least five bytes of the file, for the XML tag `<si/>`.
        if claim.parse().is_ok_and(|claim: u128| claim > file.len() as u128 / 5) {
            return Err(damaged(format!(
                "it claims {claim} strings in {} bytes; save it again, or as CSV",
                file.len()
            )));
        }
    }
    Ok(())
}

/// Checks the size of each file in the workbook's zip, and gives `content.xml` if it is an ods. The sizes that a zip
/// states may be false, so this counts the unpacked bytes.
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

/// The sheets of a workbook that are read: the one that `--sheet` chose, or else all, up to 200,000 cells in total.
pub struct Workbook<'a> {
    /// Each sheet's name, quoted for use in messages, and its cells.
    pub sheets: Vec<(String, Vec<(Place, String)>)>,
    wanted: Option<&'a str>,
    unwanted: Vec<String>,
    room: usize,
}

impl<'a> Workbook<'a> {
    pub fn read(bytes: &[u8], wanted: Option<&'a str>) -> Outcome<Self> {
        let mut book = Self { sheets: Vec::new(), wanted, unwanted: Vec::new(), room: MOST_CELLS };
        match unpack(bytes)? {
            Some(content) => ods::read(&content, &mut book)?,
            None => book.read_xlsx(bytes)?,
        }
        match book.sheets.is_empty() {
            true => Err(format!("there is no such sheet, only {}", book.unwanted.join(", "))),
            false => Ok(book),
        }
    }

    fn read_xlsx(&mut self, bytes: &[u8]) -> Outcome<()> {
        let mut xlsx = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        for name in xlsx.sheet_names() {
            // A chart is a sheet without cells.
            let reader = self.begin_sheet(&name).then(|| xlsx.worksheet_cells_reader(&name));
            let Some(Ok(mut reader)) = reader else { continue };
            while let Some(cell) = reader.next_cell().map_err(damaged)? {
                let (row, column) = cell.get_position();
                let place = Place { row: row as usize + 1, column: column as usize + 1 };
                self.add(&Data::from(cell.get_value().clone()).to_string(), place, (1, 1))?;
            }
        }
        Ok(())
    }

    /// Starts a sheet, and returns false if `--sheet` chose another. Only after true may its cells be added.
    pub fn begin_sheet(&mut self, name: &str) -> bool {
        let is_wanted = self.wanted.is_none_or(|wanted| wanted.eq_ignore_ascii_case(name));
        match format!("`{}`", name.escape_debug()) {
            name if is_wanted => self.sheets.push((name, Vec::new())),
            name => self.unwanted.push(name),
        }
        is_wanted
    }

    /// Adds a cell, repeated to fill a block of so many rows and columns.
    pub fn add(&mut self, text: &str, first: Place, block: (usize, usize)) -> Outcome<()> {
        let copies = if text.is_empty() { 0 } else { block.0.saturating_mul(block.1) };
        // Count these cells against `MOST_CELLS`. A long text counts as several, so it cannot fill the memory.
        let room = self.room.checked_sub(copies.saturating_mul(text.len().div_ceil(64)));
        self.room =
            room.ok_or_else(|| too_large(first) + " on all sheets together; see --sheet")?;
        let place = |copy| Place {
            row: first.row.saturating_add(copy / block.1),
            column: first.column.saturating_add(copy % block.1),
        };
        let (_, cells) = self.sheets.last_mut().ok_or("a cell is outside any sheet")?;
        cells.extend((0..copies).map(|copy| (place(copy), text.to_owned())));
        Ok(())
    }
}
