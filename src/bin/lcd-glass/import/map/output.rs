//! Turns the imported map into `glass!` source code, or into a glass that can be drawn.

use lcd_glass::__private::{self as compiled, Described, FieldSource, IconSource, Source};

use super::{Field, Map, cells::Line};
use crate::import::{electrode::Electrode, kinds::Mark};

fn listed(electrodes: &[Electrode]) -> String {
    electrodes.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

impl Line {
    /// Splits a line of a `field` into its keyword as text, that keyword as an enum, and the text in its brackets.
    fn parts(&self) -> (&'static str, compiled::Line, String) {
        match self {
            Self::Cell(kind, table) => (
                kind.keyword,
                kind.font.map_or(compiled::Line::Half, compiled::Line::Cell),
                table.clone(),
            ),
            &Self::Again { seg, com, times } => {
                let terms = [
                    (seg != 0, format!("seg {seg:+}")),
                    (com != 0, format!("com {com:+}")),
                    (times > 1, format!("times {times}")),
                ];
                let needed = terms.into_iter().filter(|term| term.0).map(|(_, text)| text);
                ("again", compiled::Line::Again, Vec::from_iter(needed).join(" "))
            }
            Self::Mark(Mark::Point, dots) => ("point", compiled::Line::Point, listed(dots)),
            Self::Mark(Mark::Colon, dots) => ("colon", compiled::Line::Colon, listed(dots)),
        }
    }
}

impl Map {
    pub fn source_code(&self, name: &str) -> String {
        let mut code = format!("lcd_glass::glass! {{\n    pub struct {name};\n\n");
        for row in &self.rows {
            code += "    row {\n";
            for Field { name, lines } in row {
                code += &format!("        field {name} {{\n");
                for (keyword, _, table) in lines.iter().map(Line::parts) {
                    code += &format!("            {keyword} [{table}]\n");
                }
                code += "        }\n";
            }
            code += "    }\n";
        }
        if !self.icons.is_empty() {
            code += "    icons {\n";
            for icon in &self.icons {
                let comment = if icon.label.eq_ignore_ascii_case(&icon.name) {
                    String::new()
                } else {
                    format!(" // {}", icon.label)
                };
                code += &format!("        {} [{}];{comment}\n", icon.name, icon.electrode);
            }
            code += "    }\n";
        }
        if !self.shared.is_empty() {
            code += &format!("    shared [{}]\n", listed(&self.shared));
        }
        code + "}"
    }

    pub fn described(&self, name: &str) -> Described {
        // The library needs `'static` tables. Leaking them is harmless, as the program ends soon.
        fn kept<T>(items: impl IntoIterator<Item = T>) -> &'static [T] {
            Vec::from_iter(items).leak()
        }
        let text = |text: &str| &*text.to_owned().leak();
        let field = |field: &Field| FieldSource {
            name: text(&field.name),
            lines: kept(
                field.lines.iter().map(Line::parts).map(|(_, line, table)| (line, text(&table))),
            ),
        };
        Described::new(&Source {
            name: text(name),
            upside_down: false,
            st_letters: false,
            second_chip: &[],
            rows: kept(self.rows.iter().map(|row| kept(row.iter().map(field)))),
            icons: kept(self.icons.iter().map(|icon| {
                kept([IconSource {
                    name: text(&icon.name),
                    electrodes: text(&listed(&[icon.electrode])),
                }])
            })),
            levels: &[],
            shared: kept([text(&listed(&self.shared))]),
        })
    }
}
