//! A lazy tree-walking evaluator: the meaning of a generated program.
//!
//! It shares no code with Pleach, and follows GHC: an `Int` wraps, though that is noted.

use super::names::{Global, Globals, Tag};
use crate::syntax::*;
use bumpalo::Bump;
use std::cell::Cell;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Number(i128, Numeric),
    /// A newtype is a constructor that is strict when built, and lazy when matched.
    Data(Tag<'a>, &'a [Lazy<'a>]),
    Function(&'a dyn Fn(Lazy<'a>) -> Outcome<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Undefined,
    /// It took too long, or the result is not specified.
    GaveUp,
}

pub type Outcome<'a> = Result<Value<'a>, Stop>;

#[derive(Clone, Copy)]
enum Thunk<'a> {
    Waiting(&'a dyn Fn() -> Outcome<'a>),
    Done(Outcome<'a>),
}

#[derive(Clone, Copy)]
pub struct Lazy<'a>(&'a Cell<Thunk<'a>>);

impl<'a> Lazy<'a> {
    pub fn force(self) -> Outcome<'a> {
        let outcome = match self.0.get() {
            Thunk::Waiting(compute) => compute(),
            Thunk::Done(outcome) => outcome,
        };
        self.0.set(Thunk::Done(outcome));
        outcome
    }
}

pub struct Local<'a> {
    name: &'a str,
    value: Lazy<'a>,
    outer: Scope<'a>,
}

pub type Scope<'a> = Option<&'a Local<'a>>;

pub fn look_up<'a>(scope: Scope<'a>, name: &str) -> Option<Lazy<'a>> {
    let mut locals = std::iter::successors(scope, |local| local.outer);
    locals
        .find(|local| local.name == name)
        .map(|local| local.value)
}

pub struct Evaluator<'a> {
    pub arena: &'a Bump,
    pub globals: &'a Globals<'a>,
    pub fuel: Cell<u32>,
    pub has_overflowed: Cell<bool>,
}

impl<'a> Evaluator<'a> {
    pub fn delay(&'a self, compute: impl Fn() -> Outcome<'a> + Copy + 'a) -> Lazy<'a> {
        Lazy(
            self.arena
                .alloc(Cell::new(Thunk::Waiting(self.arena.alloc(compute)))),
        )
    }

    pub fn ready(&'a self, value: Value<'a>) -> Lazy<'a> {
        Lazy(self.arena.alloc(Cell::new(Thunk::Done(Ok(value)))))
    }

    pub fn lazily(&'a self, expr: &'a Expr, scope: Scope<'a>) -> Lazy<'a> {
        self.delay(move || self.evaluate(expr, scope))
    }

    pub fn bind(&'a self, name: &'a str, value: Lazy<'a>, outer: Scope<'a>) -> Scope<'a> {
        Some(self.arena.alloc(Local { name, value, outer }))
    }

    pub fn spend(&self) -> Result<(), Stop> {
        self.fuel
            .set(self.fuel.get().checked_sub(1).ok_or(Stop::GaveUp)?);
        Ok(())
    }

