//! Text whose cells have separators.

use crate::{
    Outcome,
    import::grid::{Grid, Place},
};

/// Markdown, and tables drawn with lines.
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
        // A record's position is before the empty lines that lead up to it.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text.get(start..).unwrap_or("").trim_start_matches('\n').len();
        row += text.get(counted..start).unwrap_or("").matches('\n').count();
        counted = start;
        for (column, cell) in (1..).zip(&record).filter(|_| record.len() > 1) {
            // A quotation mark on its own is the label for inches.
            let unquoted = Some(cell.trim().trim_matches('"')).filter(|text| !text.is_empty());
            grid.add(Place { row, column }, unquoted.unwrap_or(cell))?;
        }
    }
    Ok(grid)
}
