//! Reads the cells of HTML tables.

use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use crate::{
    Outcome,
    import::grid::{MOST_CELLS, MOST_LINES, Place, too_large},
};

type Texts = Vec<(Place, String)>;

pub fn has_a_table(text: &str) -> bool {
    let text = text.to_ascii_lowercase();
    text.contains("<tr") && (text.contains("<td") || text.contains("<th"))
}

fn span(tag: &StartTag<()>, name: &str) -> usize {
    let value = tag
        .attributes
        .get(name.as_bytes())
        .and_then(|value| String::from_utf8_lossy(value).trim().parse().ok());
    value.unwrap_or(1).clamp(1, MOST_LINES)
}

/// The cells of all tables, one table below the other, and the text outside them.
pub fn cells(text: &str) -> Outcome<(Texts, Texts)> {
    let mut emitter = DefaultEmitter::default();
    emitter.naively_switch_states(true);
    let (mut cells, mut remarks) = (Texts::new(), Texts::new());
    let (mut place, mut is_in_cell, mut is_hidden) = (Place { row: 0, column: 1 }, false, false);
    // For each column, the last row that is covered by the `rowspan` of an earlier cell.
    let mut covered_to = vec![0; 2 * MOST_LINES + 2];
    for Ok(token) in Tokenizer::new_with_emitter(text, emitter) {
        let mut words = String::new();
        match token {
            Token::StartTag(tag) => match tag.name.as_slice() {
                b"table" => is_in_cell = false,
                b"tr" => (place, is_in_cell) = (Place { row: place.row + 1, column: 1 }, false),
                b"td" | b"th" => {
                    place.column += covered_to[place.column..]
                        .iter()
                        .take_while(|&&last| last >= place.row.max(1))
                        .count();
                    if place.column > MOST_LINES || cells.len() > MOST_CELLS {
                        return Err(too_large(place));
                    }
                    cells.push((place, String::new()));
                    let end = place.column + span(&tag, "colspan");
                    covered_to[place.column..end].fill(place.row + span(&tag, "rowspan") - 1);
                    (place.column, is_in_cell) = (end, true);
                }
                b"br" | b"p" | b"div" => words.push(' '),
                name => is_hidden = matches!(name, b"style" | b"script"),
            },
            Token::EndTag(tag) => {
                is_in_cell &= !matches!(tag.name.as_slice(), b"td" | b"th" | b"tr" | b"table");
                is_hidden = false;
            }
            Token::String(text) if !is_hidden => {
                words = String::from_utf8_lossy(&text).into_owned()
            }
            _ => {}
        }
        match cells.last_mut() {
            Some((_, cell)) if is_in_cell => *cell += &words,
            _ if !words.trim().is_empty() => {
                remarks.push((Place { row: place.row.max(1), ..place }, words))
            }
            _ => {}
        }
    }
    Ok((cells, remarks))
}