    pub fn evaluate(&'a self, expr: &'a Expr, scope: Scope<'a>) -> Outcome<'a> {
        self.spend()?;
        match expr {
            Expr::Number(number, numeric) => Ok(Value::Number(*number, *numeric)),
            Expr::Name(name) => look_up(scope, name).map_or_else(|| self.global(name), Lazy::force),
            Expr::Apply(function, arguments) => {
                let arguments = arguments
                    .iter()
                    .map(|argument| self.lazily(argument, scope));
                apply(self.evaluate(function, scope)?, arguments)
            }
            Expr::Lambda(patterns, body) => self.function(patterns.len(), move |arguments| {
                self.evaluate(
                    body,
                    self.match_all(patterns, arguments, scope)?
                        .ok_or(Stop::Undefined)?,
                )
            }),
            Expr::If(parts) => self.evaluate(
                &parts[if self.holds(&parts[0], scope)? { 1 } else { 2 }],
                scope,
            ),
            Expr::Case(subject, clauses) => {
                self.first_match(clauses, &[self.lazily(subject, scope)], scope)
            }
            Expr::Let(bindings, body) => self.evaluate(body, self.define(bindings, scope)),
            Expr::List(elements) => {
                Ok(self.list(elements.iter().map(|element| self.lazily(element, scope))))
            }
            Expr::Comprehension(element, qualifiers) | Expr::Do(element, qualifiers) => {
                self.comprehend(element, qualifiers, scope, self.ready(self.data("[]", &[])))
            }
            Expr::Update(_, label, value) if let Some(tag) = self.globals.newtype_with(label) => {
                self.construct(tag, &[self.lazily(value, scope)])
            }
            Expr::Update(record, label, value) => {
                let (tag, fields) = self.evaluate(record, scope)?.parts();
                let mut fields = fields.to_vec();
                fields[tag.position(label).ok_or(Stop::Undefined)?] = self.lazily(value, scope);
                self.construct(tag, &fields)
            }
            Expr::Every(element, depth) => {
                Ok(self.list(self.every(element, *depth, *depth)?.into_iter()))
            }
            Expr::Typed(inner, known) => self.convert(self.evaluate(inner, scope)?, known),
        }
    }

    pub fn holds(&'a self, test: &'a Expr, scope: Scope<'a>) -> Result<bool, Stop> {
        Ok(self.evaluate(test, scope)?.is("True"))
    }

    /// Gives a number the type that the context asks for, which is all that `fromIntegral` does.
    fn convert(&'a self, value: Value<'a>, known: &'a Type) -> Outcome<'a> {
        match (value, known) {
            (Value::Number(number, _), Type::Number(numeric)) => self.number(number, *numeric),
            (Value::Function(function), Type::Function(_, result)) => self
                .function(1, move |arguments| {
                    self.convert(function(arguments[0])?, result)
                }),
            _ => Ok(value),
        }
    }

    pub fn global(&'a self, name: &str) -> Outcome<'a> {
        match self.globals.get(name) {
            Global::Clauses(clauses) => self.by_clauses(clauses, None),
            Global::Constructor(tag) => self
                .function(tag.constructor().fields.len(), move |fields| {
                    self.construct(tag, fields)
                }),
            Global::Selector(label) => self.function(1, move |arguments| {
                let (tag, fields) = arguments[0].force()?.parts();
                fields[tag.position(label).ok_or(Stop::Undefined)?].force()
            }),
            Global::Primitive(name, arity) => {
                self.function(arity, move |arguments| self.primitive(name, arguments))
            }
        }
    }

    pub fn call(&'a self, name: &str, arguments: &[Lazy<'a>]) -> Outcome<'a> {
        apply(self.global(name)?, arguments.iter().copied())
    }

    pub fn by_clauses(&'a self, clauses: &'a [Clause], scope: Scope<'a>) -> Outcome<'a> {
        self.function(clauses[0].patterns.len(), move |arguments| {
            self.first_match(clauses, arguments, scope)
        })
    }

    fn function(
        &'a self,
        arity: usize,
        body: impl Fn(&[Lazy<'a>]) -> Outcome<'a> + Copy + 'a,
    ) -> Outcome<'a> {
        self.curry(arity, &[], self.arena.alloc(body))
    }

    fn curry(
        &'a self,
        arity: usize,
        given: &'a [Lazy<'a>],
        body: &'a dyn Fn(&[Lazy<'a>]) -> Outcome<'a>,
    ) -> Outcome<'a> {
        if given.len() == arity {
            return body(given);
        }
        Ok(Value::Function(self.arena.alloc(move |next: Lazy<'a>| {
            let argument = |index| given.get(index).copied().unwrap_or(next);
            self.curry(
                arity,
                self.arena.alloc_slice_fill_with(given.len() + 1, argument),
                body,
            )
        })))
    }

    fn construct(&'a self, tag: Tag<'a>, fields: &[Lazy<'a>]) -> Outcome<'a> {
        for (declared, field) in tag.constructor().fields.iter().zip(fields) {
            if declared.is_strict || tag.data.is_newtype {
                field.force()?;
            }
        }
        Ok(Value::Data(tag, self.arena.alloc_slice_copy(fields)))
    }

    pub fn data(&'a self, constructor: &str, fields: &[Lazy<'a>]) -> Value<'a> {
        Value::Data(
            self.globals.tag(constructor),
            self.arena.alloc_slice_copy(fields),
        )
    }

    pub fn list(&'a self, elements: impl DoubleEndedIterator<Item = Lazy<'a>>) -> Value<'a> {
        elements.rfold(self.data("[]", &[]), |rest, element| {
            self.data(":", &[element, self.ready(rest)])
        })
    }

    /// The elements of a comprehension, followed by `end`.
    fn comprehend(
        &'a self,
        element: &'a Expr,
        qualifiers: &'a [Qualifier],
        scope: Scope<'a>,
        end: Lazy<'a>,
    ) -> Outcome<'a> {
        match qualifiers {
            [] => Ok(self.data(":", &[self.lazily(element, scope), end])),
            [Qualifier::Test(test), ..] if !self.holds(test, scope)? => end.force(),
            [Qualifier::Test(_), rest @ ..] => self.comprehend(element, rest, scope, end),
            [Qualifier::Let(binding), rest @ ..] => {
                self.comprehend(element, rest, self.define_one(binding, scope), end)
            }
            [Qualifier::Draw(pattern, source), rest @ ..] => {
                let step = self.function(2, move |arguments| {
                    match self.match_one(pattern, arguments[0], scope)? {
                        Some(inner) => self.comprehend(element, rest, inner, arguments[1]),
                        None => arguments[1].force(),
                    }
                })?;
                self.call(
                    "foldr",
                    &[self.ready(step), end, self.lazily(source, scope)],
                )
            }
        }
    }
}

pub fn apply<'a>(
    function: Value<'a>,
    mut arguments: impl Iterator<Item = Lazy<'a>>,
) -> Outcome<'a> {
    arguments.try_fold(function, |function, argument| match function {
        Value::Function(function) => function(argument),
        _ => panic!("a well-typed program applies only functions"),
    })
}

impl<'a> Value<'a> {
    pub fn parts(self) -> (Tag<'a>, &'a [Lazy<'a>]) {
        match self {
            Value::Data(tag, fields) => (tag, fields),
            _ => panic!("a well-typed program takes only data apart"),
        }
    }

    pub fn integer(self) -> (i128, Numeric) {
        match self {
            Value::Number(number, numeric) => (number, numeric),
            _ => panic!("a well-typed program calculates only with numbers"),
        }
    }

    pub fn is(self, constructor: &str) -> bool {
        &*self.parts().0.constructor().name == constructor
    }
}
