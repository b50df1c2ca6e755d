//! One small table for each way in which a real one was misread or refused.

use std::{fs, io::Cursor, io::Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

use super::{imported, lcd_glass};

const D: &str = "seven [0/0 1/0 1/2 1/3 0/2 0/1 1/1]";
const D_ON_FIRST_PIN: &str = "seven [0/0 1/0 1/2 0/3 0/2 0/1 1/1]";
const STATIC: &str = "seven [0/0 1/0 2/0 3/0 4/0 5/0 6/0]";
const TABLE: &str = "Pin,COM0,COM1,COM2,COM3\n1,1A,1F,1E,\n2,1B,1G,1C,1D\n";

/// Without its comments, and without the braces and names that every map has.
fn gist(map: &str) -> String {
    let code = map
        .lines()
        .skip(2)
        .flat_map(|line| line.split("//").next())
        .flat_map(str::split_whitespace);
    let words: Vec<_> =
        code.filter(|word| !["{", "}", "row", "field", "DIGITS", "icons"].contains(word)).collect();
    words.join(" ")
}

#[track_caller]
fn assert_gives(table: &[u8], options: &str, expected: &str) {
    let options: Vec<_> = options.split_whitespace().collect();
    let (map, text) = (imported(table, &options), String::from_utf8_lossy(table));
    assert_eq!(gist(&map), expected.replace("{D}", D).replace("{STATIC}", STATIC), "{text}");
    let csv = imported(table, &[&options[..], &["--as-csv"]].concat());
    let options: Vec<_> =
        options.into_iter().filter(|option| !option.starts_with("--encoding")).collect();
    assert_eq!(imported(csv.as_bytes(), &options), map, "{text}\n{csv}");
}

#[track_caller]
fn assert_refused(table: &[u8], options: &[&str], message: &str) {
    let run = lcd_glass(&[&["import", "-"], options].concat(), table);
    assert!(run.errors.contains(message), "{}{}", run.errors, run.output);
    assert_eq!((run.status, run.output.as_str()), (Some(2), ""));
}

fn file(name: &str) -> Vec<u8> {
    fs::read(format!("tests/tables/{name}")).unwrap()
}

#[test]
fn each_file_gives_its_map() {
    #[rustfmt::skip]
    let cases = [
        ("dropped-column.txt two-label-columns.txt bare-com-diagonal.csv diagonal-only.csv", "", "{D}"),
        ("comment-across.txt comment-glued.txt comment-tabs.txt", "", "{D}"),
        ("remark-in-cell.txt", "", "{D} point [0/3]"),
        ("static-list-com1.csv", "", "{STATIC} again [seg +7]"),
        ("static-two-halves.csv static-list.csv static-com.csv static-bare-com-pin.csv", "", "{STATIC}"),
        ("list-per-pin.csv", "", "seven [1/3 1/2 1/1 0/0 0/1 0/3 0/2] point [1/0]"),
        ("coma-comb.csv", "", "seven [0/0 0/1 2/1 3/0 2/0 1/0 1/1]"),
        ("two-families.csv", "--row TOP=D1-2 --mark P1=D1",
            "TOP {D} point [0/3] again [seg +2] seven [4/0 5/0 5/2 5/3 4/2 4/1 5/1] again [seg +2]"),
        ("colon-ordinal.csv", "--mark COL1=2", "{D} point [2/3] again [seg +2] colon [0/3] again [seg +2]"),
        ("colon-ordinal.csv", "--mark p1=2: --mark COL1=none", "{D} again [seg +2] colon [2/3] again [seg +2] COL1 [0/3];"),
        ("point-spellings.csv", "", "half [4/0] {D} point [0/3] colon [2/3] again [seg +2] point [4/1]"),
        ("seg-heading.csv", "--seg-offset 5", "seven [5/0 6/0 6/2 6/3 5/2 5/1 6/1]"),
        ("case.csv", "",
            "{D} HZ [3/3]; K [2/2]; M [2/1]; MICRO [2/3]; MV [0/3]; M_OHM [3/1]; N [3/2]; SMALL_M [2/0]; SMALL_M_OHM [3/0];"),
        ("big5.md", "", "{D} ICON_0_3 [0/3]; ICON_2_0 [2/0]; T1 [2/1]; T2 [2/2]; T3 [2/3];"),
    ];
    for (names, options, expected) in cases {
        names.split(' ').for_each(|name| assert_gives(&file(name), options, expected));
    }
    assert_refused(&file("numbered-strokes.csv"), &[], "add --incomplete");
    assert!(!imported(&file("numbered-strokes.csv"), &["--incomplete"]).contains("NA"));
    assert_refused(&file("claims-many-strings.xlsx"), &[], "it claims 4000000000 strings");
    assert!(imported(&file("big5.md"), &["--encoding", "big5"]).contains("// 四"));
    assert!(imported(&file("case.csv"), &[]).contains("SMALL_M_OHM [3/0]; // mΩ"));
}

#[test]
fn icons_bare_letters_and_arrays_reach_the_map() {
    #[rustfmt::skip]
    let cases = [
        ("icon-row-with-remark.txt", "{D} point [1/3] again [seg +3] point [4/3] \
            BELL [5/0]; DOOR [5/3]; ECO [5/2]; FAN [2/0]; HEAT [2/2]; LAMP [2/1]; LOCK [2/3]; WIFI [5/1];"),
        ("bare-letters.csv", "{D} point [1/3]"),
        ("empty-common-pins.md braces.txt seg-with-pin.csv", "{D} FAN [1/3];"),
        ("inch-mark.csv", "{D} HOLD [2/2]; ICON_2_1 [2/1]; MM [2/0];"),
        ("minus-label.csv", "{D} HOLD [2/2]; PLUS [2/0];"),
        ("line-per-stroke.csv", "{D}"),
        ("list-empty-first.txt", "seven [1/0 0/1 0/3 1/3 1/2 1/1 0/2] again [seg +2]"),
    ];
    for (names, expected) in cases {
        let expected = expected.replace("{D}", D_ON_FIRST_PIN);
        names.split(' ').for_each(|name| assert_gives(&file(name), "", &expected));
    }
    let list = b"2 1A\n3 1B\n4 1C\n5 1D\n6 1E\n7 1F\n8 1G\n9 COL1\n";
    assert_gives(list, "", "{STATIC} colon [7/0]");
    let notes = |name| lcd_glass(&["import", "-"], &file(name)).errors;
    assert!(notes("minus-label.csv").contains("write a minus sign as MINUS"));
    assert!(!notes("empty-common-pins.md").contains("add --seg-offset"));
}

#[test]
fn a_map_without_a_digit_is_never_given_in_silence() {
    let table = file("line-dot-digit.csv");
    assert_refused(&table, &[], "look like strokes, but are read as icons");
    let notes = |table: &[u8], options: &[&str]| {
        lcd_glass(&[&["import", "-"], options].concat(), table).errors
    };
    assert!(notes(&table, &["--incomplete"]).contains("look like strokes"));
    assert!(notes(b"Pin,COM0,COM1\n1,TOP,LEFT\n", &[]).contains("the map has only icons"));
    let two_digits = "Pin,COM0,COM1,COM2,COM3\n1,A,F,E,D\n2,B,G,C,\n3,A,F,E,D\n4,B,G,C,\n";
    assert_refused(two_digits.as_bytes(), &[], "`A` at row 4, column 2 is a duplicate");
}

#[test]
fn a_line_for_each_electrode_is_read_however_it_is_typed() {
    let electrodes =
        "1A 4 0,1F 4 1,1E 4 2,1D 4 3,1B 5 0,1G 5 1,1C 5 2,P1 5 3,- 6 0,S2 6 1,Fan 7 0".split(',');
    let typed = |header: &str, line: &str| {
        let line = |electrode: &str| {
            let words = ["<label>", "<seg>", "<com>"].into_iter().zip(electrode.split(' '));
            words.fold(format!("{line}\n"), |line, (name, word)| line.replace(name, word))
        };
        header.to_owned() + &electrodes.clone().map(line).collect::<String>()
    };
    for table in [
        typed("", "<label> SEG<seg> COM<com>"),
        typed("", "COM<com>, <label>, SEG<seg>"),
        typed("", "SEG <seg>  COM <com>  <label>  // from the drawing"),
        typed("COM;SEG;Segment;Remark\n", "<com>;<seg>;<label>;checked"),
        typed("Label,SEG,COM\n", "<label>,<seg>.0,<com>.0"),
        typed("| label | seg | com |\n|--|--|--|\n", "| <label> | <seg> | <com> |"),
        typed("struct bit map[] = {\n", "  {\"<label>\", SEG<seg>, COM<com>},") + "};",
        typed("// seg, com, name\n", "  { <seg>, <com> }, // <label>"),
    ] {
        let expected = "seven [4/0 5/0 5/2 4/3 4/2 4/1 5/1] point [5/3] FAN [7/0]; S2 [6/1];";
        assert_gives(table.as_bytes(), "", expected);
    }
    let on_one_common: String = (0..)
        .zip("1A 1B 1C 1D 1E 1F 1G".split(' '))
        .map(|(seg, label)| format!("SEG{seg} COM1 {label}\n"))
        .collect();
    assert_gives(on_one_common.as_bytes(), "", STATIC);
    let code = "// masks: by SEG and COM\nm[0] = 4 | x; COM1: bits\na = 1;\nb = 2;\nc = 3;\n";
    assert_refused(code.as_bytes(), &[], "`COM1:` at row 2");
    let table = typed("", "<label> SEG<seg> COM<com>");
    assert_refused(table.replace("SEG7 COM0", "SEG7").as_bytes(), &[], "lacks a SEG or a COM");
    assert_refused(table.replace("SEG7", "SEG4").as_bytes(), &[], "on the same pin and common");
    assert_refused(typed("", "<label> <seg> <com>").as_bytes(), &[], "names the commons");
}

#[test]
fn icons_that_would_be_lost_are_refused_and_printed() {
    for (table, message) in [
        (TABLE.to_owned() + "3*,FAN,LAMP,,\n", "`FAN` at row 4, column 2 has no pin number"),
        (TABLE.to_owned() + "3 FAN LAMP - -\n", "`3` at row 4, column 1 looks like a pin"),
        (TABLE.replace("COM3", "COM3,CON4").replace("1D", "1D,FAN"), "under no common or pin"),
        (
            "Pin 1 2\nCOM0 1A 1B\nCOM1 1F 1G\nCOM2 1E 1C\nCOM3 - 1D\nicons\nCOM4 FAN -\n".into(),
            "`COM4` at row 7",
        ),
        // The point must not be taken for the pin of the one row that has strokes.
        (
            "Pin   COM1 COM2 COM3 COM4 COM5 COM6 COM7 COM8\nSEC0 A1 B1 C1 D1 E1 F1 G1 P1\nSEG1 FAN - - - - - - -\n".into(),
            "row 2",
        ),
        ("Pin  CON0 COM1 COM2\n1 1A 1B FAN\n2 1C 1D -\n3 1E 1F -\n4 1G - -\n".into(), "`CON0` at row 1"),
        // The words are as many as the headings, but they are aligned otherwise.
        (
            "Pin      SEG0 SEG1 SEG2 SEG3 SEG4 SEG5\nCOM0 PB1        1D   1C   1B   1A   1G\nCOM1 PB2   1F  FAN   T2   1E   T1\n".into(),
            "can be read in two ways",
        ),
        ("1 1A 8 FAN\n2 1B\n3 1C\n4 1D\n5 1E\n6 1F\n7 1G\n".into(), "`8` at row 1, column 6"),
    ] {
        assert_refused(table.as_bytes(), &[], message);
        assert!(lcd_glass(&["import", "-", "--as-csv"], table.as_bytes()).output.contains("FAN"));
    }
}

#[test]
fn tabs_are_separators_if_each_line_has_as_many() {
    // Taken as alignment, these tabs would put each column under the heading to its right.
    let row = |(com, stroke)| format!("/// COM{com}\tPB{com}\t1{stroke}\tT{com}\n");
    let table =
        "/// Pin\tMCU pin\t2\t3\n".to_owned() + &String::from_iter((0..).zip('A'..='G').map(row));
    assert!(imported(table.as_bytes(), &[]).contains("seven [0/0 0/1 0/2 0/3 0/4 0/5 0/6]"));
    assert_refused(table.replace("\tT6", "").replace("\tT5", "").as_bytes(), &[], "in two ways");
}

#[test]
fn a_file_without_a_table_is_told_what_it_lacks_and_its_cells_are_printed() {
    for (table, message, cells) in [
        (
            file("no-pin-header.txt"),
            "`COM0:` at row 1, column 1 is a common, but no row or column of pin numbers",
            "COM0:,1A,1B\nCOM1:,1F,1G\nCOM2:,1E,1C\nCOM3:,1D,FAN\n",
        ),
        (
            file("bit-headings.txt"),
            "no row or column names the commons",
            "seg,bit0,bit1,bit2,bit3\n0,1A,1F,1E,1D\n1,1B,1G,1C,FAN\n",
        ),
        (
            b"SEG/COM  0   1   2   3\n1        1A  1F      1E\n2        1B  1G  1C  1D\n".to_vec(),
            "`SEG/COM` at row 1, column 1 speaks of the commons",
            "SEG/COM,0,1,2,3\n1,1A,1F,,1E\n2,1B,1G,1C,1D\n",
        ),
        (
            b"My glass\n;K0;K1\n1;;low bat\n2;1A;1B\n".to_vec(),
            "no row or column names the commons",
            "My,glass\n,K0,K1\n1,,low bat\n2,1A,1B\n",
        ),
    ] {
        assert_refused(&table, &[], message);
        let run = lcd_glass(&["import", "-", "--as-csv"], &table);
        assert_eq!((run.status, run.output.as_str()), (Some(2), cells));
    }
}

#[test]
fn the_limit_on_cells_is_for_the_whole_workbook() {
    assert_refused(&file("many-sheets.ods"), &[], "on all sheets together; see --sheet");
    assert!(imported(&file("many-sheets.ods"), &["--sheet", "a"]).contains(D_ON_FIRST_PIN));
}

#[test]
fn what_was_skipped_is_one_line_after_the_other_notes() {
    let notes = lcd_glass(&["import", "-"], &file("icon-row-with-remark.txt")).errors;
    let last = "not read: row 1, row 4, row 7, row 10, the column of `0x00` at row 13, column 1";
    assert_eq!(notes.matches("not read").count(), 1);
    assert!(notes.lines().last().unwrap().contains(last), "{notes}");
}

#[test]
fn notes_name_the_option_that_is_needed() {
    for (name, options, note) in [
        ("seg-heading.csv", [].as_slice(), "add --seg-offset 5"),
        ("two-families.csv", &[], "is taken to be of digit C1; if not, see --mark"),
        ("two-families.csv", &["--row", "TOP=1-2"], "TOP takes digit C1; for the other, write D1"),
    ] {
        let errors = lcd_glass(&[&["import", "-"], options].concat(), &file(name)).errors;
        assert!(errors.contains(note), "{errors}");
    }
    assert!(!lcd_glass(&["import", "-"], &file("case.csv")).errors.contains("duplicate"));
}

#[test]
fn tables_as_programmers_keep_them() {
    for table in [
        // The header lacks its corner, and its last pin is empty.
        " SEG0\tSEG1\tSEG2\nCOM0\t1A\t1B\tNC\nCOM1\t1F\t1G\tNC\nCOM2\t1E\t1C\tNC\nCOM3\tNC\t1D\tNC\n",
        // Tabs of four, and commons on a diagonal.
        "/*\nname  SEG0 SEG1 COM0 COM1 COM2 COM3\n\t  1A   1B   COM0\n\t  1F   1G        COM1\n\t  1E   1C             COM2\n\t       1D                  COM3\n*/",
        // The SEGs are on the right, and the commons' ports among them.
        " * GPIO COM0 COM1 COM2 COM3 SIGNAL\n * PA1  1A   1F   1E        LCD SEG0\n * PB9  COM0                LCD COM0\n * PA2  1B   1G   1C   1D   LCD SEG1\n",
        // A drawing stands beside it.
        "#  -A-  |      S1 S2\n# F   B | COM1 1A 1B\n#  -G-  | COM2 1F 1G\n# E   C | COM3 1E 1C\n#  -D-  | COM4 __ 1D\n",
        // The drawing goes on below it.
        "     S1 S2\nCOM1 1A 1B\nCOM2 1F 1G\nCOM3 1E 1C\nCOM4 __ 1D\nSEG1 2 3 4 5\n",
        // A footnote has a number where the pins are.
        "addr   port Pin COM0 COM1 COM2 COM3\n0x01   PB1  4   1A   1F   1E\n0x02   PB2  5   1B   1G   1C   1D\nSee page 3 of\n",
        "0x01 PB1 4 1A/1F/1E/-\n0x02 PB2 5 1B/1G/1C/1D\nTested at 3 V\n",
        // The columns line up by chance, one too far to the left.
        "| Pin |  | 4 | 5 |\n| COM0 | PB1 | 1A | 1B |\n| COM1 | PB2 | 1F | 1G |\n| COM2 | PB3 | 1E | 1C |\n| COM3 | PB4 |  | 1D |\n",
        // A title begins like a pin, and ports stand between.
        "; s401 Pin Port\n; 1 P1.0 (COM0)\n; 2 P1.1 (COM1)\n; 3 P1.2 (COM2)\n; 4 P1.3 (COM3)\n; 5 P2.0 (1A/1F/1E/-)\n; 6 P2.1 (1B/1G/1C/1D)\n",
        "-- D0: 1A, 1F, 1E, NC on phases A/B/C/D\n-- D1: 1B, 1G, 1C, 1D on phases A/B/C/D\n",
        "Pin,COM0,COM1,COM2,COM3\n9.00E+00,1A,1F,1E,\n1.00E+01,1B,1G,1C,1D\n",
        "Pin;COM3/COM2/COM1/COM0\n1;-/1E/1F/1A\n2;1D/1C/1G/1B\n",
        "<style>td{color:#2F}</style><table><tr><th rowspan=2>Pin<th colspan=4>Common<tr><th>COM0<th>COM1<th>COM2<th>COM3\
         <tr><td>1<td><b>1A</b><td>1F<td>1E<td>&nbsp;<tr><td>2<td>1B<td>1G<td>1C<td>1&#68;</table>",
    ] {
        assert_gives(table.as_bytes(), "", "{D}");
    }
}

#[test]
fn text_that_would_be_lost_is_an_error_with_a_way_forward() {
    for (table, message) in [
        (TABLE.replace("1D", "1D,2A"), "`2A` at row 3, column 15 looks like a stroke"),
        (TABLE.replace("1E,", "1E,,DP1"), "`DP1` at row 2, column 13 looks like a point"),
        (TABLE.replace("1E,", "1E,P1 BELL"), "`P1` at row 2, column 12 looks like a point"),
        (TABLE.replace("COM3", "CON3"), "`1D` at row 3, column 12 looks like a stroke"),
        (TABLE.replace("1D", "1D/T1"), "`1D/T1` at row 3, column 5 is only partly of a digit"),
        (TABLE.replace("\n2", "\n,BELL\n2"), "`BELL` at row 3, column 2 has no pin number"),
        ("1 1A/1F/1E\n2 1B/1G/1C/1D\n".to_owned(), "has 3 labels for 4 commons"),
        // Either COM0 or COM3 has the icons.
        (
            "Pin COM0 COM1 COM2 COM3\n1 X 1A 1F 1E T1\n2 Y 1B 1G 1C T2\n3 Z 1D - - T3\n".to_owned(),
            "may begin here",
        ),
    ] {
        assert_refused(table.as_bytes(), &[], message);
        assert_refused(table.as_bytes(), &[], "--as-csv");
    }
    let run = lcd_glass(&["import", "-", "--as-csv"], TABLE.replace("COM3", "CON3").as_bytes());
    assert_eq!(
        run.output,
        "Pin,COM0,COM1,COM2\n1,1A,1F,1E\n2,1B,1G,1C\n?,1D,,,from row 3 column 12\n"
    );
    assert_eq!(run.status, Some(2));
    assert_refused(run.output.as_bytes(), &[], "`1D` at row 4, column 2 has no pin number");
    assert_refused(
        b"no table here",
        &[],
        "\n    Pin,COM0,COM1,COM2,COM3\n    1,1F,1G,1E,1D\n    2,1A,1B,1C,P1",
    );
    assert_refused(&file("colon-ordinal.csv"), &["--mark", "COL1=1."], "are in the same gap");
    assert_refused(&file("colon-ordinal.csv"), &["--mark", "COL9=1"], "there is no label `COL9`");
}

#[test]
fn an_encoding_that_moves_a_column_must_be_stated() {
    let table = b"|Pin|COM0|COM1|COM2|COM3|\n|1|1A|1F|1E|\n|2|1B|1G|1C|1D|\n|3|\xE9|T1|\n";
    assert_refused(table, &[], "row 4: it is not UTF-8, and its columns depend on the encoding");
    assert_gives(table, "--encoding=latin1", "{D} ICON_2_0 [2/0]; T1 [2/1];");
}

#[test]
fn the_printed_table_holds_no_formula() {
    let table = TABLE.to_owned() + "3,=A1*2,+,@x,\"a,b\"\n";
    assert!(imported(table.as_bytes(), &["--as-csv"]).ends_with("3,'=A1*2','+','@x',\"a,b\"\n"));
    assert_gives(table.as_bytes(), "", "{D} A1_2 [2/0]; A_B [2/3]; PLUS [2/1]; X [2/2];");
}

#[test]
fn notes_are_grouped() {
    let table = TABLE.to_owned() + &",footnote\n".repeat(16_000);
    let run = lcd_glass(&["import", "-"], table.as_bytes());
    assert_eq!(run.status, Some(0));
    assert!(run.errors.lines().count() < 12 && run.errors.contains("15996 more"), "{}", run.errors);
}

fn ods(rows: &str) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(
        "content.xml",
        SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
    )
    .unwrap();
    write!(
        zip,
        "<office:spreadsheet><table:table table:name='A'>{rows}</table:table></office:spreadsheet>"
    )
    .unwrap();
    zip.finish().unwrap().into_inner()
}

