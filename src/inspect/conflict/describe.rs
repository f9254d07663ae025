//! Puts a conjunct in the user's terms: its text, the values around it, and the calls that lead to it.

use super::Condition;
use super::show::Printer;
use crate::inspect::names::{self, Binder, Style};
use crate::inspect::session::Session;
use crate::limits::Limits;
use crate::watch::Watch;
use indexmap::IndexMap;
use pleach_front::core::{LocalId, Program};
use pleach_front::datum::Shape;
use pleach_front::source::Span;
use pleach_lower::conjuncts::{Demand, Note};
use pleach_vm::{Conjunct, Place, Sketch, Vm};
use std::time::{Duration, Instant};

const LONGEST_SOURCE: usize = 100;
/// Of a value that the expression does not mention.
const LONGEST_ASIDE: usize = 24;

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
        &Binder::of_unknown(&problem),
        Style::Expression,
    );
    let printer = Printer {
        program: problem.frontend.program(),
        places: &names,
    };
    // Working out the shape of a type adds types.
    let mut scratch = problem.frontend.program().clone();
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
            source: source(printer.program, note.span),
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
    let spans = core
        .iter()
        .map(|conjunct| problem.notes[session.vm.scope(conjunct.scope).note].span);
    let mut conditions: Vec<(Span, Condition)> =
        spans.zip(chains.iter().map(with_callers)).collect();
    conditions.sort_by_cached_key(|(span, condition)| (*span, numbers_in(condition)));
    conditions
        .into_iter()
        .map(|(_, condition)| condition)
        .collect()
}

/// The indices and other numbers around a condition, outermost first. They give the order of a loop.
fn numbers_in(condition: &Condition) -> Vec<u64> {
    let scopes = condition.callers.iter().rev().chain([condition]);
    let values = scopes
        .flat_map(|scope| &scope.values)
        .map(|(_, value)| value);
    let words = values.flat_map(|value| value.split(|letter: char| !letter.is_ascii_digit()));
    words.filter_map(|digits| digits.parse().ok()).collect()
}

/// A bare `False` says nothing without the pattern or guard before it, so its line is given.
fn source(program: &Program, span: Span) -> String {
    let mut text = program.sources.text(span);
    if matches!(text, "False" | "True") {
        let mut lines = program.sources.file(span.file).text.lines();
        text = lines
            .nth(program.sources.line_and_column(span).0 - 1)
            .unwrap_or(text);
    }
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
    let is_unnamed = |local: &&LocalId| printer.program.locals[**local].name.is_none();
    let unnamed: Vec<&LocalId> = note.variables.iter().filter(is_unnamed).collect();
    let mut values = Vec::new();
    for (&local, sketch) in note.variables.iter().zip(sketches) {
        let declared = &printer.program.locals[local];
        let name = &match (
            &declared.name,
            unnamed.iter().position(|&&other| other == local),
        ) {
            (Some(name), _) => name.to_string(),
            (None, Some(index)) if unnamed.len() > 1 => format!("argument{}", index + 1),
            (None, _) => "argument".to_owned(),
        };
        let shown = printer.show(sketch, Shape::new(scratch, declared.ty).ok().as_ref());
        let is_bulky =
            shown.len() > LONGEST_ASIDE && declared.name.is_some() && !is_mentioned(name);
        if !matches!(sketch, Sketch::Function | Sketch::Unknown(None))
            && shown.rsplit('.').next() != Some(name)
            && !is_bulky
        {
            values.push((name.to_owned(), shown));
        }
    }
    values
}
