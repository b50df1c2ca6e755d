//! Turns a file's bytes into grids of cells. Text gives several grids, one for each separator that it might use.

mod comments;
mod encoding;
mod html;
mod ods;
mod separated;
mod spaced;
pub mod workbook;

use self::workbook::Workbook;
use super::{
    grid::{Grid, MOST_CELLS, MOST_LINES, Place, too_large},
    notes::Notes,
    options::Options,
    tables::{Cut, Evidence},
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
    /// A sheet whose cells are already known. `remarks` is the text outside any cell.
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
        let tab_counts = bare.lines().map(|line| line.matches('\t').count()).filter(|&it| it > 0);
        let is_even = tab_counts.clone().min() == tab_counts.max();
        let evidence = if is_even { Evidence::Separators } else { Evidence::Tabs };
        // Try each separator of cells. Semicolons are sought in the original text, as they also pass for comment
        // markers.
        let separated = [
            Cut::separated(separated::by_bars(&bare)?),
            Cut { evidence, ..Cut::separated(separated::by(&bare, b'\t')?) },
            Cut::separated(separated::by(text, b';')?),
            Cut::separated(separated::by(&bare, b',')?),
        ];
        let is_array = vocabulary.has_digits() && text.contains('{');
        let array = is_array.then(|| comments::blank_out_array(&bare));
        let spaced = [bare].into_iter().chain(array).flat_map(|it| spaced::cuts(&it, &vocabulary));
        Ok(Self { name: None, cuts: separated.into_iter().chain(spaced).collect(), vocabulary })
    }
}

/// Reads a text file as one sheet, or each wanted sheet of a workbook. A sheet that cannot be read gives an error.
pub fn read(bytes: &[u8], options: &Options, notes: &mut Notes) -> Outcome<Vec<Outcome<Sheet>>> {
    if !bytes.starts_with(b"PK\x03\x04") {
        let text = encoding::decode(bytes, options.encoding, notes)?;
        return Ok(vec![Sheet::of_text(&text.replace("\r\n", "\n").replace('\r', "\n"))]);
    }
    let book = Workbook::read(bytes, options.sheet.as_deref())?;
    let sheet = |(name, cells): (String, _)| {
        let sheet = Sheet::of_cells(Some(name.clone()), cells, Vec::new());
        sheet.map_err(|cause| format!("sheet {name}: {cause}"))
    };
    Ok(book.sheets.into_iter().map(sheet).collect())
}
