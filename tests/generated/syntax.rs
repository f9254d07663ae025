//! The syntax of generated programs. It owes nothing to Pleach's own.
//!
//! Every local name in a program is distinct, so no scope rule can differ from Haskell's.

use std::rc::Rc;

pub type Name = Rc<str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Numeric {
    Int,
    Integer,
    Nat,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Number(Numeric),
    /// Also `Stream a`, a list that may be endless, and `Allocator a`.
    Data(Name, Rc<[Type]>),
    Function(Rc<Type>, Rc<Type>),
    /// The letter gives the class: see `library.lisp`.
    Variable(char),
}

pub const INT: Type = Type::Number(Numeric::Int);

impl Type {
    pub fn data<const N: usize>(name: &str, arguments: [Type; N]) -> Type {
        Type::Data(name.into(), arguments.into())
    }

    pub fn bool() -> Type {
        thread_local!(static BOOL: Type = Type::data("Bool", []));
        BOOL.with(Type::clone)
    }

    pub fn function(parameters: &[Type], result: Type) -> Type {
        parameters.iter().rfold(result, |result, parameter| {
            Type::Function(parameter.clone().into(), result.into())
        })
    }

    /// The `a` of `wrapper a`.
    pub fn inside(&self, wrapper: &str) -> Option<&Type> {
        match self {
            Type::Data(name, arguments) if &**name == wrapper => arguments.first(),
            _ => None,
        }
    }

    pub fn contains(&self, test: &impl Fn(&Type) -> bool) -> bool {
        test(self)
            || match self {
                Type::Data(_, arguments) => arguments.iter().any(|inner| inner.contains(test)),
                Type::Function(from, to) => from.contains(test) || to.contains(test),
                _ => false,
            }
    }

    pub fn substitute(&self, types: &[(char, Type)]) -> Type {
        match self {
            Type::Variable(letter) => types
                .iter()
                .find(|(bound, _)| bound == letter)
                .map_or(self, |(_, found)| found)
                .clone(),
            Type::Data(_, arguments) if arguments.is_empty() => self.clone(),
            Type::Data(name, arguments) => Type::Data(
                name.clone(),
                arguments
                    .iter()
                    .map(|inner| inner.substitute(types))
                    .collect(),
            ),
            Type::Function(from, to) => {
                Type::function(&[from.substitute(types)], to.substitute(types))
            }
            Type::Number(_) => self.clone(),
        }
    }
}

#[derive(Clone)]
pub struct DataType {
    pub name: Name,
    pub constructors: Vec<Constructor>,
    pub is_newtype: bool,
    /// `Eq` and `Ord` are derived, unless they are written by hand to compare keys.
    pub order: Option<KeyOrder>,
}

impl DataType {
    pub fn is_enumeration(&self) -> bool {
        self.constructors
            .iter()
            .all(|constructor| constructor.fields.is_empty())
    }
}

#[derive(Clone)]
pub struct KeyOrder {
    pub key: Name,
    /// The one method of `Ord` that the instance defines.
    pub method: &'static str,
}

#[derive(Clone)]
pub struct Constructor {
    pub name: Name,
    pub fields: Vec<Field>,
}

#[derive(Clone)]
pub struct Field {
    pub content: Type,
    pub is_strict: bool,
    pub label: Option<Name>,
}

#[derive(Clone)]
pub enum Pattern {
    Wildcard,
    Variable(Name),
    Number(i128),
    Constructor(Name, Vec<Pattern>),
    /// Fields are matched in the order in which they are written.
    Record(Name, Vec<(Name, Pattern)>),
    As(Name, Box<Pattern>),
    Lazy(Box<Pattern>),
    Bang(Box<Pattern>),
}

#[derive(Clone)]
pub enum Expr {
    Number(i128, Numeric),
    Name(Name),
    Apply(Box<Expr>, Vec<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    If(Box<[Expr; 3]>),
    Case(Box<Expr>, Vec<Clause>),
    Let(Vec<Binding>, Box<Expr>),
    List(Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Qualifier>),
    /// A `do` block of allocators, which ends with `pure` of the expression.
    Do(Box<Expr>, Vec<Qualifier>),
    Update(Box<Expr>, Name, Box<Expr>),
    /// `ofDepth`, or without a depth `complete`.
    Every(Type, Option<u32>),
    Typed(Box<Expr>, Type),
}

impl Expr {
    pub fn name(name: &str) -> Expr {
        Expr::Name(name.into())
    }

    pub fn call(name: &str, arguments: impl Into<Vec<Expr>>) -> Expr {
        Expr::name(name).apply(arguments.into())
    }

    pub fn apply(self, arguments: Vec<Expr>) -> Expr {
        if arguments.is_empty() {
            self
        } else {
            Expr::Apply(Box::new(self), arguments)
        }
    }

    pub fn typed(self, known: &Type) -> Expr {
        Expr::Typed(Box::new(self), known.clone())
    }
}

#[derive(Clone)]
pub enum Qualifier {
    Test(Expr),
    /// A pattern guard, or in a comprehension a generator.
    Draw(Pattern, Expr),
    Let(Binding),
}

#[derive(Clone)]
pub struct Clause {
    pub patterns: Vec<Pattern>,
    /// Guards with their results. If all fail, the next clause is tried.
    pub bodies: Vec<(Vec<Qualifier>, Expr)>,
    pub bindings: Vec<Binding>,
}

impl Clause {
    pub fn plain(patterns: Vec<Pattern>, body: Expr) -> Clause {
        Clause {
            patterns,
            bodies: vec![(Vec::new(), body)],
            bindings: Vec::new(),
        }
    }
}

/// A binding sees itself and those before it.
#[derive(Clone)]
pub enum Binding {
    Function(Function),
    Pattern(Pattern, Expr),
}

#[derive(Clone)]
pub struct Function {
    pub name: Name,
    pub signature: Type,
    pub clauses: Vec<Clause>,
}

/// The class `Score`, whose one method `score :: s -> Int` is strict in every instance.
pub struct Class {
    pub default: Function,
    pub instances: Vec<(Type, Option<Function>)>,
}

/// What Pleach is told to search.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Space {
    Allocator,
    Depth(u32),
    WholeType,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Goal {
    All,
    Minimize,
    Maximize,
}

/// Defines `constraint`, `candidates`, `parameters` and, unless the goal is `All`, `objective`.
///
/// Whatever the space, each solution in it is among the `candidates`, and each candidate is in it.
pub struct Program {
    pub types: Vec<DataType>,
    pub class: Option<Class>,
    pub functions: Vec<Function>,
    /// The types of the parameter and of the unknown.
    pub arguments: [Type; 2],
    /// Each candidate is a pair of an argument and some function's result, and is a solution.
    pub is_graph: bool,
    pub space: Space,
    pub goal: Goal,
}
