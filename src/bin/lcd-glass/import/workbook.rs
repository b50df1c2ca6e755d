//! xlsx files.

use std::io::{self, Cursor, Read};

use calamine::{Data, Reader, Xlsx};

use super::{
    Notes,
    grid::{Grid, Place},
    pins::{self, Table},
};
use crate::Outcome;

pub const MOST_UNPACKED_MIB: u64 = 64;

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("this is not a sound xlsx workbook: {cause}")
}

/// The sizes that a zip states may be false, so this counts the bytes.
fn check_size(bytes: &[u8]) -> Outcome<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut left = MOST_UNPACKED_MIB << 20;
    for index in 0..archive.len() {
        let mut file = archive.by_index(index).map_err(damaged)?.take(left + 1);
        let size = io::copy(&mut file, &mut io::sink()).map_err(damaged)?;
        left = left.checked_sub(size).ok_or(format!(
            "it unpacks to more than {MOST_UNPACKED_MIB} MiB; save the pin table alone"
        ))?;
    }
    Ok(())
}

fn grid(workbook: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Outcome<Grid> {
    let (mut cells, mut grid) =
        (workbook.worksheet_cells_reader(sheet).map_err(damaged)?, Grid::default());
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        let place = Place { row: row as usize + 1, column: column as usize + 1 };
        grid.add(place, &Data::from(cell.get_value().clone()).to_string())?;
    }
    Ok(grid)
}

pub fn table(bytes: &[u8], wanted: Option<&str>, notes: &mut Notes) -> Outcome<Table> {
    check_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheet_names();
    let listed = |sheets: &[String]| {
        sheets
            .iter()
            .map(|name| format!("`{}`", name.escape_debug()))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut candidates: Vec<_> = sheets
        .iter()
        .filter(|name| wanted.is_none_or(|wanted| name.eq_ignore_ascii_case(wanted)))
        .cloned()
        .collect();
    if candidates.len() > 1 {
        candidates
            .retain(|name| grid(&mut workbook, name).is_ok_and(|grid| pins::likeness(&grid) > 0));
    }
    match candidates.as_slice() {
        [sheet] => {
            if wanted.is_none() && sheets.len() > 1 {
                notes.push(format!(
                    "sheet {} is the only one with commons, and is read",
                    listed(&candidates)
                ));
            }
            grid(&mut workbook, sheet)
                .and_then(|grid| pins::find(&grid))
                .map_err(|cause| format!("sheet {}: {cause}", listed(&candidates)))
        }
        [] if wanted.is_some() => Err(format!("there is no such sheet, only {}", listed(&sheets))),
        [] => Err(format!(
            "no row or column of {} names the commons, as in COM0, COM1",
            listed(&sheets)
        )),
        _ => Err(format!(
            "sheets {} each name commons; choose one with --sheet",
            listed(&candidates)
        )),
    }
}
