//! The mapper against a plain reference, on random maps with absent, tied and shared strokes. The
//! compiler does the mapper's planning, so the maps go into a program that is built and run.

use std::fmt::Write;

use crate::support::{
    dice::Dice,
    project::Project,
    random_glass::{Cell, Electrode, Lit, PRELUDE, electrodes, reports, written},
};

struct Field {
    cells: Vec<Cell>,
    minus: Option<Electrode>,
}

#[derive(Debug)]
enum Call {
    /// Units and decimals.
    Number(i32, usize),
    /// A character for each cell.
    Text(String),
}

impl Field {
    fn all(&self) -> Lit {
        self.cells.iter().flat_map(Cell::all).chain(self.minus).collect()
    }

    fn spell(&self, start: usize, text: &str) -> Option<Lit> {
        let each: Option<Vec<_>> =
            self.cells[start..].iter().zip(text.chars()).map(|(cell, c)| cell.lights(c)).collect();
        Some(each?.into_iter().flatten().collect())
    }

    /// The rightmost place that has the point and room for the sign decides: nothing else is tried.
    fn number(&self, units: i32, decimals: usize) -> Option<Lit> {
        let digits = format!("{:0width$}", units.unsigned_abs(), width = decimals + 1);
        let point = |start: usize| self.cells[start + digits.len() - 1 - decimals].point;
        let first = usize::from(units < 0 && self.minus.is_none());
        let start = (first..(self.cells.len() + 1).checked_sub(digits.len())?)
            .rfind(|&start| decimals == 0 || point(start).is_some())?;
        // The zero of 0.5 is left out where its cell lacks one.
        let bare = digits.strip_prefix('0').filter(|_| decimals > 0).map(|rest| format!(" {rest}"));
        let mut lit = self.spell(start, &digits).or_else(|| self.spell(start, &bare?))?;
        lit.extend(point(start).filter(|_| decimals > 0));
        if units < 0 {
            let dash = start.checked_sub(1).and_then(|before| self.cells[before].lights('-'));
            lit.extend(dash.or(self.minus.map(|minus| [minus].into()))?);
        }
        Some(lit)
    }
}

fn random_call(dice: &mut Dice, field: &Field) -> Call {
    if dice.one_in(4) {
        return Call::Text(
            field.cells.iter().map(|_| char::from(dice.pick(b"0123456789 -"))).collect(),
        );
    }
    let limit = 10usize.pow(dice.roll(1..field.cells.len() + 2) as u32);
    Call::Number(dice.roll(0..limit) as i32 * dice.pick(&[1, 1, -1]), dice.pick(&[0, 0, 1, 2]))
}

const DRIVE: &str = r#"
fn write<P: Panel, D: DrawTarget<Color = BinaryColor, Error = core::convert::Infallible>>(
    mut glass: Glass<'_, P, D>, field: Field<P>, (units, decimals, text): (i32, u8, &str),
) -> Result<(), GlassError> {
    match text {
        "" => glass.field(field).decimals(decimals).number(Fixed::new(units, decimals)),
        _ => glass.field(field).align(Alignment::Left).exact().text(text),
    }
}
fn drive<P: Panel, C: Chip>(panel: P, chip: C, fields: [Field<P>; 2], calls: &[(usize, (i32, u8, &str))]) {
    let (mut lcd, mut frame) = (Lcd::new((), chip), Frame::<C>::new());
    for &(field, call) in calls {
        let result = write(lcd.glass(panel), fields[field], call);
        assert_eq!(write(Glass::new(&mut frame, panel), fields[field], call), result);
        assert!(frame == *lcd.frame());
        report(result, &frame);
    }
}
fn main() {
"#;

#[test]
#[ignore = "calls the compiler"]
fn random_maps_light_what_a_plain_reference_does() {
    let (mut dice, mut source, mut panels) = (Dice::new(), PRELUDE.to_owned() + DRIVE, Vec::new());
    for (chip, segs, coms) in
        [("Vkl144c", 36, 4), ("Vk1622", 32, 8), ("Vk1626", 48, 16), ("Vk1621::<3>", 32, 3)]
            .into_iter()
            .cycle()
            .take(24)
    {
        let mut free = electrodes(&mut dice, segs, coms);
        let mut fields = [(); 2].map(|()| Field {
            cells: (0..dice.roll(1..6)).map(|_| Cell::random(&mut dice, &mut free)).collect(),
            minus: free.pop().filter(|_| dice.one_in(2)),
        });
        let shared = fields[0].cells[0].strokes[dice.roll(0..7)].filter(|_| dice.one_in(2));
        let borrower = &mut fields[1].cells[0].strokes[dice.roll(0..7)];
        *borrower = shared.or(*borrower);

        source += "{ glass! { struct G; ";
        for (name, Field { cells, minus }) in ["A", "B"].iter().zip(&fields) {
            let lines: String = minus
                .map(|minus| format!("minus [{}]", written(minus)))
                .into_iter()
                .chain(cells.iter().map(Cell::line))
                .collect();
            writeln!(source, "row {{ field {name} {{ {lines} }} }}").unwrap();
        }
        writeln!(
            source,
            "shared [{}] }} drive(G, {chip}, [G::A, G::B], &[",
            shared.map_or(String::new(), written)
        )
        .unwrap();
        let calls: Vec<_> = (0..300)
            .map(|turn| (turn % 3 % 2, random_call(&mut dice, &fields[turn % 3 % 2])))
            .collect();
        for (field, call) in &calls {
            match call {
                Call::Number(units, decimals) => {
                    write!(source, "({field}, ({units}, {decimals}, \"\")),")
                }
                Call::Text(text) => write!(source, "({field}, (0, 0, {text:?})),"),
            }
            .unwrap();
        }
        source += "]); }\n";
        panels.push((fields, calls));
    }

    let output = Project::new("random-maps").run(&(source + "}"));
    let (mut reports, mut shown) = (reports(&output), 0);
    for (fields, calls) in &panels {
        let mut before = Lit::new();
        for (field, call) in calls {
            let (field, (result, lit)) = (&fields[*field], reports.next().unwrap());
            let context = format!(
                "{call:?} on {:?}, minus {:?}: {result}",
                field.cells.iter().map(Cell::line).collect::<Vec<_>>(),
                field.minus
            );
            let (own, all) = (&lit & &field.all(), field.all());
            assert_eq!(&lit - &all, &before - &all, "{context}");
            let expected = match call {
                Call::Number(units, decimals) => field.number(*units, *decimals),
                Call::Text(text) => field.spell(0, text),
            };
            assert_eq!(result == "Ok(())", expected.is_some(), "{context}");
            shown += usize::from(expected.is_some());
            match (expected, call) {
                (Some(expected), _) => assert_eq!(own, expected, "{context}"),
                (None, Call::Number(..)) => {
                    for cell in &field.cells {
                        let in_cell: Lit =
                            cell.all().filter(|electrode| own.contains(electrode)).collect();
                        assert!(cell.lights('-').is_none_or(|dash| dash == in_cell), "{context}");
                        assert!(
                            ('0'..='9').all(|digit| cell.lights(digit) != Some(in_cell.clone())),
                            "{context}"
                        );
                    }
                }
                (None, Call::Text(_)) => {}
            }
            before = lit;
        }
    }
    assert!((1_500..6_000).contains(&shown), "{shown}");
}
