//! What was assumed, or looks wrong.

use std::panic::Location;

const MOST_OF_A_KIND: usize = 4;

/// Notes that one line of our code makes are of one kind, and only the first few are kept.
#[derive(Default)]
pub struct Notes(Vec<Kind>);

struct Kind {
    maker: &'static Location<'static>,
    first: Vec<String>,
    more: usize,
}

impl Notes {
    #[track_caller]
    pub fn push(&mut self, note: String) {
        let maker = Location::caller();
        match self.0.iter_mut().find(|kind| kind.maker == maker) {
            Some(kind) if kind.first.contains(&note) => {}
            Some(kind) if kind.first.len() < MOST_OF_A_KIND => kind.first.push(note),
            Some(kind) => kind.more += 1,
            None => self.0.push(Kind { maker, first: vec![note], more: 0 }),
        }
    }

    pub fn append(&mut self, other: &mut Self) {
        self.0.append(&mut other.0);
    }

    pub fn lines(self) -> impl Iterator<Item = String> {
        self.0.into_iter().flat_map(|Kind { first, more, .. }| {
            first.into_iter().chain((more > 0).then(|| format!("and {more} more like that")))
        })
    }
}
