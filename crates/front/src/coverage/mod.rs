//! Warns of matches that leave out a case, and names one such case.
//!
//! An arm counts only if one of its alternatives has no guard that can fail. A match that is too
//! costly to decide gets no warning, so every warning is true of the patterns.

mod search;
#[cfg(test)]
mod tests;
mod witness;

use crate::core::{Arm, BindingGroup, Expr, ExprKind, Guard, Match, Program};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use search::{Search, Verdict};

/// A warning for each incomplete match in `root`, in the order of the text.
pub fn incomplete_matches(program: &Program, root: &Expr) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut pending = vec![root];
    while let Some(expr) = pending.pop() {
        if let ExprKind::Match(matching) = &expr.kind {
            warnings.extend(check(program, matching, expr.span));
        }
        push_children(expr, &mut pending);
    }
    warnings.sort_by_key(|warning| warning.labels[0].0);
    warnings
}

fn check(program: &Program, matching: &Match, span: Span) -> Option<Diagnostic> {
    // `case x of {}` says that there is no case.
    if matching.arms.is_empty() {
        return None;
    }
    let missing = |arms: &mut dyn Iterator<Item = &Arm>| {
        let rows = arms.map(|arm| &arm.patterns[..]);
        match Search::new(program).run(rows, matching.scrutinees.len()) {
            Verdict::Missing(case) => Some(witness::show(program, &case)),
            Verdict::Complete | Verdict::TooCostly => None,
        }
    };
    let unguarded = missing(
        &mut matching
            .arms
            .iter()
            .filter(|arm| always_applies(program, arm)),
    )?;
    let (label, help) = match missing(&mut matching.arms.iter()) {
        Some(case) => (
            format!("no pattern matches `{case}`"),
            "add that case; until then its value is undefined",
        ),
        None if unguarded.chars().all(|next| matches!(next, '_' | ' ')) => (
            "all its guards may fail".to_owned(),
            "end the guards with `otherwise`",
        ),
        None => (
            format!("for `{unguarded}`, all guards may fail"),
            "end the guards with `otherwise`",
        ),
    };
    let first_line = program
        .sources
        .text(span)
        .lines()
        .next()
        .unwrap_or_default();
    let end = span.start + first_line.len() as u32;
    let warning = Diagnostic::warning(format!(
        "{} does not cover every case",
        matching.description
    ));
    Some(warning.at(Span { end, ..span }, label).help(help))
}

fn always_applies(program: &Program, arm: &Arm) -> bool {
    let always_holds = |guard: &Guard| match guard {
        Guard::Test(_) => false,
        Guard::Let(_) => true,
        Guard::Bind(pattern, _) => {
            let row = std::slice::from_ref(pattern);
            matches!(
                Search::new(program).run([row].into_iter(), 1),
                Verdict::Complete
            )
        }
    };
    arm.alternatives
        .iter()
        .any(|alternative| alternative.guards.iter().all(always_holds))
}

fn values(groups: &[BindingGroup]) -> impl Iterator<Item = &Expr> {
    groups
        .iter()
        .flat_map(|group| &group.bindings)
        .map(|binding| &binding.value)
}

fn push_children<'a>(expr: &'a Expr, pending: &mut Vec<&'a Expr>) {
    match &expr.kind {
        ExprKind::Local(..)
        | ExprKind::Global(..)
        | ExprKind::Constructor(..)
        | ExprKind::Number(..)
        | ExprKind::Char(_)
        | ExprKind::String(_)
        | ExprKind::Fail(..) => {}
        ExprKind::List(elements, _) => pending.extend(elements),
        ExprKind::Apply(function, arguments) => {
            pending.extend(arguments.iter().chain([&**function]))
        }
        ExprKind::Lambda(_, body) => pending.push(body),
        ExprKind::Let(groups, body) => pending.extend(values(groups).chain([&**body])),
        ExprKind::If(parts) => pending.extend(parts.iter()),
        ExprKind::Match(matching) => {
            pending.extend(&matching.scrutinees);
            pending.extend(matching.arms.iter().flat_map(|arm| values(&arm.bindings)));
            for alternative in matching.arms.iter().flat_map(|arm| &arm.alternatives) {
                pending.push(&alternative.value);
                for guard in &alternative.guards {
                    match guard {
                        Guard::Test(value) | Guard::Bind(_, value) => pending.push(value),
                        Guard::Let(groups) => pending.extend(values(groups)),
                    }
                }
            }
        }
    }
}
