//! However a panel is written down, the importer gives its electrodes or refuses.

use std::collections::BTreeMap;

use super::{imported, lcd_glass};
use crate::support::{dice::Dice, effort::cases};

type Rows = Vec<Vec<String>>;
/// What each SEG and COM is: "2 g" for a stroke, "2 point", "2 colon", or an icon's label.
type Meanings = BTreeMap<(usize, usize), String>;

const ICONS: [&str; 16] = [
    "BELL", "T1", "T2", "S3", "%", "LOWBAT", "°C", "X", "FAN", "←", "LAMP", "kWh", "P9", "ECO",
    "DOOR", "B12",
];
const REMARKS: [&str; 7] =
    ["", "", "spare", "(icons)", "(see note)", "// left side", "goes to the header"];
const REMARK_LINES: [&str; 4] = ["", "the icons", "second half", "see page 2 for these"];

/// A header of commons and a row for each pin, and what the table means.
fn panel(dice: &mut Dice) -> (Rows, Meanings) {
    let (coms, digits, spelling) =
        (dice.pick(&[1, 2, 3, 4, 4, 8]), dice.roll(1..5), dice.roll(0..3));
    // A list with all its strokes on one pin is refused, and no real panel is like that.
    let digits = usize::max(digits, coms / 4);
    let mut labels = Vec::new();
    for digit in 1..=digits {
        for letter in 'A'..='G' {
            let spellings = [
                format!("{digit}{letter}"),
                format!("{letter}{digit}"),
                format!("D{digit}{letter}"),
            ];
            labels
                .push((spellings[spelling].clone(), format!("{digit} {}", letter.to_lowercase())));
        }
        let (name, mark) = dice.pick(&[("P", "point"), ("DP", "point"), ("COL", "colon")]);
        labels
            .extend(dice.one_in(2).then(|| (format!("{name}{digit}"), format!("{digit} {mark}"))));
    }
    let icons = ICONS.iter().take(dice.roll(0..ICONS.len() + 1));
    labels.extend(icons.map(|&icon| (icon.to_owned(), icon.to_owned())));
    let pins = (labels.len() + dice.roll(0..4)).div_ceil(coms).max(2);
    labels.resize(pins * coms, Default::default());

    // Real panels often keep their icons on one common or on pins of their own, where no stroke
    // shows a slip.
    let mut places = Vec::from_iter((0..pins * coms).map(|index| (index % pins, index / pins)));
    match dice.roll(0..4) {
        0 => {}
        1 => dice.shuffle(&mut places),
        _ => {
            let mut order = Vec::from_iter(0..pins);
            order.rotate_left(dice.roll(0..pins));
            places = (0..pins * coms).map(|index| (order[index / coms], index % coms)).collect();
        }
    }
    let (first_pin, first_com) = (dice.roll(0..9), dice.roll(0..2));
    let pin = |index: usize| {
        if first_pin < 3 { format!("SEG{index}") } else { (first_pin - 3 + index).to_string() }
    };
    let commons = (0..coms).map(|com| format!("COM{}", first_com + com));
    let mut rows = vec![Vec::from_iter(["Pin".to_owned()].into_iter().chain(commons))];
    rows.extend((0..pins).map(|index| [vec![pin(index)], vec![String::new(); coms]].concat()));
    let mut meanings = Meanings::new();
    for ((seg, com), (label, meaning)) in places.into_iter().zip(labels) {
        rows[seg + 1][com + 1] = label;
        meanings.extend((!meaning.is_empty()).then_some(((seg, com), meaning)));
    }
    (rows, meanings)
}

