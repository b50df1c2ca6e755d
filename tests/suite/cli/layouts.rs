//! One table, as people save it in many ways.

use std::io::{Cursor, Write};

use zip::{CompressionMethod, ZipWriter, write::SimpleFileOptions};

type Rows = Vec<Vec<String>>;

fn lines(rows: &Rows, line: impl Fn(&Vec<String>) -> String) -> String {
    rows.iter().map(|row| line(row) + "\n").collect()
}

fn workbook(rows: &Rows) -> Vec<u8> {
    const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    const TYPES: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let cell = |text: &String| match text.parse::<u32>() {
        Ok(number) => format!("<c><v>{number}</v></c>"),
        Err(_) => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
    };
    let data =
        lines(rows, |row| format!("<row>{}</row>", row.iter().map(cell).collect::<String>()));
    let link = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id=\"r1\" Type=\"{TYPES}/{kind}\" Target=\"{target}\"/></Relationships>"
        )
    };
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/workbook.xml",
            format!(
                "<workbook xmlns=\"{MAIN}\" xmlns:r=\"{TYPES}\"><sheets><sheet name=\"Pins\" sheetId=\"1\" r:id=\"r1\"/></sheets></workbook>"
            ),
        ),
        (
            "xl/worksheets/sheet1.xml",
            format!("<worksheet xmlns=\"{MAIN}\"><sheetData>{data}</sheetData></worksheet>"),
        ),
    ] {
        zip.start_file(
            name,
            SimpleFileOptions::default().compression_method(CompressionMethod::Stored),
        )
        .unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each kind of file, in both orientations.
pub fn files(rows: &Rows) -> Vec<Vec<u8>> {
    let turned = (0..rows[0].len())
        .map(|column| rows.iter().map(|row| row[column].clone()).collect())
        .collect();
    let of = |rows: &Rows| {
        let dashed = |row: &Vec<String>| {
            row.iter()
                .map(|cell| if cell.is_empty() { "—" } else { cell }.to_owned())
                .collect::<Vec<_>>()
        };
        let csv = lines(rows, |row| format!("\"{}\"", row.join("\",\"")));
        let utf16 = format!("\u{FEFF}{}", lines(rows, |row| row.join("\t")).replace('\n', "\r\n"));
        [
            format!("Panel 7, as measured\n\n{csv}").into_bytes(),
            lines(rows, |row| row.join(";") + "\n").to_lowercase().into_bytes(),
            utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            lines(rows, |row| format!("| {} |", dashed(row).join(" | ")))
                .replacen('\n', "\n|:--|--:|\n", 1)
                .into_bytes(),
            lines(rows, |row| row.iter().map(|cell| format!("{cell:<12}")).collect()).into_bytes(),
            lines(rows, |row| dashed(row).join(" ")).into_bytes(),
            workbook(rows),
        ]
    };
    [of(rows), of(&turned)].concat()
}
