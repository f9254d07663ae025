//! Puts a conjunct in the user's terms: its text, the values around it, and the calls that lead to it.

use super::Condition;
use super::show::Printer;
use crate::inspect::names::{self, Style};
use crate::inspect::session::Session;
use crate::limits::Limits;
use crate::watch::Watch;
use indexmap::IndexMap;
use pleach_front::core::Program;
use pleach_front::datum::Shape;
use pleach_lower::conjuncts::{Demand, Note};
use pleach_vm::{Conjunct, Place, Sketch, Vm};
use std::time::{Duration, Instant};

const LONGEST_SOURCE: usize = 100;

/// The values are still wanted when the time is up. They take long only if a `let` binding does.
const SKETCHING_TIME: Duration = Duration::from_millis(500);

/// A conjunct's scope, then the calls around it but for the entry's. A recursion shows where it began.
fn chain(vm: &Vm, conjunct: &Conjunct) -> Vec<usize> {
    let outward = std::iter::successors(vm.scope(conjunct.scope).parent, |&scope| {
        vm.scope(scope).parent
    });
    let calls = outward.filter(|&scope| vm.scope(scope).parent.is_some());
    let outermost: IndexMap<usize, usize> =
        calls.map(|scope| (vm.scope(scope).note, scope)).collect();
    [conjunct.scope]
        .into_iter()
        .chain(outermost.into_values())
        .collect()
}

pub(super) fn conditions(
    session: &mut Session,
    core: &[Conjunct],
    places: &[Place],
) -> Vec<Condition> {
    let problem = session.problem.clone();
    let names = names::of_places(
        problem.frontend.program(),
        &problem.unknown,
        places,
        &names::of_arguments(&problem),
        Style::Expression,
    );
    let printer = Printer {
        program: problem.frontend.program(),
        places: &names,
    };
    // Working out the shape of a type adds types.
    let mut scratch = problem.frontend.program().clone();
    let mut core = core.to_vec();
    core.sort_by_key(|conjunct| {
        (
            problem.notes[session.vm.scope(conjunct.scope).note].span,
            conjunct.scope,
        )
    });
    let chains: Vec<Vec<usize>> = core
        .iter()
        .map(|conjunct| chain(&session.vm, conjunct))
        .collect();

    let limits = Limits {
        deadline: Some(Instant::now() + SKETCHING_TIME),
        ..Limits::default()
    };
    session.vm.configure(Watch::new(&limits).vm_settings(false));
    let mut sketches = session
        .vm
        .sketch_variables(&chains.concat(), places)
        .unwrap_or_default()
        .into_iter();
    let mut describe = |&scope: &usize| {
        let note = &problem.notes[session.vm.scope(scope).note];
        let must_be = match (note.demand, problem.true_is_second) {
            (Demand::Defined, _) => "defined",
            (Demand::Second, true) | (Demand::First, false) => "True",
            (Demand::Second, false) | (Demand::First, true) => "False",
        };
        Condition {
            place: printer.program.sources.place(note.span),
            source: on_one_line(printer.program.sources.text(note.span)),
            must_be,
            values: values(
                note,
                &sketches.next().unwrap_or_default(),
                &printer,
                &mut scratch,
            ),
            callers: Vec::new(),
        }
    };
    let with_callers = |chain: &Vec<usize>| {
        let own = describe(&chain[0]);
        Condition {
            callers: chain[1..].iter().map(&mut describe).collect(),
            ..own
        }
    };
    chains.iter().map(with_callers).collect()
}

fn on_one_line(text: &str) -> String {
    let line = text.split_whitespace().collect::<Vec<_>>().join(" ");
    match line.char_indices().nth(LONGEST_SOURCE) {
        Some((end, _)) => format!("{} ...", &line[..end]),
        None => line,
    }
}

/// Leaves out what says nothing, and large values that the expression does not mention.
fn values(
    note: &Note,
    sketches: &[Sketch],
    printer: &Printer,
    scratch: &mut Program,
) -> Vec<(String, String)> {
    let text = printer.program.sources.text(note.span);
    let is_mentioned = |name: &str| {
        text.split(|letter: char| !letter.is_alphanumeric() && !"_'".contains(letter))
            .any(|word| word == name)
    };
    let mut values = Vec::new();
    for (&local, sketch) in note.variables.iter().zip(sketches) {
        let declared = &printer.program.locals[local];
        let name = declared.name.as_deref().unwrap_or("argument");
        let shown = printer.show(sketch, Shape::new(scratch, declared.ty).ok().as_ref());
        let is_bulky = shown.contains("...") && declared.name.is_some() && !is_mentioned(name);
        if !matches!(sketch, Sketch::Function | Sketch::Unknown(None)) && shown != name && !is_bulky
        {
            values.push((name.to_owned(), shown));
        }
    }
    values
}
