//! Symbolic values: data as terms of the theory, and functions as closures that never reach it.
//!
//! A value's skeleton is what remains when its terms are taken out. A recursive function gets one
//! function of the theory for each skeleton of its arguments, and the terms become the parameters.

use crate::logic::{FunctionId, Sort, Term, Theory};
use pleach_front::core::{
    BindingGroup, ConstructorId, Expr, GlobalId, LocalId, Primitive, Type, TypeVar,
};
use pleach_front::limits::with_stack;
use rustc_hash::FxHashMap;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A part of the program, which is equal only to itself.
pub struct Place<'a, T>(pub &'a T);

impl<T> Clone for Place<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Place<'_, T> {}

impl<T> PartialEq for Place<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl<T> Eq for Place<'_, T> {}

impl<T> Hash for Place<'_, T> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Code<'a> {
    /// With its type.
    Global(GlobalId, Type),
    /// A binding by its position in its group, with its type.
    Local(Place<'a, BindingGroup>, usize, Type),
    /// Such a binding before a use has given it type arguments.
    Template(Place<'a, BindingGroup>, usize),
    Lambda(Place<'a, Expr>),
    Primitive(Primitive, Vec<Type>),
    /// With its data type's arguments.
    Constructor(ConstructorId, Vec<Type>),
    /// An argument of the property that is a function.
    Uninterpreted(FunctionId),
    /// One of two values that hold functions. It captures the condition and both.
    Choice,
}

pub type TypeBindings = Vec<(TypeVar, Type)>;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Closure<'a> {
    pub code: Code<'a>,
    pub types: TypeBindings,
    /// The values of the code's free variables, in their order.
    pub captured: Vec<Value<'a>>,
    pub arguments: Vec<Value<'a>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Value<'a> {
    /// The term means something only where `is_defined` holds.
    Data { term: Term, is_defined: Term },
    /// A function, or a constructor with all its fields, of which some hold functions.
    Closure(Rc<Closure<'a>>),
    /// Undefined, at any type.
    Crash,
}

/// The variables in scope in one run of a function's body.
#[derive(Default)]
pub struct Frame<'a> {
    pub values: FxHashMap<LocalId, Value<'a>>,
    pub types: TypeBindings,
}

impl<'a> Value<'a> {
    pub fn total(term: Term) -> Self {
        Value::Data {
            term,
            is_defined: Term::TRUE,
        }
    }

    pub fn closure(code: Code<'a>, types: TypeBindings, captured: Vec<Value<'a>>) -> Self {
        Value::Closure(Rc::new(Closure {
            code,
            types,
            captured,
            arguments: Vec::new(),
        }))
    }

    pub fn term(&self) -> Option<Term> {
        match self {
            Value::Data { term, .. } => Some(*term),
            _ => None,
        }
    }

    /// The value, but undefined unless `condition` holds.
    pub fn provided(self, theory: &mut Theory, condition: Term) -> Self {
        match self {
            _ if condition == Term::TRUE => self,
            _ if condition == Term::FALSE => Value::Crash,
            Value::Data { term, is_defined } => Value::Data {
                term,
                is_defined: theory.and(&[condition, is_defined]),
            },
            Value::Closure(_) => Value::closure(
                Code::Choice,
                Vec::new(),
                vec![Value::total(condition), self, Value::Crash],
            ),
            Value::Crash => self,
        }
    }
}

impl<'a> Closure<'a> {
    /// The closure with each piece of data replaced, from the left. `None` past `budget` values.
    pub fn map_data(
        &self,
        budget: &mut usize,
        replace: &mut dyn FnMut(Term, Term) -> Term,
    ) -> Option<Closure<'a>> {
        let mut map_all = |values: &[Value<'a>]| {
            let map = |value: &Value<'a>| {
                *budget = budget.checked_sub(1)?;
                Some(match value {
                    Value::Data { term, is_defined } => Value::total(replace(*term, *is_defined)),
                    Value::Closure(inner) => {
                        Value::Closure(Rc::new(with_stack(|| inner.map_data(budget, replace))?))
                    }
                    Value::Crash => Value::Crash,
                })
            };
            values.iter().map(map).collect::<Option<Vec<Value>>>()
        };
        let (captured, arguments) = (map_all(&self.captured)?, map_all(&self.arguments)?);
        Some(Closure {
            code: self.code.clone(),
            types: self.types.clone(),
            captured,
            arguments,
        })
    }
}

/// A closure whose terms are all the same, but for fixed truth values, and the sorts that they had.
pub type Skeleton<'a> = (Closure<'a>, Vec<Sort>);
