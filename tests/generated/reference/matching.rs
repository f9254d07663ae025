//! Patterns, guards and local bindings. Matching goes from the left, and stops at the first failure.

use super::evaluate::{Evaluator, Lazy, Outcome, Scope, Stop, look_up};
use crate::syntax::*;
use std::cell::Cell;

/// The scope with the new variables, if the match succeeds.
type Matched<'a> = Result<Option<Scope<'a>>, Stop>;

fn variables(pattern: &Pattern) -> Vec<&str> {
    match pattern {
        Pattern::Wildcard | Pattern::Number(_) => Vec::new(),
        Pattern::Variable(name) => vec![name],
        Pattern::Constructor(_, fields) => fields.iter().flat_map(variables).collect(),
        Pattern::Record(_, fields) => fields
            .iter()
            .flat_map(|(_, field)| variables(field))
            .collect(),
        Pattern::As(name, inner) => [vec![&**name], variables(inner)].concat(),
        Pattern::Lazy(inner) | Pattern::Bang(inner) => variables(inner),
    }
}

/// Threads the scope through steps that may each fail.
fn each<'a, T>(
    steps: impl IntoIterator<Item = T>,
    mut scope: Scope<'a>,
    step: impl Fn(T, Scope<'a>) -> Matched<'a>,
) -> Matched<'a> {
    for item in steps {
        let Some(inner) = step(item, scope)? else {
            return Ok(None);
        };
        scope = inner;
    }
    Ok(Some(scope))
}

impl<'a> Evaluator<'a> {
    pub fn first_match(
        &'a self,
        clauses: &'a [Clause],
        arguments: &[Lazy<'a>],
        scope: Scope<'a>,
    ) -> Outcome<'a> {
        for clause in clauses {
            let Some(scope) = self.match_all(&clause.patterns, arguments, scope)? else {
                continue;
            };
            let scope = self.define(&clause.bindings, scope);
            for (guards, body) in &clause.bodies {
                if let Some(scope) = each(guards, scope, |guard, scope| self.pass(guard, scope))? {
                    return self.evaluate(body, scope);
                }
            }
        }
        Err(Stop::Undefined)
    }

    fn pass(&'a self, guard: &'a Qualifier, scope: Scope<'a>) -> Matched<'a> {
        match guard {
            Qualifier::Test(test) => Ok(self.holds(test, scope)?.then_some(scope)),
            Qualifier::Draw(pattern, source) => {
                self.match_one(pattern, self.lazily(source, scope), scope)
            }
            Qualifier::Let(binding) => Ok(Some(self.define_one(binding, scope))),
        }
    }

    pub fn match_all(
        &'a self,
        patterns: &'a [Pattern],
        values: &[Lazy<'a>],
        scope: Scope<'a>,
    ) -> Matched<'a> {
        each(
            patterns.iter().zip(values),
            scope,
            |(pattern, value), scope| self.match_one(pattern, *value, scope),
        )
    }

    pub fn match_one(
        &'a self,
        pattern: &'a Pattern,
        value: Lazy<'a>,
        scope: Scope<'a>,
    ) -> Matched<'a> {
        match pattern {
            Pattern::Wildcard => Ok(Some(scope)),
            Pattern::Variable(name) => Ok(Some(self.bind(name, value, scope))),
            Pattern::Number(number) => Ok((value.force()?.integer().0 == *number).then_some(scope)),
            Pattern::Constructor(name, patterns) => match self.fields(name, value)? {
                Some(fields) => self.match_all(patterns, fields, scope),
                None => Ok(None),
            },
            Pattern::Record(name, patterns) => match self.fields(name, value)? {
                Some(fields) => each(patterns, scope, |(label, pattern), scope| {
                    self.match_one(
                        pattern,
                        fields[self.globals.tag(name).position(label).unwrap()],
                        scope,
                    )
                }),
                None => Ok(None),
            },
            Pattern::As(name, inner) => self.match_one(inner, value, self.bind(name, value, scope)),
            Pattern::Lazy(inner) => Ok(Some(self.match_lazily(inner, value, scope))),
            Pattern::Bang(inner) => value
                .force()
                .and_then(|_| self.match_one(inner, value, scope)),
        }
    }

    fn fields(
        &'a self,
        constructor: &str,
        value: Lazy<'a>,
    ) -> Result<Option<&'a [Lazy<'a>]>, Stop> {
        if self.globals.tag(constructor).data.is_newtype {
            return Ok(Some(
                self.arena
                    .alloc([self.delay(move || value.force()?.parts().1[0].force())]),
            ));
        }
        let value = value.force()?;
        Ok(value.is(constructor).then_some(value.parts().1))
    }

    fn match_lazily(
        &'a self,
        pattern: &'a Pattern,
        value: Lazy<'a>,
        scope: Scope<'a>,
    ) -> Scope<'a> {
        variables(pattern).into_iter().fold(scope, |scope, name| {
            let part = self.delay(move || {
                let matched = self
                    .match_one(pattern, value, None)?
                    .ok_or(Stop::Undefined)?;
                look_up(matched, name).unwrap().force()
            });
            self.bind(name, part, scope)
        })
    }

    pub fn define(&'a self, bindings: &'a [Binding], scope: Scope<'a>) -> Scope<'a> {
        bindings
            .iter()
            .fold(scope, |scope, binding| self.define_one(binding, scope))
    }

    pub fn define_one(&'a self, binding: &'a Binding, scope: Scope<'a>) -> Scope<'a> {
        match binding {
            Binding::Pattern(pattern, value) => {
                self.match_lazily(pattern, self.lazily(value, scope), scope)
            }
            Binding::Function(function) => {
                let own: &Cell<Scope> = self.arena.alloc(Cell::new(None));
                let value = self.delay(move || self.by_clauses(&function.clauses, own.get()));
                own.set(self.bind(&function.name, value, scope));
                own.get()
            }
        }
    }
}
