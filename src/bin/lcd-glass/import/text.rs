//! Text files: their encodings and their separators.

use encoding_rs::{Encoding, GB18030, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{
    Notes, aligned,
    grid::{Grid, Place},
    pins::{self, Table},
};
use crate::Outcome;

pub fn table(bytes: &[u8], notes: &mut Notes) -> Outcome<Table> {
    let text = decode(bytes, notes)?.replace("\r\n", "\n").replace('\r', "\n");
    // The right separator is the one that lines up the most commons.
    let mut best = (0, Grid::default());
    for grid in
        [markdown(&text), separated(&text, b'\t'), separated(&text, b';'), separated(&text, b',')]
    {
        let grid = grid?;
        let score = pins::likeness(&grid);
        if score > best.0 {
            best = (score, grid);
        }
    }
    if best.0 < 2 {
        let grid = aligned::grid(&text)?;
        if best.0 == 0 || pins::likeness(&grid) > best.0 {
            best.1 = grid;
        }
    }
    pins::find(&best.1)
}

fn decode(bytes: &[u8], notes: &mut Notes) -> Outcome<String> {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let is_in_pairs = || bytes.split(u8::is_ascii).all(|run| run.len() % 2 == 0);
    let encoding = match (bytes, Encoding::for_bom(bytes)) {
        ([0xD0, 0xCF, 0x11, 0xE0, ..], _) => {
            return Err("this is an old or encrypted workbook; save it as xlsx or CSV".into());
        }
        ([b'%', b'P', b'D', b'F', ..], _) => {
            return Err("this is a PDF; paste its table into a text file".into());
        }
        (_, Some((encoding, _))) => encoding,
        _ if zeros(1) > bytes.len() / 4 => UTF_16LE,
        _ if zeros(0) > bytes.len() / 4 => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => encoding_rs::UTF_8,
        _ => {
            let encoding = if is_in_pairs() { GB18030 } else { WINDOWS_1252 };
            notes.push(format!("it is not UTF-8, and is read as {}", encoding.name()));
            encoding
        }
    };
    let text = encoding.decode(bytes).0;
    match text.split('\n').position(|line| line.contains('\0')) {
        Some(index) => Err(format!(
            "row {}: this is neither text in UTF-8 or UTF-16 nor an xlsx workbook",
            index + 1
        )),
        None => Ok(text.into_owned()),
    }
}

fn markdown(text: &str) -> Outcome<Grid> {
    let mut grid = Grid::default();
    for (row, line) in (1..).zip(text.lines()).filter(|(_, line)| line.contains('|')) {
        let line = line.trim().replace("\\|", "\0");
        for (column, cell) in (1..).zip(line.strip_prefix('|').unwrap_or(&line).split('|')) {
            let is_rule = cell.contains('-') && cell.chars().all(|c| "-: ".contains(c));
            let cell = cell.replace("**", "").replace('`', "").replace('\0', "|");
            grid.add(Place { row, column }, if is_rule { "" } else { &cell })?;
        }
    }
    Ok(grid)
}

fn separated(text: &str, separator: u8) -> Outcome<Grid> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let (mut grid, mut row, mut counted) = (Grid::default(), 1, 0);
    for record in builder.from_reader(text.as_bytes()).records().map_while(Result::ok) {
        // A record's position is before the empty lines that lead up to it.
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let start = text.len() - text.get(start..).unwrap_or("").trim_start_matches('\n').len();
        row += text
            .get(std::mem::replace(&mut counted, start)..start)
            .unwrap_or("")
            .matches('\n')
            .count();
        for (column, cell) in (1..).zip(&record).filter(|_| record.len() > 1) {
            grid.add(Place { row, column }, cell.trim().trim_matches('"'))?;
        }
    }
    Ok(grid)
}
