//! Types as written. Kind annotations are read and dropped.

use super::*;

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    Variable(Name),
    Constructor(QualifiedName),
    /// `[]`.
    ListConstructor,
    /// `(->)`.
    FunctionConstructor,
    /// `(,)` is 2, `(,,)` is 3.
    TupleConstructor(usize),
    /// `_`.
    Wildcard,
    /// With at least one argument. The head is never an `Apply`.
    Apply(Box<Type>, Vec<Type>),
    Function(Box<Type>, Box<Type>),
    List(Box<Type>),
    /// `()`, or two or more components.
    Tuple(Vec<Type>),
    /// Only outermost in a signature or annotation: the parser refuses higher ranks.
    Qualified(Box<QualifiedType>),
}

/// `forall a b. context => body`, with at least one of the two.
#[derive(Clone, Debug)]
pub struct QualifiedType {
    pub forall: Option<Vec<Ident>>,
    pub context: Vec<Constraint>,
    pub body: Type,
}

/// `Eq a`, `Show (f a)`.
#[derive(Clone, Debug)]
pub struct Constraint {
    pub span: Span,
    pub class: QualifiedName,
    pub ty: Type,
}
