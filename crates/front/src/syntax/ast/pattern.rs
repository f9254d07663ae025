//! Patterns.

use super::*;

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Variable(Ident),
    /// `-1` is one literal.
    Literal(Literal),
    /// `C p q`, `(:) p q`.
    Constructor(QualifiedName, Vec<Pattern>),
    /// `C { field = p }`.
    Record(QualifiedName, Box<RecordFields<Pattern>>),
    /// Operands and constructor operators; never a `Negate`.
    Chain(Vec<ChainItem<Pattern>>),
    /// `()`, two or more components, or `(,) p q`.
    Tuple(Vec<Pattern>),
    /// `[]` too.
    List(Vec<Pattern>),
    /// `x@p`.
    As(Ident, Box<Pattern>),
    /// `~p`.
    Lazy(Box<Pattern>),
    /// `!p`.
    Bang(Box<Pattern>),
    /// `p :: type`.
    Typed(Box<Pattern>, Box<Type>),
}
