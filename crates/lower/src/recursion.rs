//! Finds the functions that can reach themselves, and unties values that are defined by themselves.
//!
//! A reference counts whether it is a call or a closure, so every endless computation passes
//! through a named function or a knot. The VM memoises and budgets just those.

use crate::bytecode::{FunctionId, Recursion};
use crate::term::{Definition, Operation, Role, Term};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

pub fn analyse(definitions: &mut Vec<Definition>) {
    for members in cycles(definitions, references) {
        let group = members[0];
        for id in &members {
            definitions[id.0 as usize].group = Some(group);
        }
        let bodies = || members.iter().map(|id| &definitions[id.0 as usize].body);
        let is_branching = bodies().any(|body| calls_on_one_path(body, group, definitions) > 1);
        let has_several_calls = is_branching
            || bodies()
                .map(|body| calls(body, group, definitions))
                .sum::<usize>()
                > members.len();
        for &id in &members {
            let definition = &mut definitions[id.0 as usize];
            if definition.role == Role::Function {
                definition.recursion = Some(Recursion {
                    group,
                    is_branching,
                    has_several_calls,
                    merging_form: None,
                });
            }
        }
        for &id in &members {
            untie(id, definitions);
        }
    }
}

/// The sets of definitions that all reach each other, where `callees` visits what one leads to.
pub fn cycles(
    definitions: &[Definition],
    callees: impl Fn(&Definition, &mut dyn FnMut(FunctionId)),
) -> Vec<Vec<FunctionId>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<_> = definitions.iter().map(|_| graph.add_node(())).collect();
    for (definition, &node) in definitions.iter().zip(&nodes) {
        callees(definition, &mut |callee| {
            graph.add_edge(node, nodes[callee.0 as usize], ());
        });
    }
    let components = kosaraju_scc(&graph).into_iter();
    let cyclic =
        components.filter(|nodes| nodes.len() > 1 || graph.contains_edge(nodes[0], nodes[0]));
    cyclic
        .map(|nodes| {
            nodes
                .iter()
                .map(|node| FunctionId(node.index() as u32))
                .collect()
        })
        .collect()
}

pub fn references(definition: &Definition, visit: &mut dyn FnMut(FunctionId)) {
    let body = &definition.body;
    body.walk(&mut |term| referent(term).into_iter().for_each(&mut *visit))
}

pub fn referent(term: &Term) -> Option<FunctionId> {
    match term {
        Term::Operate(operation, _) => operation.function(),
        _ => None,
    }
}

/// How many calls into `group` this one node stands for. A closure may be called any number of times.
fn own_calls(term: &Term, group: FunctionId, definitions: &[Definition]) -> usize {
    match referent(term) {
        Some(callee) if definitions[callee.0 as usize].group == Some(group) => {
            1 + usize::from(matches!(term, Term::Operate(Operation::Closure(_), _)))
        }
        _ => 0,
    }
}

fn calls(body: &Term, group: FunctionId, definitions: &[Definition]) -> usize {
    let mut count = 0;
    body.walk(&mut |term| count += own_calls(term, group, definitions));
    count
}

fn calls_on_one_path(term: &Term, group: FunctionId, definitions: &[Definition]) -> usize {
    let mut counts = Vec::new();
    term.for_each_child(|child| counts.push(calls_on_one_path(child, group, definitions)));
    match term {
        Term::If(_) | Term::Switch(..) => counts[0] + counts[1..].iter().max().unwrap_or(&0),
        _ => own_calls(term, group, definitions) + counts.iter().sum::<usize>(),
    }
}

/// Within a cycle, a use of a knot is delayed: `ones = 1 : ones` must not demand itself.
///
/// A function that uses a knot of data also delays its whole result. That is what lets
/// `table = map entry [0 .. n]` be built before `entry` looks anything up in it.
fn untie(id: FunctionId, definitions: &mut Vec<Definition>) {
    let index = id.0 as usize;
    let group = definitions[index].group;
    let mut body = definitions[index].body.take();
    let mut uses_data = false;
    body.rewrite(&mut |term| {
        if let Term::Operate(operation, _) = term
            && let Operation::Demand(callee) = *operation
            && let Role::Knot { is_function } = definitions[callee.0 as usize].role
            && definitions[callee.0 as usize].group == group
        {
            *operation = Operation::Delay(callee);
            uses_data |= !is_function;
        }
    });
    let definition = &definitions[index];
    if uses_data && matches!(definition.role, Role::Function | Role::Anonymous) {
        let delayed = FunctionId(definitions.len() as u32);
        let arguments = definition.params.iter().copied().map(Term::Var).collect();
        let body = std::mem::replace(
            &mut body,
            Term::Operate(Operation::Delay(delayed), arguments),
        );
        definitions.push(Definition {
            body,
            ..definition.clone()
        });
    }
    definitions[index].body = body;
}
