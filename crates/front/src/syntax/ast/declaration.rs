//! Declarations. Each is cheap to clone, so that its body can be checked when first needed.

use super::*;
use crate::syntax::fixity::Fixity;
use std::sync::Arc;

/// A `let`, `where`, class or instance body holds only the first four kinds.
/// Kind signatures and `default (…)` declarations are read and dropped.
#[derive(Clone, Debug)]
pub enum Declaration {
    Signature(Arc<Signature>),
    Fixity(Arc<FixityDeclaration>),
    Function(Arc<Function>),
    Pattern(Arc<PatternBinding>),
    Data(Arc<DataDeclaration>),
    Synonym(Arc<Synonym>),
    Class(Arc<ClassDeclaration>),
    Instance(Arc<InstanceDeclaration>),
    /// `deriving instance Eq a => Eq (T a)`.
    Deriving(Arc<StandaloneDeriving>),
    Foreign(Arc<ForeignImport>),
}

/// `f, g :: type`.
#[derive(Clone, Debug)]
pub struct Signature {
    pub span: Span,
    pub names: Vec<Ident>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct FixityDeclaration {
    pub span: Span,
    pub fixity: Fixity,
    pub operators: Vec<Ident>,
}

/// Adjacent equations of one name, which all have the same number of patterns.
/// `x = e` is a function of one equation with no patterns; a second `x = e` is another function.
#[derive(Clone, Debug)]
pub struct Function {
    pub span: Span,
    pub name: Ident,
    pub equations: Vec<Equation>,
}

/// An equation of a function, or an alternative of a `case`, which has one pattern.
#[derive(Clone, Debug)]
pub struct Equation {
    pub span: Span,
    pub patterns: Vec<Pattern>,
    pub body: Body,
}

/// `(a, b) = e`, `!x = e`: the pattern is not a plain variable.
#[derive(Clone, Debug)]
pub struct PatternBinding {
    pub span: Span,
    pub pattern: Pattern,
    pub body: Body,
}

/// A right-hand side.
#[derive(Clone, Debug)]
pub struct Body {
    /// A plain `= e` is one alternative without guards.
    pub alternatives: Vec<Guarded>,
    /// The `where` clause.
    pub bindings: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct Guarded {
    pub guards: Vec<Statement>,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct DataDeclaration {
    pub span: Span,
    /// If so, it has exactly one constructor with exactly one field.
    pub is_newtype: bool,
    pub name: Ident,
    pub params: Vec<Ident>,
    pub constructors: Vec<ConstructorDeclaration>,
    /// The classes of all its `deriving` clauses.
    pub deriving: Vec<DerivedClass>,
}

#[derive(Clone, Debug)]
pub struct ConstructorDeclaration {
    pub span: Span,
    pub name: Ident,
    /// `a, b :: Int` is two fields.
    pub fields: Vec<FieldDeclaration>,
    /// Whether it is declared between its two fields.
    pub is_infix: bool,
}

#[derive(Clone, Debug)]
pub struct FieldDeclaration {
    pub label: Option<Ident>,
    pub ty: Type,
    pub is_strict: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct DerivedClass {
    pub class: QualifiedName,
    pub strategy: Option<Strategy>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    Stock,
    Newtype,
    AnyClass,
}

#[derive(Clone, Debug)]
pub struct Synonym {
    pub span: Span,
    pub name: Ident,
    pub params: Vec<Ident>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct ClassDeclaration {
    pub span: Span,
    pub superclasses: Vec<Constraint>,
    pub name: Ident,
    pub param: Ident,
    pub body: Vec<Declaration>,
}

/// `context => class ty`.
#[derive(Clone, Debug)]
pub struct InstanceHead {
    pub span: Span,
    pub context: Vec<Constraint>,
    pub class: QualifiedName,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct InstanceDeclaration {
    pub head: InstanceHead,
    pub body: Vec<Declaration>,
}

#[derive(Clone, Debug)]
pub struct StandaloneDeriving {
    pub head: InstanceHead,
    pub strategy: Option<Strategy>,
}

/// `foreign import prim "Add" primAdd :: type`. The parser refuses any other convention.
#[derive(Clone, Debug)]
pub struct ForeignImport {
    pub span: Span,
    /// The text between the quotes.
    pub primitive: Ident,
    pub name: Ident,
    pub ty: Type,
}
