//! Tables inside the comments of a program.

use std::collections::BTreeSet;

use crate::import::vocabulary::Vocabulary;

/// These are markers wherever they begin or end a line. The longer ones come first.
const OPENERS: [&str; 8] = ["///", "//!", "//", "/**", "/*!", "/*", "<!--", "(*"];
const CLOSERS: [&str; 3] = ["*/", "-->", "*)"];
/// These may be labels or empty cells too, so they are markers only if most of the table has them.
const MARKERS: [&str; 10] = ["*", "#", ";", "--", "%", "!", "'", "REM", "rem", ">"];

/// Replaces the markers of comments with spaces, so that the columns stay where they are.
pub fn blank_out_markers(text: &str, vocabulary: &Vocabulary) -> String {
    let strokes = vocabulary.mentions.iter().filter(|mention| vocabulary.is_stroke(&mention.part));
    let rows: BTreeSet<_> = strokes.map(|mention| mention.place.row).collect();
    let lines = (1..).zip(text.lines().map(str::trim_start));
    let table: Vec<_> = lines.filter(|(row, _)| rows.contains(row)).map(|(_, line)| line).collect();
    let marker = MARKERS.into_iter().find(|marker| {
        // In `**1A**` and `'1A'` the marker also ends the word, so it does not begin a comment.
        let begins = |line: &str| {
            let word = line.split([' ', '\t', ',', '|']).next().unwrap_or("");
            word.starts_with(marker) && !word.trim_start_matches(marker).ends_with(marker)
        };
        2 * table.iter().filter(|line| begins(line)).count() > table.len()
    });
    let blanked = |line: &str| {
        let body = line.trim_start();
        let opened = OPENERS.iter().find_map(|opener| body.strip_prefix(opener));
        let rest = opened.or(marker.map(|marker| body.trim_start_matches(marker))).unwrap_or(body);
        let closed = CLOSERS.iter().find_map(|closer| rest.trim_end().strip_suffix(closer));
        let indent = &line[..line.len() - body.len()];
        format!("{indent}{}{}\n", " ".repeat(body.len() - rest.len()), closed.unwrap_or(rest))
    };
    text.lines().map(blanked).collect()
}

/// Spaces take the place of a C array's braces and commas, and of the markers of comments in it.
pub fn blank_out_array(text: &str) -> String {
    let mut is_quoted = false;
    let blanked = |c| {
        is_quoted = (is_quoted != (c == '"')) && c != '\n';
        if !is_quoted && "{},;".contains(c) { ' ' } else { c }
    };
    let text: String = text.chars().map(blanked).collect();
    text.replace("//", "  ").replace("/*", "  ").replace("*/", "  ")
}
