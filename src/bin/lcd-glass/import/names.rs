//! Rust names for the panel, fields and icons. They use only ASCII letters, digits and `_`, so no label becomes code.

use std::collections::BTreeSet;

use super::electrode::Electrode;
use crate::Outcome;

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_uppercase())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

pub fn panel(text: &str) -> Outcome<String> {
    if is_name(text) && text != "Self" {
        Ok(text.to_owned())
    } else {
        Err("expected a type's name, such as Thermometer".to_owned())
    }
}

pub fn field(text: &str) -> Outcome<String> {
    Some(text.to_ascii_uppercase())
        .filter(|name| is_name(name))
        .ok_or(format!("`{text}` is not a name such as TIME"))
}

pub fn icon(label: &str, electrode: Electrode) -> String {
    let mut spelled = String::new();
    for c in label.chars() {
        spelled += match c {
            '%' => " PERCENT ",
            '°' => " DEGREE ",
            '℃' => " DEGREE C ",
            '℉' => " DEGREE F ",
            'Ω' | '\u{2126}' => " OHM ",
            'Μ' => " MICRO ",
            '+' => " PLUS ",
            '.' => " DOT ",
            ':' => " COLON ",
            _ => {
                spelled.push(if c.is_ascii_alphanumeric() { c } else { ' ' });
                continue;
            }
        };
    }
    match spelled.split_whitespace().collect::<Vec<_>>().join("_") {
        name if is_name(&name) => name,
        name if name.is_empty() => format!("ICON_{}_{}", electrode.seg, electrode.com),
        name => format!("ICON_{name}"),
    }
}

/// The names that the panel's fields and icons have taken so far.
pub struct Names(BTreeSet<String>);

impl Names {
    pub fn new() -> Self {
        // `glass!` defines these two constants on every panel, so no field or icon may take their names.
        Self(["MAP", "LEGEND"].map(str::to_owned).into())
    }

    /// `name`, with a number after it if it is taken.
    pub fn unique(&mut self, name: &str) -> String {
        let (mut unique, mut count) = (name.to_owned(), 1);
        while !self.0.insert(unique.clone()) {
            count += 1;
            unique = format!("{name}_{count}");
        }
        unique
    }
}

/// A sort key that puts S2 before S10.
pub fn natural_order(name: &str) -> (String, usize, String) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.to_owned(), name.len(), name.to_owned())
}
