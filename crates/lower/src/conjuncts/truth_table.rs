//! Recognises a conjunction by its truth table, since a program may define its own under any name.

use pleach_front::core::{ConstructorId, Expr, ExprKind, LocalId, Pattern, Program, Type};

type Values = Vec<(LocalId, ConstructorId)>;

/// A connective is small, so anything deeper is taken to be something else.
const DEEPEST: usize = 8;

/// Whether a function gives the `wanted` one of two constructors just when both arguments are that.
pub(super) fn is_conjunction(program: &Program, ty: Type, body: &Expr, wanted: usize) -> bool {
    let table = || {
        let (truth, rest) = program.as_function(ty)?;
        let constructors = &program.data_types[program.types.as_data(truth)?.0].constructors;
        let has_fields = |&id: &ConstructorId| !program.constructors[id].fields.is_empty();
        let is_binary = program.as_function(rest) == Some((truth, truth))
            && !constructors.iter().any(has_fields);
        let (true, ExprKind::Lambda(params, body), &[first, second]) =
            (is_binary, &body.kind, &constructors[..])
        else {
            return None;
        };
        let wanted = constructors[wanted];
        let agrees = |row: [ConstructorId; 2]| {
            let result = value(
                program,
                body,
                &mut params.iter().copied().zip(row).collect(),
                DEEPEST,
            );
            result.is_some_and(|result| (result == wanted) == (row == [wanted; 2]))
        };
        Some(
            [
                [first, first],
                [first, second],
                [second, first],
                [second, second],
            ]
            .into_iter()
            .all(agrees),
        )
    };
    table().unwrap_or(false)
}

/// `None` for anything but variables, constructors, `if` and matches without guards.
fn value(
    program: &Program,
    expression: &Expr,
    values: &mut Values,
    depth: usize,
) -> Option<ConstructorId> {
    let depth = depth.checked_sub(1)?;
    match &expression.kind {
        &ExprKind::Constructor(constructor, _) => Some(constructor),
        ExprKind::Local(local, _) => values
            .iter()
            .find(|bound| bound.0 == *local)
            .map(|bound| bound.1),
        ExprKind::If(parts) => {
            let condition = &program.constructors[value(program, &parts[0], values, depth)?];
            value(
                program,
                &parts[if &*condition.name == "True" { 1 } else { 2 }],
                values,
                depth,
            )
        }
        ExprKind::Match(matching) => {
            let scrutinees = matching
                .scrutinees
                .iter()
                .map(|part| value(program, part, values, depth));
            let scrutinees: Vec<ConstructorId> = scrutinees.collect::<Option<_>>()?;
            let arm = matching.arms.iter().find(|arm| {
                let mut pairs = arm.patterns.iter().zip(&scrutinees);
                pairs.all(|(pattern, &scrutinee)| matches(pattern, scrutinee, values))
            })?;
            let first = arm
                .alternatives
                .first()
                .filter(|first| first.guards.is_empty())?;
            value(program, &first.value, values, depth)
        }
        _ => None,
    }
}

fn matches(pattern: &Pattern, scrutinee: ConstructorId, values: &mut Values) -> bool {
    match pattern {
        Pattern::Bind(local, inner) => {
            values.push((*local, scrutinee));
            matches(inner, scrutinee, values)
        }
        Pattern::Bang(inner) => matches(inner, scrutinee, values),
        &Pattern::Constructor(constructor, _) => constructor == scrutinee,
        Pattern::Wildcard => true,
        Pattern::Number(..) | Pattern::Char(_) => false,
    }
}
