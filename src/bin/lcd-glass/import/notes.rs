//! The notes that tell the user what the importer assumed, what looks wrong, and what it did not read.

const MOST_OF_A_KIND: usize = 4;

/// The first few notes of one kind, and a count of the others.
#[derive(Default)]
pub struct Few(Vec<String>, usize);

impl Few {
    pub fn push(&mut self, note: impl Into<String>) {
        match note.into() {
            note if self.0.contains(&note) => {}
            note if self.0.len() < MOST_OF_A_KIND => self.0.push(note),
            _ => self.1 += 1,
        }
    }

    fn lines(&self) -> Vec<String> {
        let more = (self.1 > 0).then(|| format!("and {} more like that", self.1));
        self.0.iter().cloned().chain(more).collect()
    }
}

#[derive(Default)]
pub struct Notes {
    pub file: Few,
    pub strokes: Few,
    pub letters: Few,
    pub wiring: Few,
    pub marks: Few,
    pub fields: Few,
    pub icons: Few,
    pub skipped_rows: Few,
    pub skipped_columns: Few,
    pub skipped_cells: Few,
}

impl Notes {
    /// The notes as lines to print. Everything that was skipped makes one last line, as it matters least.
    pub fn lines(&self) -> impl Iterator<Item = String> {
        let Self { file, strokes, letters, wiring, marks, fields, icons, .. } = self;
        let skipped = [&self.skipped_rows, &self.skipped_columns, &self.skipped_cells];
        let skipped = skipped.map(Few::lines).concat().join(", ");
        let last = (!skipped.is_empty()).then(|| format!("not read: {skipped}"));
        [file, strokes, letters, wiring, marks, fields, icons]
            .into_iter()
            .flat_map(Few::lines)
            .chain(last)
    }
}