#[test]
fn an_ods_may_repeat_empty_cells_but_not_claim_too_many() {
    let cell = |text: &str| format!("<table:table-cell><text:p>{text}</text:p></table:table-cell>");
    let blanks = "<table:table-cell table:number-columns-repeated='16000'/>";
    let row = |line: &str| {
        format!(
            "<table:table-row>{}{blanks}</table:table-row>",
            line.split(',').map(cell).collect::<String>()
        )
    };
    let rows: String = TABLE.lines().map(row).collect();
    let repeated = |cell: &str| {
        format!(
            "{rows}<table:table-row table:number-rows-repeated='1048000'>{cell}</table:table-row>"
        )
    };
    assert_gives(&ods(&repeated(blanks)), "", "{D}");
    assert_refused(&ods(&repeated(&cell("x"))), &[], "row 4, column 1: a table has at most");
}

#[test]
fn an_empty_table_has_any_size() {
    let table = |name| lcd_glass(&["import", "--empty", name], b"");
    assert_eq!(table("2x3").output, "Pin,COM0,COM1,COM2\nSEG0,,,\nSEG1,,,\n");
    assert_eq!(table("pcf8576-1").output, table("40x1").output);
    assert_eq!(table("bl55028").output, table("19x4").output);
    assert!(table("300x4").errors.contains("1 to 256 SEGs"));
}
