//! Expressions and statements.

use super::*;
use num_bigint::BigInt;
use std::sync::Arc;

/// Brackets leave no node: they widen the span of what they hold.
#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// `x`, `M.x`, `(+)`.
    Variable(QualifiedName),
    /// `Just`, `(:|)`, `(:)`.
    Constructor(QualifiedName),
    /// `(,)` is 2, `(,,)` is 3.
    TupleConstructor(usize),
    Literal(Literal),
    /// With at least one argument.
    Apply(Box<Expr>, Vec<Expr>),
    /// With at least one operator or minus. An operand that is a chain was in brackets.
    Chain(Vec<ChainItem<Expr>>),
    /// `(e op)`.
    LeftSection(Box<Expr>, QualifiedName),
    /// `(op e)`.
    RightSection(QualifiedName, Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    /// `\case`.
    LambdaCase(Vec<Equation>),
    Let(Vec<Declaration>, Box<Expr>),
    If(Box<[Expr; 3]>),
    /// `if | guards -> e | …`.
    MultiWayIf(Vec<Guarded>),
    Case(Box<Expr>, Vec<Equation>),
    /// The statements, and the expression that ends the block.
    Do(Vec<Statement>, Box<Expr>),
    /// `()`, or two or more components.
    Tuple(Vec<Expr>),
    /// `(a,,c)`, with at least one gap.
    TupleSection(Vec<Option<Expr>>),
    /// `[]` too.
    List(Vec<Expr>),
    /// `[from, then .. to]`.
    Range {
        from: Box<Expr>,
        then: Option<Box<Expr>>,
        to: Option<Box<Expr>>,
    },
    Comprehension(Box<Expr>, Vec<Statement>),
    /// `C { field = e }`.
    Record(QualifiedName, Box<RecordFields<Expr>>),
    /// `e { field = e }`, with at least one field.
    Update(Box<Expr>, Vec<(QualifiedName, Expr)>),
    /// `e :: type`.
    Typed(Box<Expr>, Box<Type>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// Negative only in a pattern.
    Integer(BigInt),
    /// A floating-point literal. Its value is never needed.
    Float,
    Char(char),
    String(Arc<str>),
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Clone, Debug)]
pub enum Statement {
    /// `pattern <- e`.
    Bind(Pattern, Expr),
    Let(Span, Vec<Declaration>),
    Expr(Expr),
}
