//! Splits text into cells at a separator: a comma, a semicolon, a tab or a vertical bar.

use crate::{
    Outcome,
    import::grid::{Grid, Place},
};

/// Splits each line at its vertical bars, as in Markdown and in tables drawn with box characters.
pub fn by_bars(text: &str) -> Outcome<Grid> {
    let text = text.replace(['│', '┃', '║'], "|");
    let mut grid = Grid::default();
    for (row, line) in (1..).zip(text.lines()).filter(|(_, line)| line.contains('|')) {
        let line = line.trim().replace("\\|", "\0");
        for (column, cell) in (1..).zip(line.strip_prefix('|').unwrap_or(&line).split('|')) {
            let is_rule = cell.contains('-') && cell.chars().all(|c| "-:+ ".contains(c));
            let cell = cell.replace("**", "").replace('`', "").replace('\0', "|");
            grid.add(Place { row, column }, if is_rule { "" } else { &cell })?;
        }
    }
    Ok(grid)
}

pub fn by(text: &str, separator: u8) -> Outcome<Grid> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let (mut grid, mut row, mut counted) = (Grid::default(), 1, 0);
    for record in builder.from_reader(text.as_bytes()).records().map_while(Result::ok) {
        // The csv crate's position is before any empty lines above the record, so skip those to find its row.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text.get(start..).unwrap_or("").trim_start_matches('\n').len();
        row += text.get(counted..start).unwrap_or("").matches('\n').count();
        counted = start;
        for (column, cell) in (1..).zip(&record).filter(|_| record.len() > 1) {
            // Keep a cell that is only a quotation mark, because that is the label of an icon for inches.
            let unquoted = Some(cell.trim().trim_matches('"')).filter(|text| !text.is_empty());
            grid.add(Place { row, column }, unquoted.unwrap_or(cell))?;
        }
    }
    Ok(grid)
}
