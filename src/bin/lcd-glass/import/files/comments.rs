//! Removes comment markers, so that a table can be read from a comment in a program's source.

use std::collections::BTreeSet;

use crate::import::vocabulary::Vocabulary;

/// Comment markers that are removed wherever they begin a line. The longer ones come first, so that they match first.
const OPENERS: [&str; 8] = ["///", "//!", "//", "/**", "/*!", "/*", "<!--", "(*"];
const CLOSERS: [&str; 3] = ["*/", "-->", "*)"];
/// Comment markers that could also be labels or empty cells. One is removed only if most rows begin with it.
const MARKERS: [&str; 10] = ["*", "#", ";", "--", "%", "!", "'", "REM", "rem", ">"];

/// Replaces the markers of comments with spaces, so that the columns stay where they are.
pub fn blank_out_markers(text: &str, vocabulary: &Vocabulary) -> String {
    let strokes = vocabulary.mentions.iter().filter(|mention| vocabulary.is_stroke(&mention.part));
    let rows: BTreeSet<_> = strokes.map(|mention| mention.place.row).collect();
    let lines = (1..).zip(text.lines().map(str::trim_start));
    let table: Vec<_> = lines.filter(|(row, _)| rows.contains(row)).map(|(_, line)| line).collect();
    let marker = MARKERS.into_iter().find(|marker| {
        // In `**1A**` and `'1A'`, the leading `*` or `'` also ends the word, so it is emphasis and no comment marker.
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

/// Replaces a C array's braces, commas and comment markers with spaces, so that it reads as a plain table.
pub fn blank_out_array(text: &str) -> String {
    let mut is_quoted = false;
    let blanked = |c| {
        is_quoted = (is_quoted != (c == '"')) && c != '\n';
        if !is_quoted && "{},;".contains(c) { ' ' } else { c }
    };
    let text: String = text.chars().map(blanked).collect();
    text.replace("//", "  ").replace("/*", "  ").replace("*/", "  ")
}
