//! Names the places of a value after the way to them: `grid[0][3]` for people, `grid_0_3` for ports.

use crate::compile::{Problem, signature};
use pleach_front::Frontend;
use pleach_front::core::{ExprKind, LocalId, Pattern, Program};
use pleach_front::datum::{Node, NodeKind, Notation, Shape};
use pleach_vm::{Place, Step};

/// A longer name gives way to the number of its place, or deep values would take quadratic space.
const LONGEST_NAME: usize = 120;

#[derive(Clone, Copy)]
pub(super) enum Style {
    Expression,
    Port,
}

#[derive(Clone)]
pub(super) struct Name {
    pub path: String,
    /// For the rest of a list, how many elements come before. The path is then the whole list's.
    pub dropped: usize,
}

pub(super) fn is_list(node: &Node) -> bool {
    matches!(node.kind, NodeKind::Data(Notation::List | Notation::String))
}

pub(super) fn entry_name(problem: &Problem) -> &str {
    let default = if problem.frontend.lookup("constraint").is_some() {
        "constraint"
    } else {
        "main"
    };
    problem.options.entry.as_deref().unwrap_or(default)
}

/// What the entry calls its arguments, without the parameter.
pub(super) fn of_arguments(problem: &Problem) -> Vec<String> {
    let mut frontend = Frontend::clone(&problem.frontend);
    let Some(entry) = frontend.lookup(entry_name(problem)) else {
        return vec!["unknown".to_owned()];
    };
    let mut locals: Vec<LocalId> = Vec::new();
    if let Ok(body) = frontend.body(entry)
        && let ExprKind::Lambda(params, inner) = &body.kind
    {
        locals.clone_from(params);
        if let ExprKind::Match(equations) = &inner.kind {
            let patterns = equations.arms.iter().take(1).flat_map(|arm| &arm.patterns);
            for (local, pattern) in locals.iter_mut().zip(patterns) {
                if let (None, &Pattern::Bind(bound, _)) =
                    (&frontend.program().locals[*local].name, pattern)
                {
                    *local = bound;
                }
            }
        }
    }
    let program = frontend.program();
    let count = signature(program, program.globals[entry].scheme.ty).0.len();
    let first = usize::from(problem.entry.takes_parameter);
    let name = |index: usize| match locals
        .get(index)
        .and_then(|&local| program.locals[local].name.as_ref())
    {
        Some(name) => name.to_string(),
        None if count == first + 1 => "unknown".to_owned(),
        None => format!("argument{}", index + 1),
    };
    (first..count).map(name).collect()
}

fn field_name(program: &Program, owner: &Node, step: Step) -> String {
    let Some(constructor) = step.constructor.map(|id| &program.constructors[id]) else {
        return step.field.to_string();
    };
    match &constructor.fields[step.field].label {
        Some(label) => label.to_string(),
        None if owner.variants.len() == 1 => step.field.to_string(),
        None if constructor.fields.len() == 1 => constructor.name.to_string(),
        None => format!("{}{}", constructor.name, step.field),
    }
}

/// With several `roots`, the value is a tuple of things with these names.
pub(super) fn of_places(
    program: &Program,
    shape: &Shape,
    places: &[Place],
    roots: &[String],
    style: Style,
) -> Vec<Name> {
    let whole = |path: String| Name { path, dropped: 0 };
    let mut names: Vec<Name> = Vec::new();
    for place in places {
        let Some(step) = place.step else {
            names.push(whole(roots[0].clone()));
            continue;
        };
        let (owner, Name { path, dropped }) =
            (&shape[places[step.parent].node], names[step.parent].clone());
        names.push(match style {
            _ if step.parent == 0 && roots.len() > 1 => whole(roots[step.field].clone()),
            _ if is_list(owner) && step.field == 1 => Name {
                path,
                dropped: dropped + 1,
            },
            _ if path.len() > LONGEST_NAME => whole(format!("place{}", names.len())),
            Style::Expression if is_list(owner) => whole(format!("{path}[{dropped}]")),
            Style::Port if is_list(owner) => whole(format!("{path}_{dropped}")),
            Style::Expression => whole(format!("{path}.{}", field_name(program, owner, step))),
            Style::Port => whole(format!("{path}_{}", field_name(program, owner, step))),
        });
    }
    names
}
