//! The untyped tree language between core and bytecode.
//!
//! Terms are strict and pure. A variable may be bound twice, but never within its own scope.

use crate::bytecode::{
    Builtin, Constant, ConstructorId, FunctionId, Operator, Recursion, SiteId, Span,
};
use pleach_front::limits::with_stack;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Debug)]
pub enum Term {
    Var(Var),
    Constant(Constant),
    Truth(bool),
    Operate(Operation, Vec<Term>),
    Let(Var, Box<Term>, Box<Term>),
    If(Box<[Term; 3]>),
    Switch(Box<Term>, Vec<Case>),
    /// Definitions that may refer to each other. Lifting removes these.
    Local(Vec<Local>, Box<Term>),
}

/// What to do with a list of evaluated operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Construct(ConstructorId),
    List,
    Call(FunctionId),
    Closure(FunctionId),
    Demand(FunctionId),
    Delay(FunctionId),
    /// The first operand is the function.
    Apply,
    Arithmetic(Operator, SiteId),
    Equal,
    Less,
    Not,
    FirstCell,
    FirstIsPresent,
    Builtin(Builtin, SiteId),
}

#[derive(Clone, Debug)]
pub struct Case {
    /// `None` for the default, which comes last.
    pub constructor: Option<ConstructorId>,
    pub fields: Vec<Var>,
    pub body: Term,
}

#[derive(Clone, Debug)]
pub struct Local {
    pub var: Var,
    pub definition: Definition,
}

#[derive(Clone, Debug)]
pub struct Definition {
    pub origin: Origin,
    pub role: Role,
    pub params: Vec<Var>,
    pub body: Term,
    pub recursion: Option<Recursion>,
    /// The same for definitions that reach each other.
    pub group: Option<FunctionId>,
}

#[derive(Clone, Debug)]
pub struct Origin {
    pub name: Arc<str>,
    pub span: Span,
    pub is_library: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Function,
    /// A lambda, or an arm that several paths share. It cannot refer to itself.
    Anonymous,
    /// A lazy `let`: computed when first used.
    Value,
    /// A value that may be defined in terms of itself.
    Knot {
        is_function: bool,
    },
    /// A value whose variable stands for its delayed form.
    Delayed,
    /// Its body takes the place of its variable.
    Spliced,
}

impl Definition {
    pub fn new(origin: Origin, role: Role, params: Vec<Var>, body: Term) -> Self {
        Definition {
            origin,
            role,
            params,
            body,
            recursion: None,
            group: None,
        }
    }
}

impl Operation {
    /// The function that this operation refers to.
    pub fn function(self) -> Option<FunctionId> {
        match self {
            Operation::Call(id)
            | Operation::Closure(id)
            | Operation::Demand(id)
            | Operation::Delay(id) => Some(id),
            _ => None,
        }
    }
}

/// Visits the terms directly inside a term, by shared or by mutable reference.
macro_rules! children {
    ($term:expr, $visit:ident, $iter:ident $(, $mutable:tt)?) => {
        with_stack(|| match $term {
            Term::Var(_) | Term::Constant(_) | Term::Truth(_) => {}
            Term::Operate(_, operands) => operands.$iter().for_each($visit),
            Term::Let(_, value, body) => {
                $visit(value);
                $visit(body);
            }
            Term::If(parts) => parts.$iter().for_each($visit),
            Term::Switch(scrutinee, cases) => {
                $visit(scrutinee);
                cases.$iter().for_each(|case| $visit(& $($mutable)? case.body));
            }
            Term::Local(locals, body) => {
                locals.$iter().for_each(|local| $visit(& $($mutable)? local.definition.body));
                $visit(body);
            }
        })
    };
}

impl Term {
    pub fn number(value: impl Into<num_bigint::BigInt>) -> Term {
        Term::Constant(Constant::Number(value.into()))
    }

    pub fn not(value: Term) -> Term {
        Term::Operate(Operation::Not, vec![value])
    }

    pub fn branch(condition: Term, then: Term, otherwise: Term) -> Term {
        match condition {
            Term::Truth(true) => then,
            Term::Truth(false) => otherwise,
            Term::Operate(Operation::Not, mut operand) => {
                Term::branch(operand.remove(0), otherwise, then)
            }
            condition => Term::If(Box::new([condition, then, otherwise])),
        }
    }

    pub fn bind(var: Var, value: Term, body: Term) -> Term {
        Term::Let(var, Box::new(value), Box::new(body))
    }

    pub fn apply(function: Term, mut arguments: Vec<Term>) -> Term {
        if arguments.is_empty() {
            return function;
        }
        arguments.insert(0, function);
        Term::Operate(Operation::Apply, arguments)
    }

    pub fn take(&mut self) -> Term {
        std::mem::replace(self, Term::Truth(false))
    }

    pub fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Term)) {
        children!(self, visit, iter)
    }

    pub fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut Term)) {
        children!(self, visit, iter_mut, mut)
    }

    /// Visits this term and every term inside it.
    pub fn walk(&self, visit: &mut dyn FnMut(&Term)) {
        visit(self);
        self.for_each_child(|child| child.walk(visit));
    }

    /// Rewrites every term from the leaves up.
    pub fn rewrite(&mut self, change: &mut dyn FnMut(&mut Term)) {
        self.for_each_child_mut(|child| child.rewrite(change));
        change(self);
    }

    pub fn has_at_most(&self, nodes: usize) -> bool {
        fn spend(term: &Term, budget: &mut isize) {
            *budget -= 1;
            if *budget >= 0 {
                term.for_each_child(|child| spend(child, budget));
            }
        }
        let mut budget = nodes as isize;
        spend(self, &mut budget);
        budget >= 0
    }
}
