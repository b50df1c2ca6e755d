//! Pin tables as people keep them give maps that compile, with the electrodes that they mean.

use std::{fmt::Write, fs};

use super::path;
use crate::{
    cli::imported,
    support::{
        project::Project,
        random_glass::{PRELUDE, parse_electrodes, reports},
    },
};

const ELAND_OPTIONS: &[&str] = &[
    "--letters",
    "A=a,B=tr,C=b,D=mr,E=c,F=br,G=d,H=bl,I=e,J=ml,K=f,L=tl,M=g",
    "--points",
    "none",
    "--row",
    "DATE=1-6 TIME=7-10",
    "--row",
    "LOWER=11-16 ALARM=17-20",
];
const ELAND: &str = "DATE 0 a 2/1, DATE 0 tr 3/0, DATE 5 g 21/2, TIME 3 f 36/1, LOWER 0 tr 14/7, LOWER 5 c 0/5, \
    ALARM 0 a 37/6, ALARM 3 e 27/4, T1 6/0, P4 32/0";

/// Each check is a field, a cell and a stroke or mark, or an icon; and then its electrode.
const TABLES: [(&str, &[&str], &str); 4] = [
    (
        "two-digits.md",
        &[],
        "DIGITS 0 a 1/0, DIGITS 0 b 2/0, DIGITS 0 c 2/1, DIGITS 0 d 1/2, DIGITS 0 e 0/1, DIGITS 0 f 0/0, DIGITS 0 g 1/1, \
         DIGITS 1 a 4/0, DIGITS 1 e 3/1, S1 0/2, S2 6/0, S3 6/2, S4 6/1, S5 5/2, S6 3/2, S7 2/2",
    ),
    (
        "giant-gecko.md",
        &["--letters", "st", "--points", "left", "--row", "TEXT=1-7", "--row", "NUMBER=8-11"],
        "TEXT 0 a 1/6, TEXT 0 b 2/6, TEXT 0 c 2/2, TEXT 0 d 2/0, TEXT 0 e 1/0, TEXT 0 f 1/4, TEXT 0 g1 1/3, TEXT 0 g2 2/3, \
         TEXT 0 point 0/0, TEXT 1 colon 0/3, TEXT 6 i 14/4, NUMBER 3 g 15/3, A0 7/7, B2 18/7",
    ),
    ("eland.txt", ELAND_OPTIONS, ELAND),
    ("eland.xlsx", ELAND_OPTIONS, ELAND),
];

#[test]
#[ignore = "needs LCD_GLASS_REAL_FILES"]
fn each_table_gives_its_map() {
    let (mut source, mut expected) = (PRELUDE.to_owned() + "fn main() {", Vec::new());
    for (file, options, checks) in TABLES {
        let map = imported(&fs::read(path("tables").join(file)).unwrap(), options);
        writeln!(source, "{{ {map} let mut lcd = Lcd::new((), Vk1626);").unwrap();
        for (what, electrode) in checks.split(", ").map(|check| check.rsplit_once(' ').unwrap()) {
            let call = match what.split(' ').collect::<Vec<_>>()[..] {
                [field, cell, mark @ ("point" | "colon")] => {
                    format!("{mark}(Panel::{field}, {cell}, true)")
                }
                [field, cell, stroke] => format!("strokes(Panel::{field}, {cell}, {stroke:?})"),
                _ => format!("icon(Panel::{what}, true)"),
            };
            writeln!(
                source,
                "report(lcd.glass(Panel).blank().and(lcd.glass(Panel).{call}), lcd.frame());"
            )
            .unwrap();
            expected.push(("Ok(())", parse_electrodes(electrode)));
        }
        source += "}";
    }
    assert_eq!(
        reports(&Project::new("real-tables").run(&(source + "}"))).collect::<Vec<_>>(),
        expected
    );
}
