//! The syntax tree: what was written, with a span on everything and no name resolved.
//!
//! Two functions build it:
//!
//! ```text
//! syntax::parse_module(file: FileId, text: &str, limits: &Limits) -> Result<Module, Vec<Diagnostic>>
//! syntax::parse_expression(file: FileId, text: &str, limits: &Limits) -> Result<Expr, Vec<Diagnostic>>
//! ```
//!
//! No tree is deeper than `limits.nesting`: applications, operator chains, lists and blocks are
//! vectors. A node is dropped on a fresh stack segment if need be, so walk it by reference.

mod declaration;
mod expression;
mod module;
mod pattern;
mod types;

pub use super::Name;
pub use declaration::*;
pub use expression::*;
pub use module::*;
pub use pattern::*;
pub use types::*;

use crate::limits::with_stack;
use crate::source::Span;
use std::fmt;

/// A name where it is bound, or where it cannot be qualified.
#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A use of a name: `x`, `Map.insert`, `+`. The list constructor is the unqualified name `:`.
#[derive(Clone, Copy, Debug)]
pub struct QualifiedName {
    pub qualifier: Option<Name>,
    pub name: Name,
    pub span: Span,
}

impl fmt::Display for QualifiedName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.qualifier {
            Some(qualifier) => write!(formatter, "{qualifier}.{}", self.name),
            None => self.name.fmt(formatter),
        }
    }
}

/// One item of an operator chain, which [`super::fixity::resolve`] turns into a tree.
/// A chain is `Negate* Operand (Operator Negate* Operand)*`.
#[derive(Clone, Debug)]
pub enum ChainItem<T> {
    Operand(T),
    /// A symbol, or a name in backticks. `name.is_constructor()` tells which kind it is.
    Operator(QualifiedName),
    /// Prefix minus.
    Negate(Span),
}

/// The braces of a record expression or pattern.
#[derive(Clone, Debug)]
pub struct RecordFields<T> {
    /// The parser writes the pun `C { x }` as `C { x = x }`.
    pub fields: Vec<(QualifiedName, T)>,
    /// The place of a final `..`.
    pub wildcard: Option<Span>,
}

macro_rules! drop_with_stack {
    ($node:ty, $leaf:expr) => {
        impl Drop for $node {
            fn drop(&mut self) {
                let kind = std::mem::replace(&mut self.kind, $leaf);
                with_stack(|| drop(kind));
            }
        }
    };
}

drop_with_stack!(Expr, ExprKind::TupleConstructor(0));
drop_with_stack!(Pattern, PatternKind::Wildcard);
drop_with_stack!(Type, TypeKind::Wildcard);

impl Drop for Body {
    fn drop(&mut self) {
        let parts = (
            std::mem::take(&mut self.alternatives),
            std::mem::take(&mut self.bindings),
        );
        with_stack(|| drop(parts));
    }
}
