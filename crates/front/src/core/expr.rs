//! Expressions and patterns.
//!
//! Every use of a name carries one type argument for each parameter of its scheme, recursive
//! uses included. A type argument that nothing determines is `()`.

use super::{ConstructorId, GlobalId, LocalId, Scheme, Type};
use crate::source::Span;
use num_bigint::BigInt;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Local(LocalId, Vec<Type>),
    Global(GlobalId, Vec<Type>),
    /// With its data type's arguments.
    Constructor(ConstructorId, Vec<Type>),
    /// `fromInteger n` at any type with a `Num` instance.
    Number(BigInt, Type),
    Char(char),
    String(Arc<str>),
    /// The elements, and their type.
    List(Vec<Expr>, Type),
    Apply(Box<Expr>, Vec<Expr>),
    /// A function defined by equations is one lambda around one match on its parameters.
    Lambda(Vec<LocalId>, Box<Expr>),
    /// Each group sees itself and the groups before it.
    Let(Vec<BindingGroup>, Box<Expr>),
    If(Box<[Expr; 3]>),
    Match(Box<Match>),
    /// Undefined, for the reason given: a missing field or method.
    Fail(Arc<str>, Type),
}

/// Bindings that all refer to each other, whether or not they have signatures.
/// A pattern binding is a binding of the whole and one selecting match for each variable.
#[derive(Clone, Debug)]
pub struct BindingGroup {
    pub is_recursive: bool,
    pub bindings: Vec<Binding>,
}

#[derive(Clone, Debug)]
pub struct Binding {
    pub local: LocalId,
    pub scheme: Scheme,
    pub value: Expr,
}

/// Tries the arms from the top, and each arm's patterns from the left.
#[derive(Clone, Debug)]
pub struct Match {
    pub scrutinees: Vec<Expr>,
    pub arms: Vec<Arm>,
    pub result: Type,
    /// Completes "no pattern matches in …": "`f`", "this `case`".
    pub description: Arc<str>,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub patterns: Vec<Pattern>,
    /// The `where` clause.
    pub bindings: Vec<BindingGroup>,
    /// If the guards of all of them fail, the next arm is tried.
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug)]
pub struct Alternative {
    /// `otherwise` and `True` are left out.
    pub guards: Vec<Guard>,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub enum Guard {
    Test(Expr),
    Bind(Pattern, Expr),
    Let(Vec<BindingGroup>),
}

/// A string is a list of characters here, and a lazy pattern is a variable and a `let`.
#[derive(Clone, Debug)]
pub enum Pattern {
    Wildcard,
    /// `x@p`. A plain variable is `x@_`.
    Bind(LocalId, Box<Pattern>),
    /// With a pattern for every field.
    Constructor(ConstructorId, Vec<Pattern>),
    /// Equal to `fromInteger n` at this type.
    Number(BigInt, Type),
    Char(char),
    /// `!p`.
    Bang(Box<Pattern>),
}