/// Reads a printed `glass!` by that macro's documentation.
fn meanings_in(map: &str) -> Meanings {
    let electrode = |text: &str| {
        let (seg, com) = text.split_once('/').unwrap();
        (seg.parse().unwrap(), com.parse().unwrap())
    };
    let (mut meanings, mut digits) = (Meanings::new(), Vec::<Vec<(usize, usize)>>::new());
    for line in map.lines() {
        let Some((keyword, rest)) = line.trim().split_once(" [") else { continue };
        let (inside, comment) = rest.split_once(']').unwrap();
        let words = Vec::from_iter(inside.split(' '));
        let meaning = match keyword {
            "seven" => {
                digits.push(words.into_iter().map(electrode).collect());
                continue;
            }
            "again" => {
                let term = |name| words.chunks(2).find(|pair| pair[0] == name);
                let [seg, com, times] = ["seg", "com", "times"]
                    .map(|name| term(name).map_or(0, |pair| pair[1].parse::<isize>().unwrap()));
                let moved = |&(x, y): &(usize, usize)| {
                    (x.checked_add_signed(seg).unwrap(), y.checked_add_signed(com).unwrap())
                };
                for _ in 0..times.max(1) {
                    digits.push(digits.last().unwrap().iter().map(moved).collect());
                }
                continue;
            }
            "point" | "colon" => format!("{} {keyword}", digits.len()),
            // A remark in brackets may stay with its icon's label.
            name => comment.strip_prefix("; // ").unwrap_or(name).replace(" (icons)", ""),
        };
        assert_eq!(meanings.insert(electrode(inside), meaning.to_uppercase()), None, "{map}");
    }
    for (digit, strokes) in (1..).zip(digits) {
        for (letter, place) in ('A'..).zip(strokes) {
            assert_eq!(meanings.insert(place, format!("{digit} {letter}")), None, "{map}");
        }
    }
    meanings
}

fn turned(rows: &Rows) -> Rows {
    (0..rows[0].len()).map(|column| rows.iter().map(|row| row[column].clone()).collect()).collect()
}

fn dashed(cell: &str) -> &str {
    if cell.is_empty() { "-" } else { cell }
}

/// A line for each electrode, with its three columns in any order.
fn by_electrode(dice: &mut Dice, panel: &Rows) -> Rows {
    let mut order = [0, 1, 2];
    dice.shuffle(&mut order);
    let line = |cells: [&str; 3]| order.map(|index| cells[index].to_owned()).to_vec();
    let mut rows = Rows::new();
    for row in &panel[1..] {
        let electrodes = row.iter().zip(&panel[0]).skip(1);
        rows.extend(electrodes.map(|(label, common)| line([dashed(label), &row[0], common])));
    }
    dice.shuffle(&mut rows);
    [vec![line(["Label", "Pin", "COM"])], rows].concat()
}

/// Pins down, pins across, a list or a line for each electrode. Then come ports and addresses on the
/// left, and remarks on the right.
fn arranged(dice: &mut Dice, panel: &Rows) -> Rows {
    let mut rows = match dice.roll(0..7) {
        0..=2 => panel.clone(),
        3 | 4 => turned(panel),
        5 => return by_electrode(dice, panel),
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
    if dice.one_in(4) {
        for (index, row) in rows.iter_mut().enumerate() {
            let address = if dice.one_in(2) { format!("{index:#04x}") } else { String::new() };
            row.insert(0, if index == 0 { "addr".to_owned() } else { address });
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

/// A misprinted pin or common, or a remark between the rows. Either may make the importer refuse.
fn flawed(dice: &mut Dice, text: &str) -> String {
    let mut lines = Vec::from_iter(text.lines().map(str::to_owned));
    let index = dice.roll(1..lines.len());
    match dice.roll(0..3) {
        0 => lines[index] = lines[index].replacen("COM", "CON", 1).replacen("SEG", "SEC", 1),
        _ => lines.insert(index, dice.pick(&REMARK_LINES).to_owned()),
    }
    lines.join("\n")
}

#[test]
fn a_panel_written_in_any_way_is_read_rightly_or_refused() {
    let (mut dice, mut refused, count) = (Dice::new(), 0, cases(400));
    for _ in 0..count {
        let (panel, meanings) = panel(&mut dice);
        let expected = meanings.into_iter().map(|(place, it)| (place, it.to_uppercase())).collect();
        let rows = arranged(&mut dice, &panel);
        let (text, is_separated) = written(&mut dice, &rows);
        let is_flawed = dice.one_in(4);
        let text = if is_flawed { flawed(&mut dice, &text) } else { text };
        let [run, csv] = [[].as_slice(), &["--as-csv"]]
            .map(|options| lcd_glass(&[&["import", "-"], options].concat(), text.as_bytes()));
        if run.status == Some(2) {
            assert!(is_flawed || !is_separated, "{text}{}", run.errors);
            refused += u32::from(!is_flawed);
            for label in panel[1..].iter().flat_map(|row| &row[1..]) {
                assert!(csv.output.contains(label), "{label} is not in\n{}\n{text}", csv.output);
            }
            continue;
        }
        assert_eq!(meanings_in(&run.output), expected, "\n{text}\n{}", run.output);
        assert_eq!(imported(csv.output.as_bytes(), &[]), run.output, "\n{text}");
    }
    // A tenth may be refused, and a small sample can stray from that by more.
    assert!(refused < (count / 10).max(8), "{refused}");
}
