//! Names the places of a value after the way to them: `grid[0][3]` for people, `grid_0_3` for ports.

use crate::compile::{Problem, signature};
use crate::options::Purpose;
use pleach_front::Frontend;
use pleach_front::core::{DataForm, ExprKind, LocalId, Pattern, Program};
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

/// What the entry's equations call a value, and the parts of it if it is a tuple.
#[derive(Clone, Default)]
pub(super) struct Binder {
    name: Option<String>,
    parts: Vec<Binder>,
}

impl Binder {
    pub fn named(name: &str) -> Binder {
        Binder {
            name: Some(name.to_owned()),
            parts: Vec::new(),
        }
    }

    /// For the entry's argument after the parameter, or the tuple of several.
    pub fn of_unknown(problem: &Problem) -> Binder {
        let mut frontend = Frontend::clone(&problem.frontend);
        let Some(entry) = frontend.lookup(entry_name(problem)) else {
            return Binder::named("unknown");
        };
        let body = frontend.body(entry);
        let program = frontend.program();
        let count = signature(program, program.globals[entry].scheme.ty).0.len();
        let mut parts = vec![Binder::default(); count];
        if let Ok(body) = body
            && let ExprKind::Lambda(params, inner) = &body.kind
        {
            for (part, &param) in parts.iter_mut().zip(params) {
                part.learn_name(program, param);
            }
            // Equations are a match on arguments that have no names of their own.
            if let ExprKind::Match(equations) = &inner.kind {
                for (column, scrutinee) in equations.scrutinees.iter().enumerate() {
                    let is_scrutinee = |&param: &LocalId| matches!(scrutinee.kind, ExprKind::Local(local, _) if local == param);
                    if let Some(part) = params
                        .iter()
                        .position(is_scrutinee)
                        .and_then(|index| parts.get_mut(index))
                    {
                        equations
                            .arms
                            .iter()
                            .for_each(|arm| part.learn(program, &arm.patterns[column]));
                    }
                }
            }
        }
        let is_function = matches!(problem.options.purpose, Purpose::Function { .. });
        let mut parts = parts.split_off(problem.entry.takes_parameter.into());
        if let [only] = &mut parts[..] {
            only.name
                .get_or_insert(if is_function { "argument" } else { "unknown" }.to_owned());
            return parts.remove(0);
        }
        for (number, part) in (1..).zip(&mut parts) {
            part.name.get_or_insert(format!("argument{number}"));
        }
        Binder {
            parts,
            ..Binder::named("arguments")
        }
    }

    fn learn_name(&mut self, program: &Program, local: LocalId) {
        let name = program.locals[local].name.as_deref().map(str::to_owned);
        self.name = self.name.take().or(name);
    }

    fn learn(&mut self, program: &Program, pattern: &Pattern) {
        match pattern {
            Pattern::Bind(local, inner) => {
                self.learn_name(program, *local);
                self.learn(program, inner);
            }
            Pattern::Bang(inner) => self.learn(program, inner),
            Pattern::Constructor(id, fields)
                if program.data_types[program.constructors[*id].data_type].form
                    == DataForm::Tuple =>
            {
                self.parts.resize(fields.len(), Binder::default());
                for (part, field) in self.parts.iter_mut().zip(fields) {
                    part.learn(program, field);
                }
            }
            _ => {}
        }
    }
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

pub(super) fn of_places(
    program: &Program,
    shape: &Shape,
    places: &[Place],
    root: &Binder,
    style: Style,
) -> Vec<Name> {
    let whole = |path: String| Name { path, dropped: 0 };
    let (mut names, mut binders): (Vec<Name>, Vec<Option<&Binder>>) = (Vec::new(), Vec::new());
    for place in places {
        let binder = place.step.map_or(Some(root), |step| {
            binders[step.parent]?.parts.get(step.field)
        });
        binders.push(binder);
        let own_name = binder.and_then(|binder| binder.name.clone());
        let (Some(step), None) = (place.step, &own_name) else {
            names.push(whole(own_name.unwrap_or_default()));
            continue;
        };
        let owner = &shape[places[step.parent].node];
        let Name { path, dropped } = names[step.parent].clone();
        names.push(match style {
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
