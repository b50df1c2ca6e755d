//! From a file's bytes to the ways in which it can be cut into cells.

mod comments;
mod encoding;
mod html;
mod ods;
mod pieces;
mod separated;
mod spaced;
mod words;
pub mod workbook;

use super::{
    grid::{Grid, MOST_CELLS, MOST_LINES, Place, too_large},
    notes::Notes,
    options::Options,
    tables::Cut,
    vocabulary::Vocabulary,
};
use crate::Outcome;

/// A text file, or one sheet of a workbook.
pub struct Sheet {
    pub name: Option<String>,
    pub cuts: Vec<Cut>,
    pub vocabulary: Vocabulary,
}

impl Sheet {
    /// `remarks` is text that belongs to no cell.
    fn of_cells(
        name: Option<String>,
        cells: Vec<(Place, String)>,
        remarks: Vec<(Place, String)>,
    ) -> Outcome<Self> {
        let mut grid = Grid::default();
        cells.iter().try_for_each(|(place, text)| grid.add(*place, text))?;
        Ok(Self {
            name,
            cuts: vec![Cut::separated(grid)],
            vocabulary: Vocabulary::of_cells(&[cells, remarks].concat())?,
        })
    }

    fn of_text(text: &str) -> Outcome<Self> {
        if text.trim_end().lines().count() > MOST_LINES
            || text.split_whitespace().count() > MOST_CELLS
        {
            return Err(too_large(Place { row: text.lines().count(), column: 1 }));
        }
        let vocabulary = Vocabulary::of_lines(text)?;
        let bare = comments::blank_out_markers(text, &vocabulary);
        if html::has_a_table(text) {
            let (cells, remarks) = html::cells(&bare)?;
            return Self::of_cells(None, cells, remarks);
        }
        // A semicolon is a comment's marker in one file, and a separator in the next.
        let grids = [
            separated::by_bars(&bare)?,
            separated::by(&bare, b'\t')?,
            separated::by(text, b';')?,
            separated::by(&bare, b',')?,
        ];
        let cuts =
            grids.into_iter().map(Cut::separated).chain(spaced::cuts(&bare, &vocabulary)).collect();
        Ok(Self { name: None, cuts, vocabulary })
    }
}

/// Hands over each sheet that may hold the table, one at a time.
pub fn read(
    bytes: &[u8],
    options: &Options,
    notes: &mut Notes,
    take: &mut dyn FnMut(Outcome<Sheet>),
) -> Outcome<()> {
    if !bytes.starts_with(b"PK\x03\x04") {
        let text = encoding::decode(bytes, options.encoding, notes)?;
        take(Sheet::of_text(&text.replace("\r\n", "\n").replace('\r', "\n")));
        return Ok(());
    }
    let (mut names, mut is_found) = (Vec::new(), false);
    workbook::read(bytes, &mut |name, cells| {
        names.push(format!("`{}`", name.escape_debug()));
        if options.sheet.as_ref().is_none_or(|wanted| wanted.eq_ignore_ascii_case(name)) {
            is_found = true;
            let sheet =
                cells.and_then(|cells| Sheet::of_cells(names.last().cloned(), cells, Vec::new()));
            take(sheet.map_err(|cause| format!("sheet `{}`: {cause}", name.escape_debug())));
        }
    })?;
    if is_found {
        Ok(())
    } else {
        Err(format!("there is no such sheet, only {}", names.join(", ")))
    }
}
