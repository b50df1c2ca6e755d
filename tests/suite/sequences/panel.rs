//! A random field, its `glass!` map, and a reader that knows only its table.

use std::{cell::OnceCell, ops::Range};

use crate::support::{
    dice::Dice,
    random_glass::{Electrode, Lit, electrodes, written},
};

struct Font {
    keyword: &'static str,
    strokes: &'static str,
    /// Each entry is a character, and then its strokes.
    glyphs: &'static str,
}

const HALF: Font = Font { keyword: "half", strokes: "bc", glyphs: "1 bc" };
const SEVEN: Font = Font {
    keyword: "seven",
    strokes: "a b c d e f g",
    glyphs: "0 a b c d e f, 1 b c, 2 a b d e g, 3 a b c d g, 4 b c f g, 5 a c d f g, 6 a c d e f g, \
             7 a b c, 8 a b c d e f g, 9 a b c d f g, A a b c e f g, B c d e f g, C a d e f, \
             D b c d e g, E a d e f g, F a e f g, - g, _ d, = d g",
};
const FOURTEEN: Font = Font {
    keyword: "fourteen",
    strokes: "a b c d e f g1 g2 h i j k l m",
    glyphs: "0 a b c d e f j k, 1 b c, 2 a b d e g1 g2, 3 a b c d g2, 4 b c f g1 g2, \
             5 a c d f g1 g2, 6 a c d e f g1 g2, 7 a b c, 8 a b c d e f g1 g2, 9 a b c d f g1 g2, \
             A a b c e f g1 g2, B a b c d g2 i l, C a d e f, D a b c d i l, E a d e f g1, \
             F a e f g1, - g1 g2, + g1 g2 i l, _ d, = d g1 g2, . m, : a d",
};

pub struct Cell {
    font: &'static Font,
    /// In the font's order. Tied strokes have the same electrode.
    strokes: Vec<Option<Electrode>>,
    pub point: Option<Electrode>,
    /// No dots, one, or two of which the second may be the point.
    pub colon: Vec<Electrode>,
    /// Each character that the cell can show, with its electrodes. It is worked out once.
    alphabet: OnceCell<Vec<(char, Lit)>>,
}

impl Cell {
    fn random(dice: &mut Dice, free: &mut Vec<Electrode>, font: &'static Font) -> Self {
        let mut strokes: Vec<_> = font.strokes.split(' ').map(|_| free.pop()).collect();
        let [stroke, other] = [(); 2].map(|()| dice.roll(0..strokes.len()));
        match dice.roll(0..8) {
            0 if stroke != 0 => strokes[stroke] = None,
            1 => strokes[stroke] = strokes[other],
            _ => {}
        }
        let point = free.pop().filter(|_| !dice.one_in(3));
        let [upper, lower] = [(); 2].map(|()| free.pop().unwrap());
        let colon = match dice.roll(0..5) {
            0 => vec![upper],
            1 => vec![upper, lower],
            2 => vec![upper, point.unwrap_or(lower)],
            _ => vec![],
        };
        Self { font, strokes, point, colon, alphabet: OnceCell::new() }
    }

    pub fn is_half(&self) -> bool {
        self.font.keyword == HALF.keyword
    }

    pub fn has_point_in_colon(&self) -> bool {
        self.point.is_some_and(|point| self.colon.contains(&point))
    }

    fn lines(&self) -> String {
        let names: Vec<_> = self.font.strokes.split(' ').collect();
        let entry = |(index, stroke): (usize, &Option<Electrode>)| {
            let first = self.strokes.iter().position(|other| other == stroke).unwrap();
            match stroke {
                None => "-".to_owned(),
                Some(_) if first < index => names[first].to_owned(),
                Some(electrode) => written(*electrode),
            }
        };
        let strokes: Vec<_> = self.strokes.iter().enumerate().map(entry).collect();
        let (point, colon) = (line("point", self.point), line("colon", self.colon.clone()));
        format!("{} [{}] {point} {colon}", self.font.keyword, strokes.join(" "))
    }

