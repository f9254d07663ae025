//! Searches an expression's parts.

use pleach_front::core::{BindingGroup, Expr, ExprKind, Guard};
use pleach_front::limits::with_stack;

fn values(groups: &[BindingGroup]) -> impl Iterator<Item = &Expr> {
    groups
        .iter()
        .flat_map(|group| &group.bindings)
        .map(|binding| &binding.value)
}

fn children(expression: &Expr) -> Vec<&Expr> {
    match &expression.kind {
        ExprKind::List(elements, _) => elements.iter().collect(),
        ExprKind::Apply(head, arguments) => arguments.iter().chain([&**head]).collect(),
        ExprKind::Lambda(_, body) => vec![body],
        ExprKind::Let(groups, body) => values(groups).chain([&**body]).collect(),
        ExprKind::If(parts) => parts.iter().collect(),
        ExprKind::Match(matching) => {
            let mut all: Vec<&Expr> = matching.scrutinees.iter().collect();
            for arm in &matching.arms {
                all.extend(values(&arm.bindings));
                for alternative in &arm.alternatives {
                    all.push(&alternative.value);
                    for guard in &alternative.guards {
                        match guard {
                            Guard::Test(value) | Guard::Bind(_, value) => all.push(value),
                            Guard::Let(groups) => all.extend(values(groups)),
                        }
                    }
                }
            }
            all
        }
        _ => Vec::new(),
    }
}

/// Whether the expression, or any inside it, passes the test.
pub(super) fn any_part(expression: &Expr, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
    test(expression)
        || with_stack(|| {
            children(expression)
                .into_iter()
                .any(|child| any_part(child, test))
        })
}
