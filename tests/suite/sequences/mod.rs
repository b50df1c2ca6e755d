//! After any sequence of calls, each call leaves what its docs promise, whether it succeeds or
//! fails. The maps are random, with absent, tied and shared electrodes, and the judge knows only
//! their tables. `LCD_GLASS_SEED` chooses other maps and calls.

mod calls;
mod judge;
mod panel;

use std::{collections::BTreeMap, fmt::Write, fs};

use self::{calls::Call, judge::Step, panel::Field};
use crate::support::{
    dice::Dice,
    project::Project,
    random_glass::{Lit, parse_electrodes},
};

const MAPS: usize = 30;
const CALLS_ON_EACH: usize = 600;

#[test]
#[ignore = "calls the compiler"]
fn each_call_leaves_what_its_docs_promise() {
    let (mut dice, project) = (Dice::new(), Project::new("sequences"));
    let (mut source, mut panels) = (calls::PROGRAM.to_owned() + "fn main() {\n", Vec::new());
    for index in 0..MAPS {
        let field = Field::random(&mut dice, if index % 2 == 0 { 7 } else { 14 });
        let calls: Vec<_> =
            (0..CALLS_ON_EACH).map(|_| Call::random(&mut dice, field.cells.len())).collect();
        let lines: String = calls.iter().map(Call::line).collect();
        fs::write(project.0.join(format!("{index}.txt")), lines).unwrap();
        let map = field.map();
        writeln!(source, "{{ glass! {{ struct G; {map} }} drive(G, G::F, \"{index}.txt\"); }}")
            .unwrap();
        panels.push((field, calls));
    }

    let output = project.run(&(source + "}"));
    let (mut reports, mut tally) = (output.lines(), BTreeMap::new());
    for (field, calls) in &panels {
        let mut before = Lit::new();
        for call in calls {
            let (result, lit) = reports.next().unwrap().split_once('|').unwrap();
            let after = parse_electrodes(lit);
            let step = Step { field, call, result, before: &before, after: &after };
            if let Err(broken) = step.judge() {
                let [before, after] = [&before, &after].map(|lit| field.read(lit).text());
                panic!(
                    "{broken}\n{call:?} gave {result}: {before:?} to {after:?}\n{}",
                    field.map()
                );
            }
            *tally.entry((call.kind, result.starts_with("Ok"))).or_insert(0) += 1;
            before = after;
        }
    }
    // A judge that never sees a kind of call succeed, or fail, has checked nothing about it.
    for kind in calls::KINDS {
        let count = |is_ok| tally.get(&(kind, is_ok)).copied().unwrap_or(0);
        assert!(count(true) > 100 && (count(false) > 10 || kind == calls::Kind::Hide), "{tally:?}");
    }
    assert!(output.contains("SharedElectrode"));
}
