//! However a panel is written down, the importer gives its electrodes or refuses.

use super::{imported, lcd_glass};
use crate::support::dice::Dice;

type Rows = Vec<Vec<String>>;

const ICONS: [&str; 8] = ["BELL", "T1", "T2", "S3", "%", "LOWBAT", "°C", "X"];
const REMARKS: [&str; 5] = ["", "spare", "(see note)", "// left side", "goes to the header"];

/// A header of commons, and a row for each pin.
fn panel(dice: &mut Dice) -> Rows {
    let (coms, digits, spelling) =
        (dice.pick(&[1, 2, 3, 4, 4, 8]), dice.roll(1..5), dice.roll(0..3));
    let mut labels = Vec::new();
    for digit in 1..=digits {
        labels.extend(('A'..='G').map(|letter| {
            [format!("{digit}{letter}"), format!("{letter}{digit}"), format!("D{digit}{letter}")]
                [spelling]
                .clone()
        }));
        labels
            .extend((dice.one_in(2)).then(|| format!("{}{digit}", dice.pick(&["P", "DP", "COL"]))));
    }
    labels.extend(ICONS.iter().take(dice.roll(0..9)).map(|&icon| icon.to_owned()));
    let pins = (labels.len() + dice.roll(0..4)).div_ceil(coms).max(2);
    labels.resize(pins * coms, String::new());
    // Real panels often keep their icons on one common, where no stroke shows a slip.
    if !dice.one_in(3) {
        dice.shuffle(&mut labels);
    }
    let (first_pin, first_com) = (dice.roll(0..9), dice.roll(0..2));
    let pin = |index: usize| {
        if first_pin == 0 { format!("SEG{index}") } else { (first_pin + index).to_string() }
    };
    let header = ["Pin".to_owned()]
        .into_iter()
        .chain((0..coms).map(|com| format!("COM{}", first_com + com)))
        .collect();
    let row = |index| {
        [pin(index)].into_iter().chain(labels.iter().skip(index).step_by(pins).cloned()).collect()
    };
    [header].into_iter().chain((0..pins).map(row)).collect()
}

fn turned(rows: &Rows) -> Rows {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

fn dashed(cell: &str) -> &str {
    if cell.is_empty() { "-" } else { cell }
}

/// Pins down, pins across, or a list; then ports on the left and remarks on the right.
fn arranged(dice: &mut Dice, panel: &Rows) -> Rows {
    let mut rows = match dice.roll(0..5) {
        0 | 1 => panel.clone(),
        2 | 3 => turned(panel),
        _ => {
            let list = |row: &Vec<String>| {
                vec![
                    row[0].clone(),
                    row[1..].iter().map(|cell| dashed(cell)).collect::<Vec<_>>().join("/"),
                ]
            };
            panel.iter().map(list).collect()
        }
    };
    if dice.one_in(4) {
        rows[0][0].clear();
    }
    if dice.one_in(3) {
        let (column, title) = (dice.roll(0..2), dice.pick(&["Port", "MCU pin", ""]));
        for (index, row) in rows.iter_mut().enumerate() {
            row.insert(column, if index == 0 { title.to_owned() } else { format!("PB{index}") });
        }
    }
    if dice.one_in(3) {
        let title = dice.pick(&["Remark", ""]);
        for (index, row) in rows.iter_mut().enumerate() {
            row.push(if index == 0 { title } else { dice.pick(&REMARKS) }.to_owned());
        }
    }
    rows
}

/// The text, and whether separators mark its cells.
fn written(dice: &mut Dice, rows: &Rows) -> (String, bool) {
    let (style, has_dashes, gap) = (dice.roll(0..9), dice.one_in(2), dice.roll(1..4));
    let widths: Vec<_> = turned(rows)
        .iter()
        .map(|column| column.iter().map(|cell| cell.chars().count()).max().unwrap().max(1))
        .collect();
    let marker = dice.pick(&["", "", "// ", "//", " * ", "# ", "; ", "-- ", "% ", "/// "]);
    let mut line = |index: usize, row: &Vec<String>| {
        let is_label = |cell: &str| index > 0 && (has_dashes || style >= 7) && cell.is_empty();
        let cells: Vec<_> =
            row.iter().map(|cell| if is_label(cell) { "-" } else { cell }).collect();
        let padded = |pad: fn(&str, usize) -> String| {
            cells
                .iter()
                .zip(&widths)
                .map(|(cell, &width)| pad(cell, width) + &" ".repeat(gap))
                .collect()
        };
        match style {
            0 => cells.join(","),
            1 => cells.join("\t"),
            2 => format!("| {} |", cells.join(" | ")),
            3 => format!("<tr><td>{}</td></tr>", cells.join("</td><td>")),
            4 => padded(|cell, width| format!("{cell:<width$}")),
            5 => padded(|cell, width| format!("{cell:>width$}")),
            6 => padded(|cell, width| format!("{cell:^width$}")),
            _ => {
                cells.iter().map(|cell| format!("{cell}{}", " ".repeat(dice.roll(1..5)))).collect()
            }
        }
    };
    let lines: String = rows
        .iter()
        .enumerate()
        .map(|(index, row)| format!("{marker}{}\n", line(index, row)))
        .collect();
    let title = dice.pick(&["", "The glass has 4 digits, at 1/3 bias\n", "Pin table\n\n"]);
    let footer = dice.pick(&["", "\nSee page 2 of the drawing\n", "Tested at 3 V\n"]);
    (format!("{title}{lines}{footer}"), style < 4)
}

#[test]
fn a_panel_written_in_any_way_is_read_rightly_or_refused() {
    const CASES: usize = 300;
    let (mut dice, mut refused) = (Dice::new(), 0);
    for _ in 0..CASES {
        let panel = panel(&mut dice);
        let rows = arranged(&mut dice, &panel);
        let (text, is_separated) = written(&mut dice, &rows);
        let run = lcd_glass(&["import", "-"], text.as_bytes());
        if run.status == Some(2) {
            assert!(!is_separated, "{text}{}", run.errors);
            refused += 1;
            continue;
        }
        let csv = imported(text.as_bytes(), &["--as-csv"]);
        // A list may not say what its lowest common is called.
        let pins: Vec<_> = csv.lines().skip(1).collect();
        assert_eq!(pins, Vec::from_iter(panel[1..].iter().map(|row| row.join(","))), "\n{text}");
        assert_eq!(imported(csv.as_bytes(), &[]), run.output, "\n{text}");
    }
    assert!(refused < CASES / 10, "{refused}");
}
