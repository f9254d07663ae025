//! Wraps a conjunct or a call in a scope, which hands the variables around it to the VM.

use super::mentions::any_part;
use super::{Demand, Marker, Note, Want, apply, take, variable};
use pleach_front::core::{
    Expr, ExprKind, Global, GlobalId, GlobalKind, LocalId, Primitive, Program,
};
use pleach_front::source::Span;
use rustc_hash::FxHashSet;

/// How many of the nearest variables are considered.
const MOST_VARIABLES: usize = 32;

#[derive(Clone, Copy)]
pub(super) struct Primitives {
    open_scope: GlobalId,
    close_conjunct: GlobalId,
    close_call: GlobalId,
    delay: GlobalId,
    not: GlobalId,
}

impl Primitives {
    /// They take their place and their type from `model`, since lowering looks at neither.
    pub fn declare(program: &mut Program, model: GlobalId) -> Primitives {
        let mut declare = |primitive| {
            program.globals.push(Global {
                kind: GlobalKind::Primitive(primitive),
                ..program.globals[model].clone()
            });
            GlobalId(program.globals.len() as u32 - 1)
        };
        Primitives {
            open_scope: declare(Primitive::OpenScope),
            close_conjunct: declare(Primitive::CloseConjunct),
            close_call: declare(Primitive::CloseCall),
            delay: declare(Primitive::Delay),
            not: declare(Primitive::Not),
        }
    }
}

fn call(primitive: GlobalId, arguments: Vec<Expr>, span: Span) -> Expr {
    apply(
        Expr {
            span,
            kind: ExprKind::Global(primitive, Vec::new()),
        },
        arguments,
        span,
    )
}

impl Marker<'_> {
    /// Makes one conjunct of a truth value, and one of each element of a list.
    pub(super) fn make_conjuncts(&mut self, expression: &mut Expr, want: Want) {
        let span = expression.span;
        if want.lists == 0 {
            let demand = if want.is_negated {
                Demand::First
            } else {
                Demand::Second
            };
            return self.make_scope(expression, demand, want);
        }
        if matches!(expression.kind, ExprKind::Local(local, _) if self.marked_lists.contains(&local))
        {
            return;
        }
        let param = self.temporary(span);
        let mut element = variable(param, span);
        self.make_conjuncts(&mut element, want.in_lists(want.lists - 1));
        let [map, function] = [
            ExprKind::Global(self.frontend.prelude_global("map"), vec![self.unit; 2]),
            ExprKind::Lambda(vec![param], Box::new(element)),
        ]
        .map(|kind| Expr { span, kind });
        *expression = apply(map, vec![function, take(expression)], span);
    }

    pub(super) fn make_call_scope(&mut self, expression: &mut Expr, want: Want) {
        self.make_scope(expression, Demand::Defined, want);
    }

    fn make_scope(&mut self, expression: &mut Expr, demand: Demand, want: Want) {
        let (span, primitives) = (expression.span, self.primitives);
        let variables = self.variables_around(expression);
        // A `let` binding is evaluated only if it comes to be shown.
        let values = variables
            .iter()
            .map(|&local| match self.local_copies.contains_key(&local) {
                true => call(primitives.delay, vec![variable(local, span)], span),
                false => variable(local, span),
            });
        let values = ExprKind::List(values.collect(), self.unit);
        let program = self.frontend.program_mut();
        let number = ExprKind::Number(
            self.notes.len().into(),
            program.types.data(program.builtins.int, &[]),
        );
        self.notes.push(Note {
            span,
            demand,
            variables,
        });

        let open = call(
            primitives.open_scope,
            [number, values].map(|kind| Expr { span, kind }).into(),
            span,
        );
        let close = match demand {
            Demand::Defined => primitives.close_call,
            Demand::First | Demand::Second => primitives.close_conjunct,
        };
        let signed = |value| {
            if want.is_negated {
                call(primitives.not, vec![value], span)
            } else {
                value
            }
        };
        *expression = signed(call(close, vec![open, signed(take(expression))], span));
    }

    /// The named arguments and pattern variables, and any other variable that the expression uses.
    fn variables_around(&self, expression: &Expr) -> Vec<LocalId> {
        let (program, mut used, mut names) = (
            self.frontend.program(),
            FxHashSet::default(),
            FxHashSet::default(),
        );
        any_part(expression, &mut |part| {
            if let ExprKind::Local(local, _) = part.kind {
                used.insert(local);
            }
            false
        });
        let is_shown = |local: &LocalId| {
            let (declared, is_binding) = (
                &program.locals[*local],
                self.local_copies.contains_key(local),
            );
            let is_wanted = match &declared.name {
                Some(name) => names.insert(name) && (!is_binding || used.contains(local)),
                None => !is_binding && used.contains(local),
            };
            is_wanted && program.as_function(declared.ty).is_none()
        };
        let nearest = self.in_scope.iter().rev().take(MOST_VARIABLES).copied();
        let mut variables: Vec<LocalId> = nearest.filter(is_shown).collect();
        variables.reverse();
        variables
    }
}