    /// Leaves out a character if one of its strokes is absent, or is tied to one that must stay dark.
    fn alphabet(&self) -> &[(char, Lit)] {
        let entry = |glyph: &str| {
            let (wanted, dark): (Vec<_>, Vec<_>) =
                (self.font.strokes.split(' ').zip(&self.strokes))
                    .partition(|(name, _)| glyph[1..].split(' ').any(|stroke| stroke == *name));
            let lit: Lit =
                wanted.iter().map(|(_, electrode)| **electrode).collect::<Option<_>>()?;
            let is_possible = dark.iter().all(|(_, at)| at.is_none_or(|at| !lit.contains(&at)));
            glyph.chars().next().zip(is_possible.then_some(lit))
        };
        self.alphabet
            .get_or_init(|| self.font.glyphs.split(", ").chain([" "]).filter_map(entry).collect())
    }

    /// The electrodes for `character`, if the cell can show it.
    pub fn lights(&self, character: char) -> Option<Lit> {
        self.alphabet().iter().find(|(known, _)| *known == character).map(|(_, lit)| lit.clone())
    }

    /// The electrodes of the mark `.` or `:`. There are none if the gap lacks it.
    pub fn mark(&self, mark: char) -> Lit {
        if mark == '.' {
            self.point.into_iter().collect()
        } else {
            self.colon.iter().copied().collect()
        }
    }

    fn gap(&self) -> Lit {
        &self.mark('.') | &self.mark(':')
    }

    fn read(&self, lit: &Lit) -> Place {
        let strokes: Lit =
            self.strokes.iter().flatten().filter(|at| lit.contains(at)).copied().collect();
        let character =
            self.alphabet().iter().find(|(_, lit)| *lit == strokes).map(|entry| entry.0);
        let marks = match &self.gap() & lit {
            gap if gap.is_empty() => "",
            gap if gap == self.mark('.') => ".",
            gap if gap == self.mark(':') => ":",
            gap if gap == self.gap() => ".:",
            _ => "?",
        };
        Place { character: character.unwrap_or('?'), marks }
    }
}

fn line(keyword: &str, electrodes: impl IntoIterator<Item = Electrode>) -> String {
    let list: Vec<_> = electrodes.into_iter().map(written).collect();
    if list.is_empty() { String::new() } else { format!("{keyword} [{}]", list.join(" ")) }
}

/// What one cell and the gap after it show. `?` is junk.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub character: char,
    pub marks: &'static str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reading {
    pub own_sign: &'static str,
    pub places: Vec<Place>,
}

impl Reading {
    pub fn text(&self) -> String {
        let places = self.places.iter().map(|place| format!("{}{}", place.character, place.marks));
        self.own_sign.to_owned() + &places.collect::<String>()
    }

    /// The part that a write to `cells` covers.
    pub fn of_cells(&self, cells: &Range<usize>) -> Self {
        let mut places = self.places[cells.clone()].to_vec();
        if places.len() < self.places.len() {
            places.last_mut().unwrap().marks = "";
        }
        Self { own_sign: if cells.start == 0 { self.own_sign } else { "" }, places }
    }
}

pub struct Field {
    pub cells: Vec<Cell>,
    minus: Option<Electrode>,
    /// The electrode that turns the minus into a plus.
    post: Option<Electrode>,
}

