//! The first-order logic in which obligations are stated: sorts, functions and terms.
//!
//! Everything is monomorphic and hash-consed. A theory only grows, so a handle stays valid in
//! every later copy of it, and a term's handle is larger than those of its arguments.

mod calls;
mod connectives;
mod print;
mod sort;
mod term;

pub use calls::components;
pub use print::{quote_string, quote_symbol};
pub use sort::{Constructor, ConstructorId, Family, Field, Sort, SortKind};
pub use term::{Head, Node, Operator, Term};

use pleach_front::source::Span;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub type Name = Arc<str>;
pub type Substitution = FxHashMap<Term, Term>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Name,
    pub span: Span,
    /// Variables, one for each argument.
    pub parameters: Arc<[Term]>,
    pub result: Sort,
    /// `None` for an uninterpreted function or constant.
    pub body: Option<Term>,
    /// What the user says holds of the parameters. It is not yet proved.
    pub stated_range: Option<(Term, Span)>,
}

#[derive(Clone)]
pub struct Theory {
    sorts: sort::SortTable,
    terms: term::TermTable,
    functions: Vec<Function>,
}

impl Default for Theory {
    fn default() -> Self {
        let mut theory = Theory {
            sorts: sort::SortTable::default(),
            terms: term::TermTable::default(),
            functions: Vec::new(),
        };
        // In the order of the constants of `Sort` and `Term`.
        for kind in [
            SortKind::Bool,
            SortKind::Int,
            SortKind::Real,
            SortKind::String,
            SortKind::Regex,
        ] {
            theory.sort(kind, &[]);
        }
        for truth in [false, true] {
            theory.intern(Head::Bool(truth), &[], Sort::BOOL);
        }
        theory
    }
}

impl Theory {
    /// Adds a function without a body.
    pub fn declare(
        &mut self,
        name: Name,
        span: Span,
        arguments: &[Sort],
        result: Sort,
    ) -> FunctionId {
        let parameters = arguments
            .iter()
            .map(|&sort| self.variable("x".into(), sort))
            .collect();
        self.add_function(name, span, parameters, result)
    }

    /// Adds a function whose body, over these variables, is still to come.
    pub fn add_function(
        &mut self,
        name: Name,
        span: Span,
        parameters: Arc<[Term]>,
        result: Sort,
    ) -> FunctionId {
        self.functions.push(Function {
            name,
            span,
            parameters,
            result,
            body: None,
            stated_range: None,
        });
        FunctionId(self.functions.len() as u32 - 1)
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0 as usize]
    }

    /// For a handle that came from outside, and may be anything.
    pub fn find_function(&self, id: FunctionId) -> Option<&Function> {
        self.functions.get(id.0 as usize)
    }

    pub fn function_mut(&mut self, id: FunctionId) -> &mut Function {
        &mut self.functions[id.0 as usize]
    }

    pub fn call(&mut self, function: FunctionId, arguments: &[Term]) -> Term {
        self.intern(
            Head::Call(function),
            arguments,
            self.function(function).result,
        )
    }

    /// The function applied to its own parameters.
    pub fn generic_call(&mut self, function: FunctionId) -> Term {
        let parameters = self.function(function).parameters.clone();
        self.call(function, &parameters)
    }

    /// Maps a function's parameters to the arguments of a call.
    pub fn binding(&self, function: FunctionId, arguments: &[Term]) -> Substitution {
        let parameters = self.function(function).parameters.iter().copied();
        parameters.zip(arguments.iter().copied()).collect()
    }
}
