//! `lcd-glass import`.

use std::fmt::Write;

use super::{imported, layouts, lcd_glass};
use crate::support::{
    dice::Dice,
    effort::cases,
    project::{Project, scratch},
    random_glass::{Cell, Lit, PRELUDE, electrodes, reports},
};

const TABLE: &str = "\
    Pin,COM1,COM2,COM3,COM4
    3,1F,1G,1E,1D
    4,1A,1B,1C,P1
    5,2F,2G,2E,2D
    6,2A,2B,2C,°C
    7,3F,3G,3E,3D
    8,3A,3B,3C,-\n";

fn tidy(code: &str) -> String {
    code.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_table_becomes_a_tidy_map_and_each_assumption_is_told() {
    let run = lcd_glass(&["import", "-", "--name", "Meter"], TABLE.as_bytes());
    let expected = "lcd_glass::glass! { pub struct Meter; row { field DIGITS { seven [1/0 1/1 1/2 0/3 0/2 0/0 0/1] point [1/3] \
        again [seg +2 times 2] } } icons { DEGREE_C [3/3]; // °C } }";
    assert_eq!(tidy(&run.output), expected);
    for assumption in [
        "`3` to `8` are taken to be on the chip's SEG0 to SEG5",
        "COM0 to COM3",
        "follow their digits",
        "digits 1 2 3",
    ] {
        assert!(run.errors.contains(assumption), "{}", run.errors);
    }
}

#[test]
fn options_say_what_the_table_does_not() {
    for (options, expected) in [
        (
            "--seg-offset|10|--reverse-coms",
            "seven [11/3 11/2 11/1 10/0 10/1 10/3 10/2] point [11/0]",
        ),
        (
            "--reverse-segs|--com-offset|4",
            "seven [4/4 4/5 4/6 5/7 5/6 5/4 5/5] point [4/7] again [seg -2 times 2]",
        ),
        ("--segs|9,7-3|--coms|1,0,3,2", "seven [7/1 7/0 7/3 9/2 9/3 9/1 9/0]"),
        ("--points|left", "P1 [1/3];"),
        (
            "--row|tens=3 units=2|--row|other=1",
            "row { field TENS { seven [5/0 5/1 5/2 4/3 4/2 4/0 4/1] } field UNITS {",
        ),
        ("--letters|A=d,D=a", "seven [0/3 1/1 1/2 1/0 0/2 0/0 0/1]"),
    ] {
        let map = tidy(&imported(TABLE.as_bytes(), &options.split('|').collect::<Vec<_>>()));
        assert!(map.contains(expected), "{options}: {map}");
    }
}

#[test]
fn other_spellings_and_encodings_give_the_same_map() {
    let plain = imported(TABLE.as_bytes(), &[]);
    let chinese = TABLE.replace("Pin", "引脚");
    let tables = [
        TABLE.replace("P1", "1H").into_bytes(),
        TABLE.replace("P1", "1DP").replace("COM1", "10 - COM1").into_bytes(),
        (TABLE.to_owned() + "9,COM1,,,\n10,,COM2,,\n").into_bytes(),
        encoding_rs::WINDOWS_1252.encode(TABLE).0.into_owned(),
        encoding_rs::GBK.encode(&chinese).0.into_owned(),
    ];
    tables.iter().for_each(|table| assert_eq!(imported(table, &[]), plain));
    let half = tidy(&imported((TABLE.to_owned() + "9,0BC,COL2,,\n").as_bytes(), &[]));
    assert!(
        half.contains("half [6/0] seven") && half.contains("again [seg +2] colon [6/1] again"),
        "{half}"
    );
}

#[test]
fn each_mistake_is_named_with_its_row_and_column() {
    for (table, status, message) in [
        (
            TABLE.replace("2G", "1G"),
            2,
            "`1G` at row 4, column 3 is a duplicate of `1G` at row 2, column 3",
        ),
        (
            TABLE.replace("COM3", "COM2"),
            2,
            "`COM2` at row 1, column 4 doubles `COM2` at row 1, column 3",
        ),
        (
            TABLE.replace("2G", ""),
            0,
            "digit 2, which has `2F` at row 4, column 2, lacks the strokes g",
        ),
        (
            TABLE.replace('-', "°C"),
            0,
            "`°C` at row 7, column 5 is a duplicate of `°C` at row 5, column 5",
        ),
        (
            TABLE.replace("COM", "K"),
            2,
            "names the commons, as in COM0, COM1; the text begins with `PIN",
        ),
        (TABLE.replace("7,", ","), 2, "`3F` at row 6, column 2 has no pin number"),
        (TABLE.replacen("3,1F", "n/a,1F", 1), 2, "`1F` at row 2, column 2 has no pin number"),
        (TABLE.replace("7,", "700,"), 2, "`700` at row 6, column 1 would be SEG697"),
        (
            "Pin COM1 COM2 COM3\n1 1A 1B 1C\n2 1D 1E\n".to_owned(),
            2,
            "row 3, column 3: the columns are not aligned",
        ),
        ("x".repeat(9 << 20), 2, "larger than 8 MiB"),
    ] {
        let run = lcd_glass(&["import", "-"], table.as_bytes());
        assert!(
            run.errors.contains(message) && run.errors.contains("standard input"),
            "{}",
            run.errors
        );
        assert_eq!((run.status, run.output.is_empty()), (Some(status), status != 0));
    }
}

#[test]
fn the_empty_table_is_in_the_probes_order_and_can_be_filled_in() {
    let empty = lcd_glass(&["import", "--empty", "VK2C21BA"], b"").output;
    assert!(
        empty.starts_with("Pin,COM0,COM1,COM2,COM3\nSEG0,,,,\n")
            && empty.contains("SEG7,,,,\nSEG10,,,,\n"),
        "{empty}"
    );
    assert!(
        imported(empty.replace("SEG18,,,,", "SEG18,,,bell,").as_bytes(), &[])
            .contains("BELL [18/2];")
    );
}

#[test]
fn the_picture_is_saved() {
    let file = scratch("import-picture").join("panel.png");
    imported(TABLE.as_bytes(), &["--picture", file.to_str().unwrap()]);
    assert!(std::fs::read(file).unwrap().starts_with(b"\x89PNG"));
}

const HOSTILE: [&str; 8] =
    ["A [0/0]; } fn x() {", "*/ self", "map", "_", "1", "\u{202E}evil", "x\nfn y(){}", "中"];

struct Panel {
    cells: Vec<Cell>,
    icon: (usize, usize),
    rows: Vec<Vec<String>>,
}

fn random_panel(dice: &mut Dice) -> Panel {
    let (coms, count) = (dice.pick(&[2, 3, 4, 8]), dice.roll(1..7));
    let segs = (8 * count + 1).div_ceil(coms).max(3);
    let mut free = electrodes(dice, segs, coms);
    let cells: Vec<_> = (0..count).map(|_| Cell::random(dice, &mut free)).collect();
    let (first_pin, first_com, spelling) = (dice.roll(0..9), dice.roll(0..2), dice.roll(0..4));
    let pin = |seg: usize| {
        if first_pin == 0 { format!("SEG{seg}") } else { (first_pin + seg).to_string() }
    };
    let header = ["Pin".to_owned()]
        .into_iter()
        .chain((0..coms).map(|com| format!("COM{}", first_com + com)));
    let mut rows = vec![header.collect::<Vec<_>>()];
    rows.extend((0..segs).map(|seg| [vec![pin(seg)], vec![String::new(); coms]].concat()));
    let icon = free.pop().unwrap();
    let mut label = |(seg, com): (usize, usize), text: String| {
        let cell = &mut rows[seg + 1][com + 1];
        *cell = if cell.is_empty() { text } else { format!("{cell},{text}") };
    };
    for (digit, cell) in (1..).zip(&cells) {
        for (letter, stroke) in ('A'..).zip(cell.strokes) {
            let spellings = [
                format!("{digit}{letter}"),
                format!("{letter}{digit}"),
                format!("D{digit}{letter}"),
                format!("A{digit}-{letter}"),
            ];
            stroke.into_iter().for_each(|electrode| label(electrode, spellings[spelling].clone()));
        }
        cell.point.into_iter().for_each(|electrode| label(electrode, format!("DP{digit}")));
    }
    label(icon, "Bell".to_owned());
    Panel { cells, icon, rows }
}

#[test]
#[ignore = "calls the compiler"]
fn a_random_panel_in_each_layout_lights_the_same_electrodes() {
    let (mut dice, mut source, mut expected) =
        (Dice::new(), PRELUDE.to_owned() + "fn main() {\n", Vec::new());
    for _ in 0..12 {
        let Panel { cells, icon, rows } = random_panel(&mut dice);
        let maps: Vec<_> = layouts::files(&rows).iter().map(|file| imported(file, &[])).collect();
        assert!(maps.iter().all(|map| *map == maps[0]), "{maps:#?}");
        writeln!(source, "{{ {}\nlet mut lcd = Lcd::new((), Vk1626);", maps[0]).unwrap();
        let mut expect = |call: String, lit: Lit| {
            writeln!(
                source,
                "report(lcd.glass(Panel).blank().and(lcd.glass(Panel).{call}), lcd.frame());"
            )
            .unwrap();
            expected.push(lit);
        };
        expect("icon(Panel::BELL, true)".to_owned(), [icon].into());
        for (index, cell) in cells.iter().enumerate() {
            for (name, stroke) in ('a'..).zip(cell.strokes) {
                let Some(electrode) = stroke else { continue };
                let tied: String = ('a'..)
                    .zip(cell.strokes)
                    .filter(|(_, other)| *other == stroke)
                    .flat_map(|(name, _)| [name, ' '])
                    .collect();
                expect(
                    format!("strokes(Panel::DIGITS, {index}, {tied:?} /* {name} */)"),
                    [electrode].into(),
                );
            }
            cell.point.into_iter().for_each(|point| {
                expect(format!("point(Panel::DIGITS, {index}, true)"), [point].into())
            });
        }
        source += "}\n";
    }

    // Whatever a label says, it is one icon.
    let table: String =
        HOSTILE.iter().enumerate().map(|(pin, label)| format!("{pin},\"{label}\",\n")).collect();
    let map = imported(format!("Pin,COM0,COM1\n{table}").as_bytes(), &[]);
    // The lone `_` is an empty cell. The struct, the icons' braces and the macro take six lines.
    assert_eq!(map.lines().count(), HOSTILE.len() - 1 + 6, "{map}");
    let output = Project::new("imported").run(&format!("{source}{map}\n}}"));
    assert_eq!(
        reports(&output).collect::<Vec<_>>(),
        expected.into_iter().map(|lit| ("Ok(())", lit)).collect::<Vec<_>>()
    );
}

#[test]
fn mutated_tables_are_imported_or_refused() {
    let (mut dice, mut statuses) = (Dice::new(), [0; 3]);
    for _ in 0..cases(30) {
        for file in layouts::files(&random_panel(&mut dice).rows) {
            let file = dice.mutated(&file);
            let run = lcd_glass(&["import", "-"], &file);
            let Some(status @ (0 | 2)) = run.status else {
                panic!("{}\n{}", run.errors, String::from_utf8_lossy(&file))
            };
            statuses[status as usize] += 1;
        }
    }
    assert!(statuses[0] > cases(40) && statuses[2] > cases(40), "{statuses:?}");
}