impl Field {
    pub fn random(dice: &mut Dice, strokes: usize) -> Self {
        let (free, font) =
            (&mut electrodes(dice, 12, 8), if strokes == 7 { &SEVEN } else { &FOURTEEN });
        let mut cells: Vec<_> =
            (0..dice.roll(2..6)).map(|_| Cell::random(dice, free, font)).collect();
        if dice.one_in(3) {
            cells[0] = Cell::random(dice, free, &HALF);
        }
        let mut field = Self { cells, minus: free.pop().filter(|_| !dice.one_in(4)), post: None };
        (0..dice.roll(0..3)).for_each(|_| field.share_an_electrode(dice));
        let can_have_a_plus = field.minus.is_some() && field.cells_under_minus() == 0;
        field.post = free.pop().filter(|_| can_have_a_plus && dice.one_in(2));
        // A colon whose only dot is the point is one mark with two names.
        for cell in field.cells.iter_mut().filter(|cell| cell.mark('.') == cell.mark(':')) {
            cell.colon.clear();
        }
        field
    }

    fn share_an_electrode(&mut self, dice: &mut Dice) {
        let [one, other] = [(); 2].map(|()| dice.roll(0..self.cells.len()));
        let stroke = dice.pick(&self.cells[other].strokes);
        match dice.roll(0..8) {
            0 => self.minus = self.cells.iter().find_map(|cell| cell.lights('-')?.pop_first()),
            1 => self.minus = stroke,
            2 => self.cells[one].point = self.cells[other].point,
            3 => self.cells[one].colon = self.cells[other].colon.clone(),
            4 => self.cells[one].colon = stroke.into_iter().collect(),
            5 => self.minus = self.cells[other].point,
            6 => self.cells[one].point = stroke,
            _ if self.cells[one].is_half() => {}
            _ => {
                self.cells[one].strokes[dice.roll(1..7)] = stroke;
                self.cells[one].alphabet.take();
            }
        }
    }

    pub fn map(&self) -> String {
        let plus = self.post.into_iter().flat_map(|post| [self.minus.unwrap(), post]);
        let cells: Vec<_> = self.cells.iter().map(Cell::lines).collect();
        let all = self
            .cells
            .iter()
            .flat_map(|cell| cell.strokes.iter().flatten().copied().chain(cell.gap()));
        let (minus, plus) = (line("minus", self.minus), line("plus", plus));
        format!(
            "row {{ field F {{ {minus} {plus} {} }} }} {}",
            cells.join(" "),
            line("shared", all)
        )
    }

    /// If the minus is the dash of the first cell that has one: the count of cells up to that one.
    pub fn cells_under_minus(&self) -> usize {
        let mut dashes =
            self.cells.iter().zip(1..).filter_map(|(cell, count)| Some((cell.lights('-')?, count)));
        let first = dashes
            .next()
            .filter(|(dash, _)| self.minus.is_some_and(|minus| *dash == [minus].into()));
        first.map_or(0, |(_, count)| count)
    }

    /// The own sign's electrodes. A minus that is a cell's dash is read and written with that cell.
    fn own_sign(&self) -> Lit {
        self.minus.filter(|_| self.cells_under_minus() == 0).into_iter().chain(self.post).collect()
    }

    /// The electrodes that a write to `cells` covers.
    pub fn covered(&self, cells: &Range<usize>) -> Lit {
        let mut covered = if cells.start == 0 { self.own_sign() } else { Lit::new() };
        for index in cells.clone() {
            covered.extend(self.cells[index].strokes.iter().flatten());
            if self.covers_gap(cells, index) {
                covered.extend(self.cells[index].gap());
            }
        }
        covered
    }

    /// A write to only some of the cells ends before the last one's gap.
    pub fn covers_gap(&self, cells: &Range<usize>, index: usize) -> bool {
        cells.len() == self.cells.len() || index + 1 < cells.end
    }

    pub fn read(&self, lit: &Lit) -> Reading {
        let own_sign = match &self.own_sign() & lit {
            sign if sign.is_empty() => "",
            sign if sign.iter().eq(&self.minus) => "-",
            sign if sign == self.own_sign() => "+",
            _ => "?",
        };
        Reading { own_sign, places: self.cells.iter().map(|cell| cell.read(lit)).collect() }
    }
}
